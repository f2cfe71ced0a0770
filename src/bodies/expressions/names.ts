// Simple names (12.8.4), and the runs `a.b.c` that begin with one.
import { gapForMissingName, Role } from '../../binding/lookup/gaps.js';
import { LookupOptions, type Lookup } from '../../binding/lookup/lookup.js';
import { ScopeKind, type Scope, type TypeScope } from '../../binding/lookup/scopes.js';
import { lookUpSimpleName } from '../../binding/lookup/simple-names.js';
import { instantiate } from '../../binding/members/declared-members.js';
import { findMembers, type FoundMembers } from '../../binding/members/member-lookup.js';
import { unknownType } from '../../binding/model/expressions.js';
import { namedType } from '../../binding/model/interning.js';
import { Tag, type BoundType, type NamespaceOrType, type UnboundType } from '../../binding/model/meanings.js';
import { isSameType } from '../../binding/model/types.js';
import { bindAliasQualifier, hasSucceeded, meaningOf, shadowingGapOf } from '../../binding/names/identifiers.js';
import { importType } from '../../binding/signatures/signatures.js';
import { headerParametersOf } from '../../binding/signatures/written.js';
import { declaringTokenOf, identifierText } from '../../summary/index.js';
import {
  childCount,
  firstChild,
  kindOf,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  tokenOf,
  Word,
  wordAt,
  type Node,
} from '../../syntax/index.js';
import { MethodGroupExpression } from '../calls/method-groups.js';
import { checkTypeName } from '../declarations/index.js';
import { reportRejection } from '../errors/member-errors.js';
import type { Body } from '../model/body.js';
import { errorValue, qualifier, value, type Qualifier, type Term, type Value } from '../model/bound.js';
import { typeArgumentsOf } from '../model/written-types.js';
import type { Access } from '../results.js';
import { bindDiscard } from './deconstruction.js';
import { bindMemberAccess } from './member-access.js';
import { bindMemberValue } from './member-values.js';

const NO_POSITION = { line: 0, column: 0 };

export function bindName(body: Body, node: Node, access: Access): Term {
  const first = firstChild(node);
  const accessAt = (part: Node): Access => (nextSibling(part) === NO_NODE || access === 'name' ? access : 'read');
  let term =
    kindOf(first) === Syntax.Alias
      ? qualifier(node, bindAliasQualifier(body.scope, { ...NO_POSITION, text: identifierText(tokenOf(first)) }))
      : bindSimpleName(body, node, first, accessAt(first));
  for (let part = nextSibling(first); part !== NO_NODE; part = nextSibling(part))
    term = bindMemberAccess(body, node, term, part, accessAt(part));
  return term;
}

function bindSimpleName(body: Body, node: Node, part: Node, access: Access): Term {
  const declaringToken = declaringTokenOf(node);
  if (declaringToken === NO_TOKEN) return bindNonLocal(body, node, part, access);
  const local = body.file.locals.get(declaringToken);
  if (local === undefined) return errorValue(node);
  if ('type' in local) return orType(body, part, value(node, local.type, local.constant));
  // A local function with other type parameters hides nothing.
  const arity = childCount(part);
  if (arity > 0 && arity !== local.method.signature.typeParameters.length && isMemberInScope(body, part))
    return bindNonLocal(body, node, part, access);
  const found = { members: [local.method], nestedType: undefined, rejected: undefined, unseen: undefined };
  return new MethodGroupExpression(body, node, part, found, { kind: 'local' });
}

function isMemberInScope({ scope }: Body, part: Node): boolean {
  return hasSucceeded(lookUpSimpleName(scope, identifierText(tokenOf(part)), childCount(part), LookupOptions.Default));
}

