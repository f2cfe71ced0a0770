// Records which members implement those of a type's interfaces, and reports the ones that nothing implements (18.6).
import type { Context } from '../../binding/context.js';
import { convertsByIdentity, mayDeriveFrom } from '../../binding/conversions/references.js';
import { declaredBasesOf } from '../../binding/lookup/bases.js';
import { hasSupertype, supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type BoundType, type NamedType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { displayMember } from '../errors/member-text.js';
import { noteMissingBase, noteMissingType } from '../errors/missing-type-notes.js';
import type { Body } from '../model/body.js';
import type { TokenSpan } from '../model/output.js';
import { checkImplementedAccessors } from './accessors.js';
import type { DeclaredMember } from './declared-member.js';
import { candidatesForExplicit, implementableSlotsOf, mapSlot, type Mismatch } from './interface-mapping.js';
import { displaySlots, isSameInSignature, matchesAmong, mayDiffer, type MemberSlot } from './matching.js';
import { mayHaveOtherBase } from './shadowing.js';

export interface ListedInterface {
  readonly type: NamedType;
  readonly span: TokenSpan;
  /** False where its name may mean an unseen interface. */
  readonly isCertain: boolean;
}

const MISMATCH_CODES: Readonly<Record<Mismatch, string>> = {
  static: 'CS0736',
  'not public': 'CS0737',
  'accessor not public': 'CS0277',
  type: 'CS0738',
};

/** An interface is reported where it is listed, or else on the first listed one that inherits it. */
export function checkInterfaces(body: Body, type: NamedType, listed: readonly ListedInterface[]): void {
  const seen = new Set(listed.map((entry) => entry.type));
  for (const { type: own, span, isCertain } of listed) {
    const inherited = supertypesOf(body.context, own).interfaces.filter((base) => !seen.has(base));
    for (const base of inherited) seen.add(base);
    const all = [own, ...inherited];
    // A member that fits confirms the interface which we found.
    if (!isCertain && !all.some((each) => implementsAny(body.context, type, each))) continue;
    const missing = all.flatMap((each) => mapInterface(body, type, each, span));
    if (missing.length === 0) continue;
    const message = `'${display(type)}' does not implement ${displaySlots(missing)}${noteCause(body.context, type, missing)}`;
    body.output.report(span, 'CS0535', message, suggestSameName(body.context, type, missing));
  }
}

function implementsAny(context: Context, type: NamedType, implemented: NamedType): boolean {
  return implementableSlotsOf(context, implemented).some((wanted) => mapSlot(context, type, wanted).isImplemented);
}

/** Returns what is surely missing. A near miss is reported by itself. */
function mapInterface(
  { context, output }: Body,
  type: NamedType,
  implemented: NamedType,
  span: TokenSpan,
): MemberSlot[] {
  const missing: MemberSlot[] = [];
  const nearlyImplemented = new Set<MemberInstance>();
  let mayBeImplemented: boolean | undefined;
  for (const wanted of implementableSlotsOf(context, implemented)) {
    const mapping = mapSlot(context, type, wanted);
    if (mapping.isImplemented) {
      if (mapping.member !== undefined) output.addOverride('implements', mapping.member, wanted.member);
      continue;
    }
    if ((mayBeImplemented ??= mayBeImplementedElsewhere(context, type, implemented))) continue;
    if (mapping.nearest === undefined) missing.push(wanted);
    else {
      const { member, mismatch } = mapping.nearest;
      nearlyImplemented.add(wanted.member);
      const code = mismatch === 'static' && !member.symbol.isStatic ? 'CS8928' : MISMATCH_CODES[mismatch];
      output.report(
        span,
        code,
        `'${displayMember(member)}' cannot implement '${displayMember(wanted.member)}': ${describeMismatch(mismatch, member, wanted.member)}${noteMissingType(member, wanted.member)}`,
      );
    }
  }
  return missing.filter(({ member }) => !nearlyImplemented.has(member));
}

function describeMismatch(mismatch: Mismatch, { symbol, signature }: MemberInstance, wanted: MemberInstance): string {
  switch (mismatch) {
    case 'static':
      return symbol.isStatic ? 'it is static' : 'it is not static';
    case 'not public':
      return `it is ${symbol.accessibility}, not public`;
    case 'accessor not public':
      return 'one of its accessors is not public';
    case 'type':
      return `its type is '${display(signature.type)}', not '${display(wanted.signature.type)}'`;
  }
}

/** By something unseen, or by a base class that lists the interface too and answers for it. */
function mayBeImplementedElsewhere(context: Context, type: NamedType, implemented: NamedType): boolean {
  const { classes, interfaces, unboundClass } = supertypesOf(context, type);
  const seen = [type, ...classes, ...interfaces];
  if (
    unboundClass !== undefined ||
    mayDiffer(context, seen) ||
    (classes.length > 1 && mayHaveOtherBase(context, type)) ||
    hasSupertype(context, classes[0] ?? type, implemented)
  )
    return true;
  // An unseen interface may have a default implementation.
  return seen.some(({ symbol }) =>
    declaredBasesOf(context, symbol).interfaces.some(
      (base) => base.tag === Tag.Unbound && mayDeriveFrom(base, implemented),
    ),
  );
}

function noteCause(context: Context, type: NamedType, missing: readonly MemberSlot[]): string {
  const members = missing.flatMap(({ member }) => [member, ...declaredMembersOf(context, type, member.symbol.name)]);
  return noteMissingType(...members) || noteMissingBase(context, type);
}

/** Most often a parameter has changed on one side only. */
function suggestSameName(context: Context, type: NamedType, missing: readonly MemberSlot[]): string | undefined {
  const other = missing
    .filter(({ slot }) => slot === 'member')
    .flatMap(({ member }) => declaredMembersOf(context, type, member.symbol.name))
    .at(0);
  return other && `it has '${displayMember(other)}'`;
}

export function checkIsListed({ context, output }: Body, span: TokenSpan, type: NamedType, named: BoundType): void {
  if (named.tag !== Tag.Named || named.symbol.kind !== 'interface' || type.symbol.kind === 'interface') return;
  const { interfaces, unbound } = supertypesOf(context, type);
  if (unbound !== undefined || interfaces.some((each) => convertsByIdentity(each, named) !== false)) return;
  const message = `'${display(type)}' does not list '${display(named)}' among its bases${noteMissingBase(context, type)}`;
  output.report(span, 'CS0540', message);
}

export function checkExplicitImplementation(body: Body, declared: DeclaredMember): void {
  const { context, output } = body;
  const { member, name } = declared;
  const candidates = candidatesForExplicit(context, member);
  const { explicitInterface } = member.signature;
  if (candidates === undefined || explicitInterface?.tag !== Tag.Named) return;
  const found = matchesAmong(candidates, member);
  if (found.length === 1) output.addOverride('implements', member, found[0]);
  const hasOtherType =
    found.length === 1 && isSameInSignature(member.signature.type, found[0].signature.type) === false;
  if (found.length > 1 || mayDiffer(context, [explicitInterface])) return;
  if (found.length === 1 && !hasOtherType) return checkImplementedAccessors(body, declared, found[0]);
  if (hasOtherType) {
    const problem = describeMismatch('type', member, found[0]) + noteMissingType(member, found[0]);
    const code = member.symbol.kind === 'method' ? 'CS9334' : 'CS9333';
    return output.report(name, code, `this cannot implement '${displayMember(found[0])}': ${problem}`);
  }
  const message = `'${display(explicitInterface)}' itself declares no member with this name and these parameters${noteMissingType(member, ...candidates)}`;
  output.report(
    name,
    'CS0539',
    message,
    candidates.length === 0 ? undefined : `it has '${displayMember(candidates[0])}'`,
  );
}
