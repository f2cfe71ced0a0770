// A value that cannot serve where it stands, though no conversion is asked for.
import { classifyTypeConversion } from '../../binding/conversions/explicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { enumeratedBy } from '../../binding/members/collection-types.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Form } from '../../binding/model/expressions.js';
import { Tag, Traits, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf, withoutNullable } from '../../binding/model/types.js';
import { isRefStruct } from '../../binding/signatures/type-headers.js';
import type { CallOutcome } from '../calls/outcomes.js';
import type { Body } from '../model/body.js';
import type { Bound } from '../model/bound.js';
import type { TokenSpan } from '../model/output.js';

/** For `as` and for a declaration pattern. Where a type is open, the test is left to run time. */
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
    body.output.report(span, code, `a '${display(input)}' can never be a '${display(tested)}'`);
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

export function checkInferable({ output }: Body, span: TokenSpan, { form, type }: Bound): void {
  if (form === Form.Null || keywordOf(type) === 'void')
    output.report(
      span,
      'CS0815',
      `\`var\` cannot take its type from ${form === Form.Null ? 'null' : 'a call that returns nothing'}`,
    );
}

/** A method that exists and does not fit has had its fault reported in the clause's expression, if anywhere. */
export function reportNoQueryMethod(
  { context, output }: Body,
  span: TokenSpan,
  type: BoundType,
  name: string,
  { resolutions }: CallOutcome,
): void {
  if (resolutions.some(({ candidates }) => candidates.length > 0)) return;
  const isSequence = enumeratedBy(context, type, 'IEnumerable<T>') !== undefined;
  const message = `'${display(type)}' has no '${name}' for this query`;
  output.report(span, isSequence ? 'CS1935' : 'CS1936', message, isSequence ? 'add `using System.Linq;`' : undefined);
}
