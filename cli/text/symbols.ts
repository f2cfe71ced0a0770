// Symbols and places as pieces of text. All that these return is safe for a terminal.
import {
  type AppliedAttribute,
  type ConstantValue,
  type Definition,
  displaySymbol,
  displayType,
  type Place,
  type Relative,
  type SharedPlace,
  type SymbolInfo,
} from '../../src/index.js';
import { printable } from './escapes.js';
import { paint } from './paint.js';
import { displayPath } from './paths.js';

/** `path:line:column`, which terminals and editors make a link of. */
export function formatPlace(root: string, { file, line, column }: Place): string {
  return paint('cyan', `${displayPath(root, file)}:${line}:${column}`);
}

/** Its place, or else its assembly. */
export function formatOrigin(root: string, { file, line, column, assembly }: SymbolInfo): string {
  if (file !== null) return formatPlace(root, { file, line: line!, column: column! });
  return assembly === null ? '' : paint('dim', `assembly ${printable(assembly)}`);
}

export function formatSymbol(symbol: string): string {
  return paint('bold', symbol.includes('.{Main}$') ? '(top-level statements)' : printable(displaySymbol(symbol)));
}

export function formatFrameworks({ inEveryFramework, frameworks }: Omit<SharedPlace, keyof Place>): string {
  return inEveryFramework ? '' : paint('yellow', `[${printable(frameworks.join(', '))}]`);
}

/** Leaves out the empty ones. */
export function joined(separator: string, ...pieces: (string | false | null | undefined)[]): string {
  return pieces.filter(Boolean).join(separator);
}

/** `name` stands for the symbol's full name. */
export function formatDefinition(root: string, definition: Definition, name: string): string {
  const { kind, accessibility, isStatic, type, value } = definition;
  const isConstant = kind === 'constant' || kind === 'enum member';
  const heading = joined(
    ' ',
    kind !== 'enum member' && accessibility,
    isStatic && !isConstant && 'static',
    kind,
    paint('bold', printable(name)) + (type === null ? '' : `: ${printable(displayType(type))}`),
    value !== undefined && `= ${formatValue(value)}`,
    formatFrameworks(definition),
  );
  return joined(': ', formatOrigin(root, definition), heading);
}

export function formatValue(value: ConstantValue): string {
  if (typeof value !== 'object' || value === null) return printable(JSON.stringify(value));
  if ('enum' in value) return printable(`(${displayType(displaySymbol(value.enum))})${value.value}`);
  if ('typeof' in value) return printable(`typeof(${value.typeof})`);
  return 'unknown' in value ? '?' : `[${value.map(formatValue).join(', ')}]`;
}

/** In parentheses, or nothing if there are none. */
export function formatArguments({ positional, named }: AppliedAttribute['arguments']): string {
  const values = [
    ...positional.map(formatValue),
    ...Object.entries(named).map(([member, value]) => `${printable(member)} = ${formatValue(value)}`),
  ];
  return values.length === 0 ? '' : `(${values.join(', ')})`;
}

export function formatTree(root: string, top: SymbolInfo, relatives: readonly Relative[]): string[] {
  const describe = (info: SymbolInfo) =>
    joined('  ', `${info.kind} ${formatSymbol(info.symbol)}`, formatOrigin(root, info));
  return [describe(top), ...drawTree(relatives, describe)];
}

/** Each row follows its parent, and those at the top have the depth 1. */
export function drawTree<Row extends { readonly depth: number }>(
  rows: readonly Row[],
  describe: (row: Row, parent: Row | undefined) => string,
): string[] {
  const ancestors: Row[] = [];
  const texts = rows.map((row) => describe((ancestors[row.depth] = row), ancestors[row.depth - 1]));
  // From the last row up, so that it is known at each depth whether a sibling follows.
  const hasLater: boolean[] = [];
  for (let index = rows.length - 1; index >= 0; index--) {
    const { depth } = rows[index];
    const rails = Array.from({ length: depth - 1 }, (_, above) => (hasLater[above + 1] ? '│  ' : '   ')).join('');
    texts[index] = paint('dim', rails + (hasLater[depth] ? '├─ ' : '└─ ')) + texts[index];
    hasLater[depth] = true;
    hasLater.length = depth + 1;
  }
  return texts;
}
