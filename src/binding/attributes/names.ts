// The name of an attribute (22.3): looked up as written and with the suffix `Attribute`, unless it is verbatim.
import type { NamePart } from '../../summary/names.js';
import type { Attribute } from '../../summary/outline.js';
import { silently } from '../context.js';
import type { DiagnosticInfo } from '../file-output.js';
import { gapForMissingName, Role } from '../lookup/gaps.js';
import { Rank, LookupOptions, type Lookup } from '../lookup/lookup.js';
import type { Container } from '../lookup/members.js';
import type { Scope } from '../lookup/scopes.js';
import { isLikelyTypo } from '../lookup/suggestions.js';
import { Tag, unbound, type NamedType, type NamespaceOrType, type UnboundType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { describeFailure, nearestMiss } from '../names/failures.js';
import {
  addReference,
  guessOf,
  hasSucceeded,
  hintForUnknown,
  lookUp,
  meaningOf,
  type Resolved,
} from '../names/identifiers.js';
import { bindPart, bindQualifier, construct, isContainer } from '../names/type-names.js';
import { isAttributeClass } from './classes.js';

/** One of the two spellings, and the outcome of its lookup. */
interface Attempt {
  readonly lookup: Lookup;
  readonly isAttribute: boolean;
  /** Set when it means one thing, which is no usable attribute class. */
  readonly rejection: DiagnosticInfo | undefined;
}

export function bindAttributeName(scope: Scope, { name, isVerbatim }: Attribute): NamedType | UnboundType {
  const left = bindQualifier(scope, name);
  const part = name.parts[name.parts.length - 1];
  if (left !== undefined && !isContainer(left)) {
    bindPart(scope, name, name.parts.length - 1, left);
    return unbound(part.text);
  }
  const written = lookUp(scope, left, part, LookupOptions.NamespacesAndTypes);
  // The compiler honors `@` only on a name without type arguments.
  const isExact = isVerbatim && part.typeArguments.length === 0;
  const suffixed = isExact
    ? undefined
    : lookUp(scope, left, part, LookupOptions.NamespacesAndTypes, scope.context.session.withSuffix(part.text));
  const sole = soleAttribute(written, suffixed);
  const meaning = sole ?? decide(attemptsOf(suffixed ? [written, suffixed] : [written], part), part, left);
  addReference(scope.context, part, meaning);
  const type = construct(scope, meaning, part);
  return type.tag === Tag.Named || type.tag === Tag.Unbound ? type : unbound(part.text);
}

/** The usual case: only the spelling with the suffix means anything, and that is one attribute class. */
function soleAttribute(written: Lookup, suffixed: Lookup | undefined): NamedType | undefined {
  if (written.rank !== Rank.Absent || suffixed?.candidates.length !== 1 || !hasSucceeded(suffixed)) return undefined;
  const type = suffixed.candidates[0];
  return type.tag === Tag.Named && rejectionOf(written.scope, type) === undefined ? type : undefined;
}

function attemptsOf(lookups: readonly Lookup[], part: NamePart): Attempt[] {
  return lookups.map((lookup) => attempt(lookup, part));
}

function attempt(lookup: Lookup, part: NamePart): Attempt {
  if (lookup.rank === Rank.Absent || lookup.obstacle !== undefined)
    return { lookup, isAttribute: false, rejection: undefined };
  const { scope } = lookup;
  const meaning = hasSucceeded(lookup) ? silently(scope.context, () => meaningOf(lookup, part)) : nearestMiss(lookup);
  if (meaning.tag === Tag.Unbound || meaning.tag === Tag.Alias)
    return { lookup, isAttribute: false, rejection: undefined };
  const rejection = rejectionOf(scope, meaning);
  return { lookup, isAttribute: rejection === undefined && hasSucceeded(lookup), rejection };
}

function rejectionOf({ context }: Scope, meaning: Resolved): DiagnosticInfo | undefined {
  if (meaning.tag === Tag.Named && meaning.symbol.isAbstract) {
    return { code: 'CS0653', message: `'${display(meaning)}' is abstract, so it cannot be applied as an attribute` };
  }
  if (meaning.tag === Tag.Named && isAttributeClass(context, meaning.symbol) !== false) return undefined;
  return { code: 'CS0616', message: `'${display(meaning)}' does not derive from System.Attribute` };
}

function decide(attempts: readonly Attempt[], part: NamePart, container: Container | undefined): NamespaceOrType {
  const { context } = attempts[0].lookup.scope;
  // A class with an unknown base may be an attribute, but loses to one that surely is.
  const passing = attempts.filter(({ isAttribute }) => isAttribute);
  const usable = passing.length > 1 ? passing.filter(({ lookup }) => isSurelyAttribute(lookup, part)) : passing;
  const chosen = usable.length === 0 ? passing.slice(-1) : usable;
  if (chosen.length === 0 || mayYieldToUnseen(attempts, part, container))
    return reportFailure(attempts, part, container);
  const [first, second] = chosen.map(({ lookup }) => meaningOf(lookup, part));
  if (second === undefined || display(first) === display(second))
    return first.tag === Tag.Member ? unbound(part.text) : first;
  const message = `'${part.text}' could mean the attribute '${display(first)}' or '${display(second)}'`;
  context.output?.reportInfo(part, {
    code: 'CS1614',
    message,
    suggestion: `write '@${part.text}' or '${part.text}Attribute'`,
  });
  return unbound(part.text);
}

/** `[Application]` on Android means an unseen ApplicationAttribute, not the user's class with an unknown base. */
function mayYieldToUnseen(
  [written, suffixed]: readonly Attempt[],
  part: NamePart,
  container: Container | undefined,
): boolean {
  return (
    written.isAttribute &&
    suffixed?.lookup.rank === Rank.Absent &&
    !written.lookup.name.endsWith('Attribute') &&
    !isSurelyAttribute(written.lookup, part) &&
    gapForMissingName(suffixed.lookup, container, Role.Type) !== undefined
  );
}

function isSurelyAttribute(lookup: Lookup, part: NamePart): boolean {
  const { context } = lookup.scope;
  const type = silently(context, () => meaningOf(lookup, part));
  return type.tag === Tag.Named && isAttributeClass(context, type.symbol) === true;
}

function reportFailure(
  attempts: readonly Attempt[],
  part: NamePart,
  container: Container | undefined,
): NamespaceOrType {
  const { output } = attempts[0].lookup.scope.context;
  const unfinished = attempts.filter(({ lookup }) => !lookup.isDone).map(({ lookup }) => lookup);
  const gap = unfinished
    .map((lookup) => gapForMissingName(lookup, container, Role.Type))
    .find((found) => found !== undefined);
  if (gap !== undefined && !unfinished.some((lookup) => isLikelyTypo(lookup, container, gap))) {
    output?.reportUnknown(part, gap, hintForUnknown(unfinished[unfinished.length - 1], container, Role.Type));
    return unbound(part.text, gap);
  }
  // An ambiguity is reported first, then the wrong class, then a missing name; on a tie, the written spelling.
  const { lookup, rejection } = attempts.reduce((best, other) => (weightOf(other) > weightOf(best) ? other : best));
  if (rejection !== undefined) output?.reportInfo(part, rejection);
  else if (hasSucceeded(lookup)) meaningOf(lookup, part);
  else output?.reportInfo(part, describeMissing(attempts, lookup, container));
  return {
    ...unbound(part.text),
    guess: lookup.candidates.length === 1 || !lookup.isDone ? guessOf(lookup) : undefined,
  };
}

function weightOf({ lookup, rejection }: Attempt): number {
  if (lookup.isDone && rejection === undefined) return 2;
  return lookup.rank === Rank.Absent ? 0 : 1;
}

/** The class to import or to spell right most likely has the suffix. */
function describeMissing(
  attempts: readonly Attempt[],
  lookup: Lookup,
  container: Container | undefined,
): DiagnosticInfo {
  const diagnostic = describeFailure(lookup, container);
  if (lookup.rank !== Rank.Absent || attempts.length === 1) return diagnostic;
  const suffixed = describeFailure(attempts[1].lookup, container);
  return suffixed.code === 'CS1069'
    ? suffixed
    : { ...diagnostic, suggestion: suffixed.suggestion ?? diagnostic.suggestion };
}
