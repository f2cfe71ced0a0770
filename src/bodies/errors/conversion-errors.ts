// Why an expression does not convert. Each function finishes the expression too.
import { classifyConversion } from '../../binding/conversions/explicit.js';
import { fitsParameters } from '../../binding/conversions/functions.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { numericTypeOf } from '../../binding/conversions/numeric.js';
import { convertsByIdentity } from '../../binding/conversions/references.js';
import { collectionTypeOf } from '../../binding/members/collection-types.js';
import { delegateSignatureOf, invokeMethodOf } from '../../binding/members/declared-members.js';
import { asyncResultOf } from '../../binding/members/task-types.js';
import { Form } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import type { Signature } from '../../binding/model/signature.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf, withoutNullable } from '../../binding/model/types.js';
import { isBuiltOnError } from '../../binding/names/missing-types.js';
import { nearestCandidates } from '../../binding/overloads/nearest.js';
import {
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  lastTokenOf,
  NO_NODE,
  Syntax,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { MethodGroupExpression } from '../calls/method-groups.js';
import { abandon } from '../expressions/completion.js';
import { Lambda } from '../expressions/lambdas.js';
import type { Body } from '../model/body.js';
import type { Bound } from '../model/bound.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { explainMissingMember } from './member-errors.js';
import { countOf, describeExpression, displayMember } from './member-text.js';
import { noteMissingBase } from './missing-type-notes.js';
import { checkReturnsValue, checkStatementExpression } from './statement-errors.js';

export function reportNoConversion(body: Body, expression: Bound, target: BoundType): void {
  const { context, output } = body;
  if (expression instanceof Lambda) return reportLambda(body, expression, target);
  if (expression instanceof MethodGroupExpression) return reportMethodGroup(body, expression, target);
  // The fault lies with one of its parts, which converting them finds.
  if (hasFittingShape(body, expression, target)) return abandon(expression, target);
  abandon(expression);
  const span = spanOf(expression.node);
  const [from, to] = [describeExpression(expression), display(target)];
  if (expression.form === Form.Null)
    return output.report(span, target.tag === Tag.TypeParameter ? 'CS0403' : 'CS0037', `'${to}' cannot be null`);
  if (expression.form === Form.StackAlloc)
    return output.report(span, 'CS8346', `this \`stackalloc\` does not give type '${to}'`);
  if (kindOf(expression.node) === Syntax.RefExpression)
    return output.report(span, 'CS8173', `a reference to ${from} cannot refer to a variable of type '${to}'`);
  if (expression.type === undefined)
    return output.report(
      span,
      expression.form === Form.Collection ? 'CS9174' : 'CS8135',
      `${from} cannot become '${to}'`,
    );
  if (isBuiltOnError(expression.type) || isBuiltOnError(target)) return;
  const cause = noteMissingBase(context, expression.type);
  if (classifyConversion(context, expression, target) === Conversion.None)
    return output.report(span, 'CS0029', `${from} does not convert to '${to}'${cause}`);
  output.report(
    span,
    narrowingCodeOf(expression, target),
    `${from} converts to '${to}' only by a cast${cause}`,
    `write \`(${to})\` before it`,
  );
}

function hasFittingShape({ context }: Body, expression: Bound, target: BoundType): boolean {
  if (expression.form === Form.Branches) return expression.type === undefined;
  if (expression.form === Form.Tuple)
    return tupleElementsOf(withoutNullable(target))?.length === expression.elements.length;
  return expression.form === Form.Collection && collectionTypeOf(context, withoutNullable(target)) !== undefined;
}

/** The compiler has other codes for a constant that is out of range, and for a real literal that lacks its suffix. */
function narrowingCodeOf({ type, constant, node }: Bound, target: BoundType): string {
  const [from, to] = [keywordOf(type), numericTypeOf(target)];
  if (from === 'double' && kindOf(node) === Syntax.Literal && (to === 'float' || to === 'decimal')) return 'CS0664';
  return from === 'int' && constant !== undefined && to !== undefined && to !== 'char' ? 'CS0031' : 'CS0266';
}

export function reportNoCast(body: Body, cast: Node, operand: Bound, target: BoundType): void {
  const isMethodAsValue = operand.form === Form.MethodGroup && invokeMethodOf(body.context, target) === undefined;
  if (operand.type === undefined && !isMethodAsValue) return reportNoConversion(body, operand, target);
  abandon(operand);
  body.output.report(spanOf(cast), 'CS0030', `${describeExpression(operand)} cannot be cast to '${display(target)}'`);
}

/** The arrow of a lambda, or the keyword of an anonymous method. */
function headOf({ node }: Lambda): TokenSpan {
  const parameters = childOfKind(node, Syntax.ParameterList);
  const isAnonymousMethod = parameters === NO_NODE || tokenOf(parameters) + 1 === lastTokenOf(node);
  return spanAt(isAnonymousMethod || kindOf(node) !== Syntax.Lambda ? tokenOf(node) : lastTokenOf(parameters) + 1);
}

function reportLambda(body: Body, lambda: Lambda, target: BoundType): void {
  const { context, output } = body;
  const signature = delegateSignatureOf(context, target);
  const { length } = output.errors;
  abandon(lambda, target);
  if (output.errors.length > length) return;
  const name = display(target);
  if (signature === undefined)
    return output.report(headOf(lambda), 'CS1660', `a lambda cannot become '${name}', which is no delegate type`);
  if (lambda.refKinds !== undefined && lambda.refKinds.length !== signature.parameters.length)
    return output.report(
      headOf(lambda),
      'CS1593',
      `'${name}' takes ${countOf(signature.parameters.length, 'argument')}, but the lambda has ${countOf(lambda.refKinds.length, 'parameter')}`,
    );
  if (fitsParameters(lambda, signature) === false)
    return output.report(
      headOf(lambda),
      'CS1661',
      `the lambda's parameters are not those of '${name}'${describeOtherParameter(lambda, signature)}`,
    );
  if (kindOf(lambda.node) === Syntax.Lambda && !isBuiltOnError(signature.type))
    reportLambdaResult(body, lambda, signature.type);
}

function describeOtherParameter({ parameterTypes = [] }: Lambda, { parameters }: Signature): string {
  const index = parameterTypes.findIndex((type, at) => convertsByIdentity(type, parameters[at].type) === false);
  return index < 0 ? '' : `: parameter ${index + 1} must be of type '${display(parameters[index].type)}'`;
}

function reportLambdaResult(body: Body, lambda: Lambda, returnType: BoundType): void {
  const result = lambda.isAsync ? asyncResultOf(body.context, returnType) : returnType;
  const code = lastChild(lambda.node);
  if (result === undefined)
    body.output.report(headOf(lambda), 'CS4010', `an async lambda cannot return '${display(returnType)}'`);
  else if (kindOf(code) === Syntax.Block) checkReturnsValue(body, headOf(lambda), 'CS1643', code, result);
  else if (keywordOf(result) === 'void') checkStatementExpression(body, firstChild(code));
}

function reportMethodGroup(body: Body, group: MethodGroupExpression, target: BoundType): void {
  const { context, output } = body;
  const { found, receiver, name, token } = group;
  const signature = invokeMethodOf(context, target)?.signature;
  const { length } = output.errors;
  abandon(group);
  if (found.members.length === 0 && receiver.kind !== 'local' && signature !== undefined)
    explainMissingMember(body, group.part, receiver, found, false);
  if (output.errors.length > length || group.isAddress) return;
  if (signature === undefined)
    return output.report(
      spanAt(token),
      'CS0428',
      `'${name}' is a method, and '${display(target)}' is no delegate type`,
      `call it: \`${name}(…)\``,
    );
  if (reportOtherResult(body, group, target)) return;
  const { resolutions } = group.resolveFor(signature.parameters, signature.type);
  const rivals = resolutions.find(({ outcome }) => outcome === 'ambiguous')?.best;
  const [nearest] = nearestCandidates(resolutions.flatMap(({ candidates }) => candidates));
  if (rivals !== undefined) {
    const [first, second] = rivals.map(({ member }) => displayMember(member));
    output.report(spanOf(group.node), 'CS0121', `'${first}' and '${second}' fit '${display(target)}' equally well`);
  } else if (nearest?.failure?.kind === 'no inference') {
    const message = `the type arguments of '${displayMember(nearest.member)}' cannot be inferred from '${display(target)}'`;
    output.report(spanOf(group.node), 'CS0411', message, 'write them out');
  } else reportOtherParameters(body, group, target);
}

/** Returns whether the group has a method with the delegate's parameters, which then has another return type. */
export function reportOtherResult({ context, output }: Body, group: MethodGroupExpression, target: BoundType): boolean {
  const signature = invokeMethodOf(context, target)?.signature;
  const selected = signature && group.select(signature.parameters, undefined);
  if (signature === undefined || typeof selected !== 'object') return false;
  output.report(
    spanOf(group.node),
    'CS0407',
    `'${displayMember(selected.method)}' does not return '${display(signature.type)}'`,
  );
  return true;
}

export function reportOtherParameters(
  { output }: Body,
  { name, token }: MethodGroupExpression,
  target: BoundType,
): void {
  output.report(spanAt(token), 'CS0123', `no overload of '${name}' has the parameters of '${display(target)}'`);
}
