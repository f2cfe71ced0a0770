// Conversions of anonymous functions (10.7) and method groups (10.8).
import type { RefKind } from '../../metadata/model.js';
import type { Context } from '../context.js';
import { delegateSignatureOf, invokeMethodOf, withoutExpressionTree } from '../members/declared-members.js';
import { asyncResultOf } from '../members/task-types.js';
import type { AnonymousFunction, MethodGroup } from '../model/expressions.js';
import { Tag, Traits, type BoundType } from '../model/meanings.js';
import { makeParameter, makeSignature, type Signature } from '../model/signature.js';
import { keywordOf, wellKnownOf } from '../model/types.js';
import { everyHolds, type Verdict } from '../model/verdict.js';
import { Conversion, conversionIf, verdictOf, type Classify } from './kinds.js';
import { convertsByIdentity, convertsByReference, isObjectOrDynamic } from './references.js';

const FUNCTION_TYPES_VERSION = 10;

export function anonymousFunctionConversion(
  context: Context,
  lambda: AnonymousFunction,
  target: BoundType,
  classify: Classify,
): Conversion {
  const signature = delegateSignatureOf(context, target);
  if (signature === undefined)
    return withoutExpressionTree(target).tag === Tag.Unbound
      ? Conversion.Unknown
      : functionTypeConversion(context, lambda, target);
  if (lambda.isAnonymousMethod && withoutExpressionTree(target) !== target) return Conversion.None;
  const fits = fitsParameters(lambda, signature);
  const returns = fits !== false && fitsReturnType(context, lambda, signature, classify);
  return conversionIf(returns && fits, Conversion.AnonymousFunction);
}

export function fitsParameters({ refKinds, parameterTypes }: AnonymousFunction, { parameters }: Signature): Verdict {
  if (refKinds === undefined) return parameters.every(({ refKind }) => refKind !== 'out');
  if (refKinds.length !== parameters.length) return false;
  return everyHolds(parameters, ({ type, refKind }, index) => {
    if (!acceptsRefKind(refKinds[index], refKind)) return false;
    return parameterTypes === undefined || convertsByIdentity(parameterTypes[index], type);
  });
}

/** A function that only reads a reference may stand in for one that could write it. */
export function acceptsRefKind(own: RefKind, ofDelegate: RefKind): boolean {
  return (
    own === ofDelegate || ((own === 'in' || own === 'ref readonly') && ofDelegate !== 'none' && ofDelegate !== 'out')
  );
}

function fitsReturnType(
  context: Context,
  lambda: AnonymousFunction,
  { parameters, type }: Signature,
  classify: Classify,
): Verdict {
  if (lambda.returnType !== undefined && convertsByIdentity(lambda.returnType, type) === false) return false;
  const result = lambda.isAsync ? asyncResultOf(context, type) : type;
  if (result === undefined) return false;
  const body = lambda.bodyFor(lambda.parameterTypes ?? parameters.map((parameter) => parameter.type));
  if (body.hasErrors) return false;
  if (keywordOf(result) === 'void') return body.fitsVoid;
  if (!body.fitsValue) return result.tag === Tag.Unbound && lambda.isAsync ? undefined : false;
  const verdict = everyHolds(
    body.results,
    (expression) => keywordOf(expression.type) !== 'void' && verdictOf(classify(context, expression, result)),
  );
  return verdict === true && type.traits & Traits.Unbound ? undefined : verdict;
}

export function methodGroupConversion(context: Context, group: MethodGroup, target: BoundType): Conversion {
  const signature = group.isAddress ? functionPointerSignatureOf(target) : invokeMethodOf(context, target)?.signature;
  if (signature === undefined)
    return group.isAddress ? Conversion.None : functionTypeConversion(context, group, target);
  const selected = group.select(signature.parameters, signature.type);
  // A function pointer's type does not hold which of its parameters are references, so a misfit proves nothing.
  const isOpen = selected === 'unknown' || (selected === 'none' && group.isAddress);
  return conversionIf(isOpen ? undefined : selected !== 'none', Conversion.MethodGroup);
}

export function functionPointerSignatureOf(type: BoundType): Signature | undefined {
  if (type.tag !== Tag.FunctionPointer) return undefined;
  const parameters = type.elements.slice(0, -1).map((element) => makeParameter('', element));
  return makeSignature(type.elements[parameters.length], parameters);
}

export function hasFunctionTypes({ unit }: Context): boolean {
  return unit.assembly.languageVersion >= FUNCTION_TYPES_VERSION;
}

function functionTypeConversion(
  context: Context,
  expression: AnonymousFunction | MethodGroup,
  target: BoundType,
): Conversion {
  if (!hasFunctionTypes(context) || !takesFunctionType(context, target)) return Conversion.None;
  const type = expression.functionType();
  return conversionIf(type?.tag === Tag.Unbound ? undefined : type !== undefined, Conversion.FunctionType);
}

/** The base types of all delegates, and of all expression trees. */
function takesFunctionType(context: Context, target: BoundType): boolean {
  const name = wellKnownOf(target);
  if (isObjectOrDynamic(target) || name === 'MulticastDelegate' || name === 'Expression' || name === 'LambdaExpression')
    return true;
  return convertsByReference(context, context.unit.wellKnownType('MulticastDelegate'), target) === true;
}
