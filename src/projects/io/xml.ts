// XML text to a plain tree. Only the five built-in entities are expanded, and a DOCTYPE is skipped.
// A general XML parser took a quarter of a cold load's time. The tests compare this parser with one.

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** Empty if it is all white space. */
  readonly text: string;
  readonly line: number;
}

interface XmlFailure {
  readonly failure: string;
  readonly line: number;
}

interface OpenElement extends XmlElement {
  readonly attributes: Record<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const MAX_DEPTH = 256;
const NAME = '[:A-Z_a-z\\u00c0-\\ufffd][-.:\\w\\u00b7-\\ufffd]*';
const START_TAG = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`\\s+(${NAME})\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
const TAG_END = /\s*\/?>/y;
const END_TAG = /<\/([^\s<>]+)\s*>/y;
const SPACE = /\s*/y;
const DOCUMENT_TYPE = /<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/y;
const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

class Malformed extends Error {}

export function parseXml(text: string): XmlElement | XmlFailure {
  const reader = new XmlReader(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
  try {
    return reader.document();
  } catch (error) {
    if (error instanceof Malformed) return { failure: error.message, line: reader.currentLine() };
    throw error;
  }
}

/** Every element below `root`, in document order. */
export function descendants(root: XmlElement, found: XmlElement[] = []): XmlElement[] {
  for (const child of root.children) {
    found.push(child);
    descendants(child, found);
  }
  return found;
}

class XmlReader {
  private position = 0;
  private line = 1;
  private lineEnd: number;
  /** The document itself, then the elements that are not yet closed. */
  private readonly open: OpenElement[] = [{ name: '', attributes: {}, children: [], text: '', line: 0 }];

  constructor(private readonly text: string) {
    this.lineEnd = text.indexOf('\n');
  }

  document(): XmlElement {
    const { text, open } = this;
    while (this.content()) {
      const marker = text[this.position + 1];
      if (marker === '/') this.endTag();
      else if (marker === '?') this.until('?>');
      else if (marker !== '!') this.startTag();
      else if (text.startsWith('<!--', this.position)) this.until('-->', '<!--'.length);
      else if (text.startsWith('<![CDATA[', this.position)) this.addText(this.until(']]>', '<![CDATA['.length));
      else if (!this.skip(DOCUMENT_TYPE)) throw new Malformed('"<!" starts neither a comment nor a declaration');
    }
    if (open.length > 1) throw new Malformed(`<${open.at(-1)!.name}> is not closed`);
    if (open[0].children.length === 0) throw new Malformed('it has no root element');
    return open[0].children[0];
  }

  currentLine(): number {
    for (; this.lineEnd >= 0 && this.lineEnd < this.position; this.line++)
      this.lineEnd = this.text.indexOf('\n', this.lineEnd + 1);
    return this.line;
  }

  /** Reads the text up to the next tag, and tells whether there is one. */
  private content(): boolean {
    const { text, position: start } = this;
    this.skip(SPACE);
    if (this.position === text.length) return false;
    if (text[this.position] === '<') return true;
    const end = text.indexOf('<', this.position);
    this.addText(decode(text.slice(start, end < 0 ? undefined : end)));
    this.position = end < 0 ? text.length : end;
    return end >= 0;
  }

  private addText(content: string): void {
    if (this.open.length === 1) throw new Malformed('there is text outside the root element');
    this.open[this.open.length - 1].text += content;
  }

  private startTag(): void {
    const { open } = this;
    const name = this.take(START_TAG)?.[1];
    if (!name) throw new Malformed('"<" is not followed by a name');
    if (open.length > MAX_DEPTH) throw new Malformed(`elements are nested more than ${MAX_DEPTH} deep`);
    if (open.length === 1 && open[0].children.length > 0) throw new Malformed('it has more than one root element');
    const element: OpenElement = { name, attributes: {}, children: [], text: '', line: this.currentLine() };
    while (!this.skip(TAG_END)) {
      const match = this.take(ATTRIBUTE);
      if (!match) throw new Malformed(`the tag <${name}> has a malformed attribute or no end`);
      if (Object.hasOwn(element.attributes, match[1])) throw new Malformed(`the attribute ${match[1]} is given twice`);
      element.attributes[match[1]] = decode(match[2] ?? match[3]);
    }
    open[open.length - 1].children.push(element);
    if (this.text[this.position - 2] !== '/') open.push(element);
  }

  private endTag(): void {
    const name = this.take(END_TAG)?.[1];
    const expected = this.open.pop()!.name;
    if (name === undefined) throw new Malformed('an end tag is malformed');
    if (name !== expected)
      throw new Malformed(expected ? `</${name}> does not close <${expected}>` : `</${name}> closes nothing`);
  }

  /** Returns the text up to `closer`, and moves past it. */
  private until(closer: string, openerLength = 2): string {
    const start = this.position + openerLength;
    const end = this.text.indexOf(closer, start);
    if (end < 0) throw new Malformed(`"${closer}" is missing`);
    this.position = end + closer.length;
    return this.text.slice(start, end);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const isMatch = pattern.test(this.text);
    if (isMatch) this.position = pattern.lastIndex;
    return isMatch;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }
}

function decode(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(#?\w+);)?/g, (reference, name: string = '') => {
    const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(name.replace('#', '0')) : 0;
    const character = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (character === undefined) throw new Malformed(`"${reference}" is not a known entity`);
    return character;
  });
}
