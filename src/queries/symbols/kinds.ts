// Tells types, namespaces and members apart, and ranks them.
import type { SymbolRow } from '../../store/reads/symbols.js';
import { compareText } from '../ordering.js';

export const isType = ({ key }: SymbolRow): boolean => key.startsWith('T:');
export const isNamespace = ({ key }: SymbolRow): boolean => key.startsWith('N:');
export const isMember = ({ key }: SymbolRow): boolean => /^[MPFE]:/.test(key);
export const isConstant = ({ kind }: SymbolRow): boolean => kind === 'constant' || kind === 'enum member';

/** Types, then namespaces, then members; the solution's own first. */
export function compareCandidates(left: SymbolRow, right: SymbolRow): number {
  return rankOf(left) - rankOf(right) || compareText(left.key, right.key) || compareText(left.assembly, right.assembly);
}

export function rankOf(row: SymbolRow): number {
  return (isMember(row) ? 4 : isNamespace(row) ? 2 : 0) + (row.isDeclared ? 0 : 1);
}
