// What the file shows of the type whose members are being visited.
import {
  childCount,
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
  type TokenIndex,
} from '../../syntax/index.js';
import { headerChild, modifiersOf, type MemberNode, type TypeNode } from '../declarations.js';
import { Modifier } from '../outline.js';
import { scopes } from './scopes.js';

let types: readonly TypeNode[] = [];
let current: TypeNode | undefined;
/** Only code with errors needs these, so they are computed on first use. */
let firstParts: Map<string, TypeNode> | undefined;
let ownFields: Set<NameId> | undefined;
let typesByName: Map<NameId, TypesOfOneName> | undefined;

/** All the types of one simple name. */
interface TypesOfOneName {
  readonly baseNames: Set<NameId>;
  readonly inheritedFields: Set<NameId>;
  readonly fieldsOfParts: Set<NameId>;
}

/** What follows stands outside any type. */
export function enterFile(fileTypes: readonly TypeNode[]): void {
  types = fileTypes;
  current = firstParts = typesByName = ownFields = undefined;
}

export function enterType(type: TypeNode): void {
  current = type;
  ownFields = undefined;
  scopes.hasNameOfMethod = false;
  for (let outer: TypeNode | undefined = type; outer !== undefined; outer = parentOf(outer))
    scopes.hasNameOfMethod ||= outer.hasNameOfMethod;
}

function parentOf({ parent }: TypeNode): TypeNode | undefined {
  return parent < 0 ? undefined : types[parent];
}

function isPartial({ node }: TypeNode): boolean {
  return (modifiersOf(node) & Modifier.Partial) !== 0;
}

/** Whether an earlier part of this partial type stands beside it. */
export function isLaterPart(): boolean {
  const type = current as TypeNode;
  if (!isPartial(type)) return false;
  firstParts ??= new Map(types.toReversed().map((part) => [identityOf(part), part]));
  return firstParts.get(identityOf(type)) !== type;
}

function identityOf({ node, namespace, parent }: TypeNode): string {
  return `${namespace} ${parent} ${nameAt(tokenOf(node))} ${childCount(headerChild(node, Syntax.TypeParameterList))}`;
}

/** The type parameter of that name of this type or one around it, or `NO_TOKEN`. */
export function findTypeParameter(name: NameId): TokenIndex {
  for (let type = current; type !== undefined; type = parentOf(type)) {
    const list = headerChild(type.node, Syntax.TypeParameterList);
    for (let parameter = firstChild(list); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
      if (nameAt(tokenOf(parameter)) === name) return tokenOf(parameter);
    }
  }
  return NO_TOKEN;
}

/** Whether the type declares or inherits such a field in this file. Its parts and bases are matched by simple name. */
export function hasField(name: NameId): boolean {
  if (current === undefined) return false;
  ownFields ??= new Set(fieldsOf(current).map(nameOfField));
  const byName = (typesByName ??= groupByName());
  const ownName = nameAt(tokenOf(current.node));
  if (ownFields.has(name) || byName.get(ownName)?.fieldsOfParts.has(name)) return true;
  const typeNames = new Set([ownName]);
  for (const typeName of typeNames) {
    const group = byName.get(typeName);
    if (group?.inheritedFields.has(name)) return true;
    for (const baseName of group?.baseNames ?? []) typeNames.add(baseName);
  }
  return false;
}

function groupByName(): Map<NameId, TypesOfOneName> {
  const byName = new Map<NameId, TypesOfOneName>();
  for (const type of types) {
    const name = nameAt(tokenOf(type.node));
    const group = byName.get(name) ?? {
      baseNames: new Set(),
      inheritedFields: new Set(),
      fieldsOfParts: new Set(),
    };
    byName.set(name, group);
    const base = firstChild(headerChild(type.node, Syntax.BaseList));
    if (kindOf(base) === Syntax.NamedType) group.baseNames.add(nameAt(tokenOf(lastChild(base))));
    for (const field of fieldsOf(type)) {
      if (isPartial(type)) group.fieldsOfParts.add(nameOfField(field));
      if (modifiersOf(field.node) & (Modifier.Public | Modifier.Protected | Modifier.Internal))
        group.inheritedFields.add(nameOfField(field));
    }
  }
  return byName;
}

function fieldsOf({ members }: TypeNode): MemberNode[] {
  return members.filter(({ node }) => kindOf(node) === Syntax.Field);
}

function nameOfField({ declarator }: MemberNode): NameId {
  return nameAt(tokenOf(declarator));
}
