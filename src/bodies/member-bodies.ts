// The code of one member or type header: bodies, accessors, initializers, default values and attributes.
import { memoize } from '../binding/dependencies/memo.js';
import { gapInMembers } from '../binding/lookup/gaps.js';
import type { Scope } from '../binding/lookup/scopes.js';
import { inheritedMembersOf } from '../binding/members/member-lookup.js';
import { haveSameParameters, memberSymbolsOf } from '../binding/members/declared-members.js';
import { directBaseOf } from '../binding/members/supertypes.js';
import { ERROR_TYPE } from '../binding/model/expressions.js';
import { typeParameter } from '../binding/model/interning.js';
import type {
  BoundType,
  LocalFunctionHeader,
  TypeParameterInfo,
  TypeParameterType,
} from '../binding/model/meanings.js';
import { mapConstraints, MemberFlags, type Signature } from '../binding/model/signature.js';
import { substituteMethod } from '../binding/model/types.js';
import { importType, signatureOf } from '../binding/signatures/signatures.js';
import { headerParametersOf } from '../binding/signatures/written.js';
import { headerChild, type MemberNode } from '../summary/index.js';
import type { SourceMember, TypePart } from '../symbols/index.js';
import {
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  Word,
  wordAt,
  type Node,
} from '../syntax/index.js';
import { bindAttributes } from './attributes.js';
import { bindArguments } from './calls/arguments.js';
import { callConstructorOf } from './calls/creations.js';
import { checkMemberDeclaration, checkTypeDeclaration } from './declarations/index.js';
import { requireConstant } from './errors/constant-errors.js';
import { bindVariableInitializer } from './expressions/arrays.js';
import { bindValue } from './expressions/expression.js';
import { declareAll } from './expressions/lambdas.js';
import { declareVariable, within, type Body } from './model/body.js';
import { spanOf } from './model/output.js';
import { childrenOf, childrenOfKind, keywordOfNode } from './model/tree.js';
import {
  bindFunctionBody,
  bindParameterExtras,
  inFunction,
  parametersIn,
  withTypeParameters,
} from './statements/functions.js';

/** A generic method's type parameters as its body sees them. An override has the constraints of what it overrides. */
const ownTypeParametersOf = memoize((context, member: SourceMember): readonly TypeParameterType[] => {
  const signature = signatureOf(context, member);
  const { explicitInterface, flags } = signature;
  let declared: readonly TypeParameterInfo[] | undefined = signature.typeParameters;
  if (explicitInterface !== undefined || flags & MemberFlags.Override) {
    const owner = explicitInterface ?? context.session.scopesOf(member.part.file).ofType(member.part).instanceType;
    const { members, unseen } = inheritedMembersOf(context, owner, member.declaration.name.text);
    const found = members.find(
      (other) =>
        haveSameParameters(other.signature, signature) &&
        (explicitInterface !== undefined || other.overridden !== undefined),
    );
    declared =
      found?.signature.typeParameters ??
      declared.map((parameter) => ({ ...parameter, constraintTypes: [unseen ?? ERROR_TYPE] }));
  }
  return constrainedAs(signature, declared);
});

function constrainedAs({ typeParameters }: Signature, declared: readonly TypeParameterInfo[]): TypeParameterType[] {
  const owner: LocalFunctionHeader = { typeParameters: [] };
  const own = typeParameters.map(({ name }, ordinal) =>
    typeParameter(owner, name, ordinal, true, (declared[ordinal].primaryConstraint ?? 'class') !== 'class'),
  );
  owner.typeParameters = mapConstraints(declared, (type) => substituteMethod(type, own));
  return own;
}

/** The errors of a member that overrides or implements nothing, and so inherits no constraints. */
const UNMATCHED: ReadonlySet<string> = new Set(['CS0115', 'CS0539']);

function inMember(
  outer: Body,
  member: SourceMember,
  node: Node,
  own: readonly TypeParameterType[],
  type: BoundType,
): Body {
  const { isStatic } = member;
  const role = member.kind === 'constructor' ? 'constructor' : 'other';
  const backingField = kindOf(node) === Syntax.Property ? type : undefined;
  return inFunction(
    withTypeParameters(
      within(outer, { isStatic, hasThis: !isStatic && !member.part.isExtension, role, backingField }),
      own,
    ),
    'member',
    node,
    type,
  );
}

