// Finds the member that an `override` overrides, and checks that it may (15.6.5).
import type { Context } from '../../binding/context.js';
import { convertsByIdentity, convertsByIdentityOrReference } from '../../binding/conversions/references.js';
import { isAccessible } from '../../binding/lookup/accessibility.js';
import { missingBaseClassOf } from '../../binding/lookup/bases.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import type { BoundType, NamedType } from '../../binding/model/meanings.js';
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { substituteMethod } from '../../binding/model/types.js';
import { isBuiltOnError, withStandIns } from '../../binding/names/missing-types.js';
import type { Accessibility } from '../../metadata/model.js';
import type { MemberSymbol } from '../../symbols/index.js';
import { Syntax, tokenOf, Word, wordAt } from '../../syntax/index.js';
import { displayMember } from '../errors/member-text.js';
import { noteMissingBase, noteMissingType } from '../errors/missing-type-notes.js';
import type { Body } from '../model/body.js';
import { spanAt } from '../model/output.js';
import { childrenOfKind } from '../model/tree.js';
import { checkOverriddenAccessors } from './accessors.js';
import type { DeclaredMember } from './declared-member.js';
import { listMembers, matches, matchesAmong, mayDiffer, simpleNameOf } from './matching.js';
import { mayHaveOtherBase } from './shadowing.js';

const OVERRIDABLE = MemberFlags.Virtual | MemberFlags.Abstract | MemberFlags.Override;
const WRONG_KIND_CODES: Readonly<Record<string, string>> = { method: 'CS0505', property: 'CS0544', event: 'CS0072' };

/** What the nearest base class has that the member matches, or that hides the rest by being of another kind. */
function findInBases({ context, scope }: Body, member: MemberInstance): readonly MemberInstance[] {
  const { name, kind } = member.symbol;
  for (const base of supertypesOf(context, member.container).classes) {
    const candidates = declaredMembersOf(context, base, name).filter(({ symbol }) => isAccessible(scope, symbol));
    const found = matchesAmong(candidates, member);
    if (found.length > 0) return found;
    const hiding = candidates.find(({ symbol }) => symbol.kind !== kind && symbol.arity === 0);
    if (hiding !== undefined) return [hiding];
  }
  return [];
}

/** A record's parameter overrides an abstract property without saying so. */
export function addPositionalOverride(body: Body, property: MemberInstance): void {
  const [base] = findInBases(body, property);
  if (base !== undefined && base.signature.flags & MemberFlags.Abstract)
    body.output.addOverride('overrides', property, base);
}

export function checkOverride(body: Body, declared: DeclaredMember): void {
  const { context, output } = body;
  const { member, container, name } = declared;
  const found = findInBases(body, member);
  const base = found.at(0);
  const { classes, unboundClass } = supertypesOf(context, container);
  const isOverridable = base?.symbol.kind === member.symbol.kind && (base.signature.flags & OVERRIDABLE) !== 0;
  if (isOverridable && found.length === 1) output.addOverride('overrides', member, base);

  // An unseen base class stands just before `object`.
  const searched =
    base === undefined ? classes : classes.slice(0, classes.findIndex((type) => type === base.container) + 1);
  if (
    (unboundClass !== undefined && searched.length === classes.length) ||
    mayDiffer(context, [container, ...searched])
  )
    return;
  if (base === undefined) {
    // The compiler adds nothing to an error in the override's own parameters, or in its class's own base.
    const isExplained =
      missingBaseClassOf(context, container.symbol) !== undefined ||
      member.signature.parameters.some(({ type }) => isBuiltOnError(type));
    if (isExplained || mayHaveOtherBase(context, container)) return;
    const message = `no base class has a member that '${displayMember(member)}' could override${noteMissingBase(context, container)}`;
    return output.report(name, 'CS0115', message, suggestOverridable(context, member, classes));
  }
  const subject = `'${displayMember(base)}'`;
  if (base.symbol.kind !== member.symbol.kind)
    return output.report(
      name,
      WRONG_KIND_CODES[member.symbol.kind],
      `${subject} is no ${member.symbol.kind}, so this cannot override it`,
    );
  if (matches(member, base) !== true) return;
  if (!isOverridable)
    return output.report(
      name,
      'CS0506',
      `${subject} is not virtual, so it cannot be overridden`,
      'make it `virtual`, or hide it with `new`',
    );
  if (base.signature.flags & MemberFlags.Sealed)
    return output.report(name, 'CS0239', `${subject} is sealed, so it cannot be overridden again`);
  if (checkAccessibility(body, declared, base)) checkType(body, declared, base);
  const hasOtherAccessor =
    (member.signature.getter && !base.signature.getter) || (member.signature.setter && !base.signature.setter);
  if (!hasOtherAccessor || unboundClass !== undefined || mayDiffer(context, classes)) return;
  const bases = classes.flatMap((type) => declaredMembersOf(context, type, member.symbol.name));
  checkOverriddenAccessors(
    body,
    declared,
    bases.filter((other) => matches(other, member) !== false),
  );
}

