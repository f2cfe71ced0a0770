// Walks a file's declarations, giving each piece of code its group of mentions and its parameters.
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  kindOf,
  lastChild,
  nameAt,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  typeChild,
  Word,
  wordAt,
  type Node,
} from '../../syntax/index.js';
import { headerChild, isLaterDeclarator, type Declarations, type MemberNode, type TypeNode } from '../declarations.js';
import { beginGroup, setInAttribute } from '../packing/write-mentions.js';
import { declareParameters, declareTypeParameters, declareValue } from './declaration-spaces.js';
import { enterFile, enterType } from './enclosing-type.js';
import { visitExpression, visitInOwnScope } from './expressions.js';
import { hasAttributes, visitAttributeArguments, visitBodies, visitDefaultValues } from './functions.js';
import { declareExpressionVariables, declareStatement } from './hoisting.js';
import { addLocal, closeScope, LocalKind, namesSince, openScope, scopes } from './scopes.js';
import { visitStatement } from './statements.js';

export function visitDeclarations({ namespaces, types }: Declarations): void {
  const root = namespaces[0].node;
  enterFile(types);
  beginGroup(0, -1, -1);
  if (childOfKind(root, Syntax.AttributeSection) !== NO_NODE) visitOutlineAttributes(root, false);
  visitTopLevelStatements(root);
  for (let index = 0; index < types.length; index++) {
    enterType(types[index]);
    visitType(types[index], index);
  }
}

function visitTopLevelStatements(root: Node): void {
  const first = childOfKind(root, Syntax.GlobalStatement);
  if (first === NO_NODE) return;
  const parameters = openScope();
  addLocal(LocalKind.Parameter, Word.Args, tokenOf(first));
  const body = openScope();
  for (const step of [declareStatement, visitStatement]) {
    for (let member = first; member !== NO_NODE; member = nextSibling(member)) {
      if (kindOf(member) === Syntax.GlobalStatement) step(firstChild(member));
    }
  }
  scopes.topLevelNames = new Set(namesSince(body));
  closeScope(body);
  closeScope(parameters);
}

function visitOutlineAttributes(owner: Node, seesTypeParameters: boolean): void {
  setInAttribute(true);
  visitAttributeArguments(owner, seesTypeParameters);
  setInAttribute(false);
}

/** The attributes of a declaration's parameters and type parameters. */
function visitSignatureAttributes(declaration: Node): void {
  if (!contains(declaration, Content.AttributeSection)) return;
  for (let list = firstChild(declaration); list !== NO_NODE; list = nextSibling(list)) {
    if (kindOf(list) !== Syntax.ParameterList && kindOf(list) !== Syntax.TypeParameterList) continue;
    if (!contains(list, Content.AttributeSection)) continue;
    for (let parameter = firstChild(list); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
      if (hasAttributes(parameter)) visitOutlineAttributes(parameter, true);
    }
  }
}

function visitType({ node, namespace, members }: TypeNode, index: number): void {
  const kind = kindOf(node);
  beginGroup(namespace, index, -1);
  visitDefaultValues(headerChild(node, Syntax.ParameterList));
  const scope = openScope();
  if (kind === Syntax.Extension) {
    declareTypeParameters(node, LocalKind.ExtensionTypeParameter);
    declareParameters(node, LocalKind.Receiver);
  } else {
    checkLists(node);
    if (kind === Syntax.Delegate) declareParameters(node);
  }
  if (hasAttributes(node)) visitOutlineAttributes(node, true);
  visitSignatureAttributes(node);
  visitExpression(headerChild(node, Syntax.UnionCases));
  visitInOwnScope(childOfKind(headerChild(node, Syntax.BaseList), Syntax.ArgumentList));
  for (let member = 0; member < members.length; member++) {
    // In an extension block even a bare accessor's `value` may clash.
    if (kind === Syntax.Extension || !hasNothingToVisit(members[member]))
      visitMember(members[member], namespace, index, member);
  }
  closeScope(scope);
}

/** A type's own type parameters and those of its primary constructor are the binder's; here they only must differ. */
function checkLists(type: Node): void {
  const typeParameters = openScope();
  declareTypeParameters(type, LocalKind.MethodTypeParameter);
  closeScope(typeParameters);
  if (kindOf(type) === Syntax.Delegate) return;
  const parameters = openScope();
  declareParameters(type);
  const baseArguments = openScope();
  declareExpressionVariables(headerChild(type, Syntax.BaseList));
  closeScope(baseArguments);
  closeScope(parameters);
}

/** Whether it has neither code nor parameters, as most fields and properties. */
function hasNothingToVisit({ node, declarator }: MemberNode): boolean {
  if (declarator !== NO_NODE) return firstChild(declarator) === NO_NODE && !hasAttributes(node);
  return (
    kindOf(node) === Syntax.Property && !contains(node, Content.Body | Content.Initializer | Content.AttributeSection)
  );
}

function visitMember(member: MemberNode, namespace: number, type: number, index: number): void {
  const { node, declarator } = member;
  if (declarator !== NO_NODE) return visitField(member, namespace, type, index);
  const scope = openScope();
  beginGroup(namespace, type, index);
  declareTypeParameters(node, LocalKind.MethodTypeParameter);
  visitDefaultValues(childOfKind(node, Syntax.ParameterList));
  declareParameters(node);
  if (hasAttributes(node)) {
    beginGroup(namespace, type, -1);
    visitOutlineAttributes(node, false);
    beginGroup(namespace, type, index);
  }
  visitSignatureAttributes(node);
  switch (kindOf(node)) {
    case Syntax.EnumMember:
      if (kindOf(lastChild(node)) !== Syntax.AttributeSection) visitInOwnScope(lastChild(node));
      break;
    case Syntax.Constructor:
      visitConstructor(node);
      break;
    case Syntax.Method:
      visitBodies(node);
      break;
    default:
      visitAccessors(node);
      visitBodies(node);
  }
  closeScope(scope);
}

function visitField(field: MemberNode, namespace: number, type: number, index: number): void {
  if (hasAttributes(field.node) && !isLaterDeclarator(field)) {
    const scope = openScope();
    beginGroup(namespace, type, -1);
    visitOutlineAttributes(field.node, false);
    closeScope(scope);
  }
  beginGroup(namespace, type, index);
  visitInOwnScope(field.declarator);
}

/** The variables of `: base(…)` reach into the body. */
function visitConstructor(constructor: Node): void {
  const initializer = childOfKind(constructor, Syntax.ConstructorInitializer);
  const scope = openScope();
  declareExpressionVariables(initializer);
  visitExpression(initializer);
  visitBodies(constructor);
  closeScope(scope);
}

function visitAccessors(member: Node): void {
  for (let child = typeChild(member); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) === Syntax.Initializer) visitInOwnScope(child);
    if (kindOf(child) !== Syntax.Accessor) continue;
    const hasValue = wordAt(tokenOf(child)) !== Word.Get;
    const seesValue = hasValue && hasParameterTarget(child);
    if (hasAttributes(child) && !seesValue) visitOutlineAttributes(child, false);
    const scope = openScope();
    if (hasValue) declareValue(tokenOf(child));
    if (seesValue) visitOutlineAttributes(child, false);
    visitBodies(child);
    closeScope(scope);
  }
}

/** Only the attributes of `value` itself can name it. */
function hasParameterTarget(accessor: Node): boolean {
  for (
    let section = firstChild(accessor);
    kindOf(section) === Syntax.AttributeSection;
    section = nextSibling(section)
  ) {
    if (nameAt(tokenOf(childOfKind(section, Syntax.AttributeTarget))) === Word.Param) return true;
  }
  return false;
}
