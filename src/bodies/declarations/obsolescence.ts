// What `[Obsolete]` (22.5.4) or `[Experimental]` says of a type or a member, in source or in metadata.
import { bindAttributeName } from '../../binding/attributes/names.js';
import { evaluateInScope } from '../../binding/constants/fields.js';
import type { Context } from '../../binding/context.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { leastOverridden, type MemberInstance } from '../../binding/model/signature.js';
import { hasId } from '../../binding/model/types.js';
import type { Obsolescence } from '../../metadata/model.js';
import { Modifier, type Attribute, type AttributeArgument, type AttributeSection } from '../../summary/index.js';
import {
  MetadataTypeSymbol,
  shortNameOf,
  SourceType,
  type SignatureAttribute,
  type TypePart,
  type TypeSymbol,
} from '../../symbols/index.js';
import type { Access } from '../results.js';

const OBSOLETE = 'T:System.ObsoleteAttribute';
const EXPERIMENTAL = 'T:System.Diagnostics.CodeAnalysis.ExperimentalAttribute';

export const obsolescenceOfType = memoize((context, type: TypeSymbol): Obsolescence | undefined => {
  // Another version of the assembly may not have the mark.
  if (type instanceof MetadataTypeSymbol)
    return context.unit.versionGaps.has(type.assembly) ? undefined : type.metadata.obsolete;
  if (!(type instanceof SourceType)) return undefined;
  context.lookups?.addType(type);
  return type.parts.map((part) => readObsolescence(context, part, part.declaration.attributes, 'type')).find(Boolean);
});

/** An override is as obsolete as the member that it overrides, whatever it says itself. */
export function obsolescenceOfMember(
  context: Context,
  member: MemberInstance,
  access: Access,
): Obsolescence | undefined {
  const { metadata, container, part, declaration, parameter, implemented, kind, role } = leastOverridden(member).symbol;
  if (metadata !== undefined)
    return metadata.isOverride || context.unit.versionGaps.has(container.assembly) ? undefined : metadata.obsolete;
  if (part === undefined) return undefined;
  if (parameter !== undefined) return readObsolescence(context, part, parameter.attributes, 'property', false);
  if (kind === 'constructor' && declaration === undefined && role === undefined)
    return readObsolescence(context, part, part.declaration.attributes, 'method', false);
  const written = declaration ?? implemented?.declaration;
  if (written === undefined || written.modifiers & Modifier.Override) return undefined;
  let found = readObsolescence(context, part, written.attributes, kind === 'constructor' ? 'method' : kind);
  for (const { keyword, attributes } of kind === 'property' && access !== 'name' ? written.accessors : [])
    if (access !== (keyword === 'get' ? 'write' : 'read') && (keyword === 'get' || access !== 'call'))
      found ??= readObsolescence(context, part, attributes, 'method');
  return found;
}

/** `isDefault` says whether a section without a target has that target. */
function readObsolescence(
  { session }: Context,
  part: TypePart,
  sections: readonly AttributeSection[],
  target: string,
  isDefault = true,
): Obsolescence | undefined {
  if (sections.length === 0) return undefined;
  const scope = session.scopesOf(part.file).ofType(part);
  const attributes = sections
    .filter((section) => (section.target === undefined ? isDefault : section.target.text === target))
    .flatMap((section) => section.attributes);
  const find = (name: SignatureAttribute, id: string): Attribute | undefined =>
    attributes.find((attribute) => shortNameOf(attribute) === name && hasId(bindAttributeName(scope, attribute), id));
  const obsolete = find('Obsolete', OBSOLETE);
  const attribute = obsolete ?? find('Experimental', EXPERIMENTAL);
  if (attribute === undefined) return undefined;
  const operands = new Map(attribute.arguments.map((argument) => [argument, evaluateInScope(scope, argument.value)]));
  // With an argument unknown, so is the code.
  if ([...operands.values()].some(({ kind }) => kind !== 'constant')) return undefined;
  const valueOf = (name: string, position = -1): unknown => {
    const argument = attribute.arguments.find((given, index) => isArgumentFor(given, name) ?? index === position);
    const operand = argument && operands.get(argument);
    return operand?.kind === 'constant' ? operand.value : undefined;
  };
  const textOf = (name: string, position?: number): string | undefined => {
    const value = valueOf(name, position);
    return typeof value === 'string' ? value : undefined;
  };
  if (obsolete === undefined)
    return { kind: 'experimental', message: textOf('Message'), diagnosticId: textOf('diagnosticId', 0) };
  return {
    kind: valueOf('error', 1) === true ? 'error' : 'warning',
    message: textOf('message', 0),
    diagnosticId: textOf('DiagnosticId'),
  };
}

/** Undefined for an argument without a name. */
function isArgumentFor({ label, member }: AttributeArgument, name: string): boolean | undefined {
  const written = label ?? member;
  return written && written.text === name;
}
