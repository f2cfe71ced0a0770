// Searches names by prefix, CamelHumps and substring, best first.
import type { SymbolKind } from '../../binding/results.js';
import type { Database } from '../../store/open.js';
import {
  declarationsIn,
  declarationsOf,
  namesLike,
  namesWithPrefix,
  type SymbolRow,
  symbolsNamed,
} from '../../store/reads/symbols.js';
import { groupBy } from '../grouping.js';
import type { FoundSymbol } from '../model.js';
import { compareText } from '../ordering.js';
import type { QuerySource } from '../source.js';
import { Units } from '../units.js';
import { describeSymbol } from './definitions.js';
import { compareCandidates, isMember, isNamespace, isType, rankOf } from './kinds.js';
import { isDocumentationId, parseKey, parseWrittenName } from './symbol-text.js';

export interface FindOptions {
  /** Constructors are found only when asked for. */
  readonly kinds?: readonly (SymbolKind | 'type' | 'member')[];
  /** Only what this project declares. */
  readonly project?: string;
  readonly limit?: number;
}

const HUMP = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{N}+/gu;
/** No name is longer, and SQLite limits the length of a pattern. */
const LONGEST_TEXT = 1024;

export function findSymbols(source: QuerySource, text: string, options: FindOptions): FoundSymbol[] {
  const { database } = source;
  const { limit = Infinity } = options;
  const { parts } = isDocumentationId(text) ? parseKey(text) : parseWrittenName(text);
  const { name: wanted, arity } = parts.at(-1)!;
  const qualifiers = parts.slice(0, -1).map(({ name }) => name.toLowerCase());
  const passesOptions = filterOf(source, options);
  const passes = (row: SymbolRow) =>
    passesOptions(row) &&
    (qualifiers.length === 0 || liesWithin(row, qualifiers)) &&
    (arity === 0 || parseKey(row.key).parts.at(-1)!.arity === arity);

  const found: FoundSymbol[] = [];
  for (const [match, names] of wanted.length > LONGEST_TEXT ? [] : matchingNames(database, wanted)) {
    for (const row of bestRows(database, names, wanted, passes, limit - found.length))
      found.push({ ...describeSymbol(database, row), match });
    if (found.length >= limit) break;
  }
  return found;
}

/** Lazy, since prefixes often fill the list and need no pass over all names. */
function* matchingNames(database: Database, text: string): Generator<[FoundSymbol['match'], string[]]> {
  const wanted = text.toLowerCase();
  // SQLite knows the two cases of ASCII letters only.
  const letters = [...text].map((letter) => (letter > '\x7f' ? '_' : letter.replace(/[\\%_]/, '\\$&')));
  const starting = /^\p{ASCII}*$/u.test(text)
    ? namesWithPrefix(database, text)
    : namesLike(database, `${letters.join('')}%`).filter((name) => name.toLowerCase().startsWith(wanted));
  yield ['exact', starting.filter((name) => name.length === text.length)];
  yield ['prefix', starting.filter((name) => name.length > text.length)];

  const others = namesLike(database, `%${letters.join('%')}%`).filter((name) => !name.toLowerCase().startsWith(wanted));
  const byHumps = groupBy(others, (name) => matchesHumps(name, text));
  yield ['humps', byHumps.get(true) ?? []];
  yield ['substring', byHumps.get(false)?.filter((name) => name.toLowerCase().includes(wanted)) ?? []];
}

/** Whether the text can be cut into beginnings of the name's words, in order. A capital must begin a word. */
function matchesHumps(name: string, text: string): boolean {
  const wanted = text.toLowerCase();
  const reached = new Set([0]);
  for (const [word] of name.matchAll(HUMP)) {
    const lower = word.toLowerCase();
    for (const start of Array.from(reached)) {
      for (let length = 0; length < word.length && lower[length] === wanted[start + length]; length++) {
        const letter = text[start + length];
        if (length > 0 && letter !== wanted[start + length] && letter !== word[length]) break;
        reached.add(start + length + 1);
      }
    }
  }
  return reached.has(text.length);
}

/** Types before members, the solution's own before others, the case that was typed, and then the shorter name. */
function bestRows(
  database: Database,
  names: string[],
  wanted: string,
  passes: (row: SymbolRow) => boolean,
  limit: number,
): SymbolRow[] {
  const caseRank = (name: string) => (name.includes(wanted) ? 0 : 1);
  names.sort((a, b) => caseRank(a) - caseRank(b) || a.length - b.length || compareText(a, b));
  const rows: SymbolRow[] = [];
  let unbeatable = 0;
  for (const name of names) {
    const named = symbolsNamed(database, name).filter((row) => row.name === name && passes(row));
    // Each framework has an assembly of its own for the same type.
    const copies = groupBy(named.sort(compareCandidates), (row) => (row.isDeclared ? row.id : row.key));
    for (const [row] of copies.values()) {
      rows.push(row);
      if (rankOf(row) === 0) unbeatable++;
    }
    if (unbeatable >= limit) break;
  }
  return rows.sort((left, right) => rankOf(left) - rankOf(right)).slice(0, limit);
}

function filterOf({ database, root }: QuerySource, { kinds = [], project }: FindOptions): (row: SymbolRow) => boolean {
  const hasKind = (row: SymbolRow) =>
    kinds.length === 0
      ? row.kind !== 'constructor' && row.kind !== 'type parameter' && row.key !== 'N:'
      : kinds.some((kind) => (kind === 'type' ? isType(row) : kind === 'member' ? isMember(row) : kind === row.kind));
  if (project === undefined) return hasKind;
  const units = new Units(database);
  const path = units.resolveProject(root, project);
  return (row) =>
    hasKind(row) &&
    (isNamespace(row) ? declarationsIn : declarationsOf)(database, row.id).some(
      ({ unit }) => units.get(unit).project === path,
    );
}

/** Each qualifier must be found in one of the enclosing names, in order. */
function liesWithin({ key }: SymbolRow, qualifiers: readonly string[]): boolean {
  let matched = 0;
  for (const { name } of parseKey(key).parts.slice(0, -1))
    if (matched < qualifiers.length && name.toLowerCase().includes(qualifiers[matched])) matched++;
  return matched === qualifiers.length;
}
