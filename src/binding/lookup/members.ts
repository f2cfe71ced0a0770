// Lookup within one namespace, or within one type and its bases: the `N.I` of 10.8.
import { SourceType } from '../../symbols/index.js';
import type { Trace } from '../explain.js';
import { namedType, Tag, type Meaning, type NamedType, type VisibleNamespace } from '../model/meanings.js';
import { allInterfacesOf, visitBaseClasses } from './bases.js';
import { gapInMembers } from './gaps.js';
import { Lookup, Rank, Seeks } from './lookup.js';
import type { Scope } from './scopes.js';

export type Container = VisibleNamespace | NamedType;

export interface Question {
  readonly name: string;
  readonly arity: number;
  readonly seeks: Seeks;
}

export function lookUpMember(
  scope: Scope,
  container: Container,
  { name, arity, seeks }: Question,
  trace?: Trace,
): Lookup {
  const lookup = new Lookup(scope, name, arity, seeks, trace);
  if (container.tag === Tag.Namespace) offerMembersOfNamespace(lookup, container);
  else offerMembersOfType(lookup, container);
  return lookup;
}

export function offerMembersOfNamespace(lookup: Lookup, namespace: VisibleNamespace): void {
  lookup.trace?.enterNamespace(namespace);
  const child = namespace.child(lookup.name);
  if (child !== undefined) lookup.offer(child);
  offerTypesOfNamespace(lookup, namespace);
}

export function offerTypesOfNamespace(lookup: Lookup, { symbol, assemblies }: VisibleNamespace): void {
  for (const type of symbol.typesNamed(lookup.name)) {
    if (assemblies.has(type.assembly)) lookup.offer(namedType(type));
    else lookup.trace?.addUnreferenced(type);
  }
}

export function offerMembersOfType(lookup: Lookup, type: NamedType): void {
  offerOwnMembers(lookup, type);
  if (lookup.rank === Rank.Viable) return;
  if (type.symbol.kind === 'interface') offerMembersOfBaseInterfaces(lookup, type);
  else offerMembersOfBaseClasses(lookup, type);
}

/** Every method of that name along the chain of base classes, where the lookup itself stops at the first. */
export function overloadsOf(scope: Scope, type: NamedType, question: Question): readonly Meaning[] {
  const lookup = new Lookup(scope, question.name, question.arity, question.seeks, undefined);
  offerOwnMembers(lookup, type);
  visitBaseClasses(scope.context, type, (base) => {
    offerOwnMembers(lookup, base);
    return false;
  });
  return lookup.candidates;
}

function offerOwnMembers(lookup: Lookup, { symbol, typeArguments }: NamedType): void {
  lookup.trace?.enterType(symbol);
  lookup.scope.context.lookups?.addType(symbol);
  for (const nested of symbol.nestedTypesNamed(lookup.name)) lookup.offer(namedType(nested, typeArguments));
  if (lookup.seeks !== Seeks.NamespacesAndTypes) {
    for (const member of symbol.membersNamed(lookup.name))
      lookup.offer({ tag: Tag.Member, symbol: member, typeArguments });
  }
  if (lookup.rank !== Rank.Viable) lookup.unseenMembers ??= gapInMembers(symbol);
}

function offerMembersOfBaseClasses(lookup: Lookup, type: NamedType): void {
  const { context } = lookup.scope;
  const { guard } = context.session;
  if (!guard.isIdle && guard.isResolving(type.symbol)) {
    lookup.obstacle = { kind: 'circularBase', type };
    return;
  }
  const timesMet = guard.timesInnermostMet;
  let basesVisited = 0;
  let needsItself = false;
  // A using directive cannot look among the inherited members of a type whose base is found through that directive.
  const checkDirective = (): boolean =>
    guard.timesInnermostMet > timesMet && !(guard.innermostKey instanceof SourceType);
  const failedBase = visitBaseClasses(context, type, (base) => {
    needsItself = basesVisited++ === 0 && checkDirective();
    if (!needsItself) offerOwnMembers(lookup, base);
    return needsItself || lookup.rank === Rank.Viable;
  });
  lookup.unseenMembers ??= failedBase?.gap;
  lookup.echo ??= failedBase?.echo;
  if (needsItself || (basesVisited === 0 && checkDirective())) lookup.obstacle = { kind: 'circularBase', type };
}

function offerMembersOfBaseInterfaces(lookup: Lookup, type: NamedType): void {
  const { context } = lookup.scope;
  const { interfaces, gap } = allInterfacesOf(context, type);
  for (const base of interfaces) offerOwnMembers(lookup, base);
  lookup.unseenMembers ??= gap;
  if (lookup.rank === Rank.Viable) {
    if (lookup.candidates.length > 1) dropHidden(lookup, interfaces);
    return;
  }
  const object = context.unit.keywordType('object');
  if (object.tag === Tag.Named) offerOwnMembers(lookup, object);
}

/** A member of an interface hides those of that interface's own bases. */
function dropHidden(lookup: Lookup, interfaces: readonly NamedType[]): void {
  const declarerOf = (candidate: Meaning): unknown =>
    candidate.tag === Tag.Named || candidate.tag === Tag.Member ? candidate.symbol.container : undefined;
  const declarers = new Set(lookup.candidates.map(declarerOf));
  const hidden = new Set<unknown>();
  for (const type of interfaces.filter(({ symbol }) => declarers.has(symbol))) {
    for (const base of allInterfacesOf(lookup.scope.context, type).interfaces) hidden.add(base.symbol);
  }
  const kept = lookup.candidates.filter((candidate) => !hidden.has(declarerOf(candidate)));
  if (kept.length > 0) lookup.candidates = kept;
}
