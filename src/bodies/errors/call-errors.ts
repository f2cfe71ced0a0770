// Why no overload fits a call, told from the candidate that came nearest. The order of nearness is the compiler's.
import { fitsParameters } from '../../binding/conversions/functions.js';
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { delegateSignatureOf } from '../../binding/members/declared-members.js';
import { isReferenceType } from '../../binding/members/supertypes.js';
import { ERROR_TYPE, Form } from '../../binding/model/expressions.js';
import { Tag, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isNullable, isValueType, keywordOf } from '../../binding/model/types.js';
import type { Candidate } from '../../binding/overloads/candidates.js';
import type { Violation } from '../../binding/overloads/constraints.js';
import { nearestCandidates } from '../../binding/overloads/nearest.js';
import type { Resolution } from '../../binding/overloads/resolution.js';
import { kindOf, Syntax, tokenOf } from '../../syntax/index.js';
import { hasFaultyArgument, type BoundArgument } from '../calls/arguments.js';
import { MethodGroupExpression } from '../calls/method-groups.js';
import type { CallOutcome } from '../calls/outcomes.js';
import { Lambda } from '../expressions/lambdas.js';
import type { Body } from '../model/body.js';
import { isUnboundType } from '../model/bound.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { reportNoConversion, reportOtherResult } from './conversion-errors.js';
import { countOf, describeExpression, displayMember } from './member-text.js';
import { noteMissingBase } from './missing-type-notes.js';

export interface Callee {
  readonly kind: 'method' | 'extension' | 'constructor' | 'indexer' | 'delegate';
  readonly span: TokenSpan;
  /** The type that is created, or the receiver's. */
  readonly type?: BoundType;
  /** Of the receiver, or of the whole member access. */
  readonly receiverSpan?: TokenSpan;
}

/** Always returns the type of an error, which the call then has. */
export function reportCallFailure(
  body: Body,
  callee: Callee,
  { resolutions: [resolution] }: CallOutcome,
  given: readonly BoundArgument[],
): UnboundType {
  if (callee.kind !== 'constructor' && hasFaultyArgument(body, given)) return ERROR_TYPE;
  const isSpoiled = given.some(
    ({ expression }) =>
      isUnboundType(expression.type) || (expression instanceof Lambda && expression.faultyTrial !== undefined),
  );
  if (resolution.outcome !== 'ambiguous') reportInapplicable(body, callee, resolution, given, isSpoiled);
  else if (!isSpoiled) {
    const [first, second] = resolution.best.map(({ member }) => displayMember(member));
    body.output.report(callee.span, 'CS0121', `these arguments fit '${first}' and '${second}' equally well`);
  }
  return ERROR_TYPE;
}

