// Code that gives a value where none is taken, or none where one is needed.
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf } from '../../binding/model/types.js';
import type { Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import { spanOf, type TokenSpan } from '../model/output.js';
import { isStatementExpression, surelyCompletes } from '../statements/reachability.js';

/** 13.7. The expression has been bound. */
export function checkStatementExpression({ output }: Body, expression: Node): void {
  if (isStatementExpression(expression) || output.hasFaultIn(spanOf(expression))) return;
  output.report(
    spanOf(expression),
    'CS0201',
    'this is no call, assignment, step, `await` or `new`, so it is no statement',
  );
}

/** `result` is the type that a `return` would give. */
export function checkReturnsValue(
  { output }: Body,
  span: TokenSpan,
  code: 'CS0161' | 'CS1643',
  block: Node,
  result: BoundType,
): void {
  if (result.tag !== Tag.Unbound && keywordOf(result) !== 'void' && surelyCompletes(block))
    output.report(span, code, `this must return a value of type '${display(result)}', but has no \`return\``);
}
