// The protocol's names for the kinds of symbol.
import { CompletionItemKind as Item, SymbolKind as Kind } from 'vscode-languageserver/node';
import type { EntityKind } from '../../src/editor/index.js';

const KINDS: Readonly<Record<EntityKind, readonly [Kind, Item]>> = {
  namespace: [Kind.Namespace, Item.Module],
  class: [Kind.Class, Item.Class],
  record: [Kind.Class, Item.Class],
  struct: [Kind.Struct, Item.Struct],
  'record struct': [Kind.Struct, Item.Struct],
  interface: [Kind.Interface, Item.Interface],
  enum: [Kind.Enum, Item.Enum],
  delegate: [Kind.Function, Item.Class],
  'type parameter': [Kind.TypeParameter, Item.TypeParameter],
  field: [Kind.Field, Item.Field],
  constant: [Kind.Constant, Item.Constant],
  'enum member': [Kind.EnumMember, Item.EnumMember],
  method: [Kind.Method, Item.Method],
  constructor: [Kind.Constructor, Item.Constructor] as const,
  finalizer: [Kind.Method, Item.Method],
  property: [Kind.Property, Item.Property],
  indexer: [Kind.Property, Item.Property],
  event: [Kind.Event, Item.Event],
  operator: [Kind.Operator, Item.Operator],
  'local variable': [Kind.Variable, Item.Variable],
  'local constant': [Kind.Constant, Item.Constant],
  'local function': [Kind.Function, Item.Function],
  parameter: [Kind.Variable, Item.Variable],
  'range variable': [Kind.Variable, Item.Variable],
  label: [Kind.Key, Item.Reference],
  'tuple element': [Kind.Field, Item.Field],
  'anonymous property': [Kind.Property, Item.Property],
};

export function symbolKindOf(kind: EntityKind): Kind {
  return KINDS[kind][0];
}

export function completionKindOf(kind: EntityKind | 'keyword'): Item {
  return kind === 'keyword' ? Item.Keyword : KINDS[kind][1];
}
