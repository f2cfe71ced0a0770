// The fast path for the two forms that nine in ten expressions begin with: `member` and `Type.PublicMember`.
// It gives what `bindExpressionName` gives, and falls back to that for whatever could need a diagnostic.
import { ExpressionUse, type ExpressionMention } from '../../summary/mentions.js';
import { LocalMeaning } from '../../summary/names.js';
import type { TypeSymbol } from '../../symbols/index.js';
import { FastPath } from '../fast-paths.js';
import { Rank, LookupOptions } from '../lookup/lookup.js';
import type { Scope } from '../lookup/scopes.js';
import { lookUpSimpleName } from '../lookup/simple-names.js';
import { Tag } from '../model/meanings.js';
import { mayNameType } from './color-color.js';

/** Returns whether it has bound the mention. */
export function tryValueFastPath(scope: Scope, { name, use, variableType }: ExpressionMention): boolean {
  const { output, lookups, session } = scope.context;
  const { parts } = name;
  if (output === undefined || !(session.fastPaths & FastPath.Value) || use === ExpressionUse.IsOperand) return false;
  if (name.alias !== undefined || name.localMeaning !== LocalMeaning.None || variableType !== undefined) return false;
  for (let index = 0; index < parts.length; index++) if (parts[index].typeArguments.length > 0) return false;

  const first = parts[0];
  const isAlone = parts.length === 1;
  const options = isAlone && use === ExpressionUse.Invoked ? LookupOptions.MustBeInvocable : LookupOptions.Default;
  const { rank, candidates, obstacle, useSiteDiagnostic, shadowingGap } = lookUpSimpleName(
    scope,
    first.text,
    0,
    options,
  );
  if (rank !== Rank.Viable || candidates.length > 1 || obstacle !== undefined || useSiteDiagnostic !== undefined)
    return false;
  const found = candidates[0];
  if (found.tag === Tag.Member) return isAlone || !mayNameType(scope, first.text);
  if (
    found.tag !== Tag.Named ||
    isAlone ||
    shadowingGap !== undefined ||
    !declaresPublicMember(found.symbol, parts[1].text)
  )
    return false;
  lookups?.addName(parts[1].text);
  lookups?.addType(found.symbol);
  output.addReference(first, found.symbol.target);
  return true;
}

function declaresPublicMember(type: TypeSymbol, name: string): boolean {
  const members = type.membersNamed(name);
  return members.length > 0 && members[0].accessibility === 'public' && type.nestedTypesNamed(name).length === 0;
}
