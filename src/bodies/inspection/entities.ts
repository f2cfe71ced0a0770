// The things that a name can mean, and for each its identity, its kind, its declarations and its type.
import type { Context } from '../../binding/context.js';
import { symbolKindOf } from '../../binding/declarations/members.js';
import { declaredBasesOf } from '../../binding/lookup/bases.js';
import { declaredMembersOf, haveSameParameters, instantiate } from '../../binding/members/declared-members.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { namedType, typeParameter } from '../../binding/model/interning.js';
import { Tag, type BoundType, type NamedType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { withoutNullable } from '../../binding/model/types.js';
import { documentationIdOf } from '../../binding/signatures/documentation-ids.js';
import { signatureOf } from '../../binding/signatures/signatures.js';
import { headerOf } from '../../binding/signatures/type-headers.js';
import { Modifier, type Identifier, type Range } from '../../summary/index.js';
import {
  SourceType,
  type MemberSymbol,
  type NamespaceSymbol,
  type SourceFile,
  type TypeSymbol,
} from '../../symbols/index.js';
import type { DeclarationSite, EntityKind, LocalKind, SymbolKey } from './results.js';

export type Entity =
  | { readonly tag: 'namespace'; readonly symbol: NamespaceSymbol }
  | { readonly tag: 'type'; readonly symbol: TypeSymbol }
  | MemberEntity
  | LocalEntity;

export interface MemberEntity {
  readonly tag: 'member';
  readonly symbol: MemberSymbol;
  /** With the type arguments of one use. */
  readonly instance?: MemberInstance;
}

/** What has no documentation ID. */
export interface LocalEntity {
  readonly tag: 'local';
  readonly kind: LocalKind;
  readonly name: string;
  /** Undefined where the declaration is not at hand, as for a parameter of a method in metadata. */
  readonly site: DeclarationSite | undefined;
  readonly type?: BoundType;
  /** A local function's own signature, or the member that a parameter belongs to. */
  readonly method?: MemberInstance;
}

export function memberEntity(instance: MemberInstance): MemberEntity {
  return { tag: 'member', symbol: instance.symbol, instance };
}

/** The declaration that a type stands for: for an array, a pointer or a nullable type, that of its element. */
export function entityOfType(type: BoundType): Entity | undefined {
  if (type.tag === Tag.Array || type.tag === Tag.Pointer) return entityOfType(type.element);
  const underlying = withoutNullable(type);
  return underlying.tag === Tag.Named ? { tag: 'type', symbol: underlying.symbol } : undefined;
}

/** The instance type (15.3.2), with type parameters that serve only to be written. */
export function instanceTypeOf(context: Context, symbol: TypeSymbol): NamedType {
  const { typeParameters } = headerOf(context, symbol);
  return namedType(
    symbol,
    typeParameters.map(({ name }) => typeParameter(undefined, name, -1, false)),
  );
}

export function instanceOf(context: Context, { symbol, instance }: MemberEntity): MemberInstance {
  return instance ?? instantiate(context, symbol, instanceTypeOf(context, symbol.container));
}

/** For a member of an extension block, the static class. */
export function declaringTypeOf({ container, part }: MemberSymbol): TypeSymbol {
  return part?.isExtension ? (container.container ?? container) : container;
}

export function keyOf(context: Context, entity: Entity): SymbolKey | undefined {
  switch (entity.tag) {
    case 'namespace':
      return { id: `N:${entity.symbol.fullName}`, assembly: undefined };
    case 'type':
      return { id: entity.symbol.id, assembly: entity.symbol.assembly.name };
    case 'member':
      return { id: documentationIdOf(context, entity.symbol), assembly: entity.symbol.container.assembly.name };
    case 'local':
      return undefined;
  }
}

export function nameOf(entity: Entity): string {
  if (entity.tag === 'local') return entity.name;
  if (entity.tag !== 'member') return entity.symbol.name;
  const { kind, container, declaration, metadata, name } = entity.symbol;
  if (kind === 'constructor') return container.name;
  return name === '.this' ? 'this' : (declaration?.name.text ?? metadata?.name ?? name);
}

export function kindOfEntity(entity: Entity): EntityKind {
  if (entity.tag === 'local') return entity.kind;
  if (entity.tag !== 'member') return entity.symbol.target?.kind ?? 'namespace';
  const { declaration, metadata, kind, container } = entity.symbol;
  if (declaration !== undefined) return symbolKindOf(declaration);
  if (metadata?.constant !== undefined) return container.kind === 'enum' ? 'enum member' : 'constant';
  return metadata?.kind === 'conversion' ? 'operator' : (metadata?.kind ?? kind);
}

export function isSameEntity(a: Entity, b: Entity): boolean {
  if (a.tag !== 'local' || b.tag !== 'local') return a.tag !== 'local' && b.tag !== 'local' && a.symbol === b.symbol;
  const [here, there] = [a.site, b.site];
  return (
    a.name === b.name && here?.file === there?.file && here?.line === there?.line && here?.column === there?.column
  );
}

export function siteOf({ path }: SourceFile, { line, column, text }: Identifier, range?: Range): DeclarationSite {
  const ofName = { startLine: line, startColumn: column, endLine: line, endColumn: column + text.length };
  return { file: path, line, column, range: range ?? ofName };
}

/** Every part. None for what comes from metadata, and for a namespace. A synthesized member has its type's. */
export function declarationsOf(context: Context, entity: Entity): DeclarationSite[] {
  if (entity.tag === 'local') return entity.site === undefined ? [] : [entity.site];
  if (entity.tag === 'namespace') return [];
  if (entity.tag === 'type') {
    const parts = entity.symbol instanceof SourceType ? entity.symbol.parts : [];
    return parts.map(({ file, declaration }) => siteOf(file, declaration.name, declaration.range));
  }
  const member = entity.symbol.implemented ?? entity.symbol;
  const { part, declaration, parameter } = member;
  if (part === undefined) return [];
  if (parameter !== undefined) return [siteOf(part.file, parameter.name)];
  if (declaration === undefined) return [siteOf(part.file, part.declaration.name, part.declaration.range)];
  const isPart = (other: MemberSymbol) => haveSameParameters(signatureOf(context, other), signatureOf(context, member));
  const parts =
    declaration.modifiers & Modifier.Partial ? part.symbol.membersNamed(member.name).filter(isPart) : [member];
  return parts.flatMap((each) =>
    each.part && each.declaration ? siteOf(each.part.file, each.declaration.name, each.declaration.range) : [],
  );
}

/** The type of a variable or a member; what a method returns. */
export function typeOfEntity(context: Context, entity: Entity): BoundType | undefined {
  if (entity.tag === 'local') return entity.type ?? entity.method?.signature.type;
  if (entity.tag !== 'member') return undefined;
  const { container, signature } = instanceOf(context, entity);
  return entity.symbol.kind === 'constructor' ? container : signature.type;
}

export function directBasesOf(context: Context, type: TypeSymbol): Entity[] {
  const { baseClass, interfaces } = declaredBasesOf(context, type);
  const implied = type.kind === 'class' ? supertypesOf(context, namedType(type)).classes[0] : undefined;
  return [baseClass ?? implied, ...interfaces].flatMap((base) => (base && entityOfType(base)) ?? []);
}

/** What it would inherit its documentation from, nearest first: base types, or their members of the same signature. */
export function inheritedFrom(context: Context, entity: Entity): Entity[] {
  if (entity.tag === 'type') return directBasesOf(context, entity.symbol);
  if (entity.tag !== 'member' || entity.symbol.part === undefined) return [];
  const { symbol } = entity;
  const { instanceType } = context.session.scopesOf(entity.symbol.part.file).ofType(entity.symbol.part);
  const { signature } = instantiate(context, symbol, instanceType);
  const { classes, interfaces } = supertypesOf(context, instanceType);
  const name = symbol.name.replace(/^\.explicit\.this$/, '.this').replace(/^\.explicit\./, '');
  return [...classes, ...interfaces]
    .flatMap((base) => declaredMembersOf(context, base, name))
    .filter((member) => haveSameParameters(member.signature, signature))
    .map(memberEntity);
}
