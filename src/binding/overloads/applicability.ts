// Applicable function members (12.6.4.2).
import type { RefKind } from '../../metadata/model.js';
import type { Context } from '../context.js';
import { acceptsRefKind } from '../conversions/functions.js';
import { implicitConversion, receiverConversion } from '../conversions/implicit.js';
import { Conversion, conversionIf } from '../conversions/kinds.js';
import { convertsByIdentity } from '../conversions/references.js';
import { inferTypeArguments } from '../inference/inference.js';
import { collectionTypeOf } from '../members/collection-types.js';
import { ARGUMENT_LIST, Form, type Argument } from '../model/expressions.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { constructMethod, MemberFlags, type MemberInstance, type Signature } from '../model/signature.js';
import { headerOf } from '../signatures/type-headers.js';
import { matchArguments } from './argument-matching.js';
import { Candidate, type Call } from './candidates.js';

const PARAMS_COLLECTIONS_VERSION = 13;

/** In its normal form if that applies, else in its expanded form; where neither does, the one that came nearer. */
export function tryMember(context: Context, member: MemberInstance, call: Call): Candidate {
  const normal = tryForm(context, new Candidate(member, false), call);
  if (normal.failure === undefined || call.delegate !== undefined || !hasExpandedForm(context, member.signature))
    return normal;
  const expanded = tryForm(context, new Candidate(member, true), call);
  return expanded.failure === undefined || expanded.targets.length > 0 || normal.targets.length === 0
    ? expanded
    : normal;
}

function hasExpandedForm(context: Context, { parameters }: Signature): boolean {
  const last = parameters.at(-1);
  if (last === undefined || !last.isParams) return false;
  const isArray = last.type.tag === Tag.Array;
  return (
    isArray ||
    (context.unit.assembly.languageVersion >= PARAMS_COLLECTIONS_VERSION &&
      collectionTypeOf(context, last.type) !== undefined)
  );
}

function tryForm(context: Context, candidate: Candidate, call: Call): Candidate {
  const { parameters, typeParameters, flags } = candidate.member.signature;
  const isVararg = (flags & MemberFlags.Vararg) !== 0;
  const given = isVararg ? call.arguments.slice(0, -1) : call.arguments;
  if (isVararg !== (call.arguments.at(-1)?.expression.type === ARGUMENT_LIST))
    return candidate.fail({ kind: 'too many arguments', index: given.length });
  if (call.typeArguments.length > 0 && call.typeArguments.length !== typeParameters.length)
    return candidate.fail({ kind: 'wrong arity' });
  if (call.delegate !== undefined && given.length < parameters.length)
    return candidate.fail({ kind: 'missing argument', index: given.length });
  const parameterOf = matchArguments(parameters, given, candidate.isExpanded);
  if ('kind' in parameterOf) return candidate.fail(parameterOf);
  candidate.parameterOf = parameterOf;
  if (typeParameters.length > 0) {
    const typeArguments = call.typeArguments.length > 0 ? call.typeArguments : infer(context, candidate, given);
    if (typeArguments === undefined) return candidate.fail({ kind: 'no inference' });
    candidate.member = constructMethod(candidate.member, typeArguments);
  }
  candidate.targets = targetsOf(context, candidate.member.signature, candidate);
  for (let index = 0; index < given.length && candidate.failure === undefined; index++)
    checkArgument(context, candidate, call, index);
  return candidate;
}

/** The types to which the arguments must convert. */
export function targetsOf(
  context: Context,
  { parameters }: Signature,
  { parameterOf, isExpanded }: Candidate,
): BoundType[] {
  const last = parameters.length - 1;
  const element = isExpanded ? collectionTypeOf(context, parameters[last].type)?.element : undefined;
  return parameterOf.map((index) => (index === last && element !== undefined ? element : parameters[index].type));
}

function infer(context: Context, candidate: Candidate, given: readonly Argument[]): readonly BoundType[] | undefined {
  const { signature } = candidate.member;
  const inputs = targetsOf(context, signature, candidate).map((target, index) => ({
    expression: given[index].expression,
    target,
    isByReference: isPassedByReference(
      signature.parameters[candidate.parameterOf[index]].refKind,
      given[index].refKind,
    ),
  }));
  candidate.needsFunctionType = inputs.some(
    ({ expression: { form }, target }) =>
      (form === Form.AnonymousFunction || form === Form.MethodGroup) &&
      target.tag === Tag.TypeParameter &&
      target.isOfMethod &&
      !inputs.some((other) => other.target === target && other.expression.type !== undefined),
  );
  return inferTypeArguments(context, signature.typeParameters.length, inputs);
}

/** An `in` parameter takes an argument without a modifier as a value parameter does. */
function isPassedByReference(wanted: RefKind, given: RefKind): boolean {
  return wanted === 'ref' || wanted === 'out' || (wanted !== 'none' && given !== 'none');
}

function checkArgument(context: Context, candidate: Candidate, call: Call, index: number): void {
  const { refKind, expression } = call.arguments[index];
  const { member, parameterOf, targets } = candidate;
  const wanted = member.signature.parameters[parameterOf[index]].refKind;
  const target = targets[index];
  const { type } = expression;
  let conversion: Conversion;
  if (index === 0 && call.receiver === 'extension') {
    conversion = type === undefined ? Conversion.None : receiverConversion(context, type, target);
    // A delegate cannot hold a span as its target.
    const isBarred = conversion === Conversion.ImplicitSpan && call.delegate !== undefined;
    if (isBarred || (wanted === 'ref' && conversion > Conversion.Identity)) conversion = Conversion.None;
  } else if (!mayPass(context, candidate, call, index, wanted)) {
    candidate.fail({ kind: 'wrong ref kind', index });
    return;
  } else if (refKind === 'none' || type === undefined) {
    conversion = implicitConversion(context, expression, target);
  } else {
    conversion = conversionIf(convertsByIdentity(type, target), Conversion.Identity);
  }
  candidate.conversions.push(conversion);
  if (conversion === Conversion.None) candidate.fail({ kind: 'no conversion', index });
  else if (conversion === Conversion.Unknown) candidate.isCertain = false;
  else if (conversion === Conversion.FunctionType) candidate.needsFunctionType = true;
}

function mayPass(
  context: Context,
  { member, targets }: Candidate,
  call: Call,
  index: number,
  wanted: RefKind,
): boolean {
  const { refKind, expression } = call.arguments[index];
  if (acceptsRefKind(wanted, refKind)) return true;
  if (refKind !== 'none' || call.delegate !== undefined) return false;
  if (wanted !== 'ref') return wanted !== 'out';
  // A handler is made by the compiler, which can pass it by reference. Calls to COM may leave `ref` out.
  const target = targets[index];
  if (expression.form === Form.InterpolatedString && target.tag === Tag.Named)
    return headerOf(context, target.symbol).isInterpolatedStringHandler;
  return headerOf(context, member.symbol.container).isComImport;
}
