// Reads a source file again, for the second phase.
import { decodeSource } from '../../syntax/index.js';
import { readObserved } from '../inputs/observe.js';
import type { Variant } from '../parse/variant.js';

/** Undefined if the file has been written since its summary was made from the bytes with this hash. */
export function readSummarizedText(absolutePath: string, hash: string, { codePage }: Variant): string | undefined {
  const { observation, bytes } = readObserved(absolutePath);
  const decoded = bytes && observation.hash === hash ? decodeSource(bytes, codePage) : undefined;
  return decoded && 'text' in decoded ? decoded.text : undefined;
}
