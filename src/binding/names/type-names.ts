// Namespace and type names (7.8), and the types that are written around them.
import { TypeUse } from '../../summary/mentions.js';
import {
  LocalMeaning,
  TypeSyntaxKind,
  type Identifier,
  type Name,
  type NamePart,
  type TypeSyntax,
} from '../../summary/names.js';
import { silently } from '../context.js';
import { FastPath } from '../fast-paths.js';
import { Role } from '../lookup/gaps.js';
import { Rank, LookupOptions } from '../lookup/lookup.js';
import type { Container } from '../lookup/members.js';
import { isInUsing, type Scope } from '../lookup/scopes.js';
import { lookUpSimpleName } from '../lookup/simple-names.js';
import {
  DYNAMIC,
  NO_TYPES,
  OMITTED,
  Tag,
  unbound,
  type BoundType,
  type NamedType,
  type NamespaceOrType,
} from '../model/meanings.js';
import { arrayType, functionPointerType, namedType, pointerType, typeParameter } from '../model/interning.js';
import { display } from '../model/type-text.js';
import { isStaticClass, isValueType } from '../model/types.js';
import {
  addReference,
  bindAliasQualifier,
  shadowingGapOf,
  hasSucceeded,
  lookUp,
  meaningOf,
  reportFailure,
  startsWithLocalTypeParameter,
  unknown,
} from './identifiers.js';
import { rejectStaticClass } from './static-classes.js';

/** Stands for a contextual keyword that is no type: `var`, `unmanaged` or `notnull`. */
export const INFERRED = unbound('var');

export function bindType(scope: Scope, syntax: TypeSyntax, use = TypeUse.Other): BoundType {
  switch (syntax.kind) {
    case TypeSyntaxKind.Name:
      return tryTypeNameFastPath(scope, syntax) ?? asType(scope, syntax, bindName(scope, syntax, use));
    case TypeSyntaxKind.Keyword:
      return scope.context.unit.keywordType(syntax.keyword);
    case TypeSyntaxKind.Array: {
      const element = bindType(scope, syntax.element);
      rejectStaticClass(scope.context, element, syntax.element, 'CS0719');
      return arrayType(element, syntax.rank);
    }
    case TypeSyntaxKind.Nullable:
      return nullableOf(scope, bindType(scope, syntax.element, use));
    case TypeSyntaxKind.Pointer:
      return pointerType(bindType(scope, syntax.element));
    case TypeSyntaxKind.Tuple:
      return scope.context.unit.tupleType(bindTypeArguments(scope, syntax.elements), syntax.elementNames);
    case TypeSyntaxKind.FunctionPointer:
      return functionPointerType(bindTypeArguments(scope, syntax.elements, false));
    case TypeSyntaxKind.Omitted:
      return OMITTED;
    case TypeSyntaxKind.Missing:
      return unbound('?');
  }
}

/** Binds a type that is part of the declaration of `name`. */
export function bindDeclaredType(scope: Scope, syntax: TypeSyntax, name: Identifier): BoundType {
  const { output } = scope.context;
  if (output !== undefined) output.declaredName = name;
  const type = bindType(scope, syntax);
  if (output !== undefined) output.declaredName = undefined;
  return type;
}

/** A nearer using directive of an unseen namespace may bring another class of the base's name, as MSBuild's `Task` is. */
export function bindBaseType(scope: Scope, written: TypeSyntax, derivedName: Identifier): BoundType {
  const base = bindDeclaredType(scope, written, derivedName);
  if (scope.context.unit.typeGaps.length === 0 || base.tag !== Tag.Named || written.kind !== TypeSyntaxKind.Name)
    return base;
  const { kind, assembly, name, arity } = base.symbol;
  if (kind !== 'class' || assembly.isSource || written.parts.length > 1) return base;
  const { shadowingGap, unseenMembers } = lookUpSimpleName(
    scope,
    written.parts[0].text,
    arity,
    LookupOptions.NamespacesAndTypes,
  );
  return shadowingGap === undefined || unseenMembers !== undefined ? base : unbound(name, shadowingGap);
}

