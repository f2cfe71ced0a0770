// A member that is missing, or that lookup has turned down: an error, unless something unseen could supply it.
import { receiverConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { MEMBER_LIST } from '../../binding/dependencies/keys.js';
import { isNearSpelling } from '../../binding/lookup/spelling.js';
import { extensionMembersNamed, hostOf, isReachable } from '../../binding/members/extensions.js';
import { inheritedMembersOf, type FoundMembers } from '../../binding/members/member-lookup.js';
import { constructionsOf, supertypesOf } from '../../binding/members/supertypes.js';
import { ERROR_TYPE, unknownType } from '../../binding/model/expressions.js';
import { Tag, Traits, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf } from '../../binding/model/types.js';
import type { Resolution } from '../../binding/overloads/resolution.js';
import { identifierText } from '../../summary/index.js';
import { firstTokenOf, kindOf, lastTokenOf, Syntax, tokenOf, type Node, type TokenIndex } from '../../syntax/index.js';
import type { BoundArgument } from '../calls/arguments.js';
import type { MethodGroupExpression } from '../calls/method-groups.js';
import type { CallOutcome } from '../calls/outcomes.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { reportCallFailure } from './call-errors.js';
import { countOf, displayMember } from './member-text.js';
import { noteMissingBase } from './missing-type-notes.js';
import { gapForExtension } from './unseen-extensions.js';

function spanOfName(part: Node): TokenSpan {
  if (kindOf(part) === Syntax.MemberInitializer) return spanAt(tokenOf(part));
  return kindOf(part) === Syntax.NamePart ? { first: tokenOf(part), last: lastTokenOf(part) } : spanOf(part);
}

export function reportRejection(
  { output }: Body,
  part: Node,
  { member, reason }: NonNullable<FoundMembers['rejected']>,
): void {
  const { symbol, signature } = member;
  const report = (code: string, problem: string): void =>
    output.report(spanOfName(part), code, `'${displayMember(member)}' ${problem}`);
  const { length } = signature.typeParameters;
  if (reason === 'inaccessible') report('CS0122', `is ${symbol.accessibility} and cannot be used here`);
  else if (reason === 'protected')
    report('CS1540', 'is protected, so it can be reached here only through an instance of this class');
  else if (reason === 'not invocable')
    report('CS1955', `is ${symbol.kind === 'event' ? 'an' : 'a'} ${symbol.kind} and cannot be called`);
  else
    report(
      symbol.kind !== 'method' ? 'CS0307' : length === 0 ? 'CS0308' : 'CS0305',
      `takes ${countOf(length, 'type argument')}`,
    );
}

/** Returns whether two interfaces, neither of which derives from the other, each have a member of that name (12.5). */
export function reportAmbiguity(
  body: Body,
  token: TokenIndex,
  { members: [first, second], unseen }: FoundMembers,
): boolean {
  const { context, output, isInNameOf } = body;
  const isUnrelated = ({ container }: MemberInstance, { symbol }: MemberInstance): boolean =>
    symbol.container.kind === 'interface' &&
    !(container.traits & Traits.Unbound) &&
    constructionsOf(context, container, symbol.container).length === 0;
  if (unseen !== undefined || isInNameOf || !isUnrelated(first, second) || !isUnrelated(second, first)) return false;
  const message = `this may mean '${displayMember(first)}' or '${displayMember(second)}'`;
  output.report(spanAt(token), 'CS0229', message, 'cast the value to one of the interfaces');
  return true;
}

export function unseenMemberOf(
  body: Body,
  receiver: TypedReceiver,
  found: FoundMembers,
  name: string,
  isMethod: boolean,
): UnboundType | undefined {
  const unseen = found.unseen ?? receiver.shadowedBy;
  if (unseen !== undefined) return unknownType(unseen.gap);
  const gap = gapForExtension(body, receiver, name, isMethod);
  return gap && unknownType(gap);
}

/** What hides a method that the group may have beside those that we see. */
export function unseenRivalOf(body: Body, { receiver, found, name }: MethodGroupExpression): UnboundType | undefined {
  return receiver.kind === 'local' ? undefined : unseenMemberOf(body, receiver, found, name, true);
}

/** Returns the type that the failed access has. */
export function explainMissingMember(
  body: Body,
  part: Node,
  receiver: TypedReceiver,
  found: FoundMembers,
  isMethod: boolean,
  name = identifierText(tokenOf(part)),
): UnboundType {
  const unseen = unseenMemberOf(body, receiver, found, name, isMethod);
  if (unseen !== undefined) return unseen;
  const { type, kind } = receiver;
  if (found.rejected !== undefined) reportRejection(body, part, found.rejected);
  // A nested type that does not fit has been reported with the file's names.
  else if (keywordOf(type) !== 'void' && inheritedMembersOf(body.context, type, name).nestedTypes.length === 0) {
    const isOfType =
      kind === 'type' || kind === 'base' || (kind === 'initializer' && kindOf(part) === Syntax.MemberInitializer);
    const code = kind === 'type' && type.tag === Tag.TypeParameter ? 'CS0704' : isOfType ? 'CS0117' : 'CS1061';
    body.output.report(
      spanOfName(part),
      code,
      `'${display(type)}' has no member named '${name}'${noteMissingBase(body.context, type)}`,
      suggestUsing(body, type, name) ?? suggestSpelling(body, type, name),
    );
  }
  return ERROR_TYPE;
}

export function explainFailedCall(
  body: Body,
  group: MethodGroupExpression,
  { resolutions }: CallOutcome,
  given: readonly BoundArgument[],
): UnboundType {
  const { receiver, found, part, node, name } = group;
  const unseen = unseenRivalOf(body, group);
  if (unseen !== undefined) return unseen;
  const [own, ...ofExtensions] = resolutions;
  const span = spanOfName(part);
  const report = (kind: 'method' | 'extension', resolution: Resolution, receiverSpan: TokenSpan): UnboundType =>
    reportCallFailure(
      body,
      { kind, span, type: receiver.type, receiverSpan },
      { contenders: [], resolutions: [resolution] },
      given,
    );
  // The compiler tells of the type's own methods, else of the nearest extensions of that name, whatever they extend.
  const rivals = ofExtensions.find(({ outcome }) => outcome === 'ambiguous');
  if ((own.candidates.length > 0 && rivals === undefined) || receiver.kind === 'local')
    return report('method', own, { first: firstTokenOf(node), last: span.last });
  const extension = rivals ?? ofExtensions[0];
  if (extension === undefined || found.rejected !== undefined)
    return explainMissingMember(body, part, receiver, found, true, name);
  return report('extension', extension, {
    first: firstTokenOf(node),
    last: Math.max(firstTokenOf(node), span.first - 2),
  });
}

/** The namespace whose extension method would fit. */
function suggestUsing({ context, scope }: Body, type: BoundType, name: string): string | undefined {
  const { classes, interfaces } = supertypesOf(context, type);
  const fitting = extensionMembersNamed(context, name).find((member) => {
    const target = member.signature.parameters[0]?.type;
    if (target === undefined || !isReachable(scope, member)) return false;
    if (!(target.traits & Traits.Open)) return receiverConversion(context, type, target) > Conversion.Unknown;
    return (
      target.tag !== Tag.Named ||
      [type, ...classes, ...interfaces].some((base) => base.tag === Tag.Named && base.symbol === target.symbol)
    );
  });
  return fitting && hostOf(fitting).namespace.parent && `add \`using ${hostOf(fitting).namespace.fullName};\``;
}

function suggestSpelling({ context }: Body, type: BoundType, name: string): string | undefined {
  const { classes, interfaces } = supertypesOf(context, type);
  const names = [type, ...classes, ...interfaces].flatMap((owner) => {
    if (owner.tag !== Tag.Named) return owner.tag === Tag.Anonymous ? owner.names : [];
    context.lookups?.addMember(owner.symbol, MEMBER_LIST);
    return [...owner.symbol.memberNames()].filter((other) => !other.startsWith('.') && other !== name);
  });
  const isExtended = (other: string): boolean =>
    Math.min(other.length, name.length) > 3 && (other.startsWith(name) || name.startsWith(other));
  const byLength = (a: string, b: string): number =>
    Math.abs(a.length - name.length) - Math.abs(b.length - name.length) || (a < b ? -1 : 1);
  const near =
    names.filter((other) => isNearSpelling(other, name)).sort()[0] ?? names.filter(isExtended).sort(byLength)[0];
  return near && `did you mean '${near}'?`;
}
