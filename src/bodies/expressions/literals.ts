// Literals (12.8.2), and `this`, `base` and `default`, which the parser counts among them.
import { valueOfLiteral } from '../../binding/constants/literals.js';
import { missingBaseClassOf } from '../../binding/lookup/bases.js';
import { directBaseOf } from '../../binding/members/supertypes.js';
import { ARGUMENT_LIST, Form } from '../../binding/model/expressions.js';
import {
  kindAt,
  isUtf8Literal,
  kindOf,
  literalValue,
  Syntax,
  textOf,
  Token,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import { errorValue, simple, SOME_TEXT, value, type Bound } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { keywordOfNode } from '../model/tree.js';

export function bindLiteral(body: Body, node: Node): Bound {
  const { unit } = body.context;
  const token = tokenOf(node);
  switch (keywordOfNode(node)) {
    case Token.StringLiteral:
      if (isUtf8Literal(token)) return value(node, unit.wellKnownType('ReadOnlySpan<T>', unit.keywordType('byte')));
      return value(node, unit.keywordType('string'), SOME_TEXT);
    case Token.NumberLiteral: {
      const number = valueOfLiteral(unit, { kind: 'number', text: textOf(token), line: 0, column: 0 });
      return number?.kind === 'constant' && number.type !== undefined
        ? value(node, number.type, number.value)
        : errorValue(node);
    }
    case Token.Null:
      return simple(Form.Null, node, undefined, undefined, null);
    case Token.True:
    case Token.False:
      return value(node, unit.keywordType('bool'), keywordOfNode(node) === Token.True);
    case Token.CharacterLiteral:
      return value(node, unit.keywordType('char'), BigInt(literalValue(token).charCodeAt(0) || 0));
    case Token.Default:
      return simple(Form.Default, node);
    case Token.Arglist:
      return value(
        node,
        kindAt(token + 1) === Token.OpenParen ? ARGUMENT_LIST : unit.systemType('RuntimeArgumentHandle'),
      );
    default:
      return bindThisOrBase(body, node);
  }
}

function bindThisOrBase({ context, enclosing, output, isInNameOf }: Body, node: Node): Bound {
  const { type, hasThis, isStatic } = enclosing;
  if (type === undefined) return errorValue(node);
  if (!hasThis && !isInNameOf) {
    if (isStatic && !isBase(node)) output.report(spanOf(node), 'CS0026', 'a static member has no `this`');
    return errorValue(node);
  }
  if (!isBase(node)) return value(node, type);
  return value(node, missingBaseClassOf(context, type.symbol) ?? directBaseOf(context, type) ?? type);
}

export function isBase(node: Node): boolean {
  return kindOf(node) === Syntax.Literal && keywordOfNode(node) === Token.Base;
}

export function isThis(node: Node): boolean {
  return kindOf(node) === Syntax.Literal && keywordOfNode(node) === Token.This;
}
