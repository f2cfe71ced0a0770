// Member lookup (12.5): what a name means in a type, once inheritance, accessibility and hiding have had their say.
import type { TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { memoize, memoizePair } from '../dependencies/memo.js';
import { isAccessible } from '../lookup/accessibility.js';
import { gapInType } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import { unknownType } from '../model/expressions.js';
import { namedType } from '../model/interning.js';
import { NO_TYPES, Tag, type BoundType, type NamedType, type UnboundType } from '../model/meanings.js';
import {
  hasUnboundParameters,
  makeInstance,
  makeParameter,
  makeSignature,
  MemberFlags,
  type MemberInstance,
} from '../model/signature.js';
import { declaredMembersOf, haveSameParameters } from './declared-members.js';
import { hasSupertype, supertypesOf } from './supertypes.js';

/** Everything of one name in a type and its base types, nearest first. An override stands for what it overrides. */
export interface InheritedMembers {
  readonly members: readonly MemberInstance[];
  readonly nestedTypes: readonly NamedType[];
  /** Set where some of the type's members cannot be seen. */
  readonly unseen: UnboundType | undefined;
  /** Whether an unseen class comes before all that was found, and so may hide or override it. */
  readonly mayBeHidden: boolean;
}

const NONE: readonly never[] = [];

/** The types whose members it has, and what hides any more. */
interface SearchPath {
  readonly types: readonly NamedType[];
  readonly unseen: UnboundType | undefined;
  readonly hasUnboundClass: boolean;
}

const searchPathOf = memoize((context, type: BoundType): SearchPath => {
  const { classes, interfaces: all, constraintCount, unboundClass, unbound } = supertypesOf(context, type);
  const interfaces = type.tag === Tag.TypeParameter ? all.slice(0, constraintCount) : all;
  const seesInterfaces = type.tag === Tag.TypeParameter || (type.tag === Tag.Named && type.symbol.kind === 'interface');
  const bases = seesInterfaces ? [...classes.slice(0, -1), ...interfaces, ...classes.slice(-1)] : classes;
  const types = type.tag === Tag.Named ? [type, ...bases] : bases;
  const gap = types.map(({ symbol }) => gapInType(context, symbol)).find(Boolean);
  const unseen = (seesInterfaces ? unbound : unboundClass) ?? (gap && unknownType(gap));
  return { types, unseen, hasUnboundClass: unboundClass !== undefined };
});

export const inheritedMembersOf = memoizePair((context, type: BoundType, name: string): InheritedMembers => {
  const { types, unseen, hasUnboundClass } = searchPathOf(context, type);
  let members: readonly MemberInstance[] = NONE;
  let nestedTypes: readonly NamedType[] = NONE;
  for (let index = 0; index < types.length; index++) {
    const { symbol, typeArguments } = types[index];
    const declared = declaredMembersOf(context, types[index], name);
    if (declared.length > 0) members = members.length === 0 ? declared : withInherited(members, declared);
    const nested = symbol.nestedTypesNamed(name);
    if (nested.length > 0) nestedTypes = [...nestedTypes, ...nested.map((inner) => namedType(inner, typeArguments))];
  }
  const mayBeHidden = hasUnboundClass && members[0]?.symbol.container.keyword === 'object';
  return { members, nestedTypes, unseen, mayBeHidden };
});

function withInherited(derived: readonly MemberInstance[], inherited: readonly MemberInstance[]): MemberInstance[] {
  const members = derived.slice();
  for (const member of inherited) {
    const index = derived.findIndex((_, position) => overrides(members[position], member));
    if (index < 0) members.push(member);
    else members[index] = withOverridden(members[index], member);
  }
  return members;
}

function overrides(derived: MemberInstance, base: MemberInstance): boolean {
  if (derived.overridden !== undefined) return overrides(derived.overridden, base);
  if (!(derived.signature.flags & MemberFlags.Override) || derived.container === base.container) return false;
  const isVirtual = base.signature.flags & (MemberFlags.Virtual | MemberFlags.Abstract | MemberFlags.Override);
  if (!isVirtual || derived.symbol.kind !== base.symbol.kind) return false;
  return haveSameParameters(derived.signature, base.signature) || mayHaveSameParameters(derived, base);
}

/** One file may write an unseen type's name in full where another imports it. */
function mayHaveSameParameters({ signature: a }: MemberInstance, { signature: b }: MemberInstance): boolean {
  return (
    hasUnboundParameters(a) &&
    hasUnboundParameters(b) &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every(({ name }, index) => name === b.parameters[index].name)
  );
}

/** An override inherits its constraints, its `params` and the accessors that it leaves out. */
function withOverridden(derived: MemberInstance, base: MemberInstance): MemberInstance {
  const overridden = derived.overridden === undefined ? base : withOverridden(derived.overridden, base);
  const own = derived.signature;
  const inherited = overridden.signature;
  const parameters = own.parameters.map(({ name, type, refKind, isOptional }, index) =>
    makeParameter(name, type, refKind, isOptional, inherited.parameters[index].isParams),
  );
  const signature = makeSignature(own.type, parameters, {
    refKind: own.refKind,
    typeParameters: inherited.typeParameters,
    explicitInterface: own.explicitInterface,
    flags: own.setter === undefined ? own.flags | (inherited.flags & MemberFlags.InitOnly) : own.flags,
    getter: own.getter ?? inherited.getter,
    setter: own.setter ?? inherited.setter,
    overloadPriority: inherited.overloadPriority,
  });
  return makeInstance(derived.symbol, derived.container, derived.definition, signature, NO_TYPES, overridden);
}

export interface MemberQuestion {
  readonly name: string;
  /** The number of type arguments that are written. */
  readonly arity: number;
  readonly isInvoked: boolean;
  /** The type of the instance through which protected members are reached (7.5.4); undefined where any will do. */
  readonly through: BoundType | undefined;
}

export type Rejection = 'wrong arity' | 'inaccessible' | 'protected' | 'not invocable';

export interface FoundMembers {
  /** Methods or indexers to choose from, or else one member, or several that are ambiguous. */
  readonly members: readonly MemberInstance[];
  readonly nestedType: NamedType | undefined;
  /** Where nothing was found, the member that came nearest. */
  readonly rejected: { readonly member: MemberInstance; readonly reason: Rejection } | undefined;
  readonly unseen: UnboundType | undefined;
}

export function findMembers(scope: Scope, type: BoundType, question: MemberQuestion): FoundMembers {
  const { context } = scope;
  const { members: all, nestedTypes, unseen, mayBeHidden } = inheritedMembersOf(context, type, question.name);
  if (mayBeHidden) return { members: NONE, nestedType: undefined, rejected: undefined, unseen };
  let viable: MemberInstance[] | undefined;
  let rejected: FoundMembers['rejected'];
  for (let index = 0; index < all.length; index++) {
    const reason = rejectionOf(scope, all[index], question);
    if (reason === undefined) {
      viable?.push(all[index]);
      continue;
    }
    viable ??= all.slice(0, index);
    // An override that is out of reach leaves what it overrides, which may be in reach.
    let base = all[index].overridden;
    while (base !== undefined && rejectionOf(scope, base, question) !== undefined) base = base.overridden;
    if (base !== undefined) viable.push(base);
    if (rejected === undefined || rejected.reason === 'wrong arity') rejected = { member: all[index], reason };
  }
  const members = all.length > 1 ? withoutHidden(context, viable ?? all) : (viable ?? all);
  const nested =
    nestedTypes.length === 0 || question.isInvoked
      ? undefined
      : nestedTypes.find(({ symbol }) => symbol.arity === question.arity && isAccessible(scope, symbol));
  if (
    nested === undefined ||
    members.some(({ symbol }) => !isDeclaredInBaseOf(context, nested.symbol, symbol.container))
  )
    return { members, nestedType: undefined, rejected, unseen };
  return { members: NONE, nestedType: nested, rejected, unseen };
}

function isDeclaredInBaseOf(context: Context, { container }: TypeSymbol, declarer: TypeSymbol): boolean {
  if (container === undefined) return false;
  const { classes, interfaces } = supertypesOf(context, namedType(container));
  return [...classes, ...interfaces].some(({ symbol }) => symbol === declarer);
}

function rejectionOf(
  scope: Scope,
  member: MemberInstance,
  { arity, isInvoked, through }: MemberQuestion,
): Rejection | undefined {
  const { symbol, signature } = member;
  if (arity !== 0 && signature.typeParameters.length !== arity) return 'wrong arity';
  if (isInvoked && symbol.kind !== 'method' && !isInvocable(signature.type)) return 'not invocable';
  return symbol.accessibility === 'public'
    ? undefined
    : accessRejectionOf(scope, member, symbol.accessibility, through);
}

export function isInvocable(type: BoundType): boolean {
  if (type.tag === Tag.Named) return type.symbol.kind === 'delegate';
  return type.tag === Tag.Dynamic || type.tag === Tag.FunctionPointer || type.tag === Tag.Unbound;
}

/** `accessibility` is the member's own, or that of one of its accessors. */
export function accessRejectionOf(
  scope: Scope,
  { symbol }: MemberInstance,
  accessibility: MemberInstance['symbol']['accessibility'],
  through: BoundType | undefined,
): 'inaccessible' | 'protected' | undefined {
  if (!isAccessible(scope, accessibility === symbol.accessibility ? symbol : { ...symbol, accessibility }))
    return 'inaccessible';
  if (through === undefined || symbol.isStatic || !accessibility.includes('protected')) return undefined;
  if (accessibility === 'protected internal' && isAccessible(scope, { ...symbol, accessibility: 'internal' }))
    return undefined;
  return isInstanceOfEnclosingType(scope, through) ? undefined : 'protected';
}

function isInstanceOfEnclosingType({ context, within }: Scope, type: BoundType): boolean {
  const { classes, interfaces, unboundClass } = supertypesOf(context, type);
  const bases = [type, ...classes, ...interfaces];
  for (let enclosing = within; enclosing !== undefined; enclosing = enclosing.container)
    if (bases.some((base) => base.tag === Tag.Named && base.symbol === enclosing)) return true;
  return unboundClass !== undefined;
}

function canOverload({ symbol }: MemberInstance): boolean {
  return symbol.kind === 'method' || symbol.name === '.this';
}

/** Overloads hide one another only in overload resolution, once it is known which apply. */
function withoutHidden(context: Context, members: readonly MemberInstance[]): readonly MemberInstance[] {
  if (members.every(canOverload)) return members;
  const visible = members.filter(
    (member) => !members.some((other) => !(canOverload(member) && canOverload(other)) && hides(context, other, member)),
  );
  // Where two interfaces offer a method and a property, the compiler takes the method.
  return visible.some(canOverload) ? visible.filter(canOverload) : visible;
}

/** Whether the first is declared in a more derived type. Through a type parameter, a class beats the interfaces. */
export function hides(
  context: Context,
  { container: derived }: MemberInstance,
  { container: base }: MemberInstance,
): boolean {
  if (derived === base || derived.tag !== Tag.Named || base.tag !== Tag.Named) return false;
  if (base.symbol.kind === 'interface' && derived.symbol.kind !== 'interface')
    return derived.symbol.keyword !== 'object';
  return hasSupertype(context, derived, base);
}
