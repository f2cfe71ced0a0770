// The values that property functions pass along, and the .NET members that may be called on them.
import { compareParts, versionParts } from '../versioning/versions.js';
import { ExpressionError } from './syntax.js';

/** Any other .NET object: its text, and its members by lower-case name. */
export interface Instance {
  readonly text: string;
  readonly members: Readonly<Record<string, (...args: string[]) => Value>>;
}

export type Value = string | number | boolean | readonly string[] | Instance;

/** Keeps a few lines that double a property from using up the memory. */
const MAX_VALUE_LENGTH = 1 << 22;

export function checkLength(length: number): void {
  if (length > MAX_VALUE_LENGTH) throw new ExpressionError(`its value is longer than ${MAX_VALUE_LENGTH} characters`);
}

export function textOf(value: Value): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value !== 'object') return String(value);
  return 'text' in value ? value.text : value.join(';');
}

/** A decimal or hexadecimal number, as conditions and arithmetic read them. */
export function numberOf(text: string): number | undefined {
  return /^\s*([-+]?(\d+(\.\d*)?|\.\d+)|0x[\da-f]+)\s*$/i.test(text) ? Number(text) : undefined;
}

export function toNumber(text: string): number {
  const number = numberOf(text);
  if (number === undefined) throw new ExpressionError(`"${text}" is not a number`);
  return number;
}

export function toVersion(text: string): readonly number[] {
  const parts = versionParts(text);
  if (!parts) throw new ExpressionError(`"${text}" is not a version`);
  return parts;
}

export function versionInstance(parts: readonly number[]): Instance {
  return {
    text: parts.join('.'),
    members: {
      major: () => parts[0],
      minor: () => parts[1] ?? 0,
      build: () => parts[2] ?? -1,
      revision: () => parts[3] ?? -1,
      tostring: (count = '4') => parts.slice(0, toNumber(count)).join('.'),
      compareto: (other) => Math.sign(compareParts(parts, toVersion(other))),
    },
  };
}

/** Calls `table[name]`, which must be on the allow-list and get the arguments that it needs. */
export function invoke<First>(
  table: Readonly<Record<string, (first: First, ...args: string[]) => Value>>,
  name: string,
  first: First,
  args: readonly string[],
): Value {
  if (!Object.hasOwn(table, name)) throw new ExpressionError(`the function ${name} is not supported`);
  if (args.length < table[name].length - 1) throw new ExpressionError(`the function ${name} needs more arguments`);
  return table[name](first, ...args);
}

export function callMember(target: Value, name: string, args: readonly string[]): Value {
  if (typeof target !== 'object') return invoke(STRING_MEMBERS, name, textOf(target), args);
  if (!('text' in target)) return invoke(ARRAY_MEMBERS, name, target, args);
  const member = Object.hasOwn(target.members, name) ? target.members[name] : undefined;
  return member && args.length >= member.length ? member(...args) : invoke(STRING_MEMBERS, name, target.text, args);
}

function elementAt(sequence: string | readonly string[], index: string): string {
  const element = sequence[toNumber(index)];
  if (element === undefined) throw new ExpressionError(`the index ${index} is out of range`);
  return element;
}

/** The end of the range that `Substring` and `Remove` take. */
function rangeEnd(text: string, start: string, length: string): number {
  const end = length === '' ? text.length : toNumber(start) + toNumber(length);
  if (toNumber(start) < 0 || toNumber(start) > end || end > text.length)
    throw new ExpressionError(`the range lies outside "${text}"`);
  return end;
}

function trim(text: string, characters: readonly string[], side: 'start' | 'end'): string {
  const set = characters.join('');
  if (set === '') return side === 'start' ? text.trimStart() : text.trimEnd();
  let [start, end] = [0, text.length];
  if (side === 'start') while (start < end && set.includes(text[start])) start++;
  else while (start < end && set.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

/** A member whose last argument may be a StringComparison. */
function comparing(member: (text: string, other: string, start: number | undefined) => Value) {
  return (text: string, other: string, ...options: string[]): Value => {
    const start = numberOf(options[0] ?? '');
    const ignoresCase = options.some((option) => /IgnoreCase$/i.test(option));
    return ignoresCase ? member(text.toLowerCase(), other.toLowerCase(), start) : member(text, other, start);
  };
}

function padding(text: string, width: string, filler: string): string {
  checkLength(toNumber(width));
  return filler.slice(0, 1).repeat(Math.max(0, toNumber(width) - text.length));
}

const ARRAY_MEMBERS: Record<string, (array: readonly string[], ...args: string[]) => Value> = {
  '[': elementAt,
  getvalue: elementAt,
  length: (array) => array.length,
};

const STRING_MEMBERS: Record<string, (text: string, ...args: string[]) => Value> = {
  '[': elementAt,
  chars: elementAt,
  length: (text) => text.length,
  tostring: (text, format = '') =>
    text.padStart(Math.min(Number(/^D(\d+)$/i.exec(format)?.[1] ?? /^0*/.exec(format)![0].length), 99), '0'),
  tochararray: (text) => text.split(''),
  tolower: (text) => text.toLowerCase(),
  tolowerinvariant: (text) => text.toLowerCase(),
  toupper: (text) => text.toUpperCase(),
  toupperinvariant: (text) => text.toUpperCase(),
  contains: comparing((text, other) => text.includes(other)),
  startswith: comparing((text, other) => text.startsWith(other)),
  endswith: comparing((text, other) => text.endsWith(other)),
  equals: comparing((text, other) => text === other),
  compareto: comparing((text, other) => text.localeCompare(other, 'en')),
  indexof: comparing((text, other, start) => text.indexOf(other, start)),
  lastindexof: comparing((text, other, start) => text.lastIndexOf(other, start)),
  indexofany: (text, set) => text.split('').findIndex((character) => set.includes(character)),
  lastindexofany: (text, set) => text.split('').findLastIndex((character) => set.includes(character)),
  substring: (text, start, length = '') => text.slice(toNumber(start), rangeEnd(text, start, length)),
  remove: (text, start, length = '') => text.slice(0, toNumber(start)) + text.slice(rangeEnd(text, start, length)),
  insert: (text, index, other) => text.slice(0, toNumber(index)) + other + text.slice(toNumber(index)),
  padleft: (text, width, filler = ' ') => padding(text, width, filler) + text,
  padright: (text, width, filler = ' ') => text + padding(text, width, filler),
  trim: (text, ...characters) => trim(trim(text, characters, 'start'), characters, 'end'),
  trimstart: (text, ...characters) => trim(text, characters, 'start'),
  trimend: (text, ...characters) => trim(text, characters, 'end'),
  replace(text, old, replacement) {
    if (old === '') throw new ExpressionError('the text to replace is empty');
    const parts = text.split(old);
    checkLength((parts.length - 1) * replacement.length);
    return parts.join(replacement);
  },
  split(text, ...args) {
    const separators = args.filter((argument) => !argument.includes('StringSplitOptions')).join('') || ' \t\r\n';
    const parts = text.split(new RegExp(`[${separators.replace(/[\\\]^-]/g, '\\$&')}]`));
    return args.some((argument) => argument.endsWith('RemoveEmptyEntries')) ? parts.filter(Boolean) : parts;
  },
};
