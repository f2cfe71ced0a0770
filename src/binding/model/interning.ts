// Builds types. Each is made once, so that one type is one object and can key a cache.
import type { TypeSymbol } from '../../symbols/index.js';
import {
  NO_TYPES,
  Tag,
  Traits,
  type AnonymousType,
  type ArrayType,
  type BoundType,
  type ElementNames,
  type FunctionPointerType,
  type NamedType,
  type PointerType,
  type TypeParameterOwner,
  type TypeParameterType,
} from './meanings.js';

/** A trie over a type's components. Its links are weak, so a type goes when a symbol that it is built from does. */
class InternNode<T> {
  type: T | undefined = undefined;
  private byComponent: WeakMap<object, InternNode<T>> | undefined = undefined;
  private byLabel: Map<string | number, InternNode<T>> | undefined = undefined;

  with(component: object): InternNode<T> {
    let next = (this.byComponent ??= new WeakMap<object, InternNode<T>>()).get(component);
    if (next === undefined) this.byComponent.set(component, (next = new InternNode<T>()));
    return next;
  }

  withAll(components: readonly object[]): InternNode<T> {
    return components.reduce<InternNode<T>>((node, component) => node.with(component), this);
  }

  labeled(label: string | number): InternNode<T> {
    let next = (this.byLabel ??= new Map<string | number, InternNode<T>>()).get(label);
    if (next === undefined) this.byLabel.set(label, (next = new InternNode<T>()));
    return next;
  }
}

const namedTypes = new InternNode<NamedType>();
const arrayTypes = new InternNode<ArrayType>();
const pointerTypes = new InternNode<PointerType>();
const functionPointerTypes = new InternNode<FunctionPointerType>();
const anonymousTypes = new InternNode<AnonymousType>();
const typeParameters = new InternNode<TypeParameterType>();

function traitsOf(components: readonly BoundType[]): Traits {
  let traits = Traits.None;
  for (let index = 0; index < components.length; index++) traits |= components[index].traits;
  return traits;
}

/** `elementNames` are a tuple's, and at least one of them is set. */
export function namedType(
  symbol: TypeSymbol,
  typeArguments: readonly BoundType[] = NO_TYPES,
  elementNames?: ElementNames,
): NamedType {
  if (typeArguments.length === 0) return (symbol.plainType ??= makeNamedType(symbol, NO_TYPES, undefined)) as NamedType;
  let node = namedTypes.with(symbol);
  for (let index = 0; index < typeArguments.length; index++) node = node.with(typeArguments[index]);
  if (elementNames !== undefined) node = node.labeled(elementNames.join());
  return (node.type ??= makeNamedType(symbol, typeArguments, elementNames));
}

function makeNamedType(
  symbol: TypeSymbol,
  typeArguments: readonly BoundType[],
  elementNames: ElementNames | undefined,
): NamedType {
  const traits = traitsOf(typeArguments) | (elementNames === undefined ? Traits.None : Traits.Annotated);
  return { tag: Tag.Named, traits, symbol, typeArguments, elementNames };
}

export function arrayType(element: BoundType, rank = 1): ArrayType {
  const node = rank === 1 ? arrayTypes.with(element) : arrayTypes.with(element).labeled(rank);
  return (node.type ??= { tag: Tag.Array, traits: element.traits, element, rank });
}

export function pointerType(element: BoundType): PointerType {
  return (pointerTypes.with(element).type ??= { tag: Tag.Pointer, traits: element.traits, element });
}

/** The return type comes last. */
export function functionPointerType(elements: readonly BoundType[]): FunctionPointerType {
  const node = functionPointerTypes.withAll(elements);
  return (node.type ??= { tag: Tag.FunctionPointer, traits: traitsOf(elements), elements });
}

export function anonymousType(names: readonly string[], elements: readonly BoundType[]): AnonymousType {
  const node = anonymousTypes.withAll(elements).labeled(names.join());
  return (node.type ??= { tag: Tag.Anonymous, traits: traitsOf(elements), elements, names });
}

export function typeParameter(
  owner: TypeParameterOwner | undefined,
  name: string,
  ordinal: number,
  isOfMethod: boolean,
  isValueType = false,
): TypeParameterType {
  // A partial type outlives an edit of one part, which may rename or constrain its parameters.
  const label = `${name} ${ordinal} ${isOfMethod} ${isValueType}`;
  const node = (owner === undefined ? typeParameters : typeParameters.with(owner)).labeled(label);
  return (node.type ??= { tag: Tag.TypeParameter, traits: Traits.Open, owner, name, ordinal, isOfMethod, isValueType });
}

const placeholders: TypeParameterType[] = [];

/** Stands for a method's type parameter in its signature, so that signatures compare by position (7.6). */
export function methodPlaceholder(ordinal: number): TypeParameterType {
  return (placeholders[ordinal] ??= typeParameter(undefined, `T${ordinal + 1}`, ordinal, true));
}

export function isMethodPlaceholder(type: BoundType): type is TypeParameterType {
  return type.tag === Tag.TypeParameter && placeholders[type.ordinal] === type;
}
