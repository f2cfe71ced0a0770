// Where a symbol is declared, and what it holds.
import { parseStored } from '../../store/errors.js';
import type { Database } from '../../store/open.js';
import {
  type DeclarationRow,
  declarationsIn,
  declarationsOf,
  type SymbolRow,
  symbolsWithKeyPrefix,
} from '../../store/reads/symbols.js';
import { QueryError } from '../errors.js';
import { groupBy } from '../grouping.js';
import type { Definition, SymbolInfo } from '../model.js';
import { comparePlaces, compareText } from '../ordering.js';
import { Units } from '../units.js';
import { isMember, isNamespace } from './kinds.js';
import { displaySymbol } from './symbol-text.js';

export function describeSymbol(database: Database, { id, key, name, kind, assembly }: SymbolRow): SymbolInfo {
  const { file = null, line = null, column = null } = declarationsOf(database, id).sort(comparePlaces).at(0) ?? {};
  return { symbol: key, name, kind, assembly: assembly || null, file, line, column };
}

export function definitionsOf(database: Database, symbols: readonly SymbolRow[]): Definition[] {
  const units = new Units(database);
  const declared = symbols.flatMap(({ id }) => declarationsOf(database, id));
  const placeless = symbols
    .filter((row) => isNamespace(row) || !row.isDeclared)
    .sort((left, right) => compareText(left.assembly, right.assembly));
  return [...toDefinitions(units, declared), ...placeless.map((row) => withoutPlace(database, units, row))];
}

/** Of a type, in the order of their declarations; of a namespace, its namespaces and then its types, by name. */
export function membersOf(database: Database, symbols: readonly SymbolRow[]): Definition[] {
  const [first] = symbols;
  const name = displaySymbol(first.key);
  if (isMember(first)) throw new QueryError(`${name} is a ${first.kind}, and only types and namespaces have members`);
  if (!isNamespace(first) && !symbols.some(({ isDeclared }) => isDeclared))
    throw new QueryError(`${name} comes from the assembly ${first.assembly}, whose members are not stored`);
  const units = new Units(database);
  const members = toDefinitions(
    units,
    symbols.flatMap(({ id }) => declarationsIn(database, id)),
  );
  if (!isNamespace(first)) return members;
  const types = [...groupBy(members, ({ symbol, assembly }) => `${symbol} ${assembly}`).values()].map(([type]) => type);
  return [
    ...namespacesIn(database, first.key).map((row) => withoutPlace(database, units, row)),
    ...types.sort((left, right) => compareText(left.symbol, right.symbol)),
  ];
}

function namespacesIn(database: Database, key: string): SymbolRow[] {
  const prefix = key === 'N:' ? key : `${key}.`;
  const below = symbolsWithKeyPrefix(database, prefix).filter((row) => row.isDeclared && row.key !== key);
  // A namespace that holds only namespaces has no row unless something names it.
  return [...groupBy(below, (row) => row.key.slice(prefix.length).split('.')[0])].map(([name, [row]]) =>
    row.key === prefix + name ? row : { ...row, id: 0, key: prefix + name, name },
  );
}

function toDefinitions(units: Units, rows: readonly DeclarationRow[]): Definition[] {
  return units
    .merge(rows, ({ key, value }) => `${key} ${value}`)
    .map(([{ key, name, kind, assembly, accessibility, isStatic, type, value }, place]) => ({
      symbol: key,
      name,
      kind,
      assembly,
      ...place,
      accessibility,
      isStatic: isStatic === 1,
      type,
      ...(value === null ? {} : { value: parseStored(value) }),
    }));
}

/** A namespace has the projects that declare types in it. */
function withoutPlace(database: Database, units: Units, row: SymbolRow): Definition {
  const holders = isNamespace(row) ? declarationsIn(database, row.id).map(({ unit }) => units.get(unit)) : [];
  return {
    ...describeSymbol(database, row),
    projects: [...new Set(holders.map(({ project }) => project))].sort(),
    frameworks: [...new Set(holders.map(({ framework }) => framework))].sort(),
    inEveryFramework: true,
    accessibility: null,
    isStatic: false,
    type: null,
  };
}
