// The documentation ID of any member (annex D), which is the one that its declaration is stored under.
import { isSourceMember, type MemberSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { declaredTypesOf } from './declared-types.js';
import { idOfMember, MEMBER_PREFIXES, ownerNameOf } from './member-ids.js';
import { MemberFlags } from '../model/signature.js';
import { idOfType } from '../model/type-text.js';
import { signatureOf } from './signatures.js';

export function documentationIdOf(context: Context, member: MemberSymbol): string {
  if (isSourceMember(member))
    return idOfMember(context, ownerNameOf(context, member.part), member, declaredTypesOf(context, member));
  const { kind, container, metadata } = member;
  const { type, parameters, typeParameters, flags } = signatureOf(context, member);
  const name = kind === 'constructor' ? '#ctor' : (metadata?.metadataName ?? member.name);
  const arity = typeParameters.length === 0 ? '' : `\`\`${typeParameters.length}`;
  const types = parameters.map((parameter) => idOfType(parameter.type) + (parameter.refKind === 'none' ? '' : '@'));
  if (flags & MemberFlags.Vararg) types.push('');
  const list = types.length === 0 ? '' : `(${types.join()})`;
  const result = metadata?.kind === 'conversion' ? `~${idOfType(type)}` : '';
  return `${MEMBER_PREFIXES[kind]}:${container.fullName}.${name}${arity}${list}${result}`;
}
