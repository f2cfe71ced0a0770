// Writes the binder's view of a type or member in the notation of oracle/Signatures.cs.
import { supertypesOf } from '../src/binding/members/supertypes.js';
import { Tag } from '../src/binding/model/meanings.js';
import { MemberFlags } from '../src/binding/model/signature.js';
import { metadataParameterOf, metadataTypeParametersOf, signatureOf } from '../src/binding/signatures/signatures.js';
import { headerOf } from '../src/binding/signatures/type-headers.js';
import { namedType, typeParameter } from '../src/binding/model/interning.js';
import { isVisible } from '../scripts/framework-index/selection.js';

const words = (...parts) => parts.flat().filter(Boolean).join(' ');
const list = (open, close, items) => (items.length === 0 ? '' : `${open}${items.join(', ')}${close}`);

const MODIFIERS = Object.entries({
  virtual: MemberFlags.Virtual,
  abstract: MemberFlags.Abstract,
  override: MemberFlags.Override,
  sealed: MemberFlags.Sealed,
});
const TRAITS = Object.entries({
  readonly: MemberFlags.ReadOnly,
  required: MemberFlags.Required,
  init: MemberFlags.InitOnly,
  vararg: MemberFlags.Vararg,
  'sets-required': MemberFlags.SetsRequiredMembers,
});

export function describeType(context, symbol) {
  const { typeParameters, isRefStruct } = headerOf(context, symbol);
  const typeArguments = typeParameters.map(({ name }, ordinal) => typeParameter(undefined, name, ordinal, false));
  const { classes, interfaces } = supertypesOf(context, namedType(symbol, typeArguments));
  return words(
    symbol.accessibility,
    isRefStruct && 'ref',
    symbol.kind,
    describeTypeParameters(typeParameters.slice(symbol.outerArity)),
    symbol.kind !== 'interface' && classes.slice(0, 1).map(nameOf),
    [...new Set(interfaces.map(nameOf))].sort(),
    describeObsolescence(symbol.metadata.obsolete),
  );
}

export function describeMember(context, member) {
  const { type, refKind, parameters, typeParameters, flags, getter, setter, overloadPriority } = signatureOf(
    context,
    member,
  );
  const { metadata } = member;
  const flagged = (names) => names.filter(([, flag]) => flags & flag).map(([name]) => name);
  const accessor = (accessibility, keyword) => isVisible({ accessibility }) && `${accessibility} ${keyword}`;
  const isFinalizer = member.name === 'Finalize' && parameters.length === 0;
  return words(
    member.accessibility,
    member.isStatic && 'static',
    !isFinalizer && flagged(MODIFIERS),
    member.isExtension && 'extension',
    // Roslyn does not import an inaccessible setter.
    flagged(TRAITS).filter((trait) => trait !== 'init' || isVisible({ accessibility: setter })),
    describePassed({ type, refKind }),
    describeTypeParameters(typeParameters),
    list(
      '(',
      ')',
      parameters.map((parameter, index) => describeParameter(parameter, metadata.parameters[index].defaultValue)),
    ),
    accessor(getter, 'get'),
    accessor(setter, 'set'),
    flags & MemberFlags.Constant && `= ${describeConstant(metadata.constant)}`,
    overloadPriority && `priority ${overloadPriority}`,
    describeObsolescence(metadata.obsolete),
  );
}

export function describeBlockMember(context, { typeParameters, receiver }, member) {
  const header = describeTypeParameters(metadataTypeParametersOf(context, typeParameters));
  return words(header, describePassed(metadataParameterOf(context, receiver)), describeMember(context, member));
}

function describePassed({ refKind, type }) {
  return words(refKind !== 'none' && refKind, nameOf(type));
}

function describeParameter(parameter, defaultValue) {
  const { isParams, name, isOptional } = parameter;
  const hasValue = defaultValue !== undefined && defaultValue !== null;
  return words(
    isParams && 'params',
    describePassed(parameter),
    name,
    isOptional && 'optional',
    hasValue && describeConstant(defaultValue),
  );
}

function describeTypeParameters(typeParameters) {
  const describe = (parameter) =>
    words(
      parameter.variance,
      parameter.name,
      parameter.primaryConstraint,
      parameter.constraintTypes.map(nameOf),
      parameter.hasConstructorConstraint && 'new()',
      parameter.allowsRefStruct && 'allows-ref-struct',
    );
  return list('<', '>', typeParameters.map(describe));
}

function nameOf(type) {
  switch (type.tag) {
    case Tag.Named: {
      const { symbol, typeArguments, elementNames = [] } = type;
      return `[${symbol.assembly.name}]${symbol.fullName}${list('<', '>', typeArguments.map(nameOf))}${list('{', '}', elementNames)}`;
    }
    case Tag.Array:
      return `${nameOf(type.element)}[${type.rank}]`;
    case Tag.Pointer:
      return `${nameOf(type.element)}*`;
    case Tag.FunctionPointer:
      return list('delegate*<', '>', type.elements.map(nameOf));
    case Tag.TypeParameter:
      return `${type.isOfMethod ? '``' : '`'}${type.ordinal}`;
    case Tag.Dynamic:
      return 'dynamic';
    default:
      return `<unresolved ${type.text}>`;
  }
}

function describeConstant(value) {
  if (typeof value === 'string') return `"${value.toWellFormed()}"`;
  if (typeof value !== 'number' || Number.isNaN(value)) return String(value);
  return `real:${new BigInt64Array(Float64Array.of(value).buffer)[0]}`;
}

function describeObsolescence(obsolete) {
  if (obsolete === undefined || obsolete.kind === 'experimental') return '';
  return words('obsolete', obsolete.kind, obsolete.diagnosticId, obsolete.message);
}
