// Why a use of a member means what it does: the receiver's type, each candidate, and why each loser lost.
import type { Context } from '../binding/context.js';
import type { MemberInstance } from '../binding/model/signature.js';
import { display } from '../binding/model/type-text.js';
import type { Candidate } from '../binding/overloads/candidates.js';
import type { Resolution } from '../binding/overloads/resolution.js';
import type { ExplainedCandidate, Explanation, ExplanationStep } from '../binding/results.js';
import { documentationIdOf } from '../binding/signatures/documentation-ids.js';
import type { Position } from '../summary/index.js';
import type { SourceFile } from '../symbols/index.js';
import { columnOf, endOf, lineOf, startOf } from '../syntax/index.js';
import type { BodyBinder } from './body-binder.js';
import { describeLoss } from './errors/losses.js';
import { displayMember } from './errors/member-text.js';
import type { Use } from './model/output.js';
import type { BodySource } from './results.js';

/** Undefined where no member is used at the position. */
export function explainUse(
  binder: BodyBinder,
  file: SourceFile,
  source: BodySource,
  position: Position,
): Explanation | undefined {
  const found: Use[] = [];
  const observe = (use: Use): void => void (covers(use, position) && found.push(use));
  const result = binder.bindFile(file.assembly, file.path, source, { observer: observe, inspection: { notes: [] } });
  // A name that starts at the position comes before one that ends there, and a written use before an implicit one.
  const use = found.sort((a, b) => b.token - a.token || Number(a.isImplicit) - Number(b.isImplicit))[0];
  if (use === undefined) return undefined;
  const [line, column] = [lineOf(use.token), columnOf(use.token)];
  const { name, target } = result.uses.find(
    (other) => other.line === line && other.column === column && other.isImplicit === use.isImplicit,
  )!;
  const { context } = binder.session.scopesOf(file);
  const gap = use.unbound?.gap;
  const receiverType = use.search?.receiverType;
  return {
    name,
    line,
    column,
    outcome: target !== undefined ? 'value' : gap !== undefined ? 'unknown' : 'error',
    symbol: target?.id,
    assemblyName: target?.assemblyName,
    receiverType: receiverType && display(receiverType),
    cause: gap?.cause,
    steps: stepsOf(context, use),
    diagnostics: target === undefined ? result.diagnostics.filter((diagnostic) => diagnostic.line === line) : [],
  };
}

function covers({ token }: Use, { line, column }: Position): boolean {
  const offset = column - columnOf(token);
  return lineOf(token) === line && offset >= 0 && offset <= endOf(token) - startOf(token);
}

function stepsOf(context: Context, { member, search }: Use): ExplanationStep[] {
  const owner = search?.receiverType ?? member?.container;
  const members = `the members of ${owner === undefined ? 'the enclosing types' : display(owner)}`;
  const [own, ...extensions] = search?.resolutions ?? [];
  const lookedUp = member === undefined || extensions.length > 0 ? [] : [describeMember(context, member, undefined)];
  return [
    own === undefined || own.candidates.length === 0
      ? { scope: members, clause: '12.5', candidates: lookedUp }
      : { scope: members, clause: '12.6.4', candidates: describeAll(context, own, 0) },
    ...extensions.map((resolution, index) => ({
      scope: `the extensions of the ${index === 0 ? 'nearest' : 'next'} scope that has any`,
      clause: '12.8.10.3',
      candidates: describeAll(context, resolution, 1),
    })),
  ];
}

function describeAll(context: Context, resolution: Resolution, offset: 0 | 1): ExplainedCandidate[] {
  const winnerFirst = (a: Candidate, b: Candidate): number =>
    Number(a.failure !== undefined) - Number(b.failure !== undefined);
  return resolution.candidates
    .toSorted(winnerFirst)
    .map((candidate) => describeMember(context, candidate.member, describeLoss(candidate, resolution, offset)));
}

function describeMember(context: Context, member: MemberInstance, rejection: string | undefined): ExplainedCandidate {
  const { symbol, signature, typeArguments } = member;
  return {
    symbol: documentationIdOf(context, symbol),
    signature: displayMember(member),
    typeArguments: Object.fromEntries(
      typeArguments.map((type, index) => [signature.typeParameters[index].name, display(type)]),
    ),
    rejection,
    via: undefined,
  };
}
