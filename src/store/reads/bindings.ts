// Reads what one file declares and uses in one unit.
import type { Database } from '../open.js';
import { selectTuples, selectValues } from './statements.js';

/** Leaves the places as JSON, since most callers want those of a few symbols only. */
export function usagesIn(database: Database, binding: number): [symbol: number, places: string][] {
  return selectTuples(database, 'SELECT symbol, places FROM usage WHERE binding = ? AND symbol <> 0', binding);
}

/** In source order. */
export function typesDeclaredIn(database: Database, binding: number): number[] {
  const sql = `SELECT d.symbol FROM declaration d JOIN symbol s ON s.id = d.symbol
    WHERE d.binding = ? AND s.key GLOB 'T:*' ORDER BY d.line, d.col`;
  return selectValues(database, sql, binding);
}
