// The declaration space of a type (7.3): which members may share a name, and which names are taken otherwise.
import type { Identifier } from '../../summary/names.js';
import { MemberKind, RefModifier } from '../../summary/outline.js';
import {
  isSourceMember,
  type MemberSymbol,
  type SourceMember,
  type SourceType,
  type TypePart,
} from '../../symbols/index.js';
import { describeLocation, type Context } from '../context.js';
import type { Location } from '../file-output.js';
import type { BoundType } from '../model/meanings.js';
import { isSameType } from '../model/types.js';
import { displaySymbol } from '../model/type-text.js';
import { checkExtensionMember, checkRecordMethod } from './implied-conflicts.js';
import { metadataNameOf } from '../signatures/member-ids.js';
import {
  canOverload,
  hasSameRefKinds,
  isJoinedImplementation,
  overloadsAmong,
  partialRoleOf,
  siblingsNamed,
  withSameSignature,
} from '../signatures/duplicates.js';
import { checkPartialMember } from './partial-members.js';
import { declaredTypesOf } from '../signatures/declared-types.js';

const ENUM_VALUE = 'value__';

export function checkMemberConflicts(context: Context, { members }: TypePart): void {
  for (let index = 0; index < members.length; index++) checkMember(context, members[index]);
}

function checkMember(context: Context, member: SourceMember): void {
  const sameSignature = withSameSignature(context, member);
  if (partialRoleOf(member) !== undefined) checkPartialMember(context, member, sameSignature);
  if (isJoinedImplementation(member, sameSignature)) return;
  if (sameSignature.length > 1 && canOverload(member)) checkSignature(context, member, sameSignature);
  if (member.kind === 'constructor') return;
  if (member.part.isExtension) checkExtensionMember(context, member);
  else if (member.kind === 'method') checkRecordMethod(context, member);
  const { declaration, part } = member;
  const siblings = part.symbol.membersNamed(member.name);
  const conflicting = siblings.length > 1 ? overloadsAmong(context, siblings).nameClashes.get(member) : undefined;
  if (declaration.explicitInterface !== undefined) {
    if (conflicting !== undefined)
      reportTakenName(context, part.symbol, declaration.name, locationOf(context, conflicting));
    return;
  }
  const text = metadataNameOf(context, member);
  const name = text === declaration.name.text ? declaration.name : { ...declaration.name, text };
  const holder =
    conflicting ??
    (declaration.kind === MemberKind.Indexer ? siblingsNamed(context, part.symbol, name.text)[0] : undefined);
  // An indexer may be named like its type only if it keeps the default name.
  if (declaration.kind !== MemberKind.Indexer || name.text !== 'Item')
    checkDiffersFromType(context, part.symbol, name.text, name, member.isStatic);
  checkName(context, part.symbol, name, holder);
  if ((member.kind === 'property' || member.kind === 'event') && mayUseAccessorNames(part.symbol))
    checkAccessorNames(context, member, name.text);
}

/** Checks a member's name against the type's type parameters, its nested types and an earlier member. */
export function checkName(
  context: Context,
  type: SourceType,
  name: Identifier,
  holder: MemberSymbol | undefined,
): void {
  if (type.kind === 'enum' && name.text === ENUM_VALUE) {
    context.output?.report(name, 'CS0076', `an enum keeps the name '${ENUM_VALUE}' for its value`);
  }
  checkDiffersFromTypeParameters(context, type, name.text, name);
  const nested = nestedTypeNamed(context, type, name.text);
  const other = nested ?? (holder && locationOf(context, holder));
  if (other !== undefined) reportTakenName(context, type, name, other);
}

export function checkDiffersFromType(
  { output }: Context,
  type: SourceType,
  name: string,
  location: Location,
  isStatic: boolean,
): void {
  const applies = type.kind === 'class' || type.kind === 'struct' || (type.kind === 'interface' && isStatic);
  if (applies && name === type.name)
    output?.report(location, 'CS0542', `a member cannot be named '${name}', like the type around it`);
}

export function checkDiffersFromTypeParameters(
  { output }: Context,
  type: SourceType,
  name: string,
  location: Location,
): void {
  if (type.arity === 0 || !type.typeParameterNames.includes(name)) return;
  output?.report(location, 'CS0102', `'${displaySymbol(type)}' already has a type parameter named '${name}'`);
}

