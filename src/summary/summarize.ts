// Text to a packed summary.
import {
  parseLog,
  lineAt,
  NestingError,
  parse,
  startOfLine,
  type SyntaxDiagnostic,
  type Span,
} from '../syntax/index.js';
import { takeDiagnostics } from './bodies/diagnostics.js';
import { visitDeclarations } from './bodies/members.js';
import { clearScopes } from './bodies/scopes.js';
import { listDeclarations } from './declarations.js';
import { Header } from './packing/layout.js';
import { beginOutput, beginPart, endOutput, fillIn } from './packing/output.js';
import { writeNotes } from './packing/write-notes.js';
import { writeOutline } from './packing/write-outline.js';
import type { LineRange, LocalDiagnostic, PackedSummary } from './summary.js';

const LATEST_VERSION = 14;
/** More would only bury the diagnostics of other files. */
const MAX_SYNTAX_ERRORS = 100;
const NO_DEFINES: ReadonlySet<string> = new Set();

/** Never throws: a file that cannot be summarized is refused. */
export function summarize(text: string, defines: ReadonlySet<string>, languageVersion = LATEST_VERSION): PackedSummary {
  try {
    writeTree(text, defines, languageVersion);
    const damagedLines = mergedLines(parseLog.damage);
    writeNotes(listDiagnostics(takeDiagnostics(), damagedLines), parseLog.pragmas, damagedLines);
    return endOutput([...parseLog.testedDefines]);
  } catch (error) {
    const testedDefines = [...parseLog.testedDefines];
    const reason = error instanceof NestingError ? error.message : `an internal error occurred (${String(error)})`;
    return { ...refusedSummary(reason), testedDefines };
  }
}

/** For a file that is not analyzed. `reason` completes "This file is not analyzed: …". */
export function refusedSummary(reason: string): PackedSummary {
  writeTree('', NO_DEFINES, LATEST_VERSION);
  fillIn(Header.IsRefused, 1);
  const message = `This file is not analyzed: ${reason}`;
  writeNotes([{ line: 1, column: 1, length: 0, code: 'SW0002', severity: 'error', message }], [], []);
  return endOutput([]);
}

/** Writes the outline and the mentions. */
function writeTree(text: string, defines: ReadonlySet<string>, languageVersion: number): void {
  const declarations = listDeclarations(parse(text, defines, languageVersion));
  beginOutput();
  clearScopes();
  takeDiagnostics();
  writeOutline(declarations);
  beginPart(Header.MentionsOffset);
  visitDeclarations(declarations);
}

/** In source order. Broken code has its syntax errors and no others. */
function listDiagnostics(ofBodies: readonly SyntaxDiagnostic[], damagedLines: readonly LineRange[]): LocalDiagnostic[] {
  if (parseLog.diagnostics.length === 0 && ofBodies.length === 0) return [];
  const isDamaged = new Uint8Array((damagedLines.at(-1)?.last ?? 0) + 1);
  for (const { first, last } of damagedLines) isDamaged.fill(1, first, last + 1);
  const syntaxErrors = parseLog.diagnostics.toSorted(byStart).slice(0, MAX_SYNTAX_ERRORS);
  const others = ofBodies.filter(({ start }) => !isDamaged[lineAt(start)]);
  return [...syntaxErrors, ...others].toSorted(byStart).map(toDiagnostic);
}

function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

function toDiagnostic({ start, end, code, severity, message }: SyntaxDiagnostic): LocalDiagnostic {
  const line = lineAt(start);
  return { line, column: start - startOfLine(line) + 1, length: Math.max(end - start, 0), code, severity, message };
}

function mergedLines(spans: readonly Span[]): LineRange[] {
  if (spans.length === 0) return [];
  const ranges: { first: number; last: number }[] = [];
  for (const { start, end } of spans.toSorted(byStart)) {
    const range = { first: lineAt(start), last: lineAt(Math.max(start, end)) };
    const previous = ranges.at(-1);
    if (previous && range.first <= previous.last + 1) previous.last = Math.max(previous.last, range.last);
    else ranges.push(range);
  }
  return ranges;
}
