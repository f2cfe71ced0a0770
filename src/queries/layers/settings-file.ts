// Reads sharpwatch.json into a syntax tree, so that each fault in it has its place.
import { readFileSync, statSync } from 'node:fs';
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { decodeSource } from '../../syntax/decoding.js';

export interface SettingsPlace {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

type Span = Pick<Node, 'offset' | 'length'>;

export class SettingsFault extends Error {
  constructor(
    message: string,
    readonly span: Span = { offset: 0, length: 0 },
  ) {
    super(message);
  }
}

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is text after the end',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidUnicode: 'a \\u escape needs four hexadecimal digits',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidCharacter: 'a string holds a control character',
};

export class SettingsFile {
  private text = '';

  constructor(private readonly path: string) {}

  /** Undefined if there is no file. Throws a SettingsFault. */
  parse(): Node | undefined {
    const bytes = this.read();
    if (!bytes) return undefined;
    const decoded = decodeSource(bytes);
    if ('refusal' in decoded) throw new SettingsFault(`the file cannot be read: ${decoded.refusal}`);
    this.text = decoded.text;
    const errors: ParseError[] = [];
    let root;
    try {
      root = parseTree(this.text, errors, { allowTrailingComma: true });
    } catch (error) {
      throw error instanceof RangeError ? new SettingsFault('the file is nested too deeply') : error;
    }
    if (errors.length > 0) throw new SettingsFault(`the file is not valid JSON: ${this.causeOf(errors[0])}`, errors[0]);
    return root;
  }

  /** A span of several lines is cut at the end of its first. */
  placeOf({ offset, length }: Span): SettingsPlace {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    const [first] = this.text.slice(offset, offset + length).split(/[\r\n]/, 1);
    return { line: lines.length, column: lines.at(-1)!.length + 1, length: first.length };
  }

  private causeOf({ error, offset, length }: ParseError): string {
    const found = this.text.slice(offset, offset + Math.min(length, 30));
    if (this.text.includes('\0')) return 'it looks like UTF-16 without a byte-order mark; save it as UTF-8';
    const cause = CAUSES[printParseErrorCode(error)];
    if (cause) return cause;
    if (/^[\p{L}'\u2018\u201c\u201e]/u.test(found)) return `${found} must be in straight double quotes`;
    const code = found.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    return `${/^[!-~]/.test(found) ? found : `the character U+${code}`} is not expected here`;
  }

  private read(): Buffer | undefined {
    try {
      const stats = statSync(this.path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (stats.isFile()) return readFileSync(this.path);
    } catch (error) {
      throw new SettingsFault(`the file cannot be read (${(error as NodeJS.ErrnoException).code})`);
    }
    throw new SettingsFault('it is not a regular file');
  }
}