function nestedTypeNamed(context: Context, type: SourceType, name: string): string | undefined {
  if (type.parts.length > 1) context.lookups?.addName(name);
  const nested = type.nestedTypesNamed(name);
  if (nested.length === 0) return undefined;
  const [first] = nested.map(({ parts }) => parts[0]).sort((a, b) => a.compareTo(b));
  return describeLocation(context, first.file, first.declaration.name);
}

function reportTakenName({ output }: Context, type: SourceType, name: Identifier, otherLocation: string): void {
  // Two declarations of a type that is not partial are reported once, not member by member.
  if (type.parts.length > 1 && !type.isPartial) return;
  output?.report(
    name,
    'CS0102',
    `'${displaySymbol(type)}' already has a member named '${name.text}', ${otherLocation}`,
  );
}

export function locationOf(context: Context, { part, declaration, parameter }: MemberSymbol): string {
  return part === undefined
    ? ''
    : describeLocation(context, part.file, (declaration ?? parameter ?? part.declaration).name);
}

function checkSignature(context: Context, member: SourceMember, sameSignature: readonly MemberSymbol[]): void {
  // The compiler takes conversions name by name, beginning with the name that is declared first.
  const leadingName = member.container.membersNamed(member.name)[0].declaration?.name.text;
  const merged = sameSignature.filter((other) => !isJoinedImplementation(other, sameSignature));
  const leading =
    member.declaration.kind === MemberKind.Conversion
      ? merged.find((other) => other.declaration?.name.text === leadingName)
      : undefined;
  const first = leading ?? merged[0];
  if (first === member) return;
  const [role, firstRole] = [partialRoleOf(member), partialRoleOf(first)];
  if (member.kind === 'method' && role !== undefined && firstRole !== undefined && role !== firstRole) return;
  const { name, kind } = member.declaration;
  const already = `'${displaySymbol(member.container)}' already has`;
  const location = locationOf(context, first);
  if (kind === MemberKind.Conversion) {
    context.output?.report(name, 'CS0557', `${already} a conversion between these types, ${location}`);
  } else if (kind === MemberKind.Indexer || hasSameRefKinds(member, first)) {
    context.output?.report(name, 'CS0111', `${already} '${name.text}' with these parameter types, ${location}`);
  } else {
    context.output?.report(
      name,
      'CS0663',
      `${already} '${name.text}' ${location}; overloads cannot differ only in ref, out and in`,
    );
  }
}

/** Another part may yet be given such a name, and the lookups of the full check notice that. */
function mayUseAccessorNames(type: SourceType): boolean {
  return type.parts.length > 1 || type.usesAccessorNames;
}

/** A property reserves `get_P` and `set_P`, and an event `add_E` and `remove_E`, whichever accessors it has. */
function checkAccessorNames(context: Context, member: SourceMember, name: string): void {
  const { declaration, part } = member;
  const type = part.symbol;
  for (const prefix of member.kind === 'event' ? ['add', 'remove'] : ['get', 'set']) {
    const text = `${prefix}_${name}`;
    const accessor = declaration.accessors.find(({ keyword }) => (keyword === 'init' ? 'set' : keyword) === prefix);
    const { line, column } = accessor ?? declaration.name;
    const location = { line, column };
    if (accessor !== undefined || member.kind === 'event') {
      checkDiffersFromType(context, type, text, location, member.isStatic);
      checkDiffersFromTypeParameters(context, type, text, location);
    }
    const nested = nestedTypeNamed(context, type, text);
    const conflicting = siblingsNamed(context, type, text).find(
      (other) =>
        other.kind !== 'method' || (isSourceMember(other) && hasAccessorSignature(context, other, member, prefix)),
    );
    if (conflicting?.kind === 'method') {
      const message = `the accessor of '${name}' needs the signature of the method '${text}' ${locationOf(context, conflicting)}`;
      context.output?.report(location, 'CS0082', message);
    } else if (nested !== undefined || conflicting !== undefined) {
      reportTakenName(
        context,
        type,
        { ...location, text },
        nested ?? (conflicting ? locationOf(context, conflicting) : ''),
      );
    }
  }
}

function hasAccessorSignature(context: Context, method: SourceMember, owner: SourceMember, prefix: string): boolean {
  const { type, parameters } = declaredTypesOf(context, owner);
  const expected: readonly BoundType[] = prefix === 'get' || type === undefined ? parameters : [...parameters, type];
  const actual = declaredTypesOf(context, method).parameters;
  return (
    method.declaration.parameters.every(({ refKind }) => refKind === RefModifier.None) &&
    actual.length === expected.length &&
    actual.every((parameter, index) => isSameType(parameter, expected[index]))
  );
}
