// Lists the names that lookup would find: the members of a type, the contents of a namespace, the types in scope.
import { memoizePair } from '../../binding/dependencies/memo.js';
import { isAccessible, isHiddenAsEmbedded } from '../../binding/lookup/accessibility.js';
import { aliasesOf, globalAliasesOf, targetOfAlias } from '../../binding/lookup/aliases.js';
import { importsSeenIn } from '../../binding/lookup/imports.js';
import { ScopeKind, type Scope } from '../../binding/lookup/scopes.js';
import { findMembers } from '../../binding/members/member-lookup.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type BoundType, type VisibleNamespace } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import type { TypeSymbol } from '../../symbols/index.js';
import { RESERVED_WORDS } from '../../syntax/token-kinds.js';
import { entityOfType, kindOfEntity, memberEntity, nameOf, type Entity } from './entities.js';
import type { Completion } from './results.js';
import { localText, memberText } from './signature-text.js';

export interface Suggestion extends Completion {
  readonly entity?: Entity;
}

const RESERVED = new Set(RESERVED_WORDS);
const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}\p{Pc}\p{Cf}]*$/u;
/** Lookup finds these, but nobody may write them. */
const UNSPEAKABLE = /^(op_[A-Z]\w+|Finalize|value__)$/;

/** The first of each name wins, as the innermost does in lookup. */
export class Suggestions {
  readonly byName = new Map<string, Suggestion>();

  addAll(suggestions: Iterable<Suggestion>): void {
    for (const suggestion of suggestions)
      if (!this.byName.has(suggestion.name)) this.byName.set(suggestion.name, suggestion);
  }

  addEntity(entity: Entity, rank: Completion['rank']): void {
    if (nameOf(entity) !== '') this.addAll([suggest(entity, rank)]);
  }

  addKeywords(words: string): void {
    this.addAll(words.split(/\s+/).map((name) => ({ name, kind: 'keyword', rank: 3 })));
  }

  /** Keeps the names that have the suffix, without it, and the namespaces. */
  dropSuffix(suffix: string): void {
    const all = [...this.byName.values()];
    this.byName.clear();
    const suffixed = all.filter(({ name }) => name.endsWith(suffix) && name !== suffix);
    this.addAll(suffixed.map((each) => ({ ...each, name: each.name.slice(0, -suffix.length) })));
    this.addAll(all.filter(({ kind }) => kind === 'namespace'));
  }
}

function suggest(entity: Entity, rank: Completion['rank'], name = nameOf(entity)): Suggestion {
  const detail =
    entity.tag === 'local' ? localText(entity) : entity.tag === 'type' ? entity.symbol.namespace.fullName : undefined;
  return { name: RESERVED.has(name) ? `@${name}` : name, kind: kindOfEntity(entity), detail, rank, entity };
}

export function suggestOverloads(first: MemberInstance, count: number, areExtensions: boolean): Suggestion {
  const others = count - 1;
  const { label } = memberText(first, { reduced: areExtensions });
  const detail = others === 0 ? label : `${label} (+${others} overload${others === 1 ? '' : 's'})`;
  return { ...suggest(memberEntity(first), areExtensions ? 1 : 0), detail };
}

/** `through` is the type of the instance, which decides whether protected members are accessible (7.5.4). */
export function membersOf(
  scope: Scope,
  type: BoundType,
  sees: 'instance' | 'static' | 'both' | 'types',
  through?: BoundType,
): Suggestion[] {
  if (type.tag === Tag.Unbound || type.tag === Tag.Dynamic) return [];
  const suggestions = sees === 'instance' || sees === 'both' ? elementsOf(type) : [];
  const { classes, interfaces } = supertypesOf(scope.context, type);
  const isOwnEnough = sees === 'static' && type.tag === Tag.Named && type.symbol.kind === 'enum';
  const declaring = [...(type.tag === Tag.Named ? [type] : []), ...(isOwnEnough ? [] : classes)];
  if (type.tag === Tag.TypeParameter || (type.tag === Tag.Named && type.symbol.kind === 'interface'))
    declaring.push(...interfaces);
  for (const name of new Set(declaring.flatMap(({ symbol }) => [...symbol.memberNames()]))) {
    if (!IDENTIFIER.test(name) || UNSPEAKABLE.test(name)) continue;
    const nested = sees === 'instance' ? [] : declaring.flatMap(({ symbol }) => symbol.nestedTypesNamed(name));
    for (const symbol of nested) if (isAccessible(scope, symbol)) suggestions.push(suggest({ tag: 'type', symbol }, 2));
    if (sees === 'types') continue;
    const members = findMembers(scope, type, { name, arity: 0, isInvoked: false, through }).members.filter(
      ({ symbol }) => sees === 'both' || symbol.isStatic === (sees === 'static'),
    );
    if (members.length > 0) suggestions.push(suggestOverloads(members[0], members.length, false));
  }
  return suggestions;
}

