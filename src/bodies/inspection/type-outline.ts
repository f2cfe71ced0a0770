// Writes a type of a compiled assembly as C# without bodies, so that a definition has a place to lead to.
import type { Context } from '../../binding/context.js';
import type { Position } from '../../summary/index.js';
import type { MemberSymbol, TypeSymbol } from '../../symbols/index.js';
import { instanceOf, keyOf, nameOf, type Entity } from './entities.js';
import { memberText, typeHeaderText } from './signature-text.js';
import { membersOfType } from './symbol-keys.js';
import { TypeWriter } from './type-writer.js';

export interface TypeOutline {
  readonly text: string;
  /** By documentation ID, where each type and member has its name. */
  readonly positions: ReadonlyMap<string, Position>;
}

const INDENT = '    ';
const ORDER: readonly MemberSymbol['kind'][] = ['field', 'constructor', 'property', 'event', 'method'];

export function isVisibleOutside({ accessibility }: TypeSymbol | MemberSymbol): boolean {
  return accessibility === 'public' || accessibility.startsWith('protected');
}

/** What other assemblies can use of a type in metadata, fields first and methods last. */
export function visibleMembersOf(context: Context, type: TypeSymbol): MemberSymbol[] {
  return membersOfType(context, type)
    .filter((member) => member.metadata !== undefined && isVisibleOutside(member) && member.name !== 'value__')
    .sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}

export function nestedTypesOf(type: TypeSymbol): TypeSymbol[] {
  return [...new Set(type.memberNames())].flatMap((name) => type.nestedTypesNamed(name));
}

/** `type` is not nested. `heading` is a comment's text. */
export function outlineOf(context: Context, type: TypeSymbol, heading: string): TypeOutline {
  const writer = new TypeWriter();
  const lines: { readonly text: string; readonly entity?: Entity }[] = [];
  const addType = (symbol: TypeSymbol, indent: string): void => {
    const header = indent + typeHeaderText(context, symbol, false, writer);
    lines.push({ text: symbol.kind === 'delegate' ? `${header};` : header, entity: { tag: 'type', symbol } });
    if (symbol.kind === 'delegate') return;
    lines.push({ text: `${indent}{` });
    for (const member of visibleMembersOf(context, symbol)) {
      const entity = { tag: 'member', symbol: member } as const;
      const { label } = memberText(instanceOf(context, entity), { modifiers: true }, writer);
      const end = symbol.kind === 'enum' ? ',' : member.kind === 'property' ? '' : ';';
      lines.push({ text: indent + INDENT + label + end, entity });
    }
    for (const nested of nestedTypesOf(symbol).filter(isVisibleOutside)) {
      lines.push({ text: '' });
      addType(nested, indent + INDENT);
    }
    lines.push({ text: `${indent}}` });
  };
  addType(type, '');

  const { fullName } = type.namespace;
  const usings = [...writer.namespaces].filter((name) => name !== '' && name !== fullName).sort();
  const preamble = [`// ${heading}`, ...usings.map((name) => `using ${name};`), ''];
  if (fullName !== '') preamble.push(`namespace ${fullName};`, '');
  const positions = new Map<string, Position>();
  lines.forEach(({ text, entity }, index) => {
    if (entity === undefined) return;
    const position = { line: preamble.length + index + 1, column: offsetOfName(text, nameOf(entity)) + 1 };
    positions.set(keyOf(context, entity)!.id, position);
  });
  // Metadata allows any character in a name.
  const text = [...preamble, ...lines.map((line) => line.text)].map((line) =>
    line.replace(/[\p{Cc}\u2028\u2029]/gu, '?'),
  );
  return { text: `${text.join('\n')}\n`, positions };
}

/** A type may stand before a member of the same name, as in `Color Color { get; }`, and is followed by another word. */
function offsetOfName(line: string, name: string): number {
  if (name.startsWith('op_')) return Math.max(line.indexOf('operator'), 0);
  const padded = ` ${line}\n`;
  const endings = ['(', ' {', ' =', ';', ' :', '\n', ',\n', '<', '['];
  const offsets = endings.map((ending) => padded.indexOf(` ${name}${ending}`));
  return offsets.find((offset) => offset >= 0) ?? 0;
}
