// The members that the compiler declares by itself: of records, delegates and extension blocks, and default constructors.
import { DeclarationKind, Modifier } from '../../summary/outline.js';
import {
  impliedMember,
  SourceType,
  type MemberSymbol,
  type SourceMember,
  type TypePart,
  type TypeSymbol,
} from '../../symbols/index.js';
import type { Context } from '../context.js';
import { declaredBasesOf } from '../lookup/bases.js';
import { methodPlaceholder } from '../model/interning.js';
import { Tag, type BoundType, type TypeParameterInfo } from '../model/meanings.js';
import {
  makeParameter,
  makeSignature,
  mapConstraints,
  mapSignature,
  MemberFlags,
  type ParameterInfo,
  type Signature,
} from '../model/signature.js';
import { replaceTypeParameters } from '../model/types.js';
import { bindType } from '../names/type-names.js';
import {
  attributeNamed,
  bindTypeParameters,
  headerParametersOf,
  overloadPriorityOf,
  returnRefKindOf,
  writtenSignatureOf,
} from './written.js';

const NO_MEMBERS: readonly MemberSymbol[] = [];

/** Those that the symbol table lacks. The caller drops any that has the parameters of a written one. */
export function synthesizedMembersNamed(context: Context, type: TypeSymbol, name: string): readonly MemberSymbol[] {
  if (name === '.ctor') return synthesizedConstructorsOf(type);
  if (!(type instanceof SourceType)) return NO_MEMBERS;
  if (type.kind === 'delegate')
    return name === 'Invoke' || name === 'BeginInvoke' || name === 'EndInvoke'
      ? [impliedMember(name, 'method', type.parts[0])]
      : NO_MEMBERS;
  return isRecord(type) ? recordMethodsNamed(context, type, name) : NO_MEMBERS;
}

export function maySynthesize(type: TypeSymbol, name: string): boolean {
  return name === '.ctor' || (type.assembly.isSource && (type.kind === 'delegate' || isRecord(type)));
}

function isRecord(type: TypeSymbol): boolean {
  return type.target.kind === 'record' || type.target.kind === 'record struct';
}

function synthesizedConstructorsOf(type: TypeSymbol): MemberSymbol[] {
  const part = type instanceof SourceType ? type.parts[0] : undefined;
  const constructors: MemberSymbol[] = [];
  const isClassWithout = part !== undefined && type.kind === 'class' && !type.isStatic && !hasOrdinaryConstructor(type);
  if (isClassWithout || type.kind === 'struct' || type.kind === 'enum') {
    const accessibility = type.isAbstract ? 'protected' : 'public';
    constructors.push(
      impliedMember('.ctor', 'constructor', part, { container: type, accessibility, role: 'default constructor' }),
    );
  }
  if (type.target.kind === 'record') {
    const accessibility = type.isSealed ? 'private' : 'protected';
    constructors.push(impliedMember('.ctor', 'constructor', part, { accessibility, role: 'copy constructor' }));
  }
  return constructors;
}

/** A record keeps its default constructor beside a written copy constructor. */
function hasOrdinaryConstructor(type: TypeSymbol): boolean {
  return type.membersNamed('.ctor').some(({ declaration }) => {
    const only = declaration?.parameters.length === 1 ? declaration.parameters[0].type : undefined;
    return !(isRecord(type) && only !== undefined && 'parts' in only && only.parts.at(-1)?.text === type.name);
  });
}

function recordMethodsNamed(context: Context, type: SourceType, name: string): readonly MemberSymbol[] {
  const method = (traits?: Partial<MemberSymbol>, part = type.parts[0]): MemberSymbol =>
    impliedMember(name, 'method', part, traits);
  switch (name) {
    case 'Equals': {
      const ofBase = baseRecordOf(context, type) === undefined ? [] : [method({ role: 'base record equality' })];
      return [method(), method({ role: 'record equality' }), ...ofBase];
    }
    case 'GetHashCode':
    case 'ToString':
      return [method()];
    case 'op_Equality':
    case 'op_Inequality':
      return [method({ isStatic: true })];
    case 'Deconstruct':
      return type.primaryPart?.declaration.parameters?.length ? [method({}, type.primaryPart)] : NO_MEMBERS;
    default:
      return NO_MEMBERS;
  }
}

function baseRecordOf(context: Context, type: TypeSymbol): BoundType | undefined {
  const { baseClass } = declaredBasesOf(context, type);
  return baseClass?.tag === Tag.Named && baseClass.symbol.keyword !== 'object' ? baseClass : undefined;
}

export function synthesizedSignatureOf(context: Context, member: MemberSymbol): Signature {
  const { part, parameter, implemented, kind, role } = member;
  const nothing = context.unit.keywordType('void');
  if (part === undefined || role === 'default constructor') return makeSignature(nothing);
  if (implemented !== undefined) return implementationSignatureOf(context, member, implemented);
  if (parameter !== undefined) return positionalSignatureOf(context, member, part);
  if (part.symbol.kind === 'delegate') return delegateSignatureOf(context, member.name, part);
  if (kind !== 'constructor') return recordSignatureOf(context, member, part);
  const flags = MemberFlags.SetsRequiredMembers;
  if (role === 'copy constructor')
    return makeSignature(nothing, [makeParameter('original', instanceTypeOf(context, part))], { flags });
  const { attributes } = part.declaration;
  return makeSignature(nothing, headerParametersOf(context, part), {
    flags: attributeNamed(attributes, 'SetsRequiredMembers') ? flags : MemberFlags.None,
    overloadPriority: overloadPriorityOf(context, part, attributes),
  });
}

