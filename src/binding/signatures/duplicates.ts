// A type's members of one name, grouped by signature (7.6), with partial definitions joined to their implementations.
import type { TypeSyntax } from '../../summary/names.js';
import { MemberKind, Modifier, RefModifier, type Parameter } from '../../summary/outline.js';
import {
  isSourceMember,
  NameTable,
  type MemberSymbol,
  type SourceMember,
  type SourceType,
} from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { BoundType } from '../model/meanings.js';
import { identityOf } from '../model/type-text.js';
import { containsType, isUnknown } from '../model/types.js';
import { headerTypesOf, declaredTypesOf } from './declared-types.js';

export interface Overloads {
  /** For each member, all that have its signature, itself included, in order. */
  readonly sameSignature: ReadonlyMap<MemberSymbol, readonly MemberSymbol[]>;
  /** For each member that may not share its name with an earlier one, that earlier one. */
  readonly nameClashes: ReadonlyMap<MemberSymbol, MemberSymbol>;
}

const NO_CLASHES: Overloads['nameClashes'] = new Map();

/** Another file can only add a member of this name to a type that has several parts. */
export function siblingsNamed({ lookups }: Context, type: SourceType, name: string): readonly MemberSymbol[] {
  if (type.parts.length > 1) lookups?.addName(name);
  return type.membersNamed(name);
}

/** `siblings` are members of a source type, and at least one. */
export function overloadsAmong(context: Context, siblings: readonly MemberSymbol[]): Overloads {
  const known = (context.session.memberCacheOf(siblings[0].part!).overloads ??= new Map<object, Overloads>());
  let overloads = known.get(siblings);
  if (overloads === undefined) known.set(siblings, (overloads = groupOverloads(context, siblings)));
  return overloads;
}

function groupOverloads(context: Context, siblings: readonly MemberSymbol[]): Overloads {
  const declared = siblings.filter((member) => isSourceMember(member) || member.kind === 'constructor');
  const sameSignature = groupBySignature(context, declared);
  if (declared.every(canOverload)) return { sameSignature, nameClashes: NO_CLASHES };
  const merged = declared.filter((member) => !isJoinedImplementation(member, sameSignature.get(member) ?? []));
  return { sameSignature, nameClashes: findNameClashes(context, merged) };
}

function groupBySignature(context: Context, members: readonly MemberSymbol[]): Overloads['sameSignature'] {
  // Most overloads differ in their number of parameters, so their types need no comparing.
  const counts = members.map((member) => parametersOf(member).length);
  const bySignature = new NameTable<MemberSymbol>();
  const sameSignature = new Map<MemberSymbol, readonly MemberSymbol[]>();
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    const hasOwnCount = counts.indexOf(counts[index]) === index && !counts.includes(counts[index], index + 1);
    if (hasOwnCount || isIncomparable(member)) {
      sameSignature.set(member, [member]);
    } else {
      const key = signatureKey(context, member);
      bySignature.add(key, member);
      sameSignature.set(member, bySignature.named(key));
    }
  }
  return sameSignature;
}

/** Bound types lack a function pointer's calling convention and ref kinds, so they cannot prove it a duplicate. */
function isIncomparable(member: MemberSymbol): boolean {
  if (partialRoleOf(member) !== undefined) return false;
  const { declaration } = member;
  if (declaration?.kind === MemberKind.Conversion && hasPointerModifiers(declaration.type)) return true;
  return parametersOf(member).some(({ type }) => hasPointerModifiers(type));
}

function hasPointerModifiers(type: TypeSyntax | undefined): boolean {
  if (type === undefined) return false;
  if ('element' in type) return hasPointerModifiers(type.element);
  return 'elements' in type && (type.hasModifiers === true || type.elements.some(hasPointerModifiers));
}

