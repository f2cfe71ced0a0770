// The signatures of written members, in the types of their own project.
import type { Accessibility, RefKind } from '../../metadata/model.js';
import { TypeUse } from '../../summary/mentions.js';
import { TypeSyntaxKind, type TypeSyntax } from '../../summary/names.js';
import {
  MemberKind,
  Modifier,
  RefModifier,
  type AttributeSection,
  type Attribute,
  type ConstraintClause,
  type Parameter,
  type TypeParameter,
} from '../../summary/outline.js';
import {
  accessibilityOf,
  isConstant,
  shortNameOf,
  type SignatureAttribute,
  type SourceMember,
  type TypePart,
} from '../../symbols/index.js';
import type { Context } from '../context.js';
import { declaredTypesOf, headerTypesOf } from './declared-types.js';
import type { Scope } from '../lookup/scopes.js';
import { methodPlaceholder, pointerType } from '../model/interning.js';
import type { BoundType, TypeParameterInfo } from '../model/meanings.js';
import {
  makeParameter,
  makeSignature,
  mapSignature,
  MemberFlags,
  type ParameterInfo,
  type Signature,
} from '../model/signature.js';
import { replaceTypeParameters } from '../model/types.js';
import { bindType, INFERRED } from '../names/type-names.js';

const REF_KINDS: Readonly<Record<RefModifier, RefKind>> = {
  [RefModifier.None]: 'none',
  [RefModifier.Ref]: 'ref',
  [RefModifier.Out]: 'out',
  [RefModifier.In]: 'in',
  [RefModifier.RefReadonly]: 'ref readonly',
};

export function writtenSignatureOf(context: Context, member: SourceMember): Signature {
  const { declaration, part } = member;
  const { session } = context;
  const scopes = session.scopesOf(part.file);
  const declared = declaredTypesOf(context, member);
  const isEnumMember = declaration.kind === MemberKind.EnumMember;
  const type =
    declared.type ?? (isEnumMember ? scopes.ofType(part).instanceType : scopes.context.unit.keywordType('void'));
  const signature = makeSignature(
    declaration.modifiers & Modifier.Fixed ? pointerType(type) : type,
    parametersFrom(declaration.parameters, declared.parameters),
    {
      refKind: returnRefKindOf(declaration.modifiers),
      typeParameters:
        member.arity === 0
          ? undefined
          : bindTypeParameters(scopes.ofMember(member), declaration.typeParameters, declaration.constraints),
      explicitInterface: declared.explicitInterface,
      flags: flagsOf(member),
      getter: accessibilityOfAccessor(member, 'get'),
      setter: accessibilityOfAccessor(member, 'set') ?? accessibilityOfAccessor(member, 'init'),
      overloadPriority: overloadPriorityOf(context, part, declaration.attributes),
    },
  );
  if (member.arity === 0) return signature;
  return mapSignature(signature, (open) =>
    replaceTypeParameters(open, (parameter) =>
      parameter.isOfMethod ? methodPlaceholder(parameter.ordinal) : parameter,
    ),
  );
}

/** Of a primary constructor, a delegate or an extension block. */
export function headerParametersOf(context: Context, part: TypePart): ParameterInfo[] {
  return parametersFrom(part.declaration.parameters ?? [], headerTypesOf(context, part));
}

function parametersFrom(parameters: readonly Parameter[], types: readonly BoundType[]): ParameterInfo[] {
  const known: ParameterInfo[] = [];
  for (let index = 0; index < parameters.length; index++) {
    const { name, type, refKind, hasDefault, isParams, attributes } = parameters[index];
    const isOptional = hasDefault || attributeNamed(attributes, 'Optional') !== undefined;
    if (type !== undefined)
      known.push(makeParameter(name.text, types[index], REF_KINDS[refKind], isOptional, isParams));
  }
  return known;
}

export function returnRefKindOf(modifiers: Modifier): RefKind {
  if (!(modifiers & Modifier.Ref)) return 'none';
  return modifiers & Modifier.Readonly ? 'ref readonly' : 'ref';
}

