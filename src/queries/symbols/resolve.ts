// Decides which symbol the user means by a name, a documentation ID or a place.
import type { Database } from '../../store/open.js';
import { membersUsedAt } from '../../store/reads/member-uses.js';
import {
  declarationsIn,
  directBasesOf,
  namesOfLength,
  type SymbolRow,
  symbolsAt,
  symbolsNamed,
  symbolsWithKey,
  symbolsWithKeyPrefix,
  symbolWithId,
} from '../../store/reads/symbols.js';
import { NameError, QueryError } from '../errors.js';
import { groupBy } from '../grouping.js';
import type { Place } from '../model.js';
import { nearMisses, toleranceFor } from '../near-misses.js';
import { parsePlace, resolveSourceFile } from '../paths.js';
import { LineReader } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { compareCandidates, isMember, isType } from './kinds.js';
import {
  displaySymbol,
  isDocumentationId,
  parseKey,
  parseWrittenName,
  typeKeyOf,
  type WrittenName,
} from './symbol-text.js';

const MOST_SUGGESTIONS = 8;
const NAME_BEFORE = /@?[\p{L}\p{N}\p{M}\p{Pc}]*$/u;

/**
 * Gives the rows of one symbol, which are several when assemblies share its key, or those of a method's overloads.
 * With `suffix`, a type whose name has that ending too is preferred.
 */
export function resolveSymbol(source: QuerySource, text: string, suffix = ''): SymbolRow[] {
  const { database } = source;
  const place = parsePlace(text);
  if (place) return symbolsAtPlace(source, place);
  if (isDocumentationId(text)) return symbolsWithId(database, text);

  const written = parseWrittenName(text);
  const suffixed = suffix === '' ? [] : bestMatches(database, withSuffix(written, suffix)).filter(isType);
  const direct = suffixed.length > 0 ? suffixed : bestMatches(database, written);
  const matches = direct.length > 0 ? direct : inheritedMatches(database, written);
  if (matches.length === 0) throw absence(database, text, written);
  const entities = groupBy(matches, (row) => (isMember(row) ? pathOf(row) : row.key));
  if (entities.size === 1) return matches;
  const names = new Set(matches.sort(compareCandidates).map(({ key }) => displaySymbol(key)));
  throw new NameError('ambiguous', `${text} could be any of these`, [...names]);
}

function symbolsWithId(database: Database, id: string): SymbolRow[] {
  const exact = symbolsWithKey(database, id, 'all');
  if (exact.length > 0) return exact;
  const overloads = symbolsWithKeyPrefix(database, `${id}(`, 'all');
  if (overloads.length > 0) return overloads;
  throw absence(database, id, parseKey(id));
}

function symbolsAtPlace(source: QuerySource, { file: path, line, column }: Place): SymbolRow[] {
  const file = resolveSourceFile(source, path);
  const text = new LineReader(source.root).read(file, line) ?? '';
  const before = text.slice(0, Math.max(column - 1, 0));
  const start = column - NAME_BEFORE.exec(before)![0].length;
  const names = symbolsAt(source.database, file, line, start);
  // An indexer's bracket or an operator may follow a name directly.
  const isInName = /^[\p{L}\p{N}\p{M}\p{Pc}]/u.test(text.slice(column - 1));
  const atSymbol = isInName ? [] : membersUsedAt(source.database, file, line, column);
  const ids = [atSymbol, names].find(({ length }) => length > 0) ?? membersUsedAt(source.database, file, line, start);
  const rows = ids.filter((id) => id !== 0).map((id) => symbolWithId(source.database, id));
  const place = `${path}:${line}:${column}`;
  if (rows.some(({ kind }) => kind === 'type parameter'))
    throw new QueryError(`the name at ${place} is a type parameter; \`explain\` shows where it comes from`);
  if (rows.length > 0) return rows;
  throw new NameError(
    'absent',
    ids.length > 0
      ? `the name at ${place} is not bound; \`explain\` says why`
      : `there is no declaration, and no use of a type, namespace or member, at ${place}`,
  );
}

