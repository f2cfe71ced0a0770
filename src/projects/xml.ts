// XML text to a plain tree. Document types are ignored, so no entity but the five built-in ones is ever expanded.
import { SaxesParser } from 'saxes';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** Empty if it is all white space. */
  readonly text: string;
  readonly line: number;
}

export interface XmlProblem {
  readonly problem: string;
  readonly line: number;
}

interface OpenElement extends XmlElement {
  children: XmlElement[];
  text: string;
}

const MAX_DEPTH = 256;

export function parseXml(text: string): XmlElement | XmlProblem {
  const parser = new SaxesParser();
  const open: OpenElement[] = [{ name: '', attributes: {}, children: [], text: '', line: 0 }];
  const addText = (content: string) => {
    if (content.trim() !== '') open[open.length - 1].text += content;
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw new Error(`elements are nested more than ${MAX_DEPTH} deep`);
    const element = { name, attributes, children: [], text: '', line: parser.line };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(text).close();
  } catch (error) {
    return { problem: (error as Error).message.replace(/^\d+:\d+: |\.$/g, ''), line: parser.line };
  }
  return open[0].children[0];
}

/** Every element below `root`, in document order. */
export function descendants(root: XmlElement, found: XmlElement[] = []): XmlElement[] {
  for (const child of root.children) {
    found.push(child);
    descendants(child, found);
  }
  return found;
}