/** By its name alone, since binding an attribute needs signatures in turn. */
export function attributeNamed(
  sections: readonly AttributeSection[],
  shortName: SignatureAttribute,
): Attribute | undefined {
  for (const { attributes } of sections)
    for (const attribute of attributes) if (shortNameOf(attribute) === shortName) return attribute;
  return undefined;
}

export function overloadPriorityOf(
  { session }: Context,
  part: TypePart,
  sections: readonly AttributeSection[],
): number {
  const argument = attributeNamed(sections, 'OverloadResolutionPriority')?.arguments[0];
  const operand = argument && session.evaluate(part, argument.value);
  return operand?.kind === 'constant' ? Number(operand.value) : 0;
}

export function bindTypeParameters(
  scope: Scope,
  typeParameters: readonly Pick<TypeParameter, 'name' | 'variance'>[],
  clauses: readonly ConstraintClause[],
): TypeParameterInfo[] {
  return typeParameters.map(({ name, variance }) => {
    const clause = clauses.find(({ parameter }) => parameter.text === name.text);
    const written = clause?.types ?? [];
    const types = written.map((syntax) => bindType(scope, syntax, TypeUse.Constraint));
    const isUnmanaged = types.some((type, index) => type === INFERRED && isUnmanagedKeyword(written[index]));
    return {
      name: name.text,
      variance,
      primaryConstraint: isUnmanaged ? 'unmanaged' : clause?.keyword === 'default' ? undefined : clause?.keyword,
      hasConstructorConstraint: clause?.hasConstructor ?? false,
      allowsRefStruct: clause?.allowsRefStruct ?? false,
      constraintTypes: types.filter((type) => type !== INFERRED),
    };
  });
}

function isUnmanagedKeyword(syntax: TypeSyntax): boolean {
  return syntax.kind === TypeSyntaxKind.Name && syntax.parts[0].text === 'unmanaged';
}

function accessibilityOfAccessor(
  { declaration, accessibility }: SourceMember,
  keyword: string,
): Accessibility | undefined {
  const accessor = declaration.accessors.find((candidate) => candidate.keyword === keyword);
  return accessor && (accessibilityOf(accessor.modifiers) ?? accessibility);
}

function flagsOf(member: SourceMember): MemberFlags {
  const { modifiers, attributes, accessors, parameters } = member.declaration;
  return (
    (member.container.kind === 'interface' ? interfaceFlagsOf(member) : 0) |
    (modifiers & Modifier.Virtual ? MemberFlags.Virtual : 0) |
    (modifiers & Modifier.Abstract ? MemberFlags.Abstract : 0) |
    (modifiers & Modifier.Override ? MemberFlags.Override : 0) |
    (modifiers & Modifier.Sealed ? MemberFlags.Sealed : 0) |
    (modifiers & Modifier.Readonly && member.kind === 'field' ? MemberFlags.ReadOnly : 0) |
    (isConstant(member) ? MemberFlags.Constant : 0) |
    (modifiers & Modifier.Required ? MemberFlags.Required : 0) |
    (attributeNamed(attributes, 'SetsRequiredMembers') ? MemberFlags.SetsRequiredMembers : 0) |
    (accessors.some(({ keyword }) => keyword === 'init') ? MemberFlags.InitOnly : 0) |
    (parameters.some(({ type }) => type === undefined) ? MemberFlags.Vararg : 0)
  );
}

/** An interface's instance members are abstract, or virtual if they have a body, without saying so. */
function interfaceFlagsOf({ declaration, kind }: SourceMember): MemberFlags {
  const { modifiers, hasBody, explicitInterface } = declaration;
  const optsOut = modifiers & (Modifier.Static | Modifier.Sealed | Modifier.Private | Modifier.Partial);
  if (optsOut || kind === 'field' || explicitInterface !== undefined) return MemberFlags.None;
  return hasBody || modifiers & Modifier.Extern ? MemberFlags.Virtual : MemberFlags.Abstract;
}
