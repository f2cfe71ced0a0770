// Questions about bound types that need no lookup.
import type { TypeKeyword } from '../../summary/names.js';
import type { TypeSymbol, WellKnownType } from '../../symbols/index.js';
import {
  anonymousType,
  arrayType,
  functionPointerType,
  isMethodPlaceholder,
  namedType,
  pointerType,
} from './interning.js';
import {
  NO_TYPES,
  Tag,
  Traits,
  type BoundType,
  type NamedType,
  type TypeParameterType,
  type UnboundType,
} from './meanings.js';

/** The same type, built from other components. */
export function mapComponents(type: BoundType, map: (component: BoundType) => BoundType): BoundType {
  switch (type.tag) {
    case Tag.Named:
      return type.typeArguments.length === 0
        ? type
        : namedType(type.symbol, type.typeArguments.map(map), type.elementNames);
    case Tag.Array:
      return arrayType(map(type.element), type.rank);
    case Tag.Pointer:
      return pointerType(map(type.element));
    case Tag.FunctionPointer:
      return functionPointerType(type.elements.map(map));
    case Tag.Anonymous:
      return anonymousType(type.names, type.elements.map(map));
    default:
      return type;
  }
}

export function replaceTypeParameters(
  type: BoundType,
  replace: (parameter: TypeParameterType) => BoundType,
): BoundType {
  if (!(type.traits & Traits.Open)) return type;
  if (type.tag === Tag.TypeParameter) return replace(type);
  return mapComponents(type, (component) => replaceTypeParameters(component, replace));
}

/** Replaces a type's parameters by the given arguments. */
export function substitute(type: BoundType, typeArguments: readonly BoundType[]): BoundType {
  if (typeArguments.length === 0 || !(type.traits & Traits.Open)) return type;
  return replaceTypeParameters(type, (parameter) =>
    parameter.isOfMethod ? parameter : (typeArguments[parameter.ordinal] ?? parameter),
  );
}

export function substituteNamed(type: NamedType, typeArguments: readonly BoundType[]): NamedType {
  return substitute(type, typeArguments) as NamedType;
}

/** Replaces the placeholders in a generic method's signature. Those without an argument stay. */
export function substituteMethod(type: BoundType, typeArguments: readonly (BoundType | undefined)[]): BoundType {
  if (!(type.traits & Traits.Open)) return type;
  return replaceTypeParameters(type, (parameter) =>
    isMethodPlaceholder(parameter) ? (typeArguments[parameter.ordinal] ?? parameter) : parameter,
  );
}

/** Whether the type, or any type that it is built from, passes the test. */
export function containsType(type: BoundType, test: (part: BoundType) => boolean): boolean {
  if (test(type)) return true;
  const components = componentsOf(type);
  for (let index = 0; index < components.length; index++) if (containsType(components[index], test)) return true;
  return false;
}

export function componentsOf(type: BoundType): readonly BoundType[] {
  switch (type.tag) {
    case Tag.Named:
      return type.typeArguments;
    case Tag.Array:
    case Tag.Pointer:
      return [type.element];
    case Tag.Anonymous:
    case Tag.FunctionPointer:
      return type.elements;
    default:
      return NO_TYPES;
  }
}

export function isUnbound(type: BoundType): boolean {
  return type.tag === Tag.Unbound;
}

export function isUnknown(type: BoundType): boolean {
  return type.tag === Tag.Unbound && type.gap !== undefined;
}

export function isValueType(type: BoundType): boolean {
  if (type.tag === Tag.Named) return type.symbol.kind === 'struct' || type.symbol.kind === 'enum';
  return type.tag === Tag.TypeParameter && type.isValueType;
}

/** The `T` of `T?`; undefined for any type that is not a nullable value type. */
export function underlyingOfNullable(type: BoundType | undefined): BoundType | undefined {
  return type?.tag === Tag.Named && type.symbol.wellKnown === 'Nullable<T>' ? type.typeArguments[0] : undefined;
}

export function isNullable(type: BoundType | undefined): boolean {
  return underlyingOfNullable(type) !== undefined;
}

export function withoutNullable(type: BoundType): BoundType {
  return underlyingOfNullable(type) ?? type;
}

/** The first of its components that is in error or unknown, itself included. */
export function unboundPartOf(type: BoundType): UnboundType | undefined {
  if (!(type.traits & Traits.Unbound)) return undefined;
  if (type.tag === Tag.Unbound) return type;
  return unboundPartOf(componentsOf(type).find(({ traits }) => traits & Traits.Unbound) as BoundType);
}

export function wellKnownOf(type: BoundType | undefined): WellKnownType | undefined {
  return type?.tag === Tag.Named ? type.symbol.wellKnown : undefined;
}

/** Whether there is an identity conversion (10.2.2). Unbound types are the same if they are written alike. */
export function isSameType(a: BoundType, b: BoundType): boolean {
  if (a === b) return true;
  if (a.tag === Tag.Dynamic || b.tag === Tag.Dynamic) return keywordOf(a) === 'object' || keywordOf(b) === 'object';
  if (!haveSameShape(a, b)) return false;
  const [ofA, ofB] = [componentsOf(a), componentsOf(b)];
  return ofA.length === ofB.length && ofA.every((component, index) => isSameType(component, ofB[index]));
}

/** Whether they differ at most in their components. */
export function haveSameShape(a: BoundType, b: BoundType): boolean {
  switch (a.tag) {
    case Tag.Named:
      return b.tag === Tag.Named && isSameDefinition(a.symbol, b.symbol);
    case Tag.Array:
      return b.tag === Tag.Array && a.rank === b.rank;
    case Tag.FunctionPointer:
      return b.tag === Tag.FunctionPointer && a.elements.length === b.elements.length;
    case Tag.Anonymous:
      return b.tag === Tag.Anonymous && a.names.join() === b.names.join();
    case Tag.Unbound:
      return b.tag === Tag.Unbound && a.text === b.text;
    case Tag.TypeParameter:
      return a === b;
    default:
      return a.tag === b.tag;
  }
}

/** Projects for different frameworks each have their own symbol for one type. */
export function isSameDefinition(a: TypeSymbol, b: TypeSymbol): boolean {
  if (a === b) return true;
  if (a.name !== b.name || a.assembly === b.assembly || a.fullName !== b.fullName) return false;
  return a.assembly.isSource ? a.assembly.name === b.assembly.name : !b.assembly.isSource;
}

export function isStaticClass(type: BoundType): type is NamedType {
  return type.tag === Tag.Named && type.symbol.isStatic;
}

export function isEnum(
  type: BoundType | undefined,
): type is NamedType & { readonly symbol: { readonly kind: 'enum' } } {
  return type?.tag === Tag.Named && type.symbol.kind === 'enum';
}

/** `int` for System.Int32. */
export function keywordOf(type: BoundType | undefined): TypeKeyword | undefined {
  return type?.tag === Tag.Named ? type.symbol.keyword : undefined;
}

/** By name, since one framework type can come from several assemblies across project references. */
export function hasId(type: BoundType | undefined, id: string): boolean {
  return type?.tag === Tag.Named && type.symbol.id === id;
}
