// Lookup within one namespace, or within one type and its bases: the `N.I` of 7.8.
import { SourceType, type Gap, type MemberSymbol, type TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { Trace } from '../explain.js';
import type { DiagnosticInfo } from '../file-output.js';
import { namedType } from '../model/interning.js';
import { Tag, type Meaning, type NamedType, type VisibleNamespace } from '../model/meanings.js';
import { isAccessible } from './accessibility.js';
import { allInterfacesOf, visitBaseClasses } from './bases.js';
import { gapInType } from './gaps.js';
import { Lookup, Rank, LookupOptions } from './lookup.js';
import type { Scope, TypeScope } from './scopes.js';

export type Container = VisibleNamespace | NamedType;

export interface Question {
  readonly name: string;
  readonly arity: number;
  readonly options: LookupOptions;
}

export function lookUpMember(
  scope: Scope,
  container: Container,
  { name, arity, options }: Question,
  trace?: Trace,
): Lookup {
  const lookup = new Lookup(scope, name, arity, options, trace);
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
  const { name, trace, scope } = lookup;
  const { file } = scope.context;
  offerVisibleTypes(lookup, symbol.typesNamed(name), assemblies);
  // An explanation also lists the file-local types of other files.
  if (trace !== undefined) offerVisibleTypes(lookup, symbol.localTypesNamed(name), assemblies);
  else if (file.hasLocalTypes) offerVisibleTypes(lookup, file.localTypesIn(symbol, name), assemblies);
}

function offerVisibleTypes(
  lookup: Lookup,
  types: readonly TypeSymbol[],
  assemblies: VisibleNamespace['assemblies'],
): void {
  for (let index = 0; index < types.length; index++)
    if (assemblies.has(types[index].assembly)) lookup.offer(namedType(types[index]));
  lookup.trace?.addUnreferenced(types, assemblies);
}

/** A class and its base classes, nearest first, and what a search that passes them all has not seen. */
export interface Ancestry {
  readonly types: readonly NamedType[];
  /** Few have nested types, and only those can answer a search for a type. */
  readonly nesting: readonly NamedType[];
  readonly unseenMembers: Gap | undefined;
  readonly useSiteDiagnostic: DiagnosticInfo | undefined;
}

/** Nearly every name in a class passes through all its bases, so they are walked once for the scope. */
export function offerMembersOfEnclosingType(lookup: Lookup, scope: TypeScope): void {
  const { instanceType, context } = scope;
  if (!context.session.guard.isIdle || instanceType.symbol.kind === 'interface')
    return offerMembersOfType(lookup, instanceType);
  const ancestry = (scope.ancestry ??= ancestryOf(context, instanceType));
  const types =
    lookup.options === LookupOptions.NamespacesAndTypes && lookup.trace === undefined
      ? ancestry.nesting
      : ancestry.types;
  for (let index = 0; index < types.length; index++) {
    offerDeclaredMembers(lookup, types[index]);
    if (lookup.rank === Rank.Viable) return;
  }
  lookup.unseenMembers ??= ancestry.unseenMembers;
  lookup.useSiteDiagnostic ??= ancestry.useSiteDiagnostic;
}

export function ancestryOf(context: Context, type: NamedType): Ancestry {
  const types = [type];
  const failedBase = visitBaseClasses(context, type, (base) => {
    types.push(base);
    return false;
  });
  let unseenMembers: Gap | undefined;
  const nesting: NamedType[] = [];
  for (let index = 0; index < types.length; index++) {
    const { symbol } = types[index];
    if (symbol.hasNestedTypes) nesting.push(types[index]);
    context.lookups?.addType(symbol);
    unseenMembers ??= gapInType(context, symbol);
  }
  return {
    types,
    nesting,
    unseenMembers: unseenMembers ?? failedBase?.gap,
    useSiteDiagnostic: failedBase?.useSiteDiagnostic,
  };
}

function offerMembersOfType(lookup: Lookup, type: NamedType): void {
  offerOwnMembers(lookup, type);
  if (lookup.rank === Rank.Viable) return;
  if (type.symbol.kind === 'interface') offerMembersOfBaseInterfaces(lookup, type);
  else offerMembersOfBaseClasses(lookup, type);
}

/** Every accessible member of that name along the chain of base classes, where a lookup stops at the first. */
export function overloadsOf(scope: Scope, type: NamedType, name: string): MemberSymbol[] {
  scope.context.lookups?.addName(name);
  const overloads: MemberSymbol[] = [];
  for (const { symbol } of ancestryOf(scope.context, type).types)
    for (const member of symbol.membersNamed(name)) if (isAccessible(scope, member)) overloads.push(member);
  return overloads;
}

function offerOwnMembers(lookup: Lookup, type: NamedType): void {
  lookup.scope.context.lookups?.addType(type.symbol);
  offerDeclaredMembers(lookup, type);
  if (lookup.rank !== Rank.Viable) lookup.unseenMembers ??= gapInType(lookup.scope.context, type.symbol);
}

function offerDeclaredMembers(lookup: Lookup, { symbol, typeArguments }: NamedType): void {
  lookup.trace?.enterType(symbol);
  const nested = symbol.nestedTypesNamed(lookup.name);
  for (let index = 0; index < nested.length; index++) lookup.offer(namedType(nested[index], typeArguments));
  if (lookup.options === LookupOptions.NamespacesAndTypes) return;
  const members = symbol.membersNamed(lookup.name);
  for (let index = 0; index < members.length; index++) {
    lookup.offer({ tag: Tag.Member, symbol: members[index], typeArguments });
    // Whichever overload wins, the name is a value.
    if (lookup.rank === Rank.Viable && lookup.trace === undefined) break;
  }
}

function offerMembersOfBaseClasses(lookup: Lookup, type: NamedType): void {
  const { context } = lookup.scope;
  const { guard } = context.session;
  if (!guard.isIdle && guard.isResolving(type.symbol)) {
    lookup.failAt({ kind: 'circularBase', type });
    return;
  }
  const reentries = guard.innermostReentries;
  let basesVisited = 0;
  let needsItself = false;
  // A using directive cannot look among the inherited members of a type whose base is found through that directive.
  const checkDirective = (): boolean =>
    guard.innermostReentries > reentries && !(guard.innermostKey instanceof SourceType);
  const failedBase = visitBaseClasses(context, type, (base) => {
    needsItself = basesVisited++ === 0 && checkDirective();
    if (!needsItself) offerOwnMembers(lookup, base);
    return needsItself || lookup.rank === Rank.Viable;
  });
  lookup.unseenMembers ??= failedBase?.gap;
  lookup.useSiteDiagnostic ??= failedBase?.useSiteDiagnostic;
  if (needsItself || (basesVisited === 0 && checkDirective())) lookup.failAt({ kind: 'circularBase', type });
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