function elementsOf(type: BoundType): Suggestion[] {
  const isAnonymous = type.tag === Tag.Anonymous;
  const names = isAnonymous ? type.names : type.tag === Tag.Named ? type.elementNames : undefined;
  const kind = isAnonymous ? 'anonymous property' : 'tuple element';
  return ((isAnonymous ? type.elements : tupleElementsOf(type)) ?? []).flatMap((element, index) => {
    const name = names?.[index];
    return name ? suggest({ tag: 'local', kind, name, site: undefined, type: element }, 0) : [];
  });
}

/** A using directive imports the types of a namespace, and not the namespaces in it. */
export function typesIn(scope: Scope, namespace: VisibleNamespace, withNamespaces: boolean): Suggestion[] {
  const { file } = scope.context;
  const local = file.hasLocalTypes ? file.types.map(({ symbol }) => symbol).filter(({ localTo }) => localTo) : [];
  return [
    ...local.filter((type) => type.namespace === namespace.symbol).map(suggestType),
    ...contentsOf(scope.context, namespace, withNamespaces).filter(
      ({ entity }) => entity?.tag !== 'type' || isAccessible(scope, entity.symbol),
    ),
  ];
}

function suggestType(symbol: TypeSymbol): Suggestion {
  return suggest({ tag: 'type', symbol }, 2);
}

const contentsOf = memoizePair((context, namespace: VisibleNamespace, withNamespaces: boolean): Suggestion[] => {
  const { symbol, assemblies } = namespace;
  const types = [...new Set(symbol.typeNames())]
    .flatMap((name) => symbol.typesNamed(name))
    .filter((type) => assemblies.has(type.assembly) && !isHiddenAsEmbedded(context, type));
  const children = withNamespaces ? [...symbol.children.keys()].flatMap((name) => namespace.child(name) ?? []) : [];
  const suggestions = [
    ...types.map(suggestType),
    ...children.map((child) => suggest({ tag: 'namespace', symbol: child.symbol }, 2)),
  ];
  return suggestions.filter(({ name }) => IDENTIFIER.test(name.replace('@', '')));
});

/** In the order of 7.8. An expression also sees the members that `using static` imports. */
export function* typesInScope(innermost: Scope, isExpression: boolean): Generator<Suggestion> {
  const { context } = innermost;
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    if (scope.kind === ScopeKind.Type) yield* membersOf(innermost, scope.instanceType, 'types');
    if (scope.kind !== ScopeKind.Namespace) continue;
    yield* typesIn(innermost, scope.namespace, true);
    if (scope.body === undefined || !scope.seesUsings) continue;
    const aliases = [
      ...aliasesOf(context, scope.body),
      ...(scope.parent === undefined ? globalAliasesOf(context) : []),
    ];
    for (const [name, alias] of aliases) {
      const target = targetOfAlias(context, alias);
      const entity: Entity | undefined =
        target.tag === Tag.Namespace ? { tag: 'namespace', symbol: target.symbol } : entityOfType(target);
      yield entity ? suggest(entity, 2, name) : { name, kind: 'class', rank: 2 };
    }
    for (const { namespaces, types } of importsSeenIn(scope, scope.body)) {
      for (const namespace of namespaces) yield* typesIn(innermost, namespace, false);
      for (const type of types) yield* membersOf(innermost, type, isExpression ? 'static' : 'types');
    }
  }
}
