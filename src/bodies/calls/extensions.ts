// Extension members in use: those in scope, overload resolution among them scope by scope, and extension properties.
import { ScopeKind, type Scope } from '../../binding/lookup/scopes.js';
import { extendsType, extensionScopesOf, mayExtend, type ExtensionMember } from '../../binding/members/extensions.js';
import { positional, valueOfType, type Argument } from '../../binding/model/expressions.js';
import { NO_TYPES, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import type { Call } from '../../binding/overloads/candidates.js';
import { resolveCall } from '../../binding/overloads/remembered.js';
import { NO_CANDIDATES, type Resolution } from '../../binding/overloads/resolution.js';
import type { Node, TokenIndex } from '../../syntax/index.js';
import { displayMember } from '../errors/member-text.js';
import { bindMemberValue, type TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { spanAt } from '../model/output.js';
import { errorValue, unknownValue, unmodeled, type Value } from '../model/bound.js';
import type { Access } from '../results.js';
import { contendersOf, type CallOutcome, type Contender } from './outcomes.js';

type ExtensionScopes = readonly (readonly ExtensionMember[])[];

export function extensionsInScope({ file, scope: innermost }: Body, name: string): ExtensionScopes {
  const scope = widestScopeWithSameExtensions(innermost);
  let byName = file.extensions.get(scope);
  if (byName === undefined) file.extensions.set(scope, (byName = new Map()));
  let groups = byName.get(name);
  if (groups === undefined) byName.set(name, (groups = extensionScopesOf(scope, name)));
  return groups;
}

/** Only a static class can have extensions that its own code sees and the code around it does not. */
function widestScopeWithSameExtensions(innermost: Scope): Scope {
  let scope = innermost;
  while (scope.kind !== ScopeKind.Namespace && scope.parent !== undefined) {
    if (scope.kind === ScopeKind.Type && scope.part.symbol.isStatic) break;
    scope = scope.parent;
  }
  return scope;
}

export interface ExtensionCall extends Pick<Call, 'typeArguments' | 'delegate'> {
  readonly receiverType: BoundType;
  readonly arguments: readonly Argument[];
  readonly accepts: (member: ExtensionMember) => boolean;
}

/** The nearest scope with a candidate that surely applies ends the search, even if none of its candidates is the best. */
export function resolveExtensions(body: Body, groups: ExtensionScopes, call: ExtensionCall): CallOutcome {
  const { context } = body;
  const likely = searchScopes(
    body,
    groups,
    call,
    (member) => call.accepts(member) && mayExtend(context, member, call.receiverType),
  );
  // An error or an explanation also tells of those that extend other types.
  return likely.contenders.length > 0 && !body.file.takesNotes
    ? likely
    : searchScopes(body, groups, call, call.accepts);
}

function searchScopes(
  { context }: Body,
  groups: ExtensionScopes,
  call: ExtensionCall,
  accepts: ExtensionCall['accepts'],
): CallOutcome {
  const { receiverType, typeArguments, delegate } = call;
  const given = [positional(valueOfType(receiverType)), ...call.arguments];
  const contenders: Contender[] = [];
  const resolutions: Resolution[] = [];
  for (const group of groups) {
    const members = group.filter(accepts);
    if (members.length === 0) continue;
    const resolution = resolveCall(context, members, {
      arguments: given,
      typeArguments,
      receiver: 'extension',
      delegate,
    });
    resolutions.push(resolution);
    contenders.push(...contendersOf(resolution, 1));
    if (resolution.outcome === 'ambiguous' || contenders.some(({ candidate }) => candidate.isCertain)) break;
  }
  return { contenders, resolutions };
}

export function fitsReceiver(member: ExtensionMember, { kind }: TypedReceiver): boolean {
  return kind === 'either' || extendsType(member) === (kind === 'type');
}

const UNDECIDED = unmodeled('something unseen decides among its extension properties');

/** Undefined where none applies. */
export function bindExtensionProperty(
  body: Body,
  node: Node,
  token: TokenIndex,
  groups: ExtensionScopes,
  receiver: TypedReceiver,
  access: Access,
): Value | undefined {
  if (groups.length === 0) return undefined;
  const { contenders, resolutions } = resolveExtensions(body, groups, {
    receiverType: receiver.type,
    arguments: [],
    typeArguments: NO_TYPES,
    accepts: (member) => member.symbol.kind === 'property' && (body.isInNameOf || fitsReceiver(member, receiver)),
  });
  if (contenders.length === 0) return reportProperty(body, node, token, receiver, resolutions);
  const [{ candidate }] = contenders;
  const search = { receiverType: receiver.type, resolutions: [NO_CANDIDATES, ...resolutions] };
  if (contenders.length === 1) return bindMemberValue(body, node, token, candidate.member, receiver, access, search);
  body.output.addUnboundUse(token, candidate.member.symbol.name, UNDECIDED, access, search);
  return unknownValue(node, UNDECIDED);
}

/** Undefined unless the fault is more than a missing member. */
function reportProperty(
  { output }: Body,
  node: Node,
  token: TokenIndex,
  { type }: TypedReceiver,
  resolutions: readonly Resolution[],
): Value | undefined {
  const rivals = resolutions.find(({ outcome }) => outcome === 'ambiguous')?.best;
  if (rivals === undefined) return undefined;
  const [first, second] = rivals.map(({ member }) => displayMember(member));
  output.report(spanAt(token), 'CS9339', `'${first}' and '${second}' extend '${display(type)}' equally well`);
  return errorValue(node);
}
