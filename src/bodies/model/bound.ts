// Bound expressions. Some cannot be finished until the type that they are converted to is known.
import {
  ERROR_TYPE,
  Form,
  unknownType,
  type ConstantValue,
  type Expression,
  type SimpleExpression,
} from '../../binding/model/expressions.js';
import { Tag, type BoundType, type NamespaceOrType, type UnboundType } from '../../binding/model/meanings.js';
import type { Gap } from '../../symbols/index.js';
import type { Node, TokenIndex } from '../../syntax/index.js';

/** Takes the type that the expression is converted to: unbound if that is not known, and undefined if there is none. */
export type Complete = (target: BoundType | undefined) => void;

export interface Pending {
  readonly node: Node;
  /** To be called once, by `convert` or `finish`. It binds and records what depends on the target. */
  readonly complete: Complete | undefined;
}

export type Bound = Expression & Pending;

/** A finished expression that has a type, if only an unbound one. */
export type Value = SimpleExpression & Pending & { readonly type: BoundType };

/** A namespace or a type before a dot. */
export interface Qualifier {
  readonly form: 'qualifier';
  readonly node: Node;
  readonly meaning: NamespaceOrType;
  /** An unseen member may be what the name really means. */
  readonly shadowedBy: UnboundType | undefined;
}

/** A value that is named like its own type, so that the member after the dot decides which is meant (12.8.7.2). */
export interface ValueOrType {
  readonly form: 'value or type';
  readonly node: Node;
  readonly value: Value;
  readonly token: TokenIndex;
}

export type Term = Bound | Qualifier | ValueOrType;

/** Stands for the value of any constant string, on which no rule depends. */
export const SOME_TEXT = '';

export function value(node: Node, type: BoundType, constant?: ConstantValue): Value {
  return { form: Form.Value, type, constant, node, complete: undefined };
}

export function simple(
  form: SimpleExpression['form'],
  node: Node,
  type?: BoundType,
  complete?: Complete,
  constant?: ConstantValue,
): Bound {
  return { form, type, constant, node, complete };
}

export function errorValue(node: Node): Value {
  return value(node, ERROR_TYPE);
}

/** What comes of an operation on something unbound: it has no name of its own. */
export function unknownValue(node: Node, { gap }: { readonly gap: Gap | undefined }): Value {
  return value(node, unknownType(gap));
}

export function qualifier(node: Node, meaning: NamespaceOrType, shadowedBy?: UnboundType): Qualifier {
  return { form: 'qualifier', node, meaning, shadowedBy };
}

export function isUnboundType(type: BoundType | undefined): type is UnboundType {
  return type?.tag === Tag.Unbound;
}

/** For what the binder itself leaves out, with no remedy but to write the code otherwise. */
export function unmodeled(cause: string): UnboundType {
  return unknownType({ cause, remedy: 'write the types out', supplies: 'members' });
}

export const LATE_BOUND = unmodeled('it is bound at run time, through `dynamic`');
