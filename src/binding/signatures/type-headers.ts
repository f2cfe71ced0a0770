// What the header of a type says beside its bases, whether it is written or read from metadata.
import { Modifier, type Attribute } from '../../summary/outline.js';
import {
  MetadataTypeSymbol,
  SourceType,
  type SignatureAttribute,
  type TypePart,
  type TypeSymbol,
} from '../../symbols/index.js';
import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { MEMBER_LIST } from '../dependencies/keys.js';
import { Tag, type BoundType, type TypeParameterInfo } from '../model/meanings.js';
import { mapConstraints } from '../model/signature.js';
import { importType, metadataTypeParametersOf, signatureOf } from './signatures.js';
import { attributeNamed, bindTypeParameters } from './written.js';

export interface TypeHeader {
  /** Those of enclosing types first, like type arguments. */
  readonly typeParameters: readonly TypeParameterInfo[];
  readonly isRefStruct: boolean;
  readonly isInterpolatedStringHandler: boolean;
  readonly isComImport: boolean;
  /** The class that `new` makes for a COM interface. */
  readonly coClass: BoundType | undefined;
  readonly inlineArrayElement: BoundType | undefined;
  readonly collectionBuilder: { readonly type: BoundType; readonly methodName: string } | undefined;
}

export const headerOf: (context: Context, type: TypeSymbol) => TypeHeader = memoize((context, type) => {
  context.lookups?.addType(type);
  const header =
    type instanceof SourceType ? writtenHeaderOf(context, type) : metadataHeaderOf(context, type as MetadataTypeSymbol);
  if (type.container === undefined || type.outerArity === 0) return header;
  return { ...header, typeParameters: [...headerOf(context, type.container).typeParameters, ...header.typeParameters] };
});

export function isRefStruct(context: Context, type: BoundType): boolean {
  return type.tag === Tag.Named && type.symbol.kind === 'struct' && headerOf(context, type.symbol).isRefStruct;
}

function metadataHeaderOf(context: Context, { metadata }: MetadataTypeSymbol): TypeHeader {
  const { unit } = context;
  const { isRefStruct, isInterpolatedStringHandler, isComImport, coClass, inlineArrayElement, collectionBuilder } =
    metadata;
  return {
    typeParameters: metadataTypeParametersOf(context, metadata.typeParameters),
    isRefStruct,
    isInterpolatedStringHandler,
    isComImport,
    coClass: coClass && unit.typeOfSignature(coClass),
    inlineArrayElement: inlineArrayElement && unit.typeOfSignature(inlineArrayElement),
    collectionBuilder: collectionBuilder && {
      ...collectionBuilder,
      type: unit.typeOfSignature(collectionBuilder.type),
    },
  };
}

function writtenHeaderOf(context: Context, type: SourceType): TypeHeader {
  const has = (name: SignatureAttribute): boolean => type.parts.some((part) => attributeOn(part, name) !== undefined);
  const [coClass] = argumentsOf(context, type, 'CoClass');
  const [builder, method] = argumentsOf(context, type, 'CollectionBuilder');
  return {
    typeParameters: writtenTypeParametersOf(context, type),
    isRefStruct: type.kind === 'struct' && (type.modifiers & Modifier.Ref) !== 0,
    isInterpolatedStringHandler: has('InterpolatedStringHandler'),
    isComImport: has('ComImport'),
    coClass: typeof coClass === 'object' ? coClass : undefined,
    inlineArrayElement: has('InlineArray') ? typeOfOnlyField(context, type) : undefined,
    collectionBuilder:
      typeof builder === 'object' && typeof method === 'string' ? { type: builder, methodName: method } : undefined,
  };
}

function attributeOn({ declaration }: TypePart, name: SignatureAttribute): Attribute | undefined {
  return attributeNamed(declaration.attributes, name);
}

/** Those that are types or strings. */
function argumentsOf(
  context: Context,
  type: SourceType,
  attribute: SignatureAttribute,
): (BoundType | string | undefined)[] {
  return type.parts.flatMap((part) =>
    (attributeOn(part, attribute)?.arguments ?? []).map(({ value }) => {
      const operand = context.session.evaluate(part, value);
      if (operand.kind === 'typeof') return importType(context, operand.operand);
      return operand.kind === 'constant' && typeof operand.value === 'string' ? operand.value : undefined;
    }),
  );
}

function typeOfOnlyField(context: Context, type: SourceType): BoundType | undefined {
  const field = type.parts
    .flatMap(({ members }) => members)
    .find(({ kind, isStatic }) => kind === 'field' && !isStatic);
  context.lookups?.addMember(type, field?.name ?? MEMBER_LIST);
  return field && signatureOf(context, field).type;
}

/** Any one part of a partial type may state the constraints. */
function writtenTypeParametersOf(context: Context, { parts, arity }: SourceType): readonly TypeParameterInfo[] {
  if (arity === 0) return [];
  const part = parts.find(({ declaration }) => declaration.constraints.length > 0) ?? parts[0];
  const { typeParameters, constraints } = part.declaration;
  const declared = bindTypeParameters(context.session.scopesOf(part.file).ofHeader(part), typeParameters, constraints);
  return mapConstraints(declared, (type) => importType(context, type));
}