/** Only methods and indexers overload. An explicit implementation's name includes its interface. */
function findNameClashes(context: Context, members: readonly MemberSymbol[]): Map<MemberSymbol, MemberSymbol> {
  const clashes = new Map<MemberSymbol, MemberSymbol>();
  const holders = new Map<string, MemberSymbol>();
  for (const member of members.filter(isSourceMember)) {
    const { explicitInterface } = declaredTypesOf(context, member);
    const key = explicitInterface === undefined ? '' : keyOfType(explicitInterface, member);
    const holder = holders.get(key);
    if (holder !== undefined && !(canOverload(holder) && canOverload(member))) clashes.set(member, holder);
    if (holder === undefined || (canOverload(holder) && !canOverload(member))) holders.set(key, member);
  }
  return clashes;
}

export function canOverload({ kind, declaration }: MemberSymbol): boolean {
  return kind === 'method' || kind === 'constructor' || declaration?.kind === MemberKind.Indexer;
}

export function parametersOf({ declaration, part }: MemberSymbol): readonly Parameter[] {
  return (declaration ?? part?.declaration)?.parameters ?? [];
}

/** `ref`, `out` and `in` count alike here; members that differ only in them get a code of their own. */
function signatureKey(context: Context, member: MemberSymbol): string {
  const signature = isSourceMember(member) ? declaredTypesOf(context, member) : undefined;
  const types = signature?.parameters ?? (member.part === undefined ? [] : headerTypesOf(context, member.part));
  const parameters = parametersOf(member);
  let key = `${member.kind} ${member.arity}`;
  for (let index = 0; index < types.length; index++)
    key += `,${keyOfType(types[index], member)}${parameters[index].refKind === RefModifier.None ? '' : '&'}`;
  if (signature?.explicitInterface !== undefined) key += ` in ${keyOfType(signature.explicitInterface, member)}`;
  if (member.declaration?.kind === MemberKind.Conversion && signature?.type !== undefined)
    key += ` to ${keyOfType(signature.type, member)} ${member.declaration.name.text.includes('Checked')}`;
  return key;
}

/** One unknown name can mean two types under the using directives of two files. */
function keyOfType(type: BoundType, { part }: MemberSymbol): string {
  return containsType(type, isUnknown) ? `${identityOf(type)} ${part?.file.path}` : identityOf(type);
}

export function hasSameRefKinds(a: MemberSymbol, b: MemberSymbol): boolean {
  const others = parametersOf(b);
  return parametersOf(a).every(({ refKind }, index) => refKind === others[index].refKind);
}

export type PartialRole = 'definition' | 'implementation';

export function partialRoleOf({ declaration }: MemberSymbol): PartialRole | undefined {
  if (declaration === undefined || !(declaration.modifiers & Modifier.Partial)) return undefined;
  return declaration.hasBody || declaration.modifiers & Modifier.Extern ? 'implementation' : 'definition';
}

/** The first of those with its signature that plays that role in the same partial member. */
export function partialPart(
  member: MemberSymbol,
  sameSignature: readonly MemberSymbol[],
  role: PartialRole,
): SourceMember | undefined {
  return sameSignature
    .filter(isSourceMember)
    .find((other) => partialRoleOf(other) === role && hasSameRefKinds(member, other));
}

/** Such an implementation is no member of its own: its definition stands for both. */
export function isJoinedImplementation(member: MemberSymbol, sameSignature: readonly MemberSymbol[]): boolean {
  return (
    partialRoleOf(member) === 'implementation' &&
    partialPart(member, sameSignature, 'implementation') === member &&
    partialPart(member, sameSignature, 'definition') !== undefined
  );
}

export function withSameSignature(context: Context, member: SourceMember): readonly MemberSymbol[] {
  const siblings = siblingsNamed(context, member.part.symbol, member.name);
  return siblings.length === 1 ? siblings : (overloadsAmong(context, siblings).sameSignature.get(member) ?? [member]);
}

export function acceptsArgumentCount(member: MemberSymbol, count: number): boolean {
  if (member.kind === 'method' && member.metadata === undefined && member.declaration === undefined) return true;
  const parameters =
    member.metadata?.parameters ??
    parametersOf(member).map(({ hasDefault, isParams }) => ({ isOptional: hasDefault, isParams }));
  const required = parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams).length;
  return count >= required && (count <= parameters.length || parameters.some(({ isParams }) => isParams));
}
