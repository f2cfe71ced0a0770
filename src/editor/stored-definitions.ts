// Definitions straight from the database, for the moments before the symbols are loaded.
import { join } from 'node:path';
import type { Sharpwatch } from '../engine/api.js';
import { NameError, QueryError, type Definition, type Place } from '../queries/index.js';
import { hasStaleBodies } from '../store/reads/editing.js';
import { splitLines } from './lines.js';

const CREATION = /\bnew\s+[\p{L}\p{N}_.:@]*$/u;

/** `text` is the saved file's. Undefined where only the symbols can tell, as for a local or a compiled type. */
export function storedDefinitions(solution: Sharpwatch, place: Place, text: string): Place[] | undefined {
  const at = (column: number): Definition[] => {
    try {
      return solution.symbols.definitions(`${join(solution.root, place.file)}:${place.line}:${column}`);
    } catch (error) {
      if (error instanceof NameError || error instanceof QueryError) return [];
      throw error;
    }
  };
  const found = at(place.column);
  const isType = found.every(({ symbol }) => symbol.startsWith('T:'));
  const creation = isType ? CREATION.exec(splitLines(text)[place.line - 1]?.slice(0, place.column - 1) ?? '') : null;
  if ((creation || !isType) && hasStaleBodies(solution.database, place.file)) return undefined;
  if (found.length === 0 || found.some(({ file, name }) => file === null || (isType && name.endsWith('Attribute'))))
    return undefined;
  const isOwn = ({ file, symbol }: Definition) =>
    file !== null && symbol.startsWith(`M:${found[0].symbol.slice('T:'.length)}.#ctor`);
  const constructors = creation ? at(creation.index + 1).filter(isOwn) : [];
  return (constructors.length > 0 ? constructors : found).map(({ file, line, column }) => ({
    file: file!,
    line: line!,
    column: column!,
  }));
}
