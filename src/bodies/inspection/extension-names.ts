// Lists the extension members in scope that a receiver could take, before any argument is written.
import type { Context } from '../../binding/context.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { importsSeenIn } from '../../binding/lookup/imports.js';
import { namespacesInScope } from '../../binding/lookup/gaps.js';
import { ScopeKind, type Scope } from '../../binding/lookup/scopes.js';
import { instantiate } from '../../binding/members/declared-members.js';
import { extensionScopesOf, isReachable, type ExtensionMember } from '../../binding/members/extensions.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { isMethodPlaceholder, namedType } from '../../binding/model/interning.js';
import { Tag, type BoundType, type TypeParameterInfo } from '../../binding/model/meanings.js';
import { isSameDefinition, isSameType, isValueType, wellKnownOf } from '../../binding/model/types.js';
import type { MetadataAssembly, MetadataMember, MetadataType, TypeSignature } from '../../metadata/model.js';
import { SourceType, type AssemblySymbol, type MemberSymbol, type NamespaceSymbol } from '../../symbols/index.js';
import { fitsReceiver } from '../calls/extensions.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import { suggestOverloads, type Suggestion } from './name-lists.js';

/** Constraints may refer to each other without end. */
const MOST_DEPTH = 4;

/** The extension members that one compiled assembly has in one namespace. */
interface CompiledExtensions {
  readonly methods: { readonly host: MetadataType; readonly member: MetadataMember; readonly receiver: string }[];
  readonly namesInBlocks: string[];
}

/** Stand for the names of receivers that have none. */
const ANY_ARRAY = '[]';
const ANY_TYPE = '*';

export function extensionsFor(scope: Scope, receiver: TypedReceiver): Suggestion[] {
  const { context } = scope;
  const { type } = receiver;
  if (type.tag === Tag.Unbound || type.tag === Tag.Dynamic) return [];
  const fits = (member: ExtensionMember): boolean => {
    const { parameters, typeParameters } = member.signature;
    return fitsReceiver(member, receiver) && mayPass(context, type, parameters[0].type, typeParameters);
  };
  const namespaces = [...new Set(namespacesInScope(scope))];
  const names = new Set([
    ...namespaces.flatMap((each) => namesToLookUp(context, each)),
    ...staticallyImportedNames(scope),
  ]);
  const lookedUp = [...names].flatMap((name) => {
    const members = name.startsWith('op_') ? [] : extensionScopesOf(scope, name).flat().filter(fits);
    return members.length === 0 ? [] : suggestOverloads(members[0], members.length, true);
  });

  // Compiled methods are too many to bind them all after each edit, so one overload of each name stands for the rest.
  const compiled = [...compiledMethodsFor(context, namespaces, type)].flatMap(([name, overloads]) => {
    for (const symbol of names.has(name) ? [] : overloads) {
      const member = instantiate(context, symbol, namedType(symbol.container));
      if (isReachable(scope, member) && fits(member)) return suggestOverloads(member, overloads.length, true);
    }
    return [];
  });
  return [...lookedUp, ...compiled];
}

/** By name, those whose receiver is named like the type or one of its bases. */
function compiledMethodsFor(
  context: Context,
  namespaces: readonly NamespaceSymbol[],
  type: BoundType,
): Map<string, MemberSymbol[]> {
  const { classes, interfaces } = supertypesOf(context, type);
  const bases = [type, ...classes, ...interfaces].flatMap((base) => (base.tag === Tag.Named ? base.symbol.name : []));
  const receivers = new Set([
    ANY_TYPE,
    ...bases,
    ...(type.tag === Tag.Array ? [ANY_ARRAY, 'Span', 'ReadOnlySpan'] : []),
  ]);
  const found = new Map<string, MemberSymbol[]>();
  for (const namespace of namespaces) {
    for (const assembly of visibleDeclarersOf(context, namespace)) {
      for (const { host, member, receiver } of assembly.isSource
        ? []
        : compiledIn(assembly.metadata, namespace).methods) {
        if (!receivers.has(receiver)) continue;
        const declarer = namespace.typesNamed(host.name).find((each) => each.assembly === assembly && each.arity === 0);
        const symbol = declarer?.membersNamed(member.name).find(({ metadata }) => metadata === member);
        if (symbol !== undefined) found.set(member.name, [...(found.get(member.name) ?? []), symbol]);
      }
    }
  }
  return found;
}

