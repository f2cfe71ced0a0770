// Object and collection initializers (12.8.17.3, 12.8.17.4).
import { findMembers } from '../../binding/members/member-lookup.js';
import { ERROR_TYPE, unknownType } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { identifierText } from '../../summary/index.js';
import {
  firstChild,
  firstTokenOf,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { spanAt } from '../model/output.js';
import { explainFailedCall, explainMissingMember } from '../errors/member-errors.js';
import { bindAndConvert } from '../expressions/expression.js';
import { elementTypeOf } from '../expressions/member-access.js';
import { bindMemberValue } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { LATE_BOUND } from '../model/bound.js';
import type { Access } from '../results.js';
import { bindArgument, bindArguments, type BoundArgument } from './arguments.js';
import { accessElement } from './element-access.js';
import { bindExtensionProperty, extensionsInScope } from './extensions.js';
import { callImplicitly } from './implicit-calls.js';

export function bindInitializer(body: Body, initializer: Node, type: BoundType): void {
  for (let element = firstChild(initializer); element !== NO_NODE; element = nextSibling(element)) {
    const kind = kindOf(element);
    if (kind === Syntax.MemberInitializer || kind === Syntax.IndexInitializer)
      bindMemberInitializer(body, element, type);
    else
      addElement(
        body,
        element,
        type,
        kind === Syntax.ArrayInitializer ? bindArguments(body, firstChild(element)) : [bindArgument(body, element)],
      );
  }
}

function bindMemberInitializer(body: Body, element: Node, type: BoundType): void {
  const assigned = lastChild(element);
  // `Items = { … }` reads the member, and initializes what it holds.
  const isNested = kindOf(assigned) === Syntax.ObjectInitializer;
  const access = isNested ? 'read' : 'write';
  const memberType =
    kindOf(element) === Syntax.MemberInitializer
      ? bindNamedMember(body, element, type, access, 'initializer')
      : accessElement(body, {
          node: firstChild(element),
          bracket: tokenOf(element),
          receiver: { kind: 'initializer', type },
          given: bindArguments(body, firstChild(firstChild(element))),
          access,
        }).type;
  if (isNested) bindInitializer(body, assigned, memberType);
  else bindAndConvert(body, assigned, memberType);
}

/** The field or property that the node's token names in an initializer or a pattern. Returns its type. */
export function bindNamedMember(
  body: Body,
  node: Node,
  type: BoundType,
  access: Access,
  place: 'initializer' | 'pattern',
): BoundType {
  const token = tokenOf(node);
  const name = identifierText(token);
  const receiver = { kind: 'initializer', type } as const;
  if (body.file.takesNotes) body.output.addNote({ kind: 'receiver', token, receiver });
  let missing = type.tag === Tag.Unbound ? type : LATE_BOUND;
  if (type.tag !== Tag.Unbound && type.tag !== Tag.Dynamic) {
    const element = elementTypeOf(type, name);
    if (element !== undefined) return element;
    const found = findMembers(body.scope, type, { name, arity: 0, isInvoked: false, through: type });
    const [member] = found.members;
    if (member !== undefined && member.symbol.kind !== 'method')
      return bindMemberValue(body, node, token, member, receiver, access).type;
    if (member !== undefined) {
      body.output.report(
        spanAt(token),
        place === 'pattern' ? 'CS0154' : 'CS1913',
        `'${name}' is a method, and not a field or a property`,
      );
      return ERROR_TYPE;
    }
    const extension = bindExtensionProperty(body, node, token, extensionsInScope(body, name), receiver, access);
    if (extension !== undefined) return extension.type;
    missing = explainMissingMember(
      body,
      node,
      place === 'pattern' ? { ...receiver, kind: 'type' } : receiver,
      found,
      false,
    );
  }
  body.output.addUnboundUse(token, name, missing, access);
  return unknownType(missing.gap);
}

export function addElement(body: Body, element: Node, type: BoundType, given: readonly BoundArgument[]): void {
  callImplicitly(body, {
    receiverType: type,
    name: 'Add',
    node: element,
    token: firstTokenOf(element),
    arguments: given,
    onFailure: (group, outcome) => explainFailedCall(body, group, outcome, given),
  });
}
