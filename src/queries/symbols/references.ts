// The places that name a type or a namespace.
import { type SymbolRow, symbolWithId, usagesOf, USES } from '../../store/reads/symbols.js';
import type { ReferenceUse } from '../../binding/results.js';
import { QueryError } from '../errors.js';
import type { MemberAccess, SymbolReference } from '../model.js';
import { memoize } from '../memoize.js';
import { LineReader } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { Units } from '../units.js';
import { displaySymbol } from './symbol-text.js';

export interface ReferenceOptions {
  readonly uses?: readonly ReferenceUse[];
  /** For a member. A use that both reads and writes counts as either. */
  readonly access?: readonly MemberAccess[];
  /** Leaves out the uses of what a member overrides or implements, and of what overrides or implements it. */
  readonly exact?: boolean;
  /** Only the places in this project. */
  readonly project?: string;
  /** False skips reading the files. */
  readonly text?: boolean;
}

export function referencesTo(
  { database, root }: QuerySource,
  symbols: readonly SymbolRow[],
  { uses = USES, access, project, text = true }: ReferenceOptions,
): SymbolReference[] {
  if (access)
    throw new QueryError(`${displaySymbol(symbols[0].key)} is not a member, so it is not called, read or written`);
  const units = new Units(database);
  const only = project === undefined ? undefined : units.resolveProject(root, project);
  const rows = [];
  for (const { id, key } of symbols) {
    for (const { unit, file, places } of usagesOf(database, id)) {
      if (only !== undefined && units.get(unit).project !== only) continue;
      for (const [line, column, use, from] of places)
        if (uses.includes(USES[use])) rows.push({ unit, file, line, column, key, use, from });
    }
  }
  const keyOf = memoize((id: number) => (id === 0 ? null : symbolWithId(database, id).key));
  const lines = new LineReader(root);
  return units
    .merge(rows, ({ key }) => key)
    .map(([{ key, use, from }, place]) => ({
      symbol: key,
      ...place,
      use: USES[use],
      from: keyOf(from),
      text: text ? lines.read(place.file, place.line) : null,
    }));
}
