// Extension members in use: those in scope, overload resolution among them scope by scope, and extension properties.
import { extensionScopesOf, type ExtensionMember } from '../../binding/members/extensions.js';
import { positional, valueOfType, type Argument } from '../../binding/model/expressions.js';
import { NO_TYPES, type BoundType } from '../../binding/model/meanings.js';
import type { Call } from '../../binding/overloads/candidates.js';
import { resolveOverloads, type Resolution } from '../../binding/overloads/resolution.js';
import type { Node, TokenIndex } from '../../syntax/index.js';
import { bindMemberValue, type TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { unknownValue, unmodeled, type Value } from '../model/bound.js';
import type { Access } from '../results.js';
import { contendersOf, type CallOutcome, type Contender } from './outcomes.js';

type ExtensionScopes = readonly (readonly ExtensionMember[])[];

export function extensionsInScope({ file, scope }: Body, name: string): ExtensionScopes {
  let byName = file.extensions.get(scope);
  if (byName === undefined) file.extensions.set(scope, (byName = new Map()));
  let groups = byName.get(name);
  if (groups === undefined) byName.set(name, (groups = extensionScopesOf(scope, name)));
  return groups;
}

export interface ExtensionCall extends Pick<Call, 'typeArguments' | 'delegate'> {
  readonly receiverType: BoundType;
  readonly arguments: readonly Argument[];
  readonly accepts: (member: ExtensionMember) => boolean;
}

/** The nearest scope with a candidate that surely applies ends the search. */
export function resolveExtensions({ context }: Body, groups: ExtensionScopes, call: ExtensionCall): CallOutcome {
  const given = [positional(valueOfType(call.receiverType)), ...call.arguments];
  const contenders: Contender[] = [];
  const resolutions: Resolution[] = [];
  for (const group of groups) {
    const members = group.filter(call.accepts);
    if (members.length === 0) continue;
    const resolution = resolveOverloads(context, members, {
      arguments: given,
      typeArguments: call.typeArguments,
      receiver: 'extension',
      delegate: call.delegate,
    });
    resolutions.push(resolution);
    contenders.push(...contendersOf(resolution, 1));
    if (contenders.some(({ candidate }) => candidate.isCertain)) break;
  }
  return { contenders, resolutions };
}

export function fitsReceiver({ extendsType }: ExtensionMember, { kind }: TypedReceiver): boolean {
  return kind === 'either' || extendsType === (kind === 'type');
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
  if (contenders.length === 0) return undefined;
  const [{ candidate }] = contenders;
  const search = { receiverType: receiver.type, resolutions };
  if (contenders.length === 1) return bindMemberValue(body, node, token, candidate.member, receiver, access, search);
  body.output.addUnboundUse(token, candidate.member.symbol.name, UNDECIDED, access, search);
  return unknownValue(node, UNDECIDED);
}