function instanceTypeOf({ session }: Context, part: TypePart): BoundType {
  return session.scopesOf(part.file).ofType(part).instanceType;
}

/** The property of a record's parameter, or the field that a captured parameter becomes. */
function positionalSignatureOf(context: Context, { name, kind }: MemberSymbol, part: TypePart): Signature {
  const type =
    headerParametersOf(context, part).find((parameter) => parameter.name === name)?.type ??
    context.unit.keywordType('object');
  if (kind === 'field') return makeSignature(type);
  const isMutable =
    part.declaration.kind === DeclarationKind.RecordStruct && !(part.symbol.modifiers & Modifier.Readonly);
  const flags = isMutable ? MemberFlags.None : MemberFlags.InitOnly;
  return makeSignature(type, [], { getter: 'public', setter: 'public', flags });
}

function delegateSignatureOf(context: Context, name: string, part: TypePart): Signature {
  const { unit, session } = context;
  const { returnType, modifiers } = part.declaration;
  const type =
    returnType === undefined
      ? unit.keywordType('void')
      : bindType(session.scopesOf(part.file).ofHeader(part), returnType);
  const parameters = headerParametersOf(context, part);
  const rest = { flags: MemberFlags.Virtual, refKind: returnRefKindOf(modifiers) };
  if (name === 'Invoke') return makeSignature(type, parameters, rest);
  const result = unit.systemType('IAsyncResult');
  if (name === 'EndInvoke')
    return makeSignature(
      type,
      [...parameters.filter(({ refKind }) => refKind !== 'none'), makeParameter('result', result)],
      rest,
    );
  const callback = [
    makeParameter('callback', unit.systemType('AsyncCallback')),
    makeParameter('object', unit.keywordType('object')),
  ];
  return makeSignature(result, [...parameters.map((parameter) => ({ ...parameter, isParams: false })), ...callback], {
    flags: rest.flags,
  });
}

function recordSignatureOf(context: Context, { name, role }: MemberSymbol, part: TypePart): Signature {
  const { unit } = context;
  const self = instanceTypeOf(context, part);
  const base = baseRecordOf(context, part.symbol);
  const bool = unit.keywordType('bool');
  const overrides = { flags: MemberFlags.Override };
  const virtual = part.symbol.isSealed ? MemberFlags.None : MemberFlags.Virtual;
  const inherited = base === undefined ? virtual : MemberFlags.Override;
  switch (name) {
    case 'Equals':
      if (role === 'record equality') return makeSignature(bool, [makeParameter('other', self)], { flags: virtual });
      if (role === undefined || base === undefined)
        return makeSignature(bool, [makeParameter('obj', unit.keywordType('object'))], overrides);
      return makeSignature(bool, [makeParameter('other', base)], { flags: MemberFlags.Override | MemberFlags.Sealed });
    case 'GetHashCode':
      return makeSignature(unit.keywordType('int'), [], overrides);
    case 'ToString':
      return makeSignature(unit.keywordType('string'), [], overrides);
    case 'Deconstruct':
      return makeSignature(
        unit.keywordType('void'),
        headerParametersOf(context, part).map((parameter) => makeParameter(parameter.name, parameter.type, 'out')),
      );
    case 'PrintMembers':
      return makeSignature(bool, [makeParameter('builder', unit.systemType('Text.StringBuilder'))], {
        flags: inherited,
      });
    case 'EqualityContract':
      return makeSignature(unit.wellKnownType('Type'), [], { flags: inherited, getter: 'protected' });
    default:
      return makeSignature(bool, [makeParameter('left', self), makeParameter('right', self)]);
  }
}

/** An extension block's receiver and type parameters. Its members' signatures count those as a type's. */
export interface ExtensionBlock {
  readonly receiver: ParameterInfo | undefined;
  readonly typeParameters: readonly TypeParameterInfo[];
}

export function writtenBlockOf(context: Context, block: TypePart): ExtensionBlock {
  const { typeParameters, constraints } = block.declaration;
  return {
    receiver: headerParametersOf(context, block)[0],
    typeParameters: bindTypeParameters(
      context.session.scopesOf(block.file).ofHeader(block),
      typeParameters,
      constraints,
    ),
  };
}

/** A member of a block as a static method: the block's type parameters come first, and so does its receiver. */
export function asStaticMethod(signature: Signature, { receiver, typeParameters }: ExtensionBlock): Signature {
  const renumber = (type: BoundType): BoundType =>
    replaceTypeParameters(type, ({ isOfMethod, ordinal }) =>
      methodPlaceholder(isOfMethod ? typeParameters.length + ordinal : ordinal),
    );
  const parameters = receiver === undefined ? signature.parameters : [receiver, ...signature.parameters];
  const renumbered = mapSignature({ ...signature, parameters }, renumber);
  return { ...renumbered, typeParameters: [...mapConstraints(typeParameters, renumber), ...renumbered.typeParameters] };
}

function implementationSignatureOf(context: Context, { name }: MemberSymbol, member: SourceMember): Signature {
  const block = writtenBlockOf(context, member.part);
  let signature = writtenSignatureOf(context, member);
  if (member.kind === 'property' && !name.startsWith('get_'))
    signature = makeSignature(context.unit.keywordType('void'), [makeParameter('value', signature.type)]);
  return asStaticMethod(signature, member.isStatic ? { ...block, receiver: undefined } : block);
}