export function bindMember(outer: Body, member: SourceMember, { node, declarator }: MemberNode): void {
  const { context, output } = outer;
  const { isStatic, declaration } = member;
  const signature = signatureOf(context, member);
  let own = member.arity === 0 ? [] : ownTypeParametersOf(context, member);
  let type = substituteMethod(signature.type, own);
  let body = inMember(outer, member, node, own, type);
  checkMemberDeclaration(body, member, { node, declarator }, own);
  if (own.length > 0 && output.errors.some(({ code }) => UNMATCHED.has(code))) {
    own = constrainedAs(signature, signature.typeParameters);
    type = substituteMethod(signature.type, own);
    body = inMember(outer, member, node, own, type);
  }
  if (declarator !== NO_NODE) {
    if (!declaration.isLaterDeclarator) bindAttributes(body, node);
    const initializer = lastChild(declarator);
    if (!(signature.flags & MemberFlags.Constant)) return bindInitializer(body, initializer, type);
    return requireConstant(body, initializer, 'a constant', () => bindInitializer(body, initializer, type));
  }
  const parameterTypes = signature.parameters.map((parameter) => substituteMethod(parameter.type, own));
  declareAll(body, parametersIn(node).map(tokenOf), parameterTypes);
  bindParameterExtras(body, node, parameterTypes);
  if (kindOf(node) === Syntax.EnumMember) return bindEnumValue(body, lastChild(node));
  if (kindOf(node) === Syntax.Constructor && !isStatic) bindConstructorInitializer(body, node);
  if (declaration.accessors.length > 0) bindAccessors(body, node, type);
  bindFunctionBody(body, node);
}

function bindInitializer(body: Body, initializer: Node, type: BoundType): void {
  if (initializer === NO_NODE) return;
  const inner = within(body, { role: 'initializer', hasThis: false });
  // The size of a fixed buffer.
  if (kindOf(initializer) === Syntax.ArgumentList) childrenOf(initializer).forEach((size) => bindValue(inner, size));
  else bindVariableInitializer(inner, initializer, type);
}

/** There the enum's own members count as numbers, so the errors of conversions and operators would be false. */
function bindEnumValue(body: Body, expression: Node): void {
  if (expression !== NO_NODE && kindOf(expression) !== Syntax.AttributeSection)
    requireConstant(body, expression, 'a constant', () =>
      body.output.withOnlyMissingMembers(() => bindValue(body, expression)),
    );
}

function bindAccessors(body: Body, member: Node, type: BoundType): void {
  for (const accessor of childrenOfKind(member, Syntax.Accessor)) {
    const keyword = wordAt(tokenOf(accessor));
    declareVariable(body, tokenOf(accessor), type);
    bindAttributes(body, accessor);
    const inner = keyword === Word.Init ? within(body, { role: 'init accessor' }) : body;
    bindFunctionBody(
      inFunction(inner, 'member', accessor, keyword === Word.Get ? type : body.context.unit.keywordType('void')),
      accessor,
    );
  }
  bindInitializer(body, firstChild(childOfKind(member, Syntax.Initializer)), type);
}

function baseClassOf({ context, enclosing: { type } }: Body): BoundType | undefined {
  return type?.symbol.kind !== 'class' || type.symbol.isStatic ? undefined : directBaseOf(context, type);
}

function bindConstructorInitializer(body: Body, constructor: Node): void {
  const initializer = childOfKind(constructor, Syntax.ConstructorInitializer);
  const hasBody =
    childOfKind(constructor, Syntax.Block) !== NO_NODE || childOfKind(constructor, Syntax.ExpressionBody) !== NO_NODE;
  if (initializer === NO_NODE) return hasBody ? callBaseImplicitly(body, constructor) : undefined;
  const inner = within(body, { hasThis: false });
  const type = keywordOfNode(initializer) === Token.This ? body.enclosing.type : baseClassOf(body);
  callConstructorOf(inner, type ?? ERROR_TYPE, bindArguments(inner, firstChild(initializer)), tokenOf(initializer));
}

function callBaseImplicitly(body: Body, declaration: Node): void {
  const base = baseClassOf(body);
  // An unseen base may be an interface, and then there is no such call.
  if (base !== undefined && 'symbol' in base && !base.symbol.isStatic)
    callConstructorOf(body, base, [], tokenOf(declaration), true);
}

/** Its attributes, its parameters, and the call of the base class's constructor that it holds or implies. */
export function bindTypeHeader(body: Body, part: TypePart, node: Node, header: Scope): void {
  const { context } = body;
  checkTypeDeclaration(body, part, node);
  const types = headerParametersOf(context, part).map(({ type }) => importType(context, type));
  declareAll(body, childrenOf(headerChild(node, Syntax.ParameterList)).map(tokenOf), types);
  // The type's members are not in scope in its parameter list.
  bindParameterExtras(body, node, types, header);
  const given = childOfKind(headerChild(node, Syntax.BaseList), Syntax.ArgumentList);
  if (given !== NO_NODE) {
    const inner = within(body, { role: 'initializer', isStatic: false });
    return callConstructorOf(
      inner,
      baseClassOf(body) ?? ERROR_TYPE,
      bindArguments(inner, firstChild(given)),
      tokenOf(given),
      false,
      spanOf(given),
    );
  }
  const { symbol } = part;
  const hasDefault =
    symbol.parts[0] === part &&
    !part.isExtension &&
    memberSymbolsOf(context, symbol, '.ctor').some(({ role }) => role === 'default constructor');
  // A generator may write the constructor of a partial class.
  if (symbol.isPartial && gapInMembers(symbol) !== undefined) return;
  if (hasDefault || part.hasPrimaryConstructor) callBaseImplicitly(body, node);
}
