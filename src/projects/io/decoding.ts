// The text of a project, solution or markup file, in whatever encoding it was saved.
import { isUtf8 } from 'node:buffer';

export function decodeText(bytes: Buffer): string {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return bytes.toString('utf8', 3);
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decodeAs('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decodeAs('utf-16be', bytes);
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return decodeAs(declared && !/^utf/i.test(declared) ? declared : 'windows-1252', bytes);
}

function decodeAs(encoding: string, bytes: Buffer): string {
  try {
    // Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return bytes.toString('latin1');
  }
}
