// When an edit stays within one member, only that member is bound again, and the results of the others are moved.
import type { Position } from '../summary/index.js';
import type { Range } from '../summary/names.js';
import type { Summary } from '../summary/summary.js';
import type { BodyResult } from './results.js';

export interface FileVersion {
  readonly text: string;
  readonly summary: Summary;
  /** The errors of its types' headers may stay where a later syntax error would silence them. An editor wants that. */
  readonly keepsHeaderErrors?: boolean;
}

/** An earlier text of a file, and what binding it gave. It is of use only while no fact has changed since. */
export interface BoundVersion extends FileVersion {
  readonly result: BodyResult;
}

export interface EditedMember {
  /** Indexes into the outline's types, and into that type's members. */
  readonly type: number;
  readonly member: number;
  readonly firstLine: number;
  readonly lastLineBefore: number;
  readonly lastLineAfter: number;
}

const LINE_BREAK = /\r\n|[\r\n\u0085\u2028\u2029]/;
/** A directive can change the meaning or the warnings of all that follows it. */
const DIRECTIVE = /^\s*#/;

/** The member that has its lines to itself, and outside which the two texts are the same and parse the same. */
export function findEditedMember(before: FileVersion, after: FileVersion): EditedMember | undefined {
  const [oldLines, newLines] = [before.text.split(LINE_BREAK), after.text.split(LINE_BREAK)];
  const firstChanged = newLines.findIndex((line, index) => line !== oldLines[index]) + 1;
  const { types } = after.summary.outline;
  // Nested types follow the type around them, so the last that holds the line is the innermost.
  const type = types.findLastIndex(({ range }) => holdsLine(range, firstChanged));
  const oldType = before.summary.outline.types.at(type);
  if (type < 0 || oldType === undefined) return undefined;
  const members = types[type].readMembers();
  const member = members.findIndex(({ range }) => holdsLine(range, firstChanged));
  const oldMembers = oldType.readMembers();
  if (member < 0 || oldMembers.length !== members.length) return undefined;

  const [oldRange, newRange] = [oldMembers[member].range, members[member].range];
  const isRestSame =
    oldRange.startLine === newRange.startLine &&
    oldLines.length - oldRange.endLine === newLines.length - newRange.endLine &&
    newLines.slice(newRange.endLine).every((line, index) => line === oldLines[oldRange.endLine + index]);
  // A syntax error anywhere in a type silences the errors of its header.
  const isEquallyDamaged = (before.summary.damagedLines.length === 0) === (after.summary.damagedLines.length === 0);
  if (!isRestSame || !(isEquallyDamaged || before.keepsHeaderErrors)) return undefined;
  if (!isSelfContained(oldRange, oldLines, before.summary) || !isSelfContained(newRange, newLines, after.summary))
    return undefined;
  return {
    type,
    member,
    firstLine: newRange.startLine,
    lastLineBefore: oldRange.endLine,
    lastLineAfter: newRange.endLine,
  };
}

/** `fresh` is what binding the member gave. The lookups of its earlier text stay, which can only cost a rebinding. */
export function spliceResult(earlier: BodyResult, fresh: BodyResult, edited: EditedMember): BodyResult {
  return {
    uses: splice(earlier.uses, fresh.uses, edited),
    overrides: earlier.overrides,
    diagnostics: splice(earlier.diagnostics, fresh.diagnostics, edited),
    lookups: Int32Array.from(new Set([...earlier.lookups, ...fresh.lookups])).sort(),
    // The edit may have moved the borders between them.
    sections: new Int32Array(),
    partial: undefined,
  };
}

function splice<Item extends Position>(
  earlier: readonly Item[],
  fresh: readonly Item[],
  { firstLine, lastLineBefore, lastLineAfter }: EditedMember,
): Item[] {
  const shift = lastLineAfter - lastLineBefore;
  const below = earlier.filter(({ line }) => line > lastLineBefore);
  return earlier
    .filter(({ line }) => line < firstLine)
    .concat(
      fresh.filter(({ line }) => line >= firstLine && line <= lastLineAfter),
      shift === 0 ? below : below.map((item) => ({ ...item, line: item.line + shift })),
    );
}

function holdsLine({ startLine, endLine }: Range, line: number): boolean {
  return startLine <= line && line <= endLine;
}

function isSelfContained(range: Range, lines: readonly string[], { damagedLines }: Summary): boolean {
  const own = lines.slice(range.startLine - 1, range.endLine);
  const beside = own[0].slice(0, range.startColumn - 1) + own.at(-1)!.slice(range.endColumn - 1);
  return (
    beside.trim() === '' &&
    !own.some((line) => DIRECTIVE.test(line)) &&
    damagedLines.every(({ first, last }) => holdsLine(range, first) && holdsLine(range, last))
  );
}
