// Await expressions (12.9.8).
import { ERROR_TYPE } from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import { keywordOf } from '../../binding/model/types.js';
import type { Node, TokenIndex } from '../../syntax/index.js';
import { callImplicitly, readImplicitly } from '../calls/implicit-calls.js';
import { explainFailedCall } from '../errors/member-errors.js';
import type { Body } from '../model/body.js';
import type { TokenSpan } from '../model/output.js';

/** `keyword` is the `await`, where the awaiter's members are recorded. Returns the type of the result. */
export function awaitType(body: Body, type: BoundType, node: Node, keyword: TokenIndex): BoundType {
  const place = { node, token: keyword };
  if (keywordOf(type) === 'void') return ERROR_TYPE;
  const awaiter = callImplicitly(body, {
    ...place,
    receiverType: type,
    name: 'GetAwaiter',
    onFailure: (group, outcome) => explainFailedCall(body, group, outcome, []),
  });
  if (awaiter === undefined) return ERROR_TYPE;
  readImplicitly(body, awaiter, 'IsCompleted', keyword);
  return callImplicitly(body, { ...place, receiverType: awaiter, name: 'GetResult', through: 'base' }) ?? ERROR_TYPE;
}

export function checkIsAsync({ function: { kind, isAsync, returnType }, output }: Body, span: TokenSpan): void {
  if (isAsync || kind === 'top-level') return;
  const code = kind === 'lambda' ? 'CS4034' : keywordOf(returnType) === 'void' ? 'CS4033' : 'CS4032';
  output.report(
    span,
    code,
    `\`await\` stands in a ${kind === 'lambda' ? 'lambda' : 'method'} that is not async`,
    'add `async`',
  );
}
