// Overload resolution, remembered for the calls whose arguments are told apart by their types alone. Most calls repeat.
import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { FastPath } from '../fast-paths.js';
import { Form, type Argument } from '../model/expressions.js';
import type { MemberInstance } from '../model/signature.js';
import type { Call } from './candidates.js';
import { findExactMatch } from './exact-match.js';
import { resolveOverloads, type Resolution } from './resolution.js';

/** A remembered call keeps a candidate for each member, so a larger group could fill the memory. */
const MOST_REMEMBERED_MEMBERS = 100;

/** A trie over the members, the type arguments and the arguments of calls. */
class CallNode {
  /** Set only while the call is being resolved. */
  members: readonly MemberInstance[] | undefined = undefined;
  call: Call | undefined = undefined;
  private onlyKey: unknown = undefined;
  private onlyChild: CallNode | undefined = undefined;
  private children: Map<unknown, CallNode> | undefined = undefined;

  with(key: unknown): CallNode {
    if (this.onlyChild === undefined) this.onlyKey = key;
    if (this.onlyKey === key) return (this.onlyChild ??= new CallNode());
    let child = (this.children ??= new Map()).get(key);
    if (child === undefined) this.children.set(key, (child = new CallNode()));
    return child;
  }
}

const rootFor = memoize<MemberInstance, CallNode>(() => new CallNode());

const resolutionAt = memoize((context, { members = [], call }: CallNode) =>
  resolveOverloads(context, members, call as Call),
);

/** As `resolveOverloads`. The result may be shared with other calls. */
export function resolveCall(context: Context, members: readonly MemberInstance[], call: Call): Resolution {
  if (members.length > MOST_REMEMBERED_MEMBERS) return resolveAmongMany(context, members, call);
  const isCheap = members.length === 0 || (members.length === 1 && members[0].signature.typeParameters.length === 0);
  if (isCheap || call.delegate !== undefined || !call.arguments.every(isDecidedByType))
    return resolveOverloads(context, members, call);
  let node = rootFor(context, members[0]);
  for (let index = 1; index < members.length; index++) node = node.with(members[index]);
  node = node.with(call.receiver);
  for (let index = 0; index < call.typeArguments.length; index++) node = node.with(call.typeArguments[index]);
  for (let index = 0; index < call.arguments.length; index++) {
    const given = call.arguments[index];
    node = node.with(traitsOf(given)).with(given.expression.type);
    if (given.label !== undefined) node = node.with(given.label);
  }
  node.members = members;
  node.call = call;
  const resolution = resolutionAt(context, node);
  // The arguments would keep their file's expressions alive.
  node.members = node.call = undefined;
  return resolution;
}

function resolveAmongMany(context: Context, members: readonly MemberInstance[], call: Call): Resolution {
  const match = context.session.fastPaths & FastPath.ExactOverload ? findExactMatch(members, call) : undefined;
  const resolution = match && resolveOverloads(context, [match], call);
  return resolution?.outcome === 'chosen' ? resolution : resolveOverloads(context, members, call);
}

function isDecidedByType({ expression }: Argument): boolean {
  return expression.form < Form.Tuple;
}

const REF_KINDS = ['none', 'ref', 'out', 'in', 'ref readonly'];
/** Where an integer constant begins or ceases to fit a type, or to be the zero of an enum. */
const LIMITS = [-(2n ** 15n), -(2n ** 7n), 0n, 1n, 2n ** 7n, 2n ** 8n, 2n ** 15n, 2n ** 16n];

/** All that conversions can tell of it beside its type, as a small number. */
function traitsOf({ refKind, expression: { form, constant } }: Argument): number {
  let range = constant === undefined ? 0 : constant === 0 ? 1 : 2;
  if (typeof constant === 'bigint')
    for (range = 3; range - 3 < LIMITS.length && constant >= LIMITS[range - 3];) range++;
  return (range << 8) | (form << 4) | (refKind === 'none' ? 0 : REF_KINDS.indexOf(refKind));
}
