// From a finished lookup to the meaning of one identifier, with its reference and whatever must be reported.
import { LocalMeaning, type Identifier, type Name, type NamePart } from '../../summary/names.js';
import type { Gap } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { aliasNamed, targetOfAlias } from '../lookup/aliases.js';
import { gapForHidingNamespace, gapForMissingName, Role } from '../lookup/gaps.js';
import { Rank, type Lookup, type LookupOptions } from '../lookup/lookup.js';
import { lookUpMember, type Container } from '../lookup/members.js';
import { ScopeKind, type Scope } from '../lookup/scopes.js';
import { lookUpSimpleName } from '../lookup/simple-names.js';
import { isLikelyTypo, suggestForUnknown } from '../lookup/suggestions.js';
import {
  Tag,
  unbound,
  type Member,
  type NamedType,
  type NamespaceOrType,
  type UnboundType,
  type VisibleNamespace,
} from '../model/meanings.js';
import { targetOfMeaning } from '../model/targets.js';
import { display } from '../model/type-text.js';
import { choose } from './choice.js';
import { describeFailure, nearestMiss } from './failures.js';

export type Resolved = NamespaceOrType | Member;

export function lookUp(
  scope: Scope,
  container: Container | undefined,
  part: NamePart,
  options: LookupOptions,
  name = part.text,
): Lookup {
  const { output } = scope.context;
  const arity = part.typeArguments.length;
  const trace = output?.tracer?.traceAt(part, name, options);
  const lookup =
    container === undefined
      ? lookUpSimpleName(scope, name, arity, options, trace)
      : lookUpMember(scope, container, { name, arity, options }, trace);
  if (lookup.useSiteDiagnostic !== undefined) output?.reportInfo(part, lookup.useSiteDiagnostic);
  return lookup;
}

/** What a successful lookup means, seen through aliases. Reports an ambiguity; writes no reference. */
export function meaningOf(lookup: Lookup, at: Identifier): Resolved {
  const { context } = lookup.scope;
  let meaning = lookup.candidates[0];
  if (lookup.candidates.length > 1) {
    const choice = choose(context, at.text, lookup.candidates);
    if (choice.meaning === undefined && lookup.shadowingGap !== undefined)
      return unknown(context, at, lookup.shadowingGap);
    if (choice.diagnostic !== undefined) context.output?.reportInfo(at, choice.diagnostic);
    if (choice.meaning === undefined) return failedType(context, at);
    meaning = choice.meaning;
  }
  if (meaning.tag !== Tag.Alias) return meaning;
  const target = targetOfAlias(context, meaning);
  return target.tag === Tag.Unbound ? { ...target, isAliased: true } : target;
}

export function hasSucceeded({ rank, obstacle }: Lookup): boolean {
  return rank === Rank.Viable && obstacle === undefined;
}

/** Reports a failed lookup as unknown if something unseen could supply the name, and else as an error. */
export function reportFailure(
  lookup: Lookup,
  at: Identifier,
  container: Container | undefined,
  role: Role,
): UnboundType {
  const { output } = lookup.scope.context;
  const possible = gapForMissingName(lookup, container, role);
  const gap = possible && role === Role.Type && isLikelyTypo(lookup, container, possible) ? undefined : possible;
  if (gap !== undefined) output?.reportUnknown(at, gap, hintForUnknown(lookup, container, role));
  else output?.reportInfo(at, describeFailure(lookup, container));
  if (gap !== undefined) return unbound(at.text, gap);
  if (lookup.obstacle?.kind === 'aliasConflict')
    return { ...unbound(at.text), useSiteDiagnostic: describeFailure(lookup, container) };
  return { ...failedType(lookup.scope.context, at), guess: guessOf(lookup) };
}

/** No error is certain in a file that a build may compile otherwise, so none may follow from it in another file. */
function failedType({ file }: Context, { text }: Identifier): UnboundType {
  return unbound(text, file.assembly.uncertainFiles.get(file.path));
}

export function hintForUnknown(lookup: Lookup, container: Container | undefined, role: Role): string | undefined {
  if (role === Role.Value) return undefined;
  const miss = lookup.rank === Rank.Inaccessible ? nearestMiss(lookup) : undefined;
  if (miss?.tag === Tag.Named && miss.symbol.assembly.isSource)
    return `'${display(miss)}' is ${miss.symbol.accessibility}`;
  return suggestForUnknown(lookup, container);
}

export function unknown(context: Context, at: Identifier, gap: Gap): UnboundType {
  context.output?.reportUnknown(at, gap, undefined);
  return unbound(at.text, gap);
}

export function addReference({ output }: Context, at: Identifier, meaning: Resolved): void {
  if (output === undefined) return;
  const target = targetOfMeaning(referredTo(meaning));
  if (target !== undefined || meaning.tag === Tag.Unbound) output.addReference(at, target);
}

/** An alias can stand for a type that it got wrong. */
function referredTo(meaning: Resolved): Resolved {
  return (meaning.tag === Tag.Unbound && meaning.isAliased && meaning.guess) || meaning;
}

/** The namespace that the `alias` of `alias::Name` stands for. */
export function bindAliasQualifier(scope: Scope, alias: Identifier): VisibleNamespace | UnboundType {
  const { context } = scope;
  if (alias.text === 'global') return context.unit.globalNamespace;
  const target = targetOfAliasInScope(scope, alias.text);
  addReference(context, alias, target ?? unbound(alias.text));
  if (target?.tag === Tag.Namespace || target?.tag === Tag.Unbound) return target;
  if (target !== undefined) {
    context.output?.report(
      alias,
      'CS0431',
      `the alias '${alias.text}' stands for a type, so '.' must follow it, not '::'`,
    );
    return unbound(alias.text);
  }
  const gap = context.unit.typeGaps.find(({ supplies }) => supplies === 'code');
  if (gap !== undefined) return unknown(context, alias, gap);
  context.output?.report(alias, 'CS0432', `no alias named '${alias.text}' is in scope`);
  return unbound(alias.text);
}

function targetOfAliasInScope(innermost: Scope, name: string): NamespaceOrType | undefined {
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    if (scope.kind !== ScopeKind.Namespace || scope.body === undefined) continue;
    const alias = aliasNamed(scope.context, scope.body, name, scope.seesUsings);
    if (alias !== undefined) return targetOfAlias(scope.context, alias);
  }
  return undefined;
}

export function startsWithLocalTypeParameter({ localMeaning, alias }: Name): boolean {
  return localMeaning === LocalMeaning.TypeParameter && alias === undefined;
}

export function guessOf(lookup: Lookup): NamedType | undefined {
  const miss = lookup.rank === Rank.Absent ? undefined : nearestMiss(lookup);
  return miss?.tag === Tag.Named ? miss : undefined;
}

/** The gap that could hide what a simple name was found to mean. Any unseen type can hide an outer namespace. */
export function shadowingGapOf(lookup: Lookup, meaning: Resolved): Gap | undefined {
  if (meaning.tag === Tag.Named) return lookup.shadowingGap ?? gapForHidingNamespace(lookup, meaning.symbol);
  const isNestedNamespace = meaning.tag === Tag.Namespace && meaning.symbol.parent?.parent !== undefined;
  return lookup.shadowingGap ?? (isNestedNamespace ? gapForMissingName(lookup, undefined, Role.Type) : undefined);
}
