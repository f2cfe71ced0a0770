// Which types and members differ between two texts of a source file. Comments and layout do not count.
import { DeclarationKind, type MemberDeclaration, MemberKind, Modifier } from '../../summary/index.js';
import type { Outline, Position, Range, TypeDeclaration } from '../../summary/index.js';
import { outlineOf, type ParseOptions, type SourceToken, tokensOf } from '../code/written-declarations.js';

/** A position is that of a declared name in the later text. */
export interface SourceDiff {
  /** Types that are new, or whose header, layout or operators differ. */
  readonly types: Position[];
  /** Members that are new, or whose code or signature differs. */
  readonly members: Position[];
  /** Each signature that only one of the texts has. */
  readonly signatures: { readonly type: Position; readonly member: MemberDeclaration; readonly isRemoved: boolean }[];
  hasOtherStatements: boolean;
}

interface TypeText {
  readonly declaration: TypeDeclaration;
  /** The tokens that belong to none of its members. */
  readonly header: string;
  /** By signature, in source order. */
  readonly members: Map<string, { readonly declaration: MemberDeclaration; readonly code: string }>;
}

const POSITION_FIELDS = new Set(['line', 'column', 'range']);
/** The order and the set of their members decide their values or their layout. */
const ORDERED_KINDS = new Set([DeclarationKind.Enum, DeclarationKind.Struct, DeclarationKind.RecordStruct]);

/** Undefined if the change is not confined to the types and statements that the later text has. */
export function diffSources(former: string, present: string, options: ParseOptions): SourceDiff | undefined {
  const [before, after] = [former, present].map((text) => splitSource(text, options));
  if (!before || !after || before.context !== after.context) return undefined;
  if ([...before.types.keys()].some((key) => !after.types.has(key))) return undefined;
  const diff: SourceDiff = { types: [], members: [], signatures: [], hasOtherStatements: before.rest !== after.rest };
  if (diff.hasOtherStatements && !(before.hasStatements && after.hasStatements)) return undefined;
  for (const [key, type] of after.types) {
    const { signatures, types } = diff;
    const count = signatures.length + types.length;
    diffType(before.types.get(key), type, diff);
    // An extension block has no symbol to hold such a change.
    if (type.declaration.kind === DeclarationKind.Extension && signatures.length + types.length > count)
      return undefined;
  }
  return diff;
}

function diffType(before: TypeText | undefined, after: TypeText, diff: SourceDiff): void {
  const type = after.declaration.name;
  if (!before) return void diff.types.push(type);
  const onlyIn = (one: TypeText, other: TypeText) =>
    [...one.members].filter(([signature]) => !other.members.has(signature)).map(([, { declaration }]) => declaration);
  const [added, removed] = [onlyIn(after, before), onlyIn(before, after)];
  // Initializers run in the order of their members.
  const orderOf = (one: TypeText, other: TypeText) =>
    [...one.members]
      .filter(
        ([signature, { declaration }]) =>
          holdsState(declaration) && (ORDERED_KINDS.has(one.declaration.kind) || other.members.has(signature)),
      )
      .map(([signature]) => signature)
      .join();
  // Without its operator, an expression may fall back on a predefined one, which leaves no use to find.
  const isPervasive = ({ kind, modifiers }: MemberDeclaration) =>
    kind === MemberKind.Operator || kind === MemberKind.Conversion || (modifiers & Modifier.Required) !== 0;
  if (
    before.header !== after.header ||
    orderOf(before, after) !== orderOf(after, before) ||
    [...added, ...removed].some(isPervasive)
  )
    diff.types.push(type);
  for (const [signature, { declaration, code }] of after.members)
    if (before.members.get(signature)?.code !== code) diff.members.push(declaration.name);
  for (const member of added) diff.signatures.push({ type, member, isRemoved: false });
  for (const member of removed) diff.signatures.push({ type, member, isRemoved: true });
}

function holdsState({ kind, hasBody }: MemberDeclaration): boolean {
  return kind === MemberKind.Field || kind === MemberKind.EnumMember || (kind === MemberKind.Property && !hasBody);
}

function splitSource(text: string, options: ParseOptions) {
  const tokens = tokensOf(text, options);
  if (!tokens) return undefined;
  const outline = outlineOf(text, options);
  const taken = new Uint8Array(tokens.length);
  /** The tokens in the range that no inner declaration has taken. */
  const take = (range: Range): string => {
    const texts = [];
    const end = indexAt(tokens, range.endLine, range.endColumn);
    for (let index = indexAt(tokens, range.startLine, range.startColumn); index < end; index++) {
      // Inactive code before a declaration may hold whole members, and so belongs to what is around it.
      const isBefore =
        tokens[index].isInactive &&
        tokens[index].line === range.startLine &&
        tokens[index].column === range.startColumn;
      if (taken[index] || isBefore) continue;
      taken[index] = 1;
      texts.push(tokens[index].text);
    }
    return texts.join('\n');
  };

  const keys = typeKeysOf(outline);
  const types = new Map<string, TypeText>();
  for (const [index, declaration] of [...outline.types.entries()].reverse()) {
    const members: TypeText['members'] = new Map();
    for (const member of declaration.readMembers()) {
      const code = take(member.range);
      const signature = withoutPositions(member) + (member.value ? code : '');
      members.set(members.has(signature) ? signature + code : signature, { declaration: member, code });
    }
    types.set(keys[index], { declaration, header: take(declaration.range), members });
  }
  const outside = tokens.filter((_, index) => !taken[index]);
  const namespaces = outline.namespaces.map((each) => [each.parent, each.name, each.externAliases, each.readUsings()]);
  return {
    types,
    context: withoutPositions([namespaces, outline.globalAttributes, outside.filter(({ isInactive }) => isInactive)]),
    rest: outside.map((token) => token.text).join('\n'),
    hasStatements: outline.topLevelStatements !== undefined && outline.globalAttributes.length === 0,
  };
}

/** Parts of one type in one file are told apart by their order. */
function typeKeysOf({ types }: Outline): string[] {
  const keys: string[] = [];
  const counts = new Map<string, number>();
  for (const { parent, namespace, name, typeParameters } of types) {
    const key = `${keys[parent] ?? namespace}.${name.text}\`${typeParameters.length}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    keys.push(`${key}#${counts.get(key)}`);
  }
  return keys;
}

function withoutPositions(value: unknown): string {
  return JSON.stringify(value, (key, part: unknown) =>
    POSITION_FIELDS.has(key) ? undefined : typeof part === 'bigint' ? String(part) : part,
  );
}

/** Of the first token at or after a place. */
function indexAt(tokens: readonly SourceToken[], line: number, column: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tokens[middle].line - line || tokens[middle].column - column) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
