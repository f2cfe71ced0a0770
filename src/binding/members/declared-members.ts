// The members that one constructed type itself declares, written or not.
import { isSourceMember, type MemberSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { partialRoleOf } from '../signatures/duplicates.js';
import { impliesProperty } from '../signatures/positional-properties.js';
import { memoize, memoizePair } from '../dependencies/memo.js';
import { Tag, Traits, type BoundType, type NamedType } from '../model/meanings.js';
import { makeInstance, mapSignature, type MemberInstance, type Signature } from '../model/signature.js';
import { isSameType, substitute, wellKnownOf } from '../model/types.js';
import { signatureOf } from '../signatures/signatures.js';
import { maySynthesize, synthesizedMembersNamed } from '../signatures/synthesized.js';
import type { TypeSymbol } from '../../symbols/index.js';

const NO_MEMBERS: readonly never[] = [];

/** `name` is a member's key: its name, or `.ctor`, `.this`, `.conversion`. */
export const memberSymbolsOf = memoizePair((context, type: TypeSymbol, name: string): readonly MemberSymbol[] => {
  context.lookups?.addMember(type, name);
  const listed = type.membersNamed(name);
  const own = type.assembly.isSource ? listed.filter((member) => isMember(context, member, listed)) : listed;
  const synthesized = synthesizedMembersNamed(context, type, name);
  if (type.assembly.isSource) context.lookups?.addType(type);
  if (synthesized.length === 0) return own;
  return [...own, ...synthesized.filter((member) => !own.some((other) => hasSameSignature(context, member, other)))];
});

/** A partial member's definition stands for both parts, and an inherited property for a record's parameter. */
function isMember(context: Context, member: MemberSymbol, siblings: readonly MemberSymbol[]): boolean {
  const { part, parameter } = member;
  if (part !== undefined && parameter !== undefined)
    return impliesProperty(context.session.scopesOf(part.file), part, parameter);
  if (!isSourceMember(member) || partialRoleOf(member) !== 'implementation') return true;
  return !siblings.some((other) => partialRoleOf(other) === 'definition' && hasSameSignature(context, member, other));
}

function hasSameSignature(context: Context, a: MemberSymbol, b: MemberSymbol): boolean {
  return haveSameParameters(signatureOf(context, a), signatureOf(context, b));
}

/** Whether they have one signature in the sense of 7.6. */
export function haveSameParameters(a: Signature, b: Signature): boolean {
  return (
    a.typeParameters.length === b.typeParameters.length &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every(
      ({ type, refKind }, index) =>
        (refKind === 'none') === (b.parameters[index].refKind === 'none') && isSameType(type, b.parameters[index].type),
    )
  );
}

const instancesOf = memoizePair((context, type: NamedType, name: string): readonly MemberInstance[] =>
  memberSymbolsOf(context, type.symbol, name).map((symbol) => instantiate(context, symbol, type)),
);

export function declaredMembersOf(context: Context, type: NamedType, name: string): readonly MemberInstance[] {
  const { symbol } = type;
  if (symbol.membersNamed(name).length > 0 || maySynthesize(symbol, name)) return instancesOf(context, type, name);
  // Most questions are misses, which are not worth remembering.
  context.lookups?.addMember(symbol, name);
  return NO_MEMBERS;
}

export function instantiate(context: Context, symbol: MemberSymbol, container: NamedType): MemberInstance {
  const definition = signatureOf(context, symbol);
  const { typeArguments } = container;
  if (typeArguments.length === 0) return makeInstance(symbol, container, definition);
  const signature = mapSignature(definition, (type) =>
    type.traits & Traits.Open ? substitute(type, typeArguments) : type,
  );
  return makeInstance(symbol, container, definition, signature);
}

const invokeMethods = memoize(
  (context, type: NamedType): MemberInstance | undefined => declaredMembersOf(context, type, 'Invoke')[0],
);

/** Undefined for any type that is no delegate. */
export function invokeMethodOf(context: Context, type: BoundType | undefined): MemberInstance | undefined {
  return type?.tag === Tag.Named && type.symbol.kind === 'delegate' ? invokeMethods(context, type) : undefined;
}

/** The `D` of an expression tree type `Expression<D>` (8.6); any other type is itself. */
export function withoutExpressionTree(type: BoundType): BoundType {
  return type.tag === Tag.Named && wellKnownOf(type) === 'Expression<T>' ? type.typeArguments[0] : type;
}

/** The signature that an anonymous function must have to convert to the type. */
export function delegateSignatureOf(context: Context, type: BoundType): Signature | undefined {
  return invokeMethodOf(context, withoutExpressionTree(type))?.signature;
}
