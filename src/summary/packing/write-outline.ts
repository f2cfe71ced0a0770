// Packs the outline. `read-outline.ts` reads the same fields in the same order.
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  firstTokenOf,
  firstTokenOfDeclaration,
  kindAt,
  kindOf,
  lastChild,
  lastTokenOf,
  nameAt,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  Word,
  wordAt,
  type Node,
} from '../../syntax/index.js';
import {
  headerChild,
  isLaterDeclarator,
  modifiersOf,
  type Declarations,
  type MemberNode,
  type NamespaceNode,
  type TypeNode,
} from '../declarations.js';
import { LocalMeaning } from '../names.js';
import { operatorName } from '../operator-names.js';
import { MemberKind, Modifier, RefModifier } from '../outline.js';
import { ABSENT, ConstraintFlag, MemberFlag, ParameterFlag, UsingFlag } from './layout.js';
import {
  beginPart,
  endSkeleton,
  reserve,
  write,
  writeIdentifier,
  writeName,
  writePosition,
  writeRange,
  writeText,
} from './output.js';
import { writeAttributeSections, writeGlobalAttributes } from './write-attributes.js';
import { writeExpression } from './write-expressions.js';
import { writeChildren } from './write-lists.js';
import { writeDottedName, writeType, writeTypesIn } from './write-types.js';

export function writeOutline({ namespaces, types }: Declarations): void {
  write(namespaces.length);
  const usingsFields = namespaces.map(writeNamespace);
  write(types.length);
  const membersFields = types.map(writeTypeHeader);
  const root = namespaces[0].node;
  writeGlobalAttributes(root);
  const statement = childOfKind(root, Syntax.GlobalStatement);
  write(statement === NO_NODE ? 0 : 1);
  if (statement !== NO_NODE) writePosition(tokenOf(statement));
  endSkeleton();

  namespaces.forEach(({ node }, index) => {
    beginPart(usingsFields[index]);
    writeChildren(node, Syntax.UsingDirective, index === 0 ? writeUsing : writeUsingInNamespace);
  });
  types.forEach(({ members }, index) => {
    beginPart(membersFields[index]);
    write(members.length);
    for (const member of members) writeMember(member);
  });
}

function writeIdentifierOf(node: Node): void {
  if (node === NO_NODE) write(ABSENT);
  else writeIdentifier(tokenOf(node));
}

/** Returns the word that is to hold the offset of its usings. */
function writeNamespace({ node, parent }: NamespaceNode): number {
  write(parent);
  writeChildren(childOfKind(node, Syntax.NamedType), Syntax.NamePart, writeIdentifierOf);
  writeChildren(node, Syntax.ExternAlias, writeIdentifierOf);
  let usingCount = 0;
  let flagsOfAll = 0;
  for (let child = firstChild(node); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) !== Syntax.UsingDirective) continue;
    usingCount++;
    flagsOfAll |= usingFlags(child, parent < 0);
  }
  write(usingCount);
  write(flagsOfAll);
  return reserve();
}

function usingFlags(directive: Node, mayBeGlobal: boolean): number {
  return (
    (mayBeGlobal && wordAt(tokenOf(directive)) === Word.Global ? UsingFlag.IsGlobal : 0) |
    (modifiersOf(directive) & Modifier.Static ? UsingFlag.IsStatic : 0) |
    (childOfKind(directive, Syntax.Alias) === NO_NODE ? 0 : UsingFlag.IsAlias)
  );
}

function writeUsing(directive: Node, mayBeGlobal = true): void {
  write(usingFlags(directive, mayBeGlobal));
  writePosition(tokenOf(directive));
  writeIdentifierOf(childOfKind(directive, Syntax.Alias));
  writeType(lastChild(directive));
}

/** There `global` is an error, and the directive works as if it were not written. */
function writeUsingInNamespace(directive: Node): void {
  writeUsing(directive, false);
}

/** Returns the word that is to hold the offset of its members. */
function writeTypeHeader({ node, namespace, parent }: TypeNode): number {
  // Both enums list the kinds of type in one order.
  write(kindOf(node) - Syntax.Class);
  writeIdentifier(tokenOf(node));
  writeRange(firstTokenOfDeclaration(node), lastTokenOf(node));
  write(namespace);
  write(parent);
  write(modifiersOf(node));
  writeAttributeSections(node);
  writeGenerics(node);
  writeTypesIn(headerChild(node, Syntax.BaseList));
  const parameters = headerChild(node, Syntax.ParameterList);
  if (parameters === NO_NODE) write(ABSENT);
  else writeChildren(parameters, Syntax.Parameter, writeParameter);
  writeType(typeChild(node));
  return reserve();
}

function writeGenerics(declaration: Node): void {
  writeChildren(childOfKind(declaration, Syntax.TypeParameterList), Syntax.TypeParameter, writeTypeParameter);
  writeChildren(declaration, Syntax.ConstraintClause, writeConstraintClause);
}

function writeTypeParameter(parameter: Node): void {
  writeIdentifier(tokenOf(parameter));
  const variance = childOfKind(parameter, Syntax.Modifier);
  if (variance === NO_NODE) write(ABSENT);
  else writeName(nameAt(tokenOf(variance)));
  writeAttributeSections(parameter);
}

