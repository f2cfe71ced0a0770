// Converts between the compiler's lines and columns and the protocol's positions. Both count UTF-16 code units, but the
// compiler starts at 1, does not count a byte order mark, and knows three more kinds of line break.
import { fileURLToPath } from 'node:url';
import { Position, type Location, type Range } from 'vscode-languageserver/node';
import { Lines, type DeclarationSite } from '../../src/editor/index.js';
import { invalidParameters } from './channel.js';

interface Point {
  readonly line: number;
  readonly column: number;
}

const BYTE_ORDER_MARK = '\ufeff';
const PROTOCOL_BREAKS = /\r\n?|\n/g;
const OTHER_BREAKS = /[\u0085\u2028\u2029]/;
const TOKEN = /@?(?:[\p{L}\p{N}\p{M}\p{Pc}\p{Cf}]|\\u[\da-f]{4})+|[-+*/%&|^<>=!~]{1,4}|\S|/iuy;

/** Undefined for a URI that names no file. `windows` is for tests. */
export function pathOfUri(uri: string, windows?: boolean): string | undefined {
  try {
    // Some clients leave a percent sign unescaped.
    return fileURLToPath(uri.replace(/%(?![\da-f]{2})/gi, '%25'), { windows });
  } catch {
    return undefined;
  }
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

export class TextFile {
  /** As the compiler reads it. */
  readonly text: string;
  private readonly markLength: number;
  private readonly compilerLines: Lines;
  private readonly protocolLines: Lines;

  constructor(
    readonly uri: string,
    whole: string,
  ) {
    this.text = withoutByteOrderMark(whole);
    this.markLength = whole.length - this.text.length;
    this.compilerLines = new Lines(this.text);
    this.protocolLines = OTHER_BREAKS.test(this.text) ? new Lines(this.text, PROTOCOL_BREAKS) : this.compilerLines;
  }

  pointAt(position: unknown): Point {
    if (!Position.is(position) || !Number.isInteger(position.line + position.character))
      throw invalidParameters('a position needs a line and a character, from 0');
    const { line, character } = position;
    const column = Math.max(character - (line === 0 ? this.markLength : 0), 0) + 1;
    return this.compilerLines.positionAt(this.protocolLines.offsetAt({ line: line + 1, column }));
  }

  /** Without a length, that of the name or operator there. */
  rangeAt(point: Point, length?: number): Range {
    const start = this.compilerLines.offsetAt({ line: Math.max(point.line, 1), column: Math.max(point.column, 1) });
    TOKEN.lastIndex = start;
    const end = Math.min(start + (length ?? TOKEN.exec(this.text)![0].length), this.text.length);
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  locationAt(point: Point): Location {
    return { uri: this.uri, range: this.rangeAt(point) };
  }

  rangeOf({ startLine, startColumn, endLine, endColumn }: DeclarationSite['range']): Range {
    const at = (line: number, column: number) => this.positionAt(this.compilerLines.offsetAt({ line, column }));
    return { start: at(startLine, startColumn), end: at(endLine, endColumn) };
  }

  private positionAt(offset: number): Position {
    const { line, column } = this.protocolLines.positionAt(offset);
    return { line: line - 1, character: column - 1 + (line === 1 ? this.markLength : 0) };
  }
}
