// Signature help: the overloads of the call around the cursor, and the argument that is being written.
import type { MemberInstance } from '../../binding/model/signature.js';
import { declaringTokenOf, identifierText } from '../../summary/index.js';
import type { SourceFile } from '../../symbols/index.js';
import {
  firstChild,
  firstTokenOf,
  kindAt,
  kindOf,
  lastTokenOf,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  Token,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import type { BodyBinder } from '../body-binder.js';
import { childrenOf } from '../model/tree.js';
import type { BodySource } from '../results.js';
import { BoundFile, tokenOfCall } from './bound-file.js';
import { memberEntity, type Entity } from './entities.js';
import { ParsedFile, tokenBefore } from './parsed-file.js';
import type { SignatureText } from './results.js';
import { memberText } from './signature-text.js';

export interface Overload extends SignatureText {
  readonly entity: Entity;
  /** Past the last parameter where there are too many arguments. */
  readonly activeParameter: number;
}

export interface OpenCall {
  readonly overloads: readonly Overload[];
  /** The index of the one that fits best. */
  readonly active: number;
}

interface Callee {
  readonly member: MemberInstance;
  readonly isExtension: boolean;
}

export function findOpenCall(
  binder: BodyBinder,
  file: SourceFile,
  source: BodySource,
  offset: number,
): OpenCall | undefined {
  const parsed = new ParsedFile(source);
  const last = tokenBefore(offset);
  for (const opener of openBracketsBefore(last)) {
    const call = callOpenedBy(parsed, opener);
    if (call === NO_NODE) continue;
    // Binding parses the same text again, which gives the same nodes.
    const bound = new BoundFile(binder, file, source, opener);
    const callees = calleesOf(bound, parsed, call);
    if (callees.length === 0) continue;
    const { index, label } = argumentAt(call, opener, last);
    const overloads = callees.map(({ member, isExtension }): Overload => {
      const text = memberText(member, {
        qualified: member.symbol.part !== undefined || !!member.symbol.metadata,
        reduced: isExtension,
      });
      const named = text.parameters.findIndex(({ name }) => name === label);
      const position = member.signature.parameters.at(-1)?.isParams
        ? Math.min(index, text.parameters.length - 1)
        : index;
      const activeParameter = label === undefined ? position : named < 0 ? text.parameters.length : named;
      return { ...text, entity: memberEntity(member), activeParameter };
    });
    const chosen = bound.uses.get(tokenOfCall(parsed, call))?.member?.symbol;
    const hasRoom = ({ parameters, activeParameter }: Overload) => activeParameter < Math.max(parameters.length, 1);
    const exact = overloads.findIndex((overload, each) => callees[each].member.symbol === chosen && hasRoom(overload));
    return { overloads, active: exact >= 0 ? exact : Math.max(overloads.findIndex(hasRoom), 0) };
  }
  return undefined;
}

/** Innermost first, within the statement. */
function* openBracketsBefore(last: TokenIndex): Generator<TokenIndex> {
  for (let token = last, depth = 0; token > NO_TOKEN; token--) {
    const kind = kindAt(token);
    if (kind >= Token.CloseParen && kind <= Token.CloseBrace) depth++;
    else if (kind >= Token.OpenParen && kind <= Token.OpenBrace && depth > 0) depth--;
    else if (depth === 0 && (kind === Token.OpenBrace || kind === Token.Semicolon)) return;
    else if (kind === Token.OpenParen || kind === Token.OpenBracket) yield token;
  }
}

function callOpenedBy({ root }: ParsedFile, opener: TokenIndex): Node {
  for (let node = 1; node <= root; node++) if (openerOf(node) === opener) return node;
  return NO_NODE;
}

function openerOf(call: Node): TokenIndex {
  switch (kindOf(call)) {
    case Syntax.Invocation:
    case Syntax.ElementAccess:
    case Syntax.ArgumentList:
      return tokenOf(call);
    case Syntax.ConditionalElementAccess:
    case Syntax.ConstructorInitializer:
      return tokenOf(call) + 1;
    case Syntax.Attribute:
      return lastTokenOf(firstChild(call)) + 1;
    default:
      return NO_TOKEN;
  }
}

/** Those with fewer parameters first. */
function calleesOf(bound: BoundFile, parsed: ParsedFile, call: Node): Callee[] {
  const isInvocation = kindOf(call) === Syntax.Invocation;
  const invoke = isInvocation ? bound.implicitUseAt(tokenOf(call))?.member : undefined;
  if (invoke?.symbol.name === 'Invoke') return [{ member: invoke, isExtension: false }];
  const callee = firstChild(call);
  const local = isInvocation && kindOf(callee) === Syntax.Name ? bound.localAt(declaringTokenOf(callee)) : undefined;
  if (local?.kind === 'local function') return [{ member: local.method, isExtension: false }];

  const resolutions = bound.uses.get(tokenOfCall(parsed, call))?.search?.resolutions ?? [];
  const callees = resolutions.flatMap(({ candidates }, round) =>
    candidates
      // An extension method for another kind of receiver is no overload of this call.
      .filter(({ failure }) => !(round > 0 && failure?.kind === 'no conversion' && failure.index === 0))
      .filter(({ failure }) => failure?.kind !== 'static mismatch' && failure?.kind !== 'hidden')
      .map(({ member }) => ({ member, isExtension: round > 0 })),
  );
  const distinct = new Map(callees.toReversed().map((each) => [each.member.symbol, each]));
  const countOf = ({ member, isExtension }: Callee) => member.signature.parameters.length - Number(isExtension);
  return [...distinct.values()].reverse().sort((a, b) => countOf(a) - countOf(b));
}

/** Commas within an argument, as between type arguments, do not count. */
function argumentAt(call: Node, opener: TokenIndex, last: TokenIndex): { index: number; label: string | undefined } {
  const given = childrenOf(call).filter(
    (node) => firstTokenOf(node) > opener && kindOf(node) !== Syntax.MissingExpression,
  );
  let index = 0;
  let label: string | undefined;
  for (let token = opener + 1; token <= last; token++) {
    const argument = given.find((node) => firstTokenOf(node) === token);
    if (argument !== undefined) {
      if (kindOf(argument) === Syntax.LabeledArgument) label = identifierText(token);
      token = lastTokenOf(argument);
    } else if (kindAt(token) === Token.Comma) [index, label] = [index + 1, undefined];
  }
  return { index, label };
}
