// What the runtime's types cannot say, and the compiler records in attributes: `dynamic`, `nint` and tuple names.
import type { NamedSignature, TypeSignature } from '../model.js';
import { argumentsOf, compilerService, type AttributeClass, type Owner } from './attributes.js';
import type { Image } from './image.js';

export const DYNAMIC = compilerService('Dynamic');
export const NATIVE_INTEGER = compilerService('NativeInteger');
const TUPLE_ELEMENT_NAMES = compilerService('TupleElementNames');

/** The position of `TRest` among a ValueTuple's type arguments. */
const REST = 7;

/** These attributes hold an array of flags, or nothing, which stands for one flag that is set. */
export function isFlagged(
  image: Image,
  owner: Owner,
  row: number,
  attribute: AttributeClass,
  position: number,
): boolean {
  const blob = argumentsOf(image, owner, row, attribute);
  if (!blob) return false;
  const hasOnlyNamedArgumentCount = blob.remaining <= 2;
  return hasOnlyNamedArgumentCount ? position === 0 : blob.array(() => blob.byte())[position] === 1;
}

export function isValueTuple(type: TypeSignature): type is NamedSignature {
  return (
    type.kind === 'named' && type.path.length === 1 && type.path[0].name === 'ValueTuple' && type.namespace === 'System'
  );
}

export function withTupleNames(image: Image, owner: Owner, row: number, type: TypeSignature): TypeSignature {
  const blob = argumentsOf(image, owner, row, TUPLE_ELEMENT_NAMES);
  return blob
    ? takeNames(
        type,
        blob.array(() => blob.string()),
      )
    : type;
}

/** The names are listed in preorder: a tuple's own, then those of the tuples within it, its `Rest` included. */
function takeNames(type: TypeSignature, names: (string | undefined)[]): TypeSignature {
  switch (type.kind) {
    case 'array':
    case 'pointer':
      return { ...type, element: takeNames(type.element, names) };
    case 'functionPointer':
      return {
        ...type,
        returns: takeNames(type.returns, names),
        parameters: type.parameters.map((parameter) => ({ ...parameter, type: takeNames(parameter.type, names) })),
      };
    case 'named': {
      const tupleNames = names.splice(0, elementCount(type));
      const typeArguments = type.typeArguments.map((argument) => takeNames(argument, names));
      return tupleNames.some((name) => name !== undefined)
        ? { ...type, typeArguments, tupleNames }
        : { ...type, typeArguments };
    }
    default:
      return type;
  }
}

/** Zero for what is no tuple. */
function elementCount(type: TypeSignature): number {
  if (!isValueTuple(type)) return 0;
  if (type.typeArguments.length <= REST) return type.typeArguments.length;
  const rest = elementCount(type.typeArguments[REST]);
  return rest === 0 ? 0 : REST + rest;
}
