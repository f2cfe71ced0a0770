// Chooses an attribute's constructor by overload resolution, or says why none fits.
import type { Identifier, Position } from '../../summary/names.js';
import { RefKind, type Attribute } from '../../summary/outline.js';
import {
  impliedMember,
  isSourceMember,
  shortNameOf,
  SourceType,
  type MemberSymbol,
  type TypeSymbol,
} from '../../symbols/index.js';
import { convertsImplicitly, typeConverts } from '../constants/conversions.js';
import { integerType } from '../model/numbers.js';
import type { Element, Operand } from '../constants/operand.js';
import type { Context } from '../context.js';
import { parametersOf, partialRoleOf } from '../signatures/duplicates.js';
import { headerTypesOf, declaredTypesOf } from '../signatures/declared-types.js';
import type { DiagnosticInfo } from '../file-output.js';
import { unbound, type BoundType, type NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { isSameType, keywordOf, substitute, withoutNullable } from '../model/types.js';
import { matchArguments, matchInOrder, type Match, type Mismatch } from './argument-matching.js';

export interface Constructor {
  readonly symbol: MemberSymbol;
  readonly parameters: readonly ConstructorParameter[];
}

export interface ConstructorParameter {
  readonly name: string;
  readonly type: BoundType;
  readonly isOptional: boolean;
  readonly isParams: boolean;
  readonly needsReference: boolean;
}

export interface PositionalArgument extends Element {
  readonly label: Identifier | undefined;
}

/** The place is undefined where the diagnostic belongs on the attribute as a whole. */
export type Resolution =
  { readonly match: Match } | { readonly diagnostic: DiagnosticInfo; readonly location: Position | undefined };

export function constructorsOf(context: Context, { symbol, typeArguments }: NamedType): readonly Constructor[] {
  const { lookups, unit } = context;
  lookups?.addType(symbol);
  lookups?.addName('.ctor');
  let constructors = unit.constructors.get(symbol);
  if (constructors === undefined) unit.constructors.set(symbol, (constructors = readConstructors(context, symbol)));
  return typeArguments.length === 0 ? constructors : substituted(constructors, typeArguments);
}

function substituted(constructors: readonly Constructor[], typeArguments: readonly BoundType[]): Constructor[] {
  return constructors.map((constructor) => ({
    ...constructor,
    parameters: constructor.parameters.map((parameter) => ({
      ...parameter,
      type: substitute(parameter.type, typeArguments),
    })),
  }));
}

function readConstructors(context: Context, type: TypeSymbol): Constructor[] {
  const written = type.membersNamed('.ctor').filter((member) => partialRoleOf(member) !== 'implementation');
  if (written.length === 0 && type instanceof SourceType) {
    return [{ symbol: impliedMember('.ctor', 'constructor', type.parts[0]), parameters: [] }];
  }
  return written.map((symbol) => ({ symbol, parameters: readParameters(context, symbol) }));
}

function readParameters(context: Context, member: MemberSymbol): ConstructorParameter[] {
  const { metadata, part } = member;
  if (part === undefined) {
    return (metadata?.parameters ?? []).map(({ name, type, isOptional, isParams }) => {
      const bound = type === undefined ? unbound('?') : context.unit.typeOfSignature(type);
      return { name, type: bound, isOptional, isParams, needsReference: false };
    });
  }
  const types = isSourceMember(member) ? declaredTypesOf(context, member).parameters : headerTypesOf(context, part);
  return parametersOf(member).map(({ name, hasDefault, isParams, refKind, attributes }, index) => ({
    name: name.text,
    type: types[index],
    isOptional: hasDefault || attributes.some((section) => section.attributes.some(isOptionalAttribute)),
    isParams,
    needsReference: refKind === RefKind.Ref || refKind === RefKind.Out,
  }));
}

function isOptionalAttribute(attribute: Attribute): boolean {
  return shortNameOf(attribute) === 'Optional';
}

export function resolveConstructor(
  context: Context,
  type: NamedType,
  constructors: readonly Constructor[],
  given: readonly PositionalArgument[],
): Resolution {
  const exact = exactConstructor(constructors, given);
  if (exact !== undefined) return { match: matchInOrder(exact.parameters, given.length, false) };
  const firstBadArgument = ({ targets, parameters, parameterOf }: Match): number =>
    given.findIndex(
      ({ operand }, index) =>
        parameters[parameterOf[index]].needsReference || !convertsImplicitly(context, operand, targets[index]),
    );
  const outcomes = constructors.map(({ parameters }) => {
    const normal = matchArguments(parameters, given, false);
    if (('targets' in normal && firstBadArgument(normal) < 0) || !parameters.at(-1)?.isParams) return normal;
    const expanded = matchArguments(parameters, given, true);
    return 'targets' in expanded || !('targets' in normal) ? expanded : normal;
  });
  const matches = outcomes.filter((outcome) => 'targets' in outcome);
  const applicable = matches.filter((match) => firstBadArgument(match) < 0);
  const best = applicable.find((match) =>
    applicable.every((other) => other === match || isBetter(context, given, match, other)),
  );
  if (best !== undefined) return { match: best };
  if (applicable.length > 0) {
    return {
      diagnostic: {
        code: 'CS0121',
        message: `these arguments fit several constructors of '${display(type)}' equally well`,
      },
      location: undefined,
    };
  }
  if (matches.length === 0)
    return describeMismatches(
      type,
      outcomes.filter((outcome) => 'code' in outcome),
      given.length,
    );
  const countBad = (match: Match): number =>
    given.filter(({ operand }, index) => !convertsImplicitly(context, operand, match.targets[index])).length;
  const nearest = matches.reduce((a, b) => (countBad(b) < countBad(a) ? b : a));
  const index = firstBadArgument(nearest);
  const code = nearest.parameters[nearest.parameterOf[index]].needsReference ? 'CS1620' : 'CS1503';
  return {
    diagnostic: { code, message: `argument ${index + 1} does not convert to '${display(nearest.targets[index])}'` },
    location: given[index].location,
  };
}

/** The usual case. Nothing beats the one constructor whose parameters have the very types of the arguments. */
export function exactConstructor(
  constructors: readonly Constructor[],
  given: readonly PositionalArgument[],
): Constructor | undefined {
  let exact: Constructor | undefined;
  for (let index = 0; index < constructors.length; index++) {
    if (!hasTypesOf(constructors[index], given)) continue;
    if (exact !== undefined) return undefined;
    exact = constructors[index];
  }
  return exact;
}

function hasTypesOf({ parameters }: Constructor, given: readonly PositionalArgument[]): boolean {
  if (parameters.length !== given.length) return false;
  for (let index = 0; index < given.length; index++) {
    const { label, operand } = given[index];
    const { type, needsReference } = parameters[index];
    if (label !== undefined || needsReference || operand.type === undefined || !isSameType(operand.type, type))
      return false;
  }
  return true;
}

/** In the order in which the compiler prefers to speak of them. */
const MISMATCH_CODES = ['CS1740', 'CS7036', 'CS1744', 'CS1739', 'CS1729', 'CS8323'];

function describeMismatches(type: NamedType, mismatches: readonly Mismatch[], count: number): Resolution {
  const [first, second] = mismatches.toSorted(
    (a, b) => MISMATCH_CODES.indexOf(a.code) - MISMATCH_CODES.indexOf(b.code),
  );
  // When several constructors each lack an argument, none of them is singled out.
  if (first === undefined || first.code === 'CS1729' || (first.code === 'CS7036' && second?.code === 'CS7036')) {
    const message = `no constructor of '${display(type)}' takes ${count} argument${count === 1 ? '' : 's'}`;
    return { diagnostic: { code: 'CS1729', message }, location: undefined };
  }
  return { diagnostic: { code: first.code, message: first.message }, location: first.location };
}

function isBetter(context: Context, given: readonly PositionalArgument[], a: Match, b: Match): boolean {
  const verdicts = given.map(({ operand }, index) =>
    compareConversions(context, operand, a.targets[index], b.targets[index]),
  );
  if (verdicts.some((verdict) => verdict !== 0)) return verdicts.every((verdict) => verdict >= 0);
  const areEquivalent = a.targets.every((target, index) => isSameType(target, b.targets[index]));
  if (a.usesDefaults !== b.usesDefaults && (!areEquivalent || a.isExpanded === b.isExpanded)) return b.usesDefaults;
  if (!areEquivalent) return false;
  if (a.isExpanded !== b.isExpanded) return b.isExpanded;
  return a.isExpanded && a.parameters.length > b.parameters.length;
}

/** Positive if the conversion to `a` is the better one, negative if that to `b` is. */
function compareConversions(context: Context, { type }: Operand, a: BoundType, b: BoundType): number {
  if (isSameType(a, b)) return 0;
  if (type !== undefined && (isSameType(type, a) || isSameType(type, b))) return isSameType(type, a) ? 1 : -1;
  const narrowness = Number(typeConverts(context, a, b)) - Number(typeConverts(context, b, a));
  if (narrowness !== 0) return narrowness;
  const [first, second] = [a, b].map((target) => integerType(keywordOf(withoutNullable(target))));
  return first === undefined || second === undefined ? 0 : Number(first.isSigned) - Number(second.isSigned);
}
