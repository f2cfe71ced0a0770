// Members that stand in a block or a namespace, which mostly means that a brace is missing or one too many.
import { isTypeDeclaration, Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { Token } from '../token-kinds.js';
import { kindAt, type TokenIndex } from '../tokens.js';
import { kindOf, mark } from '../tree.js';
import { advance, at, context, finish, moveTo, position } from './cursor.js';
import { parseLocal } from './locals.js';
import { skipAttributes } from './lookahead.js';
import { parseMember } from './members.js';
import { isMemberOnlyModifier, isTypeDeclarationKeyword, skipModifiers } from './modifiers.js';
import { beginConstruct, endConstruct, expect, failAt, failUnexpected } from './recovery.js';
import { skipRefType, skipType } from './type-lookahead.js';

/** Returns whether the block goes on. If braces are left open in the file, the member ends it. */
export function passMemberInBlock(isInSwitch: boolean): boolean {
  const isOuterBroken = beginConstruct();
  const first = position;
  reportMemberInBlock();
  const endsBlock = context.unclosedBraces > 0;
  if (!endsBlock) parseMemberInBlock();
  else if (!isInSwitch) context.unclosedBraces--;
  endConstruct(endsBlock ? first - 1 : first, isOuterBroken);
  return !endsBlock;
}

/** Whether what follows can be no statement. */
export function startsMember(): boolean {
  const first = skipAttributes(position);
  const kind = kindAt(first);
  return isMemberOnlyModifier(kind) || (kind !== Token.Delegate && isTypeDeclarationKeyword(kind));
}

/** What looks like a field is kept as a variable, so that the statements after it can still use its name. */
function parseMemberInBlock(): void {
  const start = mark();
  const first = position;
  const type = skipModifiers(first);
  const name = skipRefType(type);
  if (
    kindAt(name) === Token.Identifier &&
    (kindAt(name + 1) === Token.Equals || kindAt(name + 1) === Token.Semicolon)
  ) {
    moveTo(type);
    return parseLocal();
  }
  parseMember(NO_TOKEN);
  finish(Syntax.Skipped, first, start);
}

/** After attributes, the compiler reads a member as a local with a wrong modifier; otherwise as the block's end. */
function reportMemberInBlock(): void {
  const modifier = skipAttributes(position);
  if (modifier > position) failAt(modifier, 'CS0106', 'A member cannot be declared inside a block');
  else expect(Token.CloseBrace);
}

/** Whatever is not a type. It is parsed as a member, so that its braces are passed in pairs. */
export function parseMemberInNamespace(modifier: TokenIndex, afterModifiers: TokenIndex, isTopLevel: boolean): void {
  const first = position;
  const isOuterBroken = beginConstruct();
  if (at(Token.CloseBrace) || at(Token.OpenBrace) || at(Token.Semicolon)) {
    failUnexpected('CS1022', 'a type, a namespace or the end of the file');
    advance();
  } else {
    const name = skipType(afterModifiers);
    const place = kindAt(name) === Token.Identifier ? name : Math.max(first, name - 1, afterModifiers - 1);
    const isFunction = kindAt(name + 1) === Token.OpenParen || kindAt(name + 1) === Token.Less;
    if (isTopLevel && isFunction) failAt(modifier, 'CS0106', 'A local function cannot have this modifier');
    else if (followsTypeBody(first) && kindAt(name) === Token.Identifier)
      failAt(first - 1, 'CS1519', "This '}' ends the type before the members after it");
    else failAt(place, 'CS0116', 'A namespace holds only types and namespaces');
    parseMember(NO_TOKEN);
  }
  endConstruct(first, isOuterBroken);
}

function followsTypeBody(token: TokenIndex): boolean {
  const previous = kindOf(mark() - 1);
  return kindAt(token - 1) === Token.CloseBrace && isTypeDeclaration(previous) && previous !== Syntax.Enum;
}
