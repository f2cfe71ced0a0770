// Questions about bound types that need no lookup.
import type { TypeKeyword } from '../../summary/names.js';
import { namedType, NO_TYPES, Tag, type BoundType, type NamedType } from './meanings.js';

/** Replaces a type's parameters by the given arguments. */
export function substitute(type: BoundType, typeArguments: readonly BoundType[]): BoundType {
  if (typeArguments.length === 0) return type;
  switch (type.tag) {
    case Tag.TypeParameter:
      return type.isOfMethod ? type : (typeArguments[type.ordinal] ?? type);
    case Tag.Named:
      return substituteNamed(type, typeArguments);
    case Tag.Array:
    case Tag.Pointer:
    case Tag.Nullable:
      return { ...type, element: substitute(type.element, typeArguments) };
    case Tag.Tuple:
    case Tag.FunctionPointer:
      return { ...type, elements: type.elements.map((element) => substitute(element, typeArguments)) };
    default:
      return type;
  }
}

export function substituteNamed(type: NamedType, typeArguments: readonly BoundType[]): NamedType {
  if (type.typeArguments.length === 0 || typeArguments.length === 0) return type;
  return namedType(
    type.symbol,
    type.typeArguments.map((argument) => substitute(argument, typeArguments)),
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
    case Tag.Nullable:
      return [type.element];
    case Tag.Tuple:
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
  return type.tag === Tag.TypeParameter ? type.isValueType : type.tag === Tag.Tuple || type.tag === Tag.Nullable;
}

export function isStaticClass(type: BoundType): type is NamedType {
  return type.tag === Tag.Named && type.symbol.isStatic;
}

export function isEnum(type: BoundType | undefined): type is NamedType {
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
