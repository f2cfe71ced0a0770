// The members of a type other than nested types: written, implied by other declarations, or read from metadata.
import type { Accessibility, MetadataMember } from '../metadata/model.js';
import { MemberKind, Modifier, type MemberDeclaration, type Parameter } from '../summary/outline.js';
import type { TypePart } from './parts.js';
import { accessibilityOf, type TypeSymbol } from './type.js';

export interface MemberSymbol {
  readonly name: string;
  readonly kind: 'field' | 'property' | 'event' | 'method' | 'constructor';
  readonly container: TypeSymbol;
  readonly accessibility: Accessibility;
  readonly isStatic: boolean;
  readonly isExtension: boolean;
  readonly arity: number;
  readonly metadata: MetadataMember | undefined;
  /** The type declaration that it comes from, whether written or implied. */
  readonly part: TypePart | undefined;
  readonly declaration: MemberDeclaration | undefined;
  /** Its position among the part's written members, or -1. */
  readonly index: number;
  /** For the property or field that a primary constructor's parameter implies. */
  readonly parameter: Parameter | undefined;
  /** For the static method that a member of an extension block implies, that member. */
  readonly implemented: SourceMember | undefined;
  /** Tells apart the synthesized members that share a name. */
  readonly role: 'default constructor' | 'copy constructor' | 'record equality' | 'base record equality' | undefined;
}

export interface SourceMember extends MemberSymbol {
  readonly part: TypePart;
  readonly declaration: MemberDeclaration;
}

export function isSourceMember(member: MemberSymbol): member is SourceMember {
  return member.declaration !== undefined;
}

export function isConstant({ declaration }: SourceMember): boolean {
  return declaration.kind === MemberKind.EnumMember || (declaration.modifiers & Modifier.Const) !== 0;
}

const KINDS: Readonly<Record<MemberKind, MemberSymbol['kind']>> = {
  [MemberKind.Field]: 'field',
  [MemberKind.EnumMember]: 'field',
  [MemberKind.Method]: 'method',
  [MemberKind.Constructor]: 'constructor',
  [MemberKind.Finalizer]: 'method',
  [MemberKind.Property]: 'property',
  [MemberKind.Indexer]: 'property',
  [MemberKind.Event]: 'event',
  [MemberKind.Operator]: 'method',
  [MemberKind.Conversion]: 'method',
};

/** The name under which a type files a member. What a simple name cannot mean gets a key with a dot. */
function memberKey(member: MemberDeclaration): string {
  if (member.explicitInterface !== undefined) return `.explicit.${member.name.text}`;
  switch (member.kind) {
    case MemberKind.Constructor:
      return member.modifiers & Modifier.Static ? '.cctor' : '.ctor';
    case MemberKind.Finalizer:
      return 'Finalize';
    case MemberKind.Indexer:
      return '.this';
    case MemberKind.Conversion:
      return '.conversion';
    default:
      return member.name.text;
  }
}

export function sourceMember(declaration: MemberDeclaration, part: TypePart, index: number): SourceMember {
  const container = part.symbol;
  const isPublicByDefault =
    (container.kind === 'interface' && declaration.explicitInterface === undefined) || container.kind === 'enum';
  const isStatic = (declaration.modifiers & (Modifier.Static | Modifier.Const)) !== 0;
  return {
    name: memberKey(declaration),
    kind: KINDS[declaration.kind],
    container,
    accessibility: accessibilityOf(declaration.modifiers) ?? (isPublicByDefault ? 'public' : 'private'),
    isStatic: isStatic || declaration.kind === MemberKind.EnumMember,
    isExtension: declaration.parameters.length > 0 && declaration.parameters[0].isThis,
    arity: declaration.typeParameters.length,
    metadata: undefined,
    part,
    declaration,
    index,
    parameter: undefined,
    implemented: undefined,
    role: undefined,
  };
}

export function metadataMember(metadata: MetadataMember, container: TypeSymbol): MemberSymbol {
  const { kind } = metadata;
  return {
    name: metadata.kind === 'indexer' ? '.this' : metadata.kind === 'conversion' ? '.conversion' : metadata.name,
    kind: kind === 'indexer' ? 'property' : kind === 'operator' || kind === 'conversion' ? 'method' : kind,
    container,
    accessibility: metadata.accessibility,
    isStatic: metadata.isStatic,
    isExtension: metadata.isExtension,
    arity: metadata.arity,
    metadata,
    part: undefined,
    declaration: undefined,
    index: -1,
    parameter: undefined,
    implemented: undefined,
    role: undefined,
  };
}

/** A public instance member that the compiler adds; `traits` say where it differs, and without a part name its type. */
export function impliedMember(
  name: string,
  kind: MemberSymbol['kind'],
  part: TypePart | undefined,
  traits: Partial<MemberSymbol> = {},
): MemberSymbol {
  return {
    name,
    kind,
    container: traits.container ?? (part as TypePart).symbol,
    accessibility: traits.accessibility ?? 'public',
    isStatic: traits.isStatic ?? false,
    isExtension: traits.isExtension ?? false,
    arity: traits.arity ?? 0,
    metadata: undefined,
    part,
    declaration: undefined,
    index: -1,
    parameter: traits.parameter,
    implemented: traits.implemented,
    role: traits.role,
  };
}
