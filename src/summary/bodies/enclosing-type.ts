// What the file shows of the type whose members are being visited.
import {
  childCount,
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  nameAt,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  tokenOf,
  type NameId,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { modifiersOf, type TypeNode } from '../declarations.js';
import { Modifier } from '../outline.js';
import { scopes } from './scopes.js';

let types: readonly TypeNode[] = [];
let current: TypeNode | undefined;

/** `index` is -1 outside any type. */
export function enterType(fileTypes: readonly TypeNode[], index: number): void {
  types = fileTypes;
  current = index < 0 ? undefined : fileTypes[index];
  scopes.hasNameOfMethod = false;
  for (let type = current; type !== undefined; type = types[type.parent])
    scopes.hasNameOfMethod ||= type.hasNameOfMethod;
}

/** Whether an earlier part of this partial type stands beside it. */
export function isLaterPart(): boolean {
  const { node, namespace, parent } = current as TypeNode;
  const arityOf = (type: Node): number => childCount(childOfKind(type, Syntax.TypeParameterList));
  if (!(modifiersOf(node) & Modifier.Partial)) return false;
  const isPart = (other: TypeNode): boolean =>
    other.namespace === namespace &&
    other.parent === parent &&
    nameAt(tokenOf(other.node)) === nameAt(tokenOf(node)) &&
    arityOf(other.node) === arityOf(node);
  return types.find(isPart) !== current;
}

/** The type parameter of that name of this type or one around it, or `NO_TOKEN`. */
export function findTypeParameter(name: NameId): TokenIndex {
  for (let type = current; type !== undefined; type = types[type.parent]) {
    const list = childOfKind(type.node, Syntax.TypeParameterList);
    for (let parameter = firstChild(list); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
      if (nameAt(tokenOf(parameter)) === name) return tokenOf(parameter);
    }
  }
  return NO_TOKEN;
}

/** Whether the type declares or inherits such a field in this file. Its parts and bases are matched by simple name. */
export function hasField(name: NameId): boolean {
  if (current === undefined) return false;
  const ownName = nameAt(tokenOf(current.node));
  const typeNames = new Set([ownName]);
  for (const typeName of typeNames) {
    for (const type of types) {
      if (nameAt(tokenOf(type.node)) !== typeName) continue;
      const isOwn = type === current || (typeName === ownName && (modifiersOf(type.node) & Modifier.Partial) !== 0);
      if (declaresField(type, name, isOwn)) return true;
      const base = firstChild(childOfKind(type.node, Syntax.BaseList));
      if (kindOf(base) === Syntax.NamedType) typeNames.add(nameAt(tokenOf(lastChild(base))));
    }
  }
  return false;
}

function declaresField({ members }: TypeNode, name: NameId, seesPrivate: boolean): boolean {
  const inherited = Modifier.Public | Modifier.Protected | Modifier.Internal;
  return members.some(
    ({ node, declarator }) =>
      kindOf(node) === Syntax.Field &&
      nameAt(tokenOf(declarator)) === name &&
      (seesPrivate || (modifiersOf(node) & inherited) !== 0),
  );
}