/** Each preference narrows the matches if any of them meets it. */
function bestMatches(database: Database, written: WrittenName): SymbolRow[] {
  const { parts } = written;
  const { name } = parts.at(-1)!;
  let matches = symbolsNamed(database, name, 'all')
    .filter((row) => row.name === name && row.kind !== 'type parameter' && row.key !== 'N:')
    .map((row) => ({ row, full: parseKey(row.key) }))
    .filter(({ full }) => endsWith(full, written));
  const prefer = (isPreferred: (match: (typeof matches)[number]) => boolean) => {
    if (matches.some(isPreferred)) matches = matches.filter(isPreferred);
  };
  prefer(({ row }) => !isMember(row));
  // A generic overload belongs with the others.
  if (!matches.every(({ row }) => isMember(row)))
    prefer(({ full }) => parts.every(({ arity }, index) => full.parts.at(index - parts.length)!.arity === arity));
  prefer(({ row, full }) => full.parts.length === parts.length && (parts.length > 1 || isType(row)));
  prefer(({ row }) => isType(row));
  prefer(({ full }) => full.parts.length === parts.length);
  // `Add` means the solution's own method, though `List<T>.Add` is used too.
  const declaredPaths = new Set(matches.filter(({ row }) => row.isDeclared).map(({ row }) => pathOf(row)));
  prefer(({ row }) => isMember(row) && declaredPaths.has(pathOf(row)));
  return matches.map(({ row }) => row);
}

/** `Dog.Feed` means the nearest base's `Feed` if `Dog` declares none. */
function inheritedMatches(database: Database, written: WrittenName): SymbolRow[] {
  const ancestors = new Map(typesBefore(database, written).map((row) => [row.id, row]));
  for (const { id, key } of ancestors.values()) {
    const parts = [...parseKey(key).parts, written.parts.at(-1)!];
    const members = bestMatches(database, { ...written, parts }).filter(
      (row) => isMember(row) && typeKeyOf(row.key) === key,
    );
    if (members.length > 0) return members;
    for (const base of directBasesOf(database, id)) ancestors.set(base.id, base);
  }
  return [];
}

/** The one type that all but the last part names, if there is one. */
function typesBefore(database: Database, { parts }: WrittenName): SymbolRow[] {
  const types = parts.length < 2 ? [] : bestMatches(database, { parts: parts.slice(0, -1), parameters: undefined });
  return types.every((row) => isType(row) && row.key === types[0].key) ? types : [];
}

/** A part that is written without type arguments matches any arity. */
function endsWith(full: WrittenName, { parts, parameters }: WrittenName): boolean {
  const offset = full.parts.length - parts.length;
  if (offset < 0 || (parameters !== undefined && parameters !== full.parameters)) return false;
  return parts.every(({ name, arity }, index) => {
    const part = full.parts[offset + index];
    // The last name has been compared already, and an indexer's key does not hold it.
    return (index === parts.length - 1 || part.name === name) && (arity === 0 || part.arity === arity);
  });
}

function withSuffix({ parts, parameters }: WrittenName, suffix: string): WrittenName {
  const { name, arity } = parts.at(-1)!;
  return { parts: parts.with(-1, { name: name + suffix, arity }), parameters };
}

/** The same for all overloads. */
function pathOf({ key }: SymbolRow): string {
  return displaySymbol(key).replace(/(<,*>)?\(.*$/, '');
}

function absence(database: Database, text: string, written: WrittenName): NameError {
  const { parts } = written;
  const { name } = parts.at(-1)!;
  const tolerance = toleranceFor(name);
  const similar = nearMisses(name, namesOfLength(database, name.length - tolerance, name.length + tolerance));
  const rows = similar.flatMap((other) =>
    symbolsNamed(database, other, parts.length > 1 ? 'all' : 'listed')
      .filter((row) => row.name === other && row.kind !== 'type parameter' && row.kind !== 'constructor')
      .sort(compareCandidates),
  );
  const qualifier = parts.at(-2)?.name;
  const nearby = rows.filter(({ key }) => parseKey(key).parts.at(-2)?.name === qualifier);
  const members = () => typesBefore(database, written).flatMap(({ id }) => declarationsIn(database, id));
  const suggested: readonly { key: string }[] = nearby.length > 0 ? nearby : rows.length > 0 ? rows : members();
  const candidates = new Set(suggested.map(({ key }) => displaySymbol(key)));
  const message = `the solution neither declares nor uses ${text}`;
  return new NameError('absent', message, [...candidates].slice(0, MOST_SUGGESTIONS));
}