export function bindNamespaceOrType(scope: Scope, syntax: TypeSyntax): NamespaceOrType {
  return syntax.kind === TypeSyntaxKind.Name ? bindName(scope, syntax, TypeUse.Other) : bindType(scope, syntax);
}

function asType(scope: Scope, name: Name, meaning: NamespaceOrType): BoundType {
  if (meaning.tag !== Tag.Namespace) return meaning;
  scope.context.output?.report(
    name.parts[0],
    'CS0118',
    `'${display(meaning)}' is a namespace, but a type is needed here`,
  );
  return unbound(display(meaning));
}

/** On a reference type, `?` is only an annotation. */
function nullableOf({ context }: Scope, element: BoundType): BoundType {
  if (element.tag === Tag.Unbound && element.gap !== undefined)
    return { ...unbound(`${element.text}?`, element.gap), construction: element.construction };
  return isValueType(element) ? context.unit.nullableType(element) : element;
}

/** For one identifier that means one type, or `var`, with nothing to report. */
function tryTypeNameFastPath(scope: Scope, { parts, alias, localMeaning }: Name): BoundType | undefined {
  const { output, session } = scope.context;
  if (parts.length > 1 || alias !== undefined || localMeaning !== LocalMeaning.None) return undefined;
  if (!(session.fastPaths & FastPath.TypeName) || !session.guard.isIdle) return undefined;
  const part = parts[0];
  const arity = part.typeArguments.length;
  const { rank, candidates, obstacle, useSiteDiagnostic } = lookUpSimpleName(
    scope,
    part.text,
    arity,
    LookupOptions.NamespacesAndTypes,
  );
  if (obstacle !== undefined || useSiteDiagnostic !== undefined) return undefined;
  if (rank !== Rank.Viable) return arity === 0 && part.text === 'var' ? INFERRED : undefined;
  const type = candidates[0];
  if (candidates.length > 1 || type.tag !== Tag.Named) return undefined;
  output?.addReference(part, type.symbol.target);
  return arity === 0 ? type : constructNamed(scope, type, part);
}

function bindName(scope: Scope, name: Name, use: TypeUse): NamespaceOrType {
  const { parts } = name;
  if (parts.length === 1 && name.alias === undefined) {
    const keyword = contextualKeyword(scope, parts[0], use);
    if (keyword !== undefined) return keyword;
  }
  return bindPart(scope, name, parts.length - 1, bindQualifier(scope, name));
}

/** Everything before the last identifier; undefined for a simple name. */
export function bindQualifier(scope: Scope, name: Name): NamespaceOrType | undefined {
  let left: NamespaceOrType | undefined = name.alias && bindAliasQualifier(scope, name.alias);
  for (let index = 0; index < name.parts.length - 1; index++) left = bindPart(scope, name, index, left);
  return left;
}

export function bindPart(scope: Scope, name: Name, index: number, left: NamespaceOrType | undefined): NamespaceOrType {
  const part = name.parts[index];
  const meaning = resolvePart(scope, name, part, left);
  addReference(scope.context, part, meaning);
  return construct(scope, meaning, part);
}

function resolvePart(scope: Scope, name: Name, part: NamePart, left: NamespaceOrType | undefined): NamespaceOrType {
  const { output } = scope.context;
  if (left === undefined && startsWithLocalTypeParameter(name)) return typeParameter(undefined, part.text, -1, true);
  if (left !== undefined && !isContainer(left)) return rejectQualifier(scope, left, part);
  const lookup = lookUp(scope, left, part, LookupOptions.NamespacesAndTypes);
  if (hasSucceeded(lookup)) {
    const meaning = meaningOf(lookup, part);
    if (meaning.tag === Tag.Member) return unbound(part.text);
    const shadowingGap = left === undefined && !isInUsing(scope) ? shadowingGapOf(lookup, meaning) : undefined;
    return shadowingGap === undefined || fitsAsFirstPart(scope, name, meaning)
      ? meaning
      : unknown(scope.context, part, shadowingGap);
  }
  const isVariable = left === undefined && name.localMeaning === LocalMeaning.Variable && lookup.rank === Rank.Absent;
  if (isVariable && scope.context.unit.typeGaps.length === 0) {
    output?.report(part, 'CS0118', `'${part.text}' is a variable, but a type is needed here`);
    return unbound(part.text);
  }
  const failure = reportFailure(lookup, part, left, isInUsing(scope) ? Role.Import : Role.Type);
  return left === undefined ? failure : { ...failure, text: qualify(left, part) };
}