function visibleDeclarersOf({ unit }: Context, namespace: NamespaceSymbol): AssemblySymbol[] {
  const { globalAssemblies } = unit.assembly;
  return [...(namespace.parent ? namespace.declarers.keys() : globalAssemblies)].filter((each) =>
    globalAssemblies.has(each),
  );
}

function* staticallyImportedNames(innermost: Scope): Generator<string> {
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    if (scope.kind !== ScopeKind.Namespace || scope.body === undefined) continue;
    for (const { types } of importsSeenIn(scope, scope.body))
      for (const { symbol } of types) yield* symbol.memberNames();
  }
}

/** Of the extension members in source, and of those in compiled extension blocks. */
const namesToLookUp = memoize((context, namespace: NamespaceSymbol): string[] => {
  const assemblies = visibleDeclarersOf(context, namespace);
  const names = assemblies.flatMap((each) => (each.isSource ? [] : compiledIn(each.metadata, namespace).namesInBlocks));
  for (const typeName of assemblies.some(({ isSource }) => isSource) ? namespace.typeNames() : []) {
    for (const type of [...namespace.knownTypesNamed(typeName), ...namespace.localTypesNamed(typeName)]) {
      if (!(type instanceof SourceType) || !type.isStatic) continue;
      for (const { members, extensionBlocks } of type.parts) {
        for (const { name, isExtension } of members) if (isExtension) names.push(name);
        for (const block of extensionBlocks) names.push(...block.members.map(({ name }) => name));
      }
    }
  }
  return names;
});

/** Metadata never changes, so this outlasts the binder. */
const compiledByAssembly = new WeakMap<MetadataAssembly, Map<string, CompiledExtensions>>();

function compiledIn(assembly: MetadataAssembly, { fullName }: NamespaceSymbol): CompiledExtensions {
  if (!compiledByAssembly.has(assembly)) compiledByAssembly.set(assembly, new Map());
  const known = compiledByAssembly.get(assembly)!;
  if (known.has(fullName)) return known.get(fullName)!;
  const extensions: CompiledExtensions = { methods: [], namesInBlocks: [] };
  for (const name of assembly.typesIn(fullName).some(({ isAbstract, isSealed }) => isAbstract && isSealed)
    ? assembly.extensionNames
    : []) {
    for (const { namespace, type: host } of assembly.extensionContainers(name)) {
      if (namespace !== fullName) continue;
      if (host.extensionBlocks.some(({ members }) => members.some((member) => member.name === name)))
        extensions.namesInBlocks.push(name);
      for (const member of host.membersNamed(name))
        if (member.isExtension)
          extensions.methods.push({ host, member, receiver: nameOfReceiver(member.parameters[0].type) });
    }
  }
  known.set(fullName, extensions);
  return extensions;
}

function nameOfReceiver(type: TypeSignature): string {
  return type.kind === 'named' ? type.path.at(-1)!.name : type.kind === 'array' ? ANY_ARRAY : ANY_TYPE;
}

/** Type inference needs all the arguments, so this compares shapes, and errs on the side of offering too much. */
function mayPass(
  context: Context,
  type: BoundType,
  parameter: BoundType,
  typeParameters: readonly TypeParameterInfo[],
  depth = 0,
): boolean {
  if (depth > MOST_DEPTH || (depth > 0 && type.tag === Tag.Unbound) || isSameType(type, parameter)) return true;
  const passes = (part: BoundType, target: BoundType) => mayPass(context, part, target, typeParameters, depth + 1);
  if (isMethodPlaceholder(parameter)) {
    const { primaryConstraint, constraintTypes } = typeParameters[parameter.ordinal];
    if (primaryConstraint !== undefined && (primaryConstraint === 'class') === isValueType(type)) return false;
    return constraintTypes.every((constraint) => passes(type, constraint));
  }
  if (parameter.tag === Tag.Array) return type.tag === Tag.Array && passes(type.element, parameter.element);
  if (parameter.tag !== Tag.Named) return false;
  const isSpan = wellKnownOf(parameter) === 'Span<T>' || wellKnownOf(parameter) === 'ReadOnlySpan<T>';
  if (isSpan && type.tag === Tag.Array && context.unit.assembly.languageVersion >= 14)
    return passes(type.element, parameter.typeArguments[0]);
  const { classes, interfaces } = supertypesOf(context, type);
  return [type, ...classes, ...interfaces].some(
    (base) =>
      base.tag === Tag.Named &&
      isSameDefinition(base.symbol, parameter.symbol) &&
      base.typeArguments.every((argument, index) => passes(argument, parameter.typeArguments[index])),
  );
}
