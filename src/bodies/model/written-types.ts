// The types that are written in a body. Their names have been checked, and reported, with the rest of the file's.
import { Tag, NO_TYPES, type BoundType } from '../../binding/model/meanings.js';
import { ERROR_TYPE } from '../../binding/model/expressions.js';
import { bindType, INFERRED } from '../../binding/names/type-names.js';
import { importType } from '../../binding/signatures/signatures.js';
import { TypeUse, typeSyntaxOf } from '../../summary/index.js';
import { firstChild, NO_NODE, type Node } from '../../syntax/index.js';
import { checkWrittenType } from '../declarations/index.js';
import type { Body } from './body.js';
import { childrenOf } from './tree.js';

/** Undefined for `var`. */
export function bindVariableType(body: Body, node: Node): BoundType | undefined {
  if (node === NO_NODE) return ERROR_TYPE;
  const written = bindType(body.scope, typeSyntaxOf(node), TypeUse.Variable);
  if (written.tag === Tag.Unbound) return written === INFERRED ? undefined : written;
  const type = importType(body.context, written);
  checkWrittenType(body, node, type);
  return type;
}

export function bindWrittenType(body: Body, node: Node): BoundType {
  return bindVariableType(body, node) ?? ERROR_TYPE;
}

export function typeArgumentsOf(body: Body, part: Node): readonly BoundType[] {
  return firstChild(part) === NO_NODE ? NO_TYPES : childrenOf(part).map((argument) => bindWrittenType(body, argument));
}
