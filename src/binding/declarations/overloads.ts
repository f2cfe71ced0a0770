// A type's members of one name, grouped by signature (10.6), with partial definitions joined to their implementations.
import { MemberKind, Modifier, RefKind, type Parameter } from '../../summary/outline.js';
import { isSourceMember, type MemberSymbol, type SourceMember, type SourceType } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { BoundType } from '../model/meanings.js';
import { identityOf } from '../model/type-text.js';
import { containsType, isUnknown } from '../model/types.js';
import { headerTypesOf, signatureOf } from './signatures.js';

export interface Overloads {
  /** For each member, all that have its signature, itself included, in order. */
  readonly twins: ReadonlyMap<MemberSymbol, readonly MemberSymbol[]>;
  /** For each member that may not share its name with an earlier one, that earlier one. */
  readonly nameClashes: ReadonlyMap<MemberSymbol, MemberSymbol>;
}

/** Another file can only add a member of this name to a type that has several parts. */
export function siblingsNamed({ lookups }: Context, type: SourceType, name: string): readonly MemberSymbol[] {
  if (type.parts.length > 1) lookups?.addName(name);
  return type.membersNamed(name);
}

/** `siblings` are members of a source type, and at least one. */
export function overloadsAmong(context: Context, siblings: readonly MemberSymbol[]): Overloads {
  const known = (context.session.notesOn(siblings[0].part!).overloads ??= new Map<object, Overloads>());
  let overloads = known.get(siblings);
  if (overloads === undefined) {
    const declared = siblings.filter((member) => isSourceMember(member) || member.kind === 'constructor');
    const bySignature = new Map<string, MemberSymbol[]>();
    const twins = new Map<MemberSymbol, readonly MemberSymbol[]>();
    for (const member of declared) {
      const key = signatureKey(context, member);
      const group = bySignature.get(key) ?? [];
      group.push(member);
      bySignature.set(key, group);
      twins.set(member, group);
    }
    const merged = declared.filter((member) => !isJoinedImplementation(member, twins.get(member) ?? []));
    overloads = { twins, nameClashes: findNameClashes(context, merged) };
    known.set(siblings, overloads);
  }
  return overloads;
}

/** Only methods and indexers overload. An explicit implementation's name includes its interface. */
function findNameClashes(context: Context, members: readonly MemberSymbol[]): Map<MemberSymbol, MemberSymbol> {
  const clashes = new Map<MemberSymbol, MemberSymbol>();
  const holders = new Map<string, MemberSymbol>();
  for (const member of members.filter(isSourceMember)) {
    const { explicitInterface } = signatureOf(context, member);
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
  const signature = isSourceMember(member) ? signatureOf(context, member) : undefined;
  const types = signature?.parameters ?? (member.part === undefined ? [] : headerTypesOf(context, member.part));
  const parameters = parametersOf(member);
  const keys = types.map(
    (type, index) => keyOfType(type, member) + (parameters[index].refKind === RefKind.None ? '' : '&'),
  );
  if (signature?.explicitInterface !== undefined) keys.push(`in ${keyOfType(signature.explicitInterface, member)}`);
  if (member.declaration?.kind === MemberKind.Conversion && signature?.type !== undefined) {
    keys.push(`to ${keyOfType(signature.type, member)}`, String(member.declaration.name.text.includes('Checked')));
  }
  return `${member.kind} ${member.arity} ${keys.join()}`;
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

/** The first of the member's twins that plays that role in the same partial member. */
export function partialPart(
  member: MemberSymbol,
  twins: readonly MemberSymbol[],
  role: PartialRole,
): SourceMember | undefined {
  return twins.filter(isSourceMember).find((twin) => partialRoleOf(twin) === role && hasSameRefKinds(member, twin));
}

/** Such an implementation is no member of its own: its definition stands for both. */
export function isJoinedImplementation(member: MemberSymbol, twins: readonly MemberSymbol[]): boolean {
  return (
    partialRoleOf(member) === 'implementation' &&
    partialPart(member, twins, 'implementation') === member &&
    partialPart(member, twins, 'definition') !== undefined
  );
}

export function twinsOf(context: Context, member: SourceMember): readonly MemberSymbol[] {
  const siblings = siblingsNamed(context, member.part.symbol, member.name);
  return siblings.length === 1 ? siblings : (overloadsAmong(context, siblings).twins.get(member) ?? [member]);
}

export function acceptsArgumentCount(member: MemberSymbol, count: number): boolean {
  if (member.kind === 'method' && member.metadata === undefined && member.declaration === undefined) return true;
  const parameters =
    member.metadata?.parameters ??
    parametersOf(member).map(({ hasDefault, isParams }) => ({ isOptional: hasDefault, isParams }));
  const required = parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams).length;
  return count >= required && (count <= parameters.length || parameters.some(({ isParams }) => isParams));
}
