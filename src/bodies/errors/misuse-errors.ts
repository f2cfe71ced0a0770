// A value that cannot serve where it stands, though no conversion is asked for.
import { classifyTypeConversion } from '../../binding/conversions/explicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { inheritedMembersOf } from '../../binding/members/member-lookup.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Form } from '../../binding/model/expressions.js';
import { Tag, Traits, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf, withoutNullable } from '../../binding/model/types.js';
import { isRefStruct } from '../../binding/signatures/type-headers.js';
import type { Node } from '../../syntax/index.js';
import { abandon } from '../expressions/completion.js';
import type { Body } from '../model/body.js';
import { errorValue, type Bound } from '../model/bound.js';
import { spanOf, type TokenSpan } from '../model/output.js';

/** For `as` and for a pattern. Where a type is open, the test is left to run time. */
export function checkTypeTest(
  body: Body,
  span: TokenSpan,
  code: 'CS0039' | 'CS8121',
  input: BoundType,
  tested: BoundType,
): void {
  const [from, to] = [withoutNullable(input), withoutNullable(tested)];
  if ((from.traits | to.traits) & (Traits.Open | Traits.Unbound) || keywordOf(from) === 'void') return;
  if (classifyTypeConversion(body.context, from, to) === Conversion.None)
    body.output.report(span, code, `a value of type '${display(input)}' can never be of type '${display(tested)}'`);
}

/** A ref struct needs only a method of that name. */
export function checkDisposable({ context, output }: Body, span: TokenSpan, resource: BoundType): void {
  const type = withoutNullable(resource);
  if (type.tag !== Tag.Named || isRefStruct(context, type)) return;
  const { interfaces, unbound } = supertypesOf(context, type);
  const isAmong = (name: string): boolean => [type, ...interfaces].some(({ symbol }) => symbol.wellKnown === name);
  if (unbound !== undefined || isAmong('IDisposable')) return;
  if (isAmong('IAsyncDisposable'))
    output.report(span, 'CS8418', `'${display(type)}' is disposed asynchronously`, 'write `await using`');
  else output.report(span, 'CS1674', `'${display(type)}' is not IDisposable, so \`using\` cannot take it`);
}

/** Any type needs only a method of that name. */
export function checkAsyncDisposable({ context, output }: Body, span: TokenSpan, resource: BoundType): void {
  const type = withoutNullable(resource);
  if (type.tag !== Tag.Named) return;
  const { interfaces, unbound } = supertypesOf(context, type);
  const all = [type, ...interfaces];
  if (
    unbound !== undefined ||
    all.some((owner) => inheritedMembersOf(context, owner, 'DisposeAsync').members.length > 0)
  )
    return;
  if (all.some(({ symbol }) => symbol.wellKnown === 'IDisposable'))
    output.report(span, 'CS8417', `'${display(type)}' is not disposed asynchronously`, 'leave `await` out');
  else output.report(span, 'CS8410', `'${display(type)}' is not IAsyncDisposable, so \`await using\` cannot take it`);
}

/** Returns what stands for the operand. A property that has become a method leaves such a test behind. */
export function checkTestedOperand(body: Body, test: Node, operand: Bound): Bound {
  if (operand.form !== Form.MethodGroup && operand.form !== Form.AnonymousFunction) return operand;
  abandon(operand);
  body.output.report(spanOf(test), 'CS0837', 'a method or a lambda has no value for `is` or `as` to test');
  return errorValue(operand.node);
}

export function checkInferable({ output }: Body, span: TokenSpan, { form, type }: Bound): void {
  if (form === Form.Null || keywordOf(type) === 'void')
    output.report(
      span,
      'CS0815',
      `\`var\` cannot take its type from ${form === Form.Null ? 'null' : 'a call that returns nothing'}`,
    );
}
