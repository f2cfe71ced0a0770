// Decodes the custom attributes whose arguments affect binding (ECMA-335 II.23.3).
import type { AttributeUsage, MetadataType, Obsolescence, TypeSignature } from '../model.js';
import { NONE } from '../names.js';
import {
  argumentsOf,
  attributeArguments,
  compilerService,
  constructorSignature,
  findAttributes,
  Owner,
  type AttributeClass,
} from './attributes.js';
import type { BlobReader } from './blob.js';
import type { Image } from './image.js';
import { Element } from './schema.js';
import { parseTypeName } from './type-references.js';

const USAGE: AttributeClass = { namespace: 'System', name: 'AttributeUsageAttribute' };
const OBSOLETE: AttributeClass = { namespace: 'System', name: 'ObsoleteAttribute' };
const EXPERIMENTAL: AttributeClass = { namespace: 'System.Diagnostics.CodeAnalysis', name: 'ExperimentalAttribute' };
const DEFAULT_MEMBER: AttributeClass = { namespace: 'System.Reflection', name: 'DefaultMemberAttribute' };
const CO_CLASS: AttributeClass = { namespace: 'System.Runtime.InteropServices', name: 'CoClassAttribute' };
const DECIMAL_CONSTANT = compilerService('DecimalConstant');
const INTERNALS_VISIBLE_TO = compilerService('InternalsVisibleTo');
const COLLECTION_BUILDER = compilerService('CollectionBuilder');
const FIXED_BUFFER = compilerService('FixedBuffer');
const OVERLOAD_PRIORITY = compilerService('OverloadResolutionPriority');
const HANDLER_ARGUMENT = compilerService('InterpolatedStringHandlerArgument');

/** The compiler marks these features as obsolete, so that older compilers refuse them. */
const FEATURE_GUARD = /^(Types with embedded references|Constructors of types with required members) are not supported/;

export function readFriends(image: Image): string[] {
  return findAttributes(image, Owner.Assembly, 1, INTERNALS_VISIBLE_TO)
    .map((row) => attributeArguments(image, row).string()?.split(',', 1)[0].trim() ?? '')
    .filter((name) => name !== '');
}

export function readAttributeUsage(image: Image, typeRow: number): AttributeUsage | undefined {
  const blob = argumentsOf(image, Owner.Type, typeRow, USAGE);
  if (!blob) return undefined;
  const validOn = blob.uint32() | 0;
  const { flags } = readNamedArguments(blob);
  return { validOn, allowMultiple: flags.get('AllowMultiple') ?? false, inherited: flags.get('Inherited') ?? true };
}

/** Metadata has no decimal constants: the compiler writes the value in an attribute. */
export function readDecimalConstant(image: Image, owner: Owner, row: number): number | undefined {
  const blob = argumentsOf(image, owner, row, DECIMAL_CONSTANT);
  if (!blob) return undefined;
  const scale = blob.byte();
  const sign = blob.byte() === 0 ? '' : '-';
  const digits = (BigInt(blob.uint32()) << 64n) | (BigInt(blob.uint32()) << 32n) | BigInt(blob.uint32());
  return Number(`${sign}${digits}e-${scale}`);
}

export function readObsolescence(image: Image, owner: Owner, ownerRow: number): Obsolescence | undefined {
  const [row] = findAttributes(image, owner, ownerRow, OBSOLETE);
  const obsolete = row === undefined ? undefined : readObsolete(image, row);
  if (obsolete && !FEATURE_GUARD.test(obsolete.message ?? '')) return obsolete;
  const blob = argumentsOf(image, owner, ownerRow, EXPERIMENTAL);
  if (!blob) return undefined;
  const diagnosticId = blob.string();
  return { kind: 'experimental', message: readNamedArguments(blob).strings.get('Message'), diagnosticId };
}

export function readDefaultMemberName(image: Image, typeRow: number): string | undefined {
  return argumentsOf(image, Owner.Type, typeRow, DEFAULT_MEMBER)?.string();
}

export function readCoClass(image: Image, typeRow: number): TypeSignature | undefined {
  const name = argumentsOf(image, Owner.Type, typeRow, CO_CLASS)?.string();
  return name === undefined ? undefined : parseTypeName(image, name);
}

/** The field of a `fixed` buffer has a generated struct as its type, but C# sees a pointer to its first element. */
export function readFixedBuffer(image: Image, fieldRow: number): TypeSignature | undefined {
  const name = argumentsOf(image, Owner.Field, fieldRow, FIXED_BUFFER)?.string();
  return name === undefined ? undefined : { kind: 'pointer', element: parseTypeName(image, name) };
}

export function readCollectionBuilder(image: Image, typeRow: number): MetadataType['collectionBuilder'] {
  const blob = argumentsOf(image, Owner.Type, typeRow, COLLECTION_BUILDER);
  return blob && { type: parseTypeName(image, blob.string() ?? ''), methodName: blob.string() ?? '' };
}

export function readOverloadPriority(image: Image, owner: Owner, row: number): number {
  return (argumentsOf(image, owner, row, OVERLOAD_PRIORITY)?.uint32() ?? 0) | 0;
}

/** The attribute takes one name, or an array of names. */
export function readHandlerArguments(image: Image, paramRow: number): readonly string[] {
  const [row] = findAttributes(image, Owner.Param, paramRow, HANDLER_ARGUMENT);
  if (row === undefined) return NONE;
  const blob = attributeArguments(image, row);
  const readName = (): string => blob.string() ?? '';
  return constructorSignature(image, row).firstElement === Element.Vector ? blob.array(readName) : [readName()];
}

function readObsolete(image: Image, attributeRow: number): Obsolescence {
  const { parameterCount } = constructorSignature(image, attributeRow);
  const blob = attributeArguments(image, attributeRow);
  const message = parameterCount > 0 ? blob.string() : undefined;
  const isError = parameterCount > 1 && blob.byte() !== 0;
  const diagnosticId = readNamedArguments(blob).strings.get('DiagnosticId');
  // Without a message the compiler only ever warns.
  return { kind: isError && message !== undefined ? 'error' : 'warning', message, diagnosticId };
}

/** Stops at the first argument that is neither a Boolean nor a string. */
function readNamedArguments(blob: BlobReader): {
  flags: Map<string | undefined, boolean>;
  strings: Map<string | undefined, string | undefined>;
} {
  const flags = new Map<string | undefined, boolean>();
  const strings = new Map<string | undefined, string | undefined>();
  for (let count = blob.uint16(); count > 0; count--) {
    blob.byte(); // Field or property.
    const element = blob.byte();
    if (element === Element.Boolean) flags.set(blob.string(), blob.byte() !== 0);
    else if (element === Element.String) strings.set(blob.string(), blob.string());
    else break;
  }
  return { flags, strings };
}
