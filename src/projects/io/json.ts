// JSON as .NET's tools accept it, with comments and trailing commas.
import { decodeText } from './decoding.js';

/** Undefined if it is malformed. */
export function parseJsonWithComments(bytes: Buffer): unknown {
  const keepStrings = (match: string) => (match.startsWith('"') ? match : '');
  const text = decodeText(bytes)
    .replace(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, keepStrings)
    .replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, keepStrings);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
