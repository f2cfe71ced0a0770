// The checks of one member's declaration that need signatures.
import type { TypeParameterType } from '../../binding/model/meanings.js';
import { makeInstance, MemberFlags } from '../../binding/model/signature.js';
import { substituteMethod } from '../../binding/model/types.js';
import { signatureOf } from '../../binding/signatures/signatures.js';
import type { MemberNode } from '../../summary/index.js';
import type { SourceMember } from '../../symbols/index.js';
import {
  childOfKind,
  kindOf,
  lastChild,
  lastTokenOf,
  NO_NODE,
  Syntax,
  tokenOf,
  typeChild,
} from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import { spanAt, spanOf } from '../model/output.js';
import { checkExplicitImplementation, checkIsListed } from './implementations.js';
import { checkImplementedConstraints } from './implemented-constraints.js';
import { checkOverride } from './overrides.js';
import { checkSignatureTypes } from './signature-types.js';
import { checkWrittenType } from './type-uses.js';

/** The body's scope must hold the member's `typeParameters`. */
export function checkMemberDeclaration(
  body: Body,
  symbol: SourceMember,
  { node, declarator }: MemberNode,
  typeParameters: readonly TypeParameterType[],
): void {
  const container = body.enclosing.type;
  if (container === undefined || kindOf(node) === Syntax.EnumMember) return;
  const signature = signatureOf(body.context, symbol);
  const name =
    kindOf(node) === Syntax.Conversion
      ? spanOf(typeChild(node))
      : spanAt(tokenOf(declarator === NO_NODE ? node : declarator));
  const type = substituteMethod(signature.type, typeParameters);
  const parameterTypes = signature.parameters.map((parameter) => substituteMethod(parameter.type, typeParameters));
  checkSignatureTypes(body, { node, name, owner: symbol, type, parameterTypes });

  const { explicitInterface, flags } = signature;
  const mayImplement = typeParameters.length > 0 && symbol.accessibility === 'public';
  if (explicitInterface === undefined && !(flags & MemberFlags.Override) && !mayImplement) return;
  const declared = { member: makeInstance(symbol, container, signature), container, typeParameters, node, name };
  if (explicitInterface !== undefined) {
    const qualifier = childOfKind(node, Syntax.ExplicitInterface);
    const { length } = body.output.obsoleteUses;
    const span = { first: tokenOf(qualifier), last: lastTokenOf(lastChild(qualifier)) };
    checkWrittenType(body, qualifier, explicitInterface, span);
    // An obsolete interface is reported where the type lists it.
    body.output.obsoleteUses.length = length;
    checkIsListed(body, span, container, explicitInterface);
    checkExplicitImplementation(body, declared);
  } else if (container.symbol.kind !== 'interface' && symbol.kind !== 'field' && symbol.kind !== 'constructor') {
    if (flags & MemberFlags.Override) checkOverride(body, declared);
    else checkImplementedConstraints(body, declared);
  }
}
