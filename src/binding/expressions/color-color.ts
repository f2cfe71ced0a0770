// The Color Color rule: in `Color.X`, where `Color` is a value named like its own type, `X` decides which is meant.
import { ExpressionUse, type ExpressionMention } from '../../summary/mentions.js';
import type { TypeSyntax } from '../../summary/names.js';
import { silently } from '../context.js';
import { acceptsArgumentCount } from '../signatures/duplicates.js';
import { typeOfMember } from '../signatures/declared-types.js';
import { LookupOptions } from '../lookup/lookup.js';
import { lookUpMember, overloadsOf } from '../lookup/members.js';
import type { Scope } from '../lookup/scopes.js';
import { Tag, type BoundType, type Member, type NamedType } from '../model/meanings.js';
import { isSameType } from '../model/types.js';
import { hasSucceeded, lookUp, meaningOf } from '../names/identifiers.js';
import { bindType } from '../names/type-names.js';

/** The type, if the mention's first identifier means the type after all. `value` is a member, or a variable's type. */
export function typeBehindValue(
  scope: Scope,
  mention: ExpressionMention,
  value: Member | TypeSyntax,
): BoundType | undefined {
  const { context } = scope;
  const { parts } = mention.name;
  const first = parts[0];
  if (parts.length === 1 || first.typeArguments.length > 0) return undefined;
  if ('tag' in value && (value.symbol.kind === 'method' || !mayNameType(scope, first.text))) return undefined;
  return silently(context, () => {
    const lookup = lookUp(scope, undefined, first, LookupOptions.NamespacesAndTypes);
    const type = hasSucceeded(lookup) ? meaningOf(lookup, first) : undefined;
    if (type?.tag !== Tag.Named) return undefined;
    const valueType = 'tag' in value ? typeOfMember(context, value) : bindType(scope, value);
    return valueType !== undefined && isSameType(valueType, type) && selectsStatic(scope, mention, type)
      ? type
      : undefined;
  });
}

/** Most values are private fields, which need no second lookup. */
export function mayNameType({ context }: Scope, name: string): boolean {
  return !name.startsWith('_') || context.session.table.sourceTypes.named(name).length > 0;
}

function selectsStatic(scope: Scope, { name, use, argumentCount }: ExpressionMention, type: NamedType): boolean {
  const next = name.parts[1];
  const isInvoked = use === ExpressionUse.Invoked && name.parts.length === 2;
  const question = {
    name: next.text,
    arity: next.typeArguments.length,
    options: isInvoked ? LookupOptions.MustBeInvocable : LookupOptions.Default,
  };
  const lookup = lookUpMember(scope, type, question);
  if (!hasSucceeded(lookup)) return false;
  const [found] = lookup.candidates;
  if (found.tag !== Tag.Member) return true;
  if (found.symbol.kind !== 'method') return found.symbol.isStatic;
  const methods = overloadsOf(scope, type, next.text).filter(
    ({ kind, arity }) => kind === 'method' && (question.arity === 0 || question.arity === arity),
  );
  // Without the arguments' types, their number is what tells overloads apart. If none fits, an extension method does.
  const fitting = isInvoked ? methods.filter((method) => acceptsArgumentCount(method, argumentCount)) : methods;
  return fitting.length > 0 && fitting.every(({ isStatic }) => isStatic);
}
