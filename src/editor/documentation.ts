// Documentation comments (annex D): those above a declaration, and those in the XML file beside an assembly.
import { readFileSync, statSync } from 'node:fs';
import type { Context } from '../binding/context.js';
import { declarationsOf, inheritedFrom, keyOf, memberEntity, type Entity } from '../bodies/inspection/index.js';
import { displaySymbol } from '../queries/index.js';
import type { Documents } from './analyzer.js';
import { splitLines } from './lines.js';

/** Text is never markup, whatever it holds. A line break in text separates paragraphs. */
export type Prose = readonly { readonly text: string; readonly isCode: boolean }[];

export interface Documentation {
  readonly summary: Prose;
  readonly remarks: Prose;
  readonly returns: Prose;
  readonly parameters: readonly { readonly name: string; readonly prose: Prose }[];
}

const TAG = /<!\[CDATA\[([^]*?)\]\]>|<(\/?)([A-Za-z]\w*)((?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/g;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const LARGEST_XML_BYTES = 64 << 20;
const MOST_XML_FILES = 8;
const xmlFiles = new Map<string, Buffer | undefined>();

/** Without a comment of its own, or with `<inheritdoc/>`, it has that of what it derives from, overrides or implements. */
export function documentationOf(documents: Documents, context: Context, entity: Entity): Documentation | undefined {
  if (entity.tag === 'local') {
    const owner = entity.kind === 'parameter' && entity.method;
    const parameters = owner ? documentationOf(documents, context, memberEntity(owner))?.parameters : undefined;
    const summary = parameters?.find(({ name }) => name === entity.name)?.prose;
    return summary && { summary, remarks: [], returns: [], parameters: [] };
  }
  const own = commentOf(documents, context, entity);
  const inherits =
    own === undefined
      ? entity.tag === 'member' && entity.symbol.kind !== 'constructor'
      : !own.includes('<summary') && own.includes('<inheritdoc');
  if (!inherits) return own === undefined ? undefined : parseComment(own);
  for (const base of inheritedFrom(context, entity)) {
    const comment = commentOf(documents, context, base);
    if (comment?.includes('<summary')) return parseComment(comment);
  }
  return undefined;
}

function commentOf(documents: Documents, context: Context, entity: Entity): string | undefined {
  const sites = declarationsOf(context, entity);
  for (const { file, range } of sites) {
    const lines = splitLines(documents.textOf(file) ?? '');
    const comment = commentAbove(lines, range.startLine, range.startColumn);
    if (comment !== undefined) return comment;
  }
  const { id, assembly } = (sites.length === 0 && keyOf(context, entity)) || {};
  const path = assembly && documents.assemblyPathOf(assembly);
  return id && path ? storedComment(path.replace(/\.dll$/i, '.xml'), id) : undefined;
}

function commentAbove(lines: readonly string[], line: number, column: number): string | undefined {
  if (lines[line - 1]?.slice(0, column - 1).trim() !== '') return undefined;
  let end = line - 1;
  while (end > 0 && /^\s*(#|\/\/(?!\/)|$)/.test(lines[end - 1])) end--;
  let start = end;
  if (/\*\/\s*$/.test(lines[end - 1] ?? '')) {
    do start--;
    while (start > 0 && !lines[start].includes('/*'));
    if (!/^\s*\/\*\*/.test(lines[start])) return undefined;
    return lines
      .slice(start, end)
      .join('\n')
      .replace(/\*\/\s*$|^\s*\/\*\*|^[ \t]*\*/gm, '');
  }
  while (start > 0 && /^\s*\/\/\/(?!\/)/.test(lines[start - 1])) start--;
  return start === end
    ? undefined
    : lines
        .slice(start, end)
        .map((text) => text.replace(/^\s*\/\/\//, ''))
        .join('\n');
}

function storedComment(path: string, id: string): string | undefined {
  if (!xmlFiles.has(path)) {
    if (xmlFiles.size === MOST_XML_FILES) xmlFiles.delete(xmlFiles.keys().next().value!);
    xmlFiles.set(path, readXml(path));
  }
  const bytes = xmlFiles.get(path);
  const opening = `<member name="${id}">`;
  const start = bytes?.indexOf(opening) ?? -1;
  return start < 0
    ? undefined
    : bytes!.toString('utf8', start + Buffer.byteLength(opening), bytes!.indexOf('</member>', start));
}

function readXml(path: string): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= LARGEST_XML_BYTES ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Comments are often ill-formed, so this reads tags where it finds them, and takes all else for text. */
function parseComment(xml: string): Documentation {
  const section = (name: string) => new RegExp(`<${name}\\s*>([^]*?)</${name}\\s*>`).exec(xml)?.[1];
  const parameters = [...xml.matchAll(/<param\s+name\s*=\s*["']([^"']*)["']\s*>([^]*?)<\/param\s*>/g)];
  const untagged = /<(remarks|returns|param|value|exception|typeparam)\b/.test(xml) ? '' : xml;
  return {
    summary: proseOf(section('summary') ?? untagged),
    remarks: proseOf(section('remarks') ?? ''),
    returns: proseOf(section('returns') ?? section('value') ?? ''),
    parameters: parameters.map(([, name, text]) => ({ name, prose: proseOf(text) })),
  };
}

function proseOf(xml: string): Prose {
  const runs: { text: string; isCode: boolean }[] = [];
  const add = (text: string, isCode: boolean) => {
    if (runs.at(-1)?.isCode === isCode) runs.at(-1)!.text += text;
    else if (text !== '') runs.push({ text, isCode });
  };
  let isInCode = false;
  let position = 0;
  for (const { 0: tag, 1: data, 2: closes, 3: name, 4: attributes, 5: isEmpty, index } of xml.matchAll(TAG)) {
    add(decode(xml.slice(position, index)), isInCode);
    position = index + tag.length;
    const reference = /\b(?:cref|name|langword|href)\s*=\s*(?:"([^"]*)"|'([^']*)')/.exec(attributes ?? '');
    if (data !== undefined) add(data.replace(/\s+/g, ' '), isInCode);
    else if (name === 'c' || name === 'code') isInCode = !closes && !isEmpty;
    else if (name === 'para' || name === 'br' || name === 'item') add('\n', false);
    else if (isEmpty && reference)
      add(
        displaySymbol(decode(reference[1] ?? reference[2]))
          .replaceAll('{', '<')
          .replaceAll('}', '>'),
        true,
      );
  }
  add(decode(xml.slice(position)), isInCode);
  const tidy = (text: string, index: number) => {
    const started = index === 0 ? text.trimStart() : text;
    return (index === runs.length - 1 ? started.trimEnd() : started).replace(/\s*\n\s*/g, '\n');
  };
  return runs.map(({ text, isCode }, index) => ({ text: tidy(text, index), isCode })).filter(({ text }) => text !== '');
}

function decode(text: string): string {
  return text
    .replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (entity, code: string | undefined, name: string) =>
      code === undefined
        ? Object.hasOwn(ENTITIES, name)
          ? ENTITIES[name]
          : entity
        : String.fromCodePoint(Number(`0${code}`)),
    )
    .replace(/[\s\p{Cc}]+/gu, ' ');
}