/** Something unseen may hide what was found, so it is trusted only if the rest of the name fits it. */
function fitsAsFirstPart(scope: Scope, { parts: [, next] }: Name, meaning: NamespaceOrType): boolean {
  if (next === undefined) return meaning.tag !== Tag.Namespace;
  if (!isContainer(meaning)) return true;
  return [next.text, `${next.text}Attribute`].some((text) => {
    const lookup = silently(scope.context, () => lookUp(scope, meaning, next, LookupOptions.NamespacesAndTypes, text));
    return hasSucceeded(lookup) || lookup.unseenMembers !== undefined;
  });
}

function qualify(left: NamespaceOrType, { text }: NamePart): string {
  return left.tag === Tag.Namespace && left.symbol.parent === undefined ? text : `${display(left)}.${text}`;
}

export function isContainer(meaning: NamespaceOrType): meaning is Container {
  return meaning.tag === Tag.Namespace || meaning.tag === Tag.Named;
}

function rejectQualifier({ context }: Scope, left: BoundType, part: NamePart): BoundType {
  if (left.tag === Tag.TypeParameter) {
    context.output?.report(part, 'CS0704', `'${left.name}' is a type parameter, which has no nested types`);
  } else if (left.tag !== Tag.Unbound) {
    context.output?.report(part, 'CS0426', `'${display(left)}' has no nested type named '${part.text}'`);
  }
  return unbound(qualify(left, part), left.tag === Tag.Unbound ? left.gap : undefined);
}

/** Binds the part's type arguments, and applies them if the part named a generic type. */
export function construct(scope: Scope, meaning: NamespaceOrType, part: NamePart): NamespaceOrType {
  if (part.typeArguments.length === 0) return meaning;
  if (meaning.tag === Tag.Named) return constructNamed(scope, meaning, part);
  const own = bindTypeArguments(scope, part.typeArguments, false);
  if (meaning.tag !== Tag.Unbound) return meaning;
  const construction = { name: meaning.text, typeArguments: own };
  return { ...meaning, text: `${meaning.text}<${own.map(display).join(',')}>`, construction };
}

function constructNamed(scope: Scope, { symbol, typeArguments: outer }: NamedType, part: NamePart): NamedType {
  const own = bindTypeArguments(scope, part.typeArguments);
  return namedType(symbol, outer.length === 0 ? own : [...outer, ...own]);
}

export function bindTypeArguments(
  scope: Scope,
  syntaxes: readonly TypeSyntax[],
  isApplied = true,
): readonly BoundType[] {
  if (syntaxes.length === 0) return NO_TYPES;
  const types = Array<BoundType>(syntaxes.length);
  for (let index = 0; index < syntaxes.length; index++) {
    const type = (types[index] = bindType(scope, syntaxes[index]));
    if (isApplied && isStaticClass(type))
      rejectStaticClass(scope.context, type, scope.context.output?.declaredName ?? syntaxes[index], 'CS0718');
  }
  return types;
}

/** These words are keywords only where no type of that name is in scope. */
function contextualKeyword(scope: Scope, part: NamePart, use: TypeUse): BoundType | undefined {
  const type = part.typeArguments.length === 0 ? meaningAsKeyword(scope, part.text, use) : undefined;
  return type === undefined || hasSucceeded(lookUp(scope, undefined, part, LookupOptions.NamespacesAndTypes))
    ? undefined
    : type;
}

function meaningAsKeyword({ context }: Scope, text: string, use: TypeUse): BoundType | undefined {
  switch (text) {
    // A misplaced `var` is an error (CS0825) that is not reported.
    case 'var':
      return INFERRED;
    case 'dynamic':
      return DYNAMIC;
    case 'nint':
      return context.unit.systemType('IntPtr');
    case 'nuint':
      return context.unit.systemType('UIntPtr');
    case 'unmanaged':
    case 'notnull':
      return use === TypeUse.Constraint ? INFERRED : undefined;
    default:
      return undefined;
  }
}
