// Member lookup (12.5): what a name means in a type, once inheritance, accessibility and hiding have had their say.
import type { TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { memoizePair } from '../dependencies/memo.js';
import { isAccessible } from '../lookup/accessibility.js';
import { gapInType } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import { unknownType } from '../model/expressions.js';
import { namedType } from '../model/interning.js';
import { Tag, type BoundType, type NamedType, type UnboundType } from '../model/meanings.js';
import { hasUnboundParameters, MemberFlags, type MemberInstance } from '../model/signature.js';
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

export const inheritedMembersOf = memoizePair((context, type: BoundType, name: string): InheritedMembers => {
  const { classes, interfaces: all, constraintCount, unboundClass, unbound } = supertypesOf(context, type);
  const interfaces = type.tag === Tag.TypeParameter ? all.slice(0, constraintCount) : all;
  const isInterface = type.tag === Tag.Named && type.symbol.kind === 'interface';
  const seesInterfaces = isInterface || type.tag === Tag.TypeParameter;
  const bases = seesInterfaces ? [...classes.slice(0, -1), ...interfaces, ...classes.slice(-1)] : classes;
  const members: MemberInstance[] = [];
  const nestedTypes: NamedType[] = [];
  let unseen = seesInterfaces ? unbound : unboundClass;
  for (const base of type.tag === Tag.Named ? [type, ...bases] : bases) {
    for (const member of declaredMembersOf(context, base, name)) addMember(members, member);
    context.lookups?.addMember(base.symbol, name);
    for (const nested of base.symbol.nestedTypesNamed(name)) nestedTypes.push(namedType(nested, base.typeArguments));
    const gap = gapInType(context, base.symbol);
    if (gap !== undefined) unseen ??= unknownType(gap);
  }
  const mayBeHidden = unboundClass !== undefined && members[0]?.symbol.container.keyword === 'object';
  return { members, nestedTypes, unseen, mayBeHidden };
});

function addMember(members: MemberInstance[], member: MemberInstance): void {
  const index = members.findIndex((derived) => overrides(derived, member));
  if (index < 0) members.push(member);
  else members[index] = withOverridden(members[index], member);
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
  const signature = {
    ...own,
    parameters: own.parameters.map((parameter, index) => ({
      ...parameter,
      isParams: inherited.parameters[index].isParams,
    })),
    typeParameters: inherited.typeParameters,
    flags: own.setter === undefined ? own.flags | (inherited.flags & MemberFlags.InitOnly) : own.flags,
    getter: own.getter ?? inherited.getter,
    setter: own.setter ?? inherited.setter,
    overloadPriority: inherited.overloadPriority,
  };
  return { ...derived, signature, overridden };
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

const NO_MEMBERS: readonly MemberInstance[] = [];

export function findMembers(scope: Scope, type: BoundType, question: MemberQuestion): FoundMembers {
  const { context } = scope;
  const { members: all, nestedTypes, unseen, mayBeHidden } = inheritedMembersOf(context, type, question.name);
  if (mayBeHidden) return { members: NO_MEMBERS, nestedType: undefined, rejected: undefined, unseen };
  let viable = all;
  let rejected: FoundMembers['rejected'];
  for (let index = 0; index < all.length; index++) {
    const reason = rejectionOf(scope, all[index], question);
    if (reason === undefined) continue;
    // An override that is out of reach leaves what it overrides, which may be in reach.
    let base = all[index].overridden;
    while (base !== undefined && rejectionOf(scope, base, question) !== undefined) base = base.overridden;
    viable = viable.flatMap((member) => (member === all[index] ? (base ?? []) : member));
    if (rejected === undefined || rejected.reason === 'wrong arity') rejected = { member: all[index], reason };
  }
  const members = viable.length > 1 ? withoutHidden(context, viable) : viable;
  const nested =
    nestedTypes.length === 0 || question.isInvoked
      ? undefined
      : nestedTypes.find(({ symbol }) => symbol.arity === question.arity && isAccessible(scope, symbol));
  if (
    nested === undefined ||
    members.some(({ symbol }) => !isDeclaredInBaseOf(context, nested.symbol, symbol.container))
  )
    return { members, nestedType: undefined, rejected, unseen };
  return { members: NO_MEMBERS, nestedType: nested, rejected, unseen };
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

function isInvocable(type: BoundType): boolean {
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
  const withAccess = (level: typeof accessibility): boolean =>
    isAccessible(scope, level === symbol.accessibility ? symbol : { ...symbol, accessibility: level });
  if (!withAccess(accessibility)) return 'inaccessible';
  if (!accessibility.includes('protected') || symbol.isStatic || through === undefined) return undefined;
  if (accessibility === 'protected internal' && withAccess('internal')) return undefined;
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