/** Returns whether it is right. */
function checkAccessibility(
  { scope, output }: Body,
  { member, name, node }: DeclaredMember,
  base: MemberInstance,
): boolean {
  const { symbol, signature } = base;
  // Metadata does not say how a property was declared that overrides only its less accessible accessor.
  if (symbol.metadata?.isOverride && symbol.kind === 'property') return true;
  const expectedFor = (inherited: Accessibility): Accessibility =>
    inherited === 'protected internal' && !isAccessible(scope, { ...symbol, accessibility: 'internal' })
      ? 'protected'
      : inherited;
  const parts = [
    { span: name, own: member.symbol.accessibility, inherited: symbol.accessibility },
    ...(symbol.kind === 'property' ? childrenOfKind(node, Syntax.Accessor) : []).map(tokenOf).map((keyword) => {
      const slot = wordAt(keyword) === Word.Get ? 'getter' : 'setter';
      return { span: spanAt(keyword), own: member.signature[slot], inherited: signature[slot] };
    }),
  ];
  for (const { span, own, inherited } of parts) {
    if (inherited === undefined || own === expectedFor(inherited)) continue;
    // Whether another assembly is a friend may be unknown.
    if (
      own === 'protected' &&
      inherited === 'protected internal' &&
      symbol.container.assembly !== member.symbol.container.assembly
    )
      continue;
    output.report(
      span,
      'CS0507',
      `this is ${own}, but what it overrides in '${displayMember(base)}' is ${inherited}`,
      `make it \`${expectedFor(inherited)}\``,
    );
    return false;
  }
  return true;
}

function checkType(
  { context, output }: Body,
  { member, name, typeParameters }: DeclaredMember,
  base: MemberInstance,
): void {
  const { symbol, signature } = member;
  const [own, inherited]: BoundType[] = [signature.type, base.signature.type].map((type) =>
    substituteMethod(type, typeParameters),
  );
  const mayBeCovariant = symbol.kind !== 'event' && signature.setter === undefined && signature.refKind === 'none';
  const wanted = withStandIns(inherited);
  const fits = mayBeCovariant ? convertsByIdentityOrReference(context, own, wanted) : convertsByIdentity(own, wanted);
  if (fits !== false || isBuiltOnError(own)) return;
  const [code, verb] = symbol.kind === 'method' ? ['CS0508', 'returns'] : ['CS1715', 'has the type'];
  output.report(
    name,
    code,
    `this ${verb} '${display(own)}', but '${displayMember(base)}', which it overrides, ${verb} '${display(inherited)}'${noteMissingType(base)}`,
  );
}

/** A virtual member whose parameters have changed, or else one that has been renamed. */
function suggestOverridable(
  context: Context,
  member: MemberInstance,
  classes: readonly NamedType[],
): string | undefined {
  const isOverridable = ({ signature }: MemberInstance): boolean => (signature.flags & OVERRIDABLE) !== 0;
  const sameName = classes.flatMap((base) => declaredMembersOf(context, base, member.symbol.name)).find(isOverridable);
  if (sameName !== undefined) return `the base has '${displayMember(sameName)}'`;
  const isFree = ({ name }: MemberSymbol): boolean =>
    declaredMembersOf(context, member.container as NamedType, name).length === 0;
  const renamed = classes
    .slice(0, -1)
    .flatMap((base) => listMembers(context, base, () => true))
    .filter(
      (other) =>
        isOverridable(other) &&
        matches(other, member) === true &&
        convertsByIdentity(other.signature.type, member.signature.type) &&
        isFree(other.symbol),
    );
  return renamed.length === 1 ? `did you mean '${simpleNameOf(renamed[0].symbol)}'?` : undefined;
}
