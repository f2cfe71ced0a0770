// Where a constant is needed (12.23). Not every constant is folded here, so the proof of an error is a member that is none.
import { gapInType } from '../../binding/lookup/gaps.js';
import { MemberFlags } from '../../binding/model/signature.js';
import { kindAt, Token, type Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import { spanOf, type Use } from '../model/output.js';
import { displayMember } from './member-text.js';

const CODES = { 'a constant': 'CS0133', 'a default value': 'CS1736', 'a pattern': 'CS9135' } as const;

/** `bind` binds the expression. */
export function requireConstant<T>(body: Body, expression: Node, place: keyof typeof CODES, bind: () => T): T {
  const { context, output } = body;
  const { length } = output.uses;
  const result = bind();
  if (output.uses.length === length) return result;
  const member = output.uses.slice(length).find(isVariable)?.member;
  const span = spanOf(expression);
  if (member !== undefined && gapInType(context, member.symbol.container) === undefined && !output.hasFaultIn(span))
    output.report(span, CODES[place], `'${displayMember(member)}' is not constant, so ${place} cannot use it`);
  return result;
}

/** `nameof` reads nothing, and operators and a struct's `new()` may stand in a constant or a default value. */
function isVariable({ member, access, token, isImplicit }: Use): boolean {
  if (member === undefined || isImplicit || access === 'name' || kindAt(token) !== Token.Identifier) return false;
  return !(member.signature.flags & MemberFlags.Constant);
}