/** Whether a dot follows the identifier, which is the name of that very type too. */
function isAlsoType({ scope }: Body, part: Node, type: BoundType): boolean {
  if (nextSibling(part) === NO_NODE || type.tag !== Tag.Named) return false;
  const text = identifierText(tokenOf(part));
  if (text !== type.symbol.name && !scope.context.file.namespaceParts.some(({ declaresAliases }) => declaresAliases))
    return false;
  const lookup = lookUpSimpleName(scope, text, 0, LookupOptions.NamespacesAndTypes);
  const meaning = hasSucceeded(lookup) ? meaningOf(lookup, { ...NO_POSITION, text }) : undefined;
  return meaning?.tag === Tag.Named && isSameType(meaning, type);
}

/** The same for a type that is unseen or in error, of which only the written name is known. */
function mayBeUnseenType(part: Node, type: BoundType): type is UnboundType {
  return (
    type.tag === Tag.Unbound &&
    nextSibling(part) !== NO_NODE &&
    type.text.split(/[.:]/).at(-1)?.replace('?', '') === identifierText(tokenOf(part))
  );
}

function orType(body: Body, part: Node, found: Value): Term {
  return isAlsoType(body, part, found.type)
    ? { form: 'value or type', node: found.node, value: found, token: tokenOf(part) }
    : found;
}

function bindNonLocal(body: Body, node: Node, part: Node, access: Access): Term {
  const name = identifierText(tokenOf(part));
  const question = { name, arity: childCount(part), isInvoked: access === 'call', through: undefined };
  let unseen: UnboundType | undefined;
  let rejected: FoundMembers['rejected'];
  let scope: Scope = body.scope;
  for (; scope.kind !== ScopeKind.Namespace; scope = scope.parent as Scope) {
    const typeParameter =
      question.arity === 0 ? scope.typeParameters.find((parameter) => parameter.name === name) : undefined;
    if (typeParameter !== undefined) return qualifier(node, typeParameter);
    if (scope.kind !== ScopeKind.Type || !scope.seesMembers) continue;
    // In an initializer a primary constructor's parameter comes before the members; in a body, after them.
    const parameter = question.arity === 0 ? primaryParameterOf(body, scope, name) : undefined;
    if (parameter !== undefined && body.enclosing.role === 'initializer' && !body.enclosing.isStatic)
      return orType(body, part, value(node, parameter));
    const found = findMembers(body.scope, scope.instanceType, question);
    if (found.nestedType !== undefined) return constructedQualifier(body, node, part, found.nestedType, unseen);
    // An outer type's instance member cannot be meant, so an unseen one of this type is.
    if (unseen !== undefined && !found.members.some(({ symbol }) => symbol.isStatic)) continue;
    if (found.members.length > 0) return bindOwnMember(body, node, part, found, scope, access);
    if (parameter !== undefined) return orType(body, part, value(node, parameter));
    unseen ??= found.unseen;
    rejected ??= found.rejected;
  }
  const lookup = lookUpSimpleName(
    scope,
    name,
    question.arity,
    question.isInvoked ? LookupOptions.MustBeInvocable : LookupOptions.Default,
  );
  if (hasSucceeded(lookup)) return bindImported(body, node, part, lookup, unseen, access);
  if (wordAt(tokenOf(part)) === Word.Underscore && nextSibling(part) === NO_NODE) return bindDiscard(node);
  if (name === 'nint' || name === 'nuint')
    return qualifier(node, body.context.unit.wellKnownType(name === 'nint' ? 'IntPtr' : 'UIntPtr'));
  const hiding = unseen ?? (lookup.unseenMembers && unknownType(lookup.unseenMembers));
  if (rejected !== undefined && hiding === undefined && lookup.unseenImport === undefined)
    reportRejection(body, part, rejected);
  const isLast = nextSibling(part) === NO_NODE;
  const missing = hiding ?? unknownType(gapForMissingName(lookup, undefined, isLast ? Role.Value : Role.Type));
  if (hiding !== undefined || isLast) body.output.addUnboundUse(tokenOf(part), name, missing, access);
  return value(node, unknownType(missing.gap));
}

