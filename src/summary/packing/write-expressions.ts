// Packs the expressions that may be constant.
import {
  childOfKind,
  firstChild,
  firstTokenOf,
  interpolationTexts,
  isUtf8Literal,
  kindAt,
  kindOf,
  lastChild,
  literalValue,
  MAX_NESTING,
  nameAt,
  nextSibling,
  NO_NODE,
  operatorAt,
  spellingOf,
  Syntax,
  textOf,
  Token,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import { LocalKind, localFor, operandOfNameOf } from '../bodies/scopes.js';
import { LocalMeaning } from '../names.js';
import { ABSENT, ExpressionTag } from './layout.js';
import { write, writeName, writePosition, writeText } from './output.js';
import { writeSiblings } from './write-lists.js';
import { writeDottedName, writeType } from './write-types.js';

/** The parser lets a chain of conditionals be of any length, but whoever evaluates one goes down it by recursion. */
let depth = 0;

/** `NO_NODE` is written as absent. */
export function writeExpression(written: Node): void {
  if (written === NO_NODE) return write(ABSENT);
  const node = withoutWrapping(written);
  if (depth >= MAX_NESTING) return writeHead(ExpressionTag.Opaque, node);
  depth++;
  writeUnwrapped(node);
  depth--;
}

function withoutWrapping(written: Node): Node {
  let node = written;
  while (
    kindOf(node) === Syntax.Parenthesized ||
    (kindOf(node) === Syntax.Postfix && kindAt(tokenOf(node)) === Token.Bang)
  )
    node = firstChild(node);
  return node;
}

function writeHead(tag: ExpressionTag, node: Node): void {
  write(tag);
  writePosition(firstTokenOf(node));
}

function writeTyped(tag: ExpressionTag, node: Node, type: Node): void {
  writeHead(tag, node);
  writeType(type);
}

function writeNotConstant(node: Node): void {
  writeTyped(ExpressionTag.NotConstant, node, NO_NODE);
}

function writeUnwrapped(node: Node): void {
  const token = kindAt(tokenOf(node));
  const first = firstChild(node);
  switch (kindOf(node)) {
    case Syntax.Literal:
      return writeLiteral(node);
    case Syntax.Name:
      return writeNameExpression(node);
    case Syntax.Binary:
      return token === Token.QuestionQuestion ? writeNotConstant(node) : writeBinary(node);
    case Syntax.Invocation:
      return writeInvocation(node);
    case Syntax.Interpolation:
      return writeInterpolation(node);
    case Syntax.MemberAccess:
      if (kindOf(first) !== Syntax.KeywordType) return writeNotConstant(node);
      writeHead(ExpressionTag.KeywordMember, node);
      write(kindAt(tokenOf(first)) - Token.Void);
      return writeName(nameAt(tokenOf(lastChild(node))));
    case Syntax.Prefix:
      if (token !== Token.Plus && token !== Token.Minus && token !== Token.Bang && token !== Token.Tilde)
        return writeNotConstant(node);
      writeHead(ExpressionTag.Unary, node);
      writeText(spellingOf(token));
      return writeExpression(first);
    case Syntax.Conditional:
      writeHead(ExpressionTag.Conditional, node);
      writeExpression(first);
      writeExpression(nextSibling(first));
      return writeExpression(lastChild(node));
    case Syntax.Cast:
      writeTyped(ExpressionTag.Cast, node, first);
      return writeExpression(lastChild(node));
    case Syntax.CheckedExpression:
      writeHead(token === Token.Checked ? ExpressionTag.Checked : ExpressionTag.Unchecked, node);
      return writeExpression(first);
    case Syntax.TypeOperator:
      if (token === Token.Default) return writeTyped(ExpressionTag.Default, node, first);
      return writeTyped(token === Token.Typeof ? ExpressionTag.TypeOf : ExpressionTag.SizeOf, node, first);
    case Syntax.ObjectCreation: {
      const last = lastChild(node);
      const isBare = kindOf(last) === Syntax.ArgumentList && firstChild(last) === NO_NODE;
      return writeTyped(isBare ? ExpressionTag.New : ExpressionTag.NotConstant, node, typeChild(node));
    }
    case Syntax.ArrayCreation:
      return token === Token.New ? writeArray(node) : writeNotConstant(node);
    case Syntax.Collection:
      writeHead(ExpressionTag.Collection, node);
      return writeSiblings(first, writeExpression);
    case Syntax.MissingExpression:
      return writeHead(ExpressionTag.Opaque, node);
    default:
      return writeNotConstant(node);
  }
}

function writeLiteral(node: Node): void {
  const token = tokenOf(node);
  switch (kindAt(token)) {
    case Token.StringLiteral:
      if (isUtf8Literal(token)) return writeNotConstant(node);
      writeHead(ExpressionTag.String, node);
      return writeText(literalValue(token));
    case Token.CharacterLiteral:
      writeHead(ExpressionTag.Character, node);
      return writeText(literalValue(token));
    case Token.NumberLiteral:
      writeHead(ExpressionTag.Number, node);
      return writeText(textOf(token));
    case Token.True:
      return writeHead(ExpressionTag.True, node);
    case Token.False:
      return writeHead(ExpressionTag.False, node);
    case Token.Null:
      return writeHead(ExpressionTag.Null, node);
    case Token.Default:
      return writeTyped(ExpressionTag.Default, node, NO_NODE);
    default:
      return writeNotConstant(node);
  }
}

function writeNameExpression(name: Node): void {
  const local = localFor(name);
  if (local === undefined || local.kind >= LocalKind.FunctionTypeParameter) {
    writeHead(ExpressionTag.Name, name);
    writeDottedName(
      name,
      local?.kind === LocalKind.FunctionTypeParameter ? LocalMeaning.TypeParameter : LocalMeaning.None,
    );
  } else if (local.kind === LocalKind.Constant || firstChild(name) !== lastChild(name)) {
    // After a variable that is named like its type, the member may yet be a constant.
    writeHead(ExpressionTag.Opaque, name);
  } else {
    writeNotConstant(name);
  }
}

function writeInvocation(invocation: Node): void {
  const operand = operandOfNameOf(invocation);
  if (operand === NO_NODE) return writeNotConstant(invocation);
  const lastPart = lastChild(operand);
  if (kindOf(lastPart) !== Syntax.NamePart) return writeHead(ExpressionTag.Opaque, invocation);
  writeHead(ExpressionTag.String, invocation);
  writeName(nameAt(tokenOf(lastPart)));
}

function writeBinary(outermost: Node): void {
  const run: Node[] = [];
  let leftmost = outermost;
  for (
    ;
    kindOf(leftmost) === Syntax.Binary && kindAt(tokenOf(leftmost)) !== Token.QuestionQuestion;
    leftmost = firstChild(leftmost)
  )
    run.push(leftmost);
  run.reverse();
  writeHead(ExpressionTag.Binary, leftmost);
  write(run.length);
  for (const binary of run) writeText(spellingOf(operatorAt(tokenOf(binary))));
  write(run.length + 1);
  writeExpression(leftmost);
  for (const binary of run) writeExpression(lastChild(binary));
}

function writeInterpolation(node: Node): void {
  const written = [''];
  const parts: Node[] = [];
  for (let part = firstChild(node); part !== NO_NODE; part = nextSibling(part)) {
    if (kindOf(part) === Syntax.Hole) written.push('');
    else written[written.length - 1] = textOf(tokenOf(part));
    parts.push(part);
  }
  const texts = interpolationTexts(tokenOf(node), written);
  writeHead(ExpressionTag.Interpolation, node);
  write(parts.length);
  let holes = 0;
  for (const part of parts) {
    if (kindOf(part) === Syntax.Hole) {
      holes++;
      if (firstChild(part) === lastChild(part)) writeExpression(firstChild(part));
      else writeNotConstant(part);
    } else {
      writeHead(ExpressionTag.String, part);
      writeText(texts[holes]);
    }
  }
}

function writeArray(creation: Node): void {
  const type = typeChild(creation);
  const size = firstChild(childOfKind(type, Syntax.Rank));
  const initializer = childOfKind(creation, Syntax.ArrayInitializer);
  writeTyped(ExpressionTag.Array, creation, type);
  writeExpression(kindOf(size) === Syntax.OmittedSize ? NO_NODE : size);
  if (initializer === NO_NODE) write(ABSENT);
  else writeSiblings(firstChild(initializer), writeExpression);
}
