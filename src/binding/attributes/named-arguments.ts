// `Member = value` in an attribute: the member must be a public field or property that can be set.
import type { Identifier } from '../../summary/names.js';
import { Modifier } from '../../summary/outline.js';
import { accessibilityOf, type MemberSymbol } from '../../symbols/index.js';
import { typeOfMember } from '../signatures/declared-types.js';
import { Rank, LookupOptions } from '../lookup/lookup.js';
import { lookUpMember } from '../lookup/members.js';
import type { Scope } from '../lookup/scopes.js';
import { Tag, type BoundType, type NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { describeFailure } from '../names/failures.js';
import { isAttributeParameterType } from './argument-values.js';

/** The member's type; `error` once that is reported, and `unknown` if the member may lie in an unseen base. */
export function bindNamedArgument(
  scope: Scope,
  attribute: NamedType,
  name: Identifier,
): BoundType | 'error' | 'unknown' {
  const { context } = scope;
  const { output } = context;
  const lookup = lookUpMember(scope, attribute, { name: name.text, arity: 0, options: LookupOptions.Default });
  const [found] = lookup.candidates;
  if (lookup.rank !== Rank.Viable) {
    if (lookup.unseenMembers !== undefined) return 'unknown';
    const diagnostic = describeFailure(lookup, attribute);
    const absent = { code: 'CS0246', message: `'${display(attribute)}' has no field or property named '${name.text}'` };
    output?.reportInfo(name, lookup.rank === Rank.Absent ? { ...diagnostic, ...absent } : diagnostic);
    return 'error';
  }
  const type = found.tag === Tag.Member ? typeOfMember(context, found) : undefined;
  if (found.tag !== Tag.Member || type === undefined || !isAssignable(found.symbol)) {
    output?.report(
      name,
      'CS0617',
      `'${name.text}' is not a public instance field or property that can be both read and written`,
    );
    return 'error';
  }
  if (isAttributeParameterType(context, type)) return type;
  output?.report(
    name,
    'CS0655',
    `'${name.text}' has the type '${display(type)}', which an attribute argument cannot have`,
  );
  return 'error';
}

function isAssignable({ kind, isStatic, accessibility, metadata, declaration }: MemberSymbol): boolean {
  if (isStatic || accessibility !== 'public' || (kind !== 'field' && kind !== 'property')) return false;
  if (declaration === undefined) return metadata?.isPubliclyAssignable ?? true;
  if (kind === 'field') return !(declaration.modifiers & Modifier.Readonly);
  const { accessors, modifiers } = declaration;
  if (accessors.some((accessor) => accessibilityOf(accessor.modifiers) !== undefined)) return false;
  // An override inherits the accessor that it leaves out.
  return accessors.length === 2 || (modifiers & Modifier.Override) !== 0;
}