function writeConstraintClause(clause: Node): void {
  writeIdentifier(tokenOf(clause));
  const keyword = tokenOf(childOfKind(clause, Syntax.KeywordConstraint));
  const kind = kindAt(keyword);
  if (kind === Token.Class || kind === Token.Struct || kind === Token.Default) writeName(nameAt(keyword));
  else write(ABSENT);
  write(constraintFlags(clause));
  writeTypesIn(clause);
}

function constraintFlags(clause: Node): number {
  let flags = 0;
  for (let child = firstChild(clause); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) !== Syntax.KeywordConstraint) continue;
    if (kindAt(tokenOf(child)) === Token.New) flags |= ConstraintFlag.HasConstructor;
    if (wordAt(tokenOf(child)) === Word.Allows) flags |= ConstraintFlag.AllowsRefStruct;
  }
  return flags;
}

function writeMember(member: MemberNode): void {
  const { node, declarator } = member;
  const syntax = kindOf(node);
  const modifiers = modifiersOf(node);
  const type = typeChild(node);
  // A field has none of the other parts, and a search for them would pass all its declarators.
  const parts = declarator === NO_NODE ? node : NO_NODE;
  write(
    // Both enums list the kinds of member in one order.
    (syntax === Syntax.EventField ? MemberKind.Event : syntax - Syntax.Field) |
      (isLaterDeclarator(member) ? MemberFlag.IsLaterDeclarator : 0) |
      (hasBody(parts) ? MemberFlag.HasBody : 0) |
      (contains(node, Content.BackingField) ? MemberFlag.UsesBackingField : 0),
  );
  if (syntax === Syntax.Operator || syntax === Syntax.Conversion) {
    writeText(operatorName(node));
    writePosition(tokenOf(syntax === Syntax.Operator ? node : type));
  } else {
    writeIdentifier(tokenOf(declarator === NO_NODE ? node : declarator));
  }
  writeRange(
    isLaterDeclarator(member) ? tokenOf(declarator) : firstTokenOfDeclaration(node),
    lastTokenOf(nextSibling(declarator) === NO_NODE ? node : declarator),
  );
  write(modifiers);
  writeAttributeSections(node);
  writeType(type);
  const explicitInterface = childOfKind(parts, Syntax.ExplicitInterface);
  if (explicitInterface === NO_NODE) write(ABSENT);
  else writeDottedName(explicitInterface, LocalMeaning.None);
  writeGenerics(parts);
  writeChildren(childOfKind(parts, Syntax.ParameterList), Syntax.Parameter, writeParameter);
  writeAccessors(parts);
  const value =
    syntax === Syntax.EnumMember ? lastChild(node) : modifiers & Modifier.Const ? lastChild(declarator) : NO_NODE;
  writeExpression(kindOf(value) === Syntax.AttributeSection ? NO_NODE : value);
}

function hasBody(declaration: Node): boolean {
  for (let child = firstChild(declaration); child !== NO_NODE; child = nextSibling(child)) {
    const kind = kindOf(child);
    if (kind === Syntax.Block || kind === Syntax.ExpressionBody || (kind === Syntax.Accessor && hasBody(child)))
      return true;
  }
  return false;
}

function writeAccessors(member: Node): void {
  const isProperty = kindOf(member) === Syntax.Property || kindOf(member) === Syntax.Indexer;
  const isGetter =
    isProperty &&
    kindOf(lastChild(member)) === Syntax.ExpressionBody &&
    childOfKind(member, Syntax.Accessor) === NO_NODE;
  if (isGetter) writeChildren(member, Syntax.ExpressionBody, writeImplicitGetter);
  else writeChildren(member, Syntax.Accessor, writeAccessor);
}

function writeAccessor(accessor: Node): void {
  writeIdentifier(tokenOf(accessor));
  write(modifiersOf(accessor));
  writeAttributeSections(accessor);
  write(hasBody(accessor) ? 1 : 0);
}

function writeImplicitGetter(body: Node): void {
  writeName(Word.Get);
  writePosition(firstTokenOf(firstChild(body)));
  write(Modifier.None);
  writeAttributeSections(NO_NODE);
  write(1);
}

function writeParameter(parameter: Node): void {
  const type = typeChild(parameter);
  const name = tokenOf(parameter);
  writeName(nameAt(name));
  writePosition(name === NO_TOKEN ? tokenOf(type) : name);
  writeType(type);
  write(parameterFlags(parameter));
  writeExpression(firstChild(childOfKind(parameter, Syntax.Initializer)));
  writeAttributeSections(parameter);
}

function parameterFlags(parameter: Node): number {
  let refKind = RefModifier.None;
  let flags = 0;
  for (let child = firstChild(parameter); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) !== Syntax.Modifier) continue;
    const keyword = kindAt(tokenOf(child));
    if (keyword === Token.Ref) refKind = RefModifier.Ref;
    else if (keyword === Token.Out) refKind = RefModifier.Out;
    else if (keyword === Token.In) refKind = RefModifier.In;
    else if (keyword === Token.Readonly) refKind = RefModifier.RefReadonly;
    else if (keyword === Token.Params) flags |= ParameterFlag.IsParams;
    else if (keyword === Token.This) flags |= ParameterFlag.IsThis;
  }
  return flags | refKind;
}
