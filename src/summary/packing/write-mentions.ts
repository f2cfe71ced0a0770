// Packs mentions. A group's header is written only once it has a mention.
import { contains, Content, type Node, type TokenIndex } from '../../syntax/index.js';
import { isResolving } from '../bodies/resolutions.js';
import { MentionKind, type ExpressionUse, TypeUse } from '../mentions.js';
import { LocalMeaning } from '../names.js';
import { ATTRIBUTE_SITES, MentionTag, type AttributeSite } from './layout.js';
import { write } from './output.js';
import { writeAttributeSections } from './write-attributes.js';
import { writeDottedName, writeType, writeTypeParameterName } from './write-types.js';

const group = { namespace: 0, type: -1, member: -1, isInAttribute: false, isWritten: false };

export function beginGroup(namespace: number, type: number, member: number): void {
  group.namespace = namespace;
  group.type = type;
  group.member = member;
  group.isInAttribute = false;
  group.isWritten = false;
}

/** What follows stands in the arguments of the outline's attributes, or no longer does. */
export function setInAttribute(isInAttribute: boolean): void {
  group.isInAttribute = isInAttribute;
  group.isWritten = false;
}

function writeTag(kind: MentionKind, use: number, details: number): void {
  if (!group.isWritten) {
    group.isWritten = true;
    write(MentionTag.Group | ((group.isInAttribute ? 1 : 0) << MentionTag.UseShift));
    write(group.namespace);
    write(group.type);
    write(group.member);
  }
  write(kind | (use << MentionTag.UseShift) | details);
}

/** A type made of keywords alone has nothing to bind, and is left out. */
export function mentionType(type: Node, use: TypeUse): void {
  if (isResolving || !contains(type, Content.NamedType)) return;
  writeTag(MentionKind.Type, use, 0);
  writeType(type);
}

/** The `T` of a local function's `where T :`. */
export function mentionTypeParameter(identifier: TokenIndex): void {
  if (isResolving) return;
  writeTag(MentionKind.Type, TypeUse.Other, 0);
  writeTypeParameterName(identifier);
}

export function mentionName(name: Node, use: ExpressionUse, argumentCount: number, meaning: LocalMeaning): void {
  if (isResolving) return;
  writeTag(MentionKind.Expression, use, argumentCount << MentionTag.ArgumentsShift);
  writeDottedName(name, meaning);
}

/** A name that begins with a variable which is named like its type. */
export function mentionVariable(name: Node, use: ExpressionUse, argumentCount: number, variableType: Node): void {
  if (isResolving) return;
  writeTag(MentionKind.Expression, use, (argumentCount << MentionTag.ArgumentsShift) | MentionTag.HasVariableType);
  writeDottedName(name, LocalMeaning.None);
  writeType(variableType);
}

export function mentionAttributes(owner: Node, site: AttributeSite): void {
  if (isResolving) return;
  writeTag(MentionKind.Attributes, ATTRIBUTE_SITES.indexOf(site), 0);
  writeAttributeSections(owner);
}
