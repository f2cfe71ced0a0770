// The order in which messages prefer one type to another.
import { SourceType } from './source-type.js';
import type { TypeSymbol } from './type.js';

/** Source before metadata, and source in the order of its declarations. It never depends on the order of loading. */
export function compareTypes(a: TypeSymbol, b: TypeSymbol): number {
  if (a.assembly.isSource !== b.assembly.isSource) return a.assembly.isSource ? -1 : 1;
  if (a.assembly.name !== b.assembly.name) return a.assembly.name < b.assembly.name ? -1 : 1;
  return a instanceof SourceType && b instanceof SourceType ? a.parts[0].compareTo(b.parts[0]) : a.arity - b.arity;
}
