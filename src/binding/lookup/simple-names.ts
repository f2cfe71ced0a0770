// The lookup of a simple name (7.8): one loop over the enclosing scopes, which stops at the first that answers.
import { mayInclude, type DeclaringNamespaces, type NamespacePart } from '../../symbols/index.js';
import type { Trace } from '../explain.js';
import { namedType } from '../model/interning.js';
import { Tag, type NamedType, type TypeParameterType } from '../model/meanings.js';
import { aliasNamed } from './aliases.js';
import { gapInType } from './gaps.js';
import { importsSeenIn, type Imports } from './imports.js';
import { Lookup, Rank, LookupOptions } from './lookup.js';
import { offerMembersOfEnclosingType, offerMembersOfNamespace, offerTypesOfNamespace } from './members.js';
import { ScopeKind, type NamespaceScope, type Scope, type TypeScope } from './scopes.js';
import { impliedParameter } from './parameters.js';

export function lookUpSimpleName(
  scope: Scope,
  name: string,
  arity: number,
  options: LookupOptions,
  trace?: Trace,
): Lookup {
  // An answer given while bases are being resolved holds for that moment only.
  if (trace !== undefined || !scope.context.session.guard.isIdle)
    return search(new Lookup(scope, name, arity, options, trace));
  const answers = (scope.answers ??= new Map<string, Lookup>());
  const first = answers.get(name);
  for (let answer = first; answer !== undefined; answer = answer.next) {
    if (answer.arity === arity && answer.options === options) return answer;
  }
  const lookup = search(new Lookup(scope, name, arity, options, undefined));
  lookup.next = first;
  answers.set(name, lookup);
  return lookup;
}

function search(lookup: Lookup): Lookup {
  let declaring: DeclaringNamespaces | undefined;
  for (let scope: Scope | undefined = lookup.scope; scope !== undefined && !lookup.isDone; scope = scope.parent) {
    lookup.shadowingGap = lookup.unseenMembers ?? lookup.unseenImport;
    if (scope.kind === ScopeKind.Type) searchType(lookup, scope);
    else if (scope.kind === ScopeKind.Method) offerTypeParameters(lookup, scope.typeParameters);
    else {
      declaring ??= scope.context.session.table.namespaceIndex.of(lookup.name);
      if (mayInclude(declaring, scope.namespace.symbol)) offerMembersOfNamespace(lookup, scope.namespace);
      else lookup.trace?.enterNamespace(scope.namespace);
      if (scope.hasDirectives && scope.body !== undefined) searchDirectives(lookup, scope, scope.body);
    }
  }
  return lookup;
}

function offerTypeParameters(lookup: Lookup, typeParameters: readonly TypeParameterType[]): void {
  lookup.trace?.enterTypeParameters(typeParameters);
  const found = typeParameters.find(({ name }) => name === lookup.name);
  if (found !== undefined) lookup.offer(found);
}

function searchType(lookup: Lookup, scope: TypeScope): void {
  if (scope.typeParameters.length > 0) offerTypeParameters(lookup, scope.typeParameters);
  if (lookup.isDone || !scope.seesMembers) return;
  offerMembersOfEnclosingType(lookup, scope);
  if (lookup.isDone || lookup.options === LookupOptions.NamespacesAndTypes) return;
  const parameter = impliedParameter(scope, lookup.name);
  if (parameter === undefined) return;
  lookup.trace?.enter('the parameters of the primary constructor');
  lookup.offer(parameter);
}

/** The aliases and imports of a body, once its namespace has been searched. */
function searchDirectives(lookup: Lookup, scope: NamespaceScope, body: NamespacePart): void {
  const { context, namespace, seesUsings } = scope;
  const alias = aliasNamed(context, body, lookup.name, seesUsings);
  if (lookup.rank === Rank.Viable) {
    if (alias?.directive !== undefined && lookup.arity === 0) lookup.failAt({ kind: 'aliasConflict', namespace });
    return;
  }
  if (alias !== undefined) {
    lookup.trace?.enterAliases(body);
    lookup.offer(alias);
  }
  if (lookup.isDone || !seesUsings) return;
  lookup.trace?.enterUsings(body);
  const imports = importsSeenIn(scope, body);
  // Asked for afresh, since resolving the directives may have read more metadata.
  const declaring = context.session.table.namespaceIndex.of(lookup.name);
  for (let index = 0; index < imports.length; index++) offerImports(lookup, imports[index], declaring);
}

function offerImports(lookup: Lookup, imports: Imports, declaring: DeclaringNamespaces): void {
  const { namespaces, types } = imports;
  for (let index = 0; index < namespaces.length; index++) {
    if (!mayInclude(declaring, namespaces[index].symbol)) continue;
    lookup.trace?.enterImport(namespaces[index], imports);
    offerTypesOfNamespace(lookup, namespaces[index]);
  }
  for (let index = 0; index < types.length; index++) {
    lookup.trace?.enterImport(types[index], imports);
    offerStaticImports(lookup, types[index]);
  }
  lookup.unseenImport ??= imports.unknownNamespace;
  lookup.unseenMembers ??= imports.unknownType;
}

/** `using static` imports what the type itself declares: nested types, and static members but not extension methods. */
function offerStaticImports(lookup: Lookup, { symbol, typeArguments }: NamedType): void {
  lookup.scope.context.lookups?.addType(symbol);
  lookup.unseenMembers ??= gapInType(lookup.scope.context, symbol);
  for (const nested of symbol.nestedTypesNamed(lookup.name)) lookup.offer(namedType(nested, typeArguments));
  if (lookup.options === LookupOptions.NamespacesAndTypes) return;
  for (const member of symbol.membersNamed(lookup.name)) {
    if (member.isStatic && !member.isExtension) lookup.offer({ tag: Tag.Member, symbol: member, typeArguments });
  }
}