function reportInapplicable(
  body: Body,
  callee: Callee,
  { candidates }: Resolution,
  given: readonly BoundArgument[],
  isSpoiled: boolean,
): void {
  const { output } = body;
  const offset = callee.kind === 'extension' ? 1 : 0;
  const nearest = nearestCandidates(candidates);
  const candidate = nearest.toSorted(
    (a, b) => misfitCountOf(body, a, given, offset) - misfitCountOf(body, b, given, offset),
  )[0];
  const failure = candidate?.failure;
  if (failure === undefined) return reportArgumentCount(body, callee, candidates, given.length);
  const member = displayMember(candidate.member);
  const atLabel = (index: number, code: string, message: string): void =>
    output.report(spanAt(tokenOf(given[index - offset].node)), code, `'${given[index - offset].label}' ${message}`);
  switch (failure.kind) {
    case 'static mismatch':
      if (candidate.member.symbol.isStatic)
        return output.report(
          callee.receiverSpan ?? callee.span,
          'CS0176',
          `'${member}' is static, so it cannot be reached through an instance`,
        );
      return output.report(
        callee.receiverSpan ?? callee.span,
        body.enclosing.role === 'initializer' && !body.enclosing.isStatic ? 'CS0236' : 'CS0120',
        `'${member}' is an instance member, and there is no instance here`,
      );
    case 'constraint':
      return reportViolation(body, callee.span, member, failure.violation);
    case 'no conversion':
    case 'wrong ref kind':
      if (reportLambdaFault(body, nearest, given, offset)) return;
      return reportBadArgument(body, callee, candidate, failure.index, given);
    case 'no inference':
      return isSpoiled
        ? undefined
        : output.report(
            callee.span,
            'CS0411',
            `the type arguments of '${member}' cannot be inferred from these arguments`,
            'write them out',
          );
    case 'repeated label':
      return atLabel(failure.index, 'CS1740', 'is given twice');
    case 'label of positional':
      return atLabel(failure.index, 'CS1744', 'already has a positional argument');
    case 'unknown label':
      return atLabel(failure.index, callee.kind === 'delegate' ? 'CS1746' : 'CS1739', `is no parameter of '${member}'`);
    case 'misplaced label':
      return atLabel(failure.index, 'CS8323', 'is out of position, so no unnamed argument may follow it');
    case 'missing argument':
      // Where several each lack an argument, none of them is singled out.
      if (nearest.length > 1) return reportArgumentCount(body, callee, candidates, given.length);
      return output.report(
        callee.span,
        'CS7036',
        `the parameter '${candidate.member.signature.parameters[failure.index].name}' of '${member}' has no argument`,
      );
    case 'wrong arity': {
      const { length } = candidate.member.signature.typeParameters;
      return output.report(
        callee.span,
        length === 0 ? 'CS0308' : 'CS0305',
        `'${member}' takes ${countOf(length, 'type argument')}`,
      );
    }
    default:
      return reportArgumentCount(body, callee, candidates, given.length);
  }
}

/** Returns whether a lambda does not fit the one delegate type that it was tried against. The compiler says no more then. */
function reportLambdaFault(
  body: Body,
  nearest: readonly Candidate[],
  given: readonly BoundArgument[],
  offset: number,
): boolean {
  const { context, output } = body;
  const { length } = output.errors;
  given.forEach(({ expression }, position) => {
    if (!(expression instanceof Lambda) || expression.faultyTrial !== undefined) return;
    const targets = nearest.flatMap((candidate) => {
      const target = candidate.targets[position + offset];
      const signature = target && delegateSignatureOf(context, target);
      return signature !== undefined && fitsParameters(expression, signature) ? [target] : [];
    });
    if (new Set(targets).size === 1 && implicitConversion(context, expression, targets[0]) === Conversion.None)
      reportNoConversion(body, expression, targets[0]);
  });
  return output.errors.length > length;
}

function misfitCountOf(
  { context }: Body,
  { targets, conversions }: Candidate,
  given: readonly BoundArgument[],
  offset: number,
): number {
  const misfits = given.filter(
    ({ expression }, index) =>
      targets[index + offset] !== undefined &&
      implicitConversion(context, expression, targets[index + offset]) === Conversion.None,
  );
  // A lambda that has the delegate's parameters is nearer than one that has not.
  const unshaped = misfits.filter(({ expression }) => {
    const signature = delegateSignatureOf(
      context,
      targets[given.findIndex((each) => each.expression === expression) + offset],
    );
    return expression instanceof Lambda && (signature === undefined || fitsParameters(expression, signature) === false);
  });
  return (
    misfits.length + unshaped.length / (given.length + 1) + (offset === 1 && conversions[0] === Conversion.None ? 1 : 0)
  );
}

const MOST_LISTED = 3;

function reportArgumentCount(
  { context, enclosing, output }: Body,
  { kind, span, type }: Callee,
  candidates: readonly Candidate[],
  count: number,
): void {
  const name =
    kind === 'constructor' && type !== undefined
      ? `constructor of '${display(type)}'`
      : `overload of '${candidates[0]?.member.symbol.name.replace('.', '')}'`;
  const listed = candidates.slice(0, MOST_LISTED).map(({ member }) => `'${displayMember(member)}'`);
  const suggestion =
    listed.length === 0
      ? undefined
      : `there is ${listed.join(', ')}${candidates.length > MOST_LISTED ? ' and more' : ''}`;
  // A class whose base is missing calls the constructor of `object`.
  const cause = kind === 'constructor' && keywordOf(type) === 'object' ? noteMissingBase(context, enclosing.type) : '';
  output.report(
    span,
    kind === 'constructor' ? 'CS1729' : kind === 'delegate' ? 'CS1593' : 'CS1501',
    `no ${name} takes ${countOf(count, 'argument')}${cause}`,
    suggestion,
  );
}

