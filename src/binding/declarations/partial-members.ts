// A partial member has one definition and at most one implementation; most kinds must have both.
import { MemberKind } from '../../summary/outline.js';
import { accessibilityOf, type MemberSymbol, type SourceMember } from '../../symbols/index.js';
import { describeLocation, type Context } from '../context.js';
import { SDK_IMPLEMENTED_ATTRIBUTES } from '../generators.js';
import { gapInMembers } from '../lookup/gaps.js';
import { containsType, isUnknown } from '../model/types.js';
import { partialPart, partialRoleOf } from '../signatures/duplicates.js';
import { declaredTypesOf } from '../signatures/declared-types.js';

interface Codes {
  readonly lacksImplementation: string;
  readonly lacksDefinition: string;
  readonly repeatsDefinition: string;
  readonly repeatsImplementation: string;
}

const METHOD_CODES: Codes = {
  lacksImplementation: 'CS8795',
  lacksDefinition: 'CS0759',
  repeatsDefinition: 'CS0756',
  repeatsImplementation: 'CS0757',
};
const PROPERTY_CODES: Codes = {
  lacksImplementation: 'CS9248',
  lacksDefinition: 'CS9249',
  repeatsDefinition: 'CS9250',
  repeatsImplementation: 'CS9251',
};
const OTHER_CODES: Codes = {
  lacksImplementation: 'CS9275',
  lacksDefinition: 'CS9276',
  repeatsDefinition: 'CS9277',
  repeatsImplementation: 'CS9278',
};

export function checkPartialMember(
  context: Context,
  member: SourceMember,
  sameSignature: readonly MemberSymbol[],
): void {
  const role = partialRoleOf(member);
  const { name, kind, modifiers } = member.declaration;
  if (role === undefined || member.kind === 'field' || (member.kind === 'method' && kind !== MemberKind.Method)) return;
  const codes = member.kind === 'method' ? METHOD_CODES : member.kind === 'property' ? PROPERTY_CODES : OTHER_CODES;
  const first = partialPart(member, sameSignature, role);
  if (first !== undefined && first !== member) {
    const location = describeLocation(context, first.part.file, first.declaration.name);
    const code = role === 'definition' ? codes.repeatsDefinition : codes.repeatsImplementation;
    context.output?.report(name, code, `the partial member '${name.text}' already has its ${role}, ${location}`);
    return;
  }
  const otherRole = role === 'definition' ? 'implementation' : 'definition';
  if (partialPart(member, sameSignature, otherRole) !== undefined || mayHaveUnseenPart(context, member)) return;
  // Only a method without an access modifier may go unimplemented: its calls are then dropped.
  if (role === 'definition' && member.kind === 'method' && accessibilityOf(modifiers) === undefined) return;
  const code = role === 'definition' ? codes.lacksImplementation : codes.lacksDefinition;
  context.output?.report(name, code, `the partial member '${name.text}' has no ${otherRole}`);
}

/** A generator may write the other part. With an unknown type in the signature, we cannot tell which that is. */
function mayHaveUnseenPart(context: Context, member: SourceMember): boolean {
  const type = member.part.symbol;
  if (gapInMembers(type) !== undefined || SDK_IMPLEMENTED_ATTRIBUTES.some((name) => type.attributeNames.has(name)))
    return true;
  return declaredTypesOf(context, member).parameters.some((type) => containsType(type, isUnknown));
}
