// Reads the start of a C# file for what makes it a file-based app: `#!`, `#:` directives and top-level statements.
import { decodeText } from '../io/decoding.js';

export interface AppDirective {
  /** Such as `package`. */
  readonly kind: string;
  readonly argument: string;
  readonly line: number;
}

export interface AppHeader {
  readonly hasShebang: boolean;
  readonly directives: readonly AppDirective[];
  readonly hasTopLevelStatements: boolean;
}

/** Blanks, a comment or a directive. */
const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\/|#.*/y;
/** What may stand before the first declaration without being a statement. `using var x = …;` is one. */
const PROLOGUE =
  /\s+|\/\/.*|\/\*[^]*?\*\/|#.*|extern\s+alias\s[^;]*;|(?:global\s+)?using\s+(?:static\s[^;]*|(?:unsafe\s+)?@?\w+\s*=[^;]*|[\w.:@]+\s*);/y;
/** An attribute or a modifier is far more often a type's than a local function's. */
const DECLARATION =
  /$|\[|(?:(?:static|unsafe|readonly|ref)\s+)*(?:public|internal|private|protected|file|abstract|sealed|partial|closed|namespace|class|struct|interface|enum|record|union|delegate|using\s+[\w.]*$)(?![\w.(])/y;

export function readAppHeader(bytes: Buffer): AppHeader {
  const text = decodeText(bytes);
  const directives: AppDirective[] = [];
  let line = 1;
  // The compiler rejects a directive after `#if`, and the SDK does not read it.
  let isAfterIf = false;
  for (const piece of piecesAtStart(text, TRIVIA)) {
    isAfterIf ||= /^#\s*if\b/.test(piece);
    const directive = isAfterIf ? null : /^#:\s*(\S*)(.*)/.exec(piece);
    if (directive) directives.push({ kind: directive[1], argument: directive[2].trim(), line });
    line += piece.match(/\r\n?|\n/g)?.length ?? 0;
  }
  DECLARATION.lastIndex = piecesAtStart(text, PROLOGUE).reduce((length, piece) => length + piece.length, 0);
  return { hasShebang: text.startsWith('#!'), directives, hasTopLevelStatements: !DECLARATION.test(text) };
}

function piecesAtStart(text: string, piece: RegExp): string[] {
  const pieces: string[] = [];
  piece.lastIndex = 0;
  for (let match; (match = piece.exec(text));) pieces.push(match[0]);
  return pieces;
}