function reportBadArgument(
  body: Body,
  callee: Callee,
  candidate: Candidate,
  firstBad: number,
  given: readonly BoundArgument[],
): void {
  const { context, output } = body;
  const offset = callee.kind === 'extension' ? 1 : 0;
  const { member, targets, parameterOf } = candidate;
  if (firstBad < offset) {
    const message = `'${callee.type && display(callee.type)}' has no method '${member.symbol.name}', and '${displayMember(member)}' extends another type`;
    return output.report(callee.receiverSpan ?? callee.span, 'CS1929', message);
  }
  // Each argument that does not fit is a fault of its own.
  given.forEach(({ expression, refKind, node }, position) => {
    const index = position + offset;
    const [target, wanted] = [targets[index], member.signature.parameters[parameterOf[index]]?.refKind];
    if (index < firstBad || target === undefined) return;
    const subject = `argument ${position + 1} of '${displayMember(member)}'`;
    const span = spanOf(
      kindOf(node) === Syntax.RefExpression || kindOf(node) === Syntax.LabeledArgument ? expression.node : node,
    );
    if (index === firstBad && candidate.failure?.kind === 'wrong ref kind') {
      if (wanted === 'ref' || wanted === 'out')
        output.report(span, 'CS1620', `${subject} must be passed with \`${wanted}\``);
      else output.report(span, 'CS1615', `${subject} may not be passed with \`${refKind}\``);
    } else if (index > firstBad && implicitConversion(context, expression, target) !== Conversion.None) {
      return;
    } else if (expression instanceof Lambda && expression.faultyTrial !== undefined) {
      // Its own errors are reported when it is finished. This overload may not be the one that was meant.
      return;
    } else if (expression instanceof Lambda && delegateSignatureOf(context, target) !== undefined) {
      reportNoConversion(body, expression, target);
    } else if (expression.form === Form.Collection) {
      reportNoConversion(body, expression, target);
    } else if (!(expression instanceof MethodGroupExpression && reportOtherResult(body, expression, target))) {
      const code = expression.form === Form.AnonymousFunction ? 'CS1660' : 'CS1503';
      output.report(
        span,
        code,
        `${subject} is ${describeExpression(expression)}, which does not convert to '${display(target)}'${noteMissingBase(context, expression.type)}`,
      );
    }
  });
}

export function reportViolation(
  { context, output }: Body,
  span: TokenSpan,
  generic: string,
  { argument, parameter, constraint }: Violation,
): void {
  const subject = `'${display(argument)}' cannot be the '${parameter.name}' of '${generic}'`;
  if (constraint === 'value') return output.report(span, argument.tag === Tag.Pointer ? 'CS0306' : 'CS9244', subject);
  if (constraint === 'class') return output.report(span, 'CS0452', `${subject}, which must be a reference type`);
  if (constraint === 'struct')
    return output.report(
      span,
      parameter.primaryConstraint === 'unmanaged' ? 'CS8377' : 'CS0453',
      `${subject}, which must be a value type that is not nullable`,
    );
  if (constraint === 'new()')
    return output.report(span, 'CS0310', `${subject}, which needs a public constructor without parameters`);
  const ofNullable = constraint.tag === Tag.Named && constraint.symbol.kind === 'interface' ? 'CS0313' : 'CS0312';
  const code =
    argument.tag === Tag.TypeParameter && !isReferenceType(context, argument)
      ? 'CS0314'
      : isNullable(argument)
        ? ofNullable
        : isValueType(argument)
          ? 'CS0315'
          : 'CS0311';
  output.report(
    span,
    code,
    `${subject}, which must be or derive from '${display(constraint)}'${noteMissingBase(context, argument)}`,
  );
}