function primaryParameterOf({ context }: Body, { part }: TypeScope, name: string): BoundType | undefined {
  const declaring = part.symbol.primaryPart;
  if (part.symbol.parts.length > 1) context.lookups?.addMember(part.symbol, '.ctor');
  if (!declaring?.declaration.parameters?.some((parameter) => parameter.name.text === name)) return undefined;
  const parameter = headerParametersOf(context, declaring).find((candidate) => candidate.name === name);
  return parameter && importType(context, parameter.type);
}

function bindOwnMember(
  body: Body,
  node: Node,
  part: Node,
  found: FoundMembers,
  { instanceType }: TypeScope,
  access: Access,
): Term {
  const { enclosing } = body;
  const hasInstance = enclosing.hasThis && enclosing.type?.symbol === instanceType.symbol;
  const receiver = { kind: hasInstance ? 'this' : 'no instance', type: instanceType } as const;
  const [member] = found.members;
  if (member.symbol.kind === 'method') return new MethodGroupExpression(body, node, part, found, receiver);
  const { symbol, signature } = member;
  const isReadable = (symbol.isStatic || hasInstance) && (symbol.kind !== 'property' || signature.getter !== undefined);
  if (!body.isInNameOf && mayBeUnseenType(part, signature.type)) {
    if (isReadable) body.output.addUnboundUse(tokenOf(part), symbol.name, signature.type, access);
    return value(node, signature.type);
  }
  if (!isAlsoType(body, part, member.signature.type))
    return bindMemberValue(body, node, tokenOf(part), member, receiver, access);
  // It may turn out to mean the type, which needs neither an instance nor a getter.
  const bind = (): Value => bindMemberValue(body, node, tokenOf(part), member, receiver, access);
  return orType(body, part, body.output.withoutErrors(bind));
}

/** A namespace, a type, or members that `using static` brings. */
function bindImported(
  body: Body,
  node: Node,
  part: Node,
  lookup: Lookup,
  unseen: UnboundType | undefined,
  access: Access,
): Term {
  const { context } = body;
  const meaning = meaningOf(lookup, { ...NO_POSITION, text: lookup.name });
  if (meaning.tag !== Tag.Member) {
    const gap = shadowingGapOf(lookup, meaning);
    return constructedQualifier(body, node, part, meaning, unseen ?? (gap && unknownType(gap)));
  }
  const members = [
    ...new Map(
      lookup.candidates.flatMap((candidate) => {
        if (candidate.tag !== Tag.Member) return [];
        const { symbol, typeArguments } = candidate;
        context.lookups?.addMember(symbol.container, symbol.name);
        return [[symbol, instantiate(context, symbol, namedType(symbol.container, typeArguments))] as const];
      }),
    ).values(),
  ];
  const receiver = { kind: 'no instance', type: members[0].container } as const;
  const methods = members.filter(({ symbol }) => symbol.kind === 'method');
  if (methods.length === 0 || (access !== 'call' && methods.length < members.length)) {
    const member = members.find(({ symbol }) => symbol.kind !== 'method') ?? members[0];
    return orType(body, part, bindMemberValue(body, node, tokenOf(part), member, receiver, access));
  }
  const found = {
    members: methods,
    nestedType: undefined,
    rejected: undefined,
    unseen: unseen ?? (lookup.unseenMembers && unknownType(lookup.unseenMembers)),
  };
  return new MethodGroupExpression(body, node, part, found, receiver);
}

/** Applies the part's type arguments to the type that it names. */
export function constructedQualifier(
  body: Body,
  node: Node,
  part: Node,
  meaning: NamespaceOrType,
  shadowedBy?: UnboundType,
): Qualifier {
  if (meaning.tag !== Tag.Named) return qualifier(node, meaning, shadowedBy);
  const own = typeArgumentsOf(body, part);
  const type = importType(
    body.context,
    own.length === 0 ? meaning : namedType(meaning.symbol, [...meaning.typeArguments, ...own]),
  );
  if (shadowedBy === undefined) checkTypeName(body, node, part, type);
  return qualifier(node, type, shadowedBy);
}
