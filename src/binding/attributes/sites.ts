// The places in a file where attributes stand, each with the targets that it allows (22.3).
import type { AttributesMention } from '../../summary/mentions.js';
import {
  MemberKind,
  Modifier,
  type AttributeSection,
  type MemberDeclaration,
  type Parameter,
  type TypeParameter,
} from '../../summary/outline.js';
import type { SourceMember, TypePart } from '../../symbols/index.js';
import { partialPart, partialRoleOf, withSameSignature, type PartialRole } from '../signatures/duplicates.js';
import { idOfPositionalProperty, impliesProperty } from '../signatures/positional-properties.js';
import type { FileScopes, Scope } from '../lookup/scopes.js';
import { bindSite, type Site, type AttributeTarget } from './sections.js';

const METHOD_TARGETS: readonly AttributeTarget[] = ['method', 'return'];
const SETTER_TARGETS: readonly AttributeTarget[] = ['method', 'param', 'return'];
const POSITIONAL_TARGETS: readonly AttributeTarget[] = ['param', 'property', 'field'];
const CONSTRUCTOR_KINDS: Site['kinds'] = { method: 'constructor' };
const LOCAL_TARGETS: Readonly<Record<AttributesMention['site'], readonly AttributeTarget[]>> = {
  function: METHOD_TARGETS,
  parameter: ['param'],
  typeParameter: ['typevar'],
};

/** What types and members have in common. */
interface Attributed {
  readonly attributes: readonly AttributeSection[];
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[] | undefined;
}

/** Another declaration of the same type or member. */
interface OtherPart {
  readonly scope: Scope;
  readonly declaration: Attributed;
}

export function bindLocalAttributes(scope: Scope, { site, sections }: AttributesMention): void {
  bindSite(siteOf(scope, sections, LOCAL_TARGETS[site], []));
}

export function globalSiteOf(scopes: FileScopes): Site {
  const { file, session } = scopes.context;
  return {
    scope: scopes.ofNamespace(file.namespaceParts[0]),
    sections: file.summary.outline.globalAttributes,
    targets: ['assembly', 'module'],
    kinds: undefined,
    owners: [],
    part: undefined,
    earlier: () =>
      file.assembly.globalFiles
        .filter(({ order }) => order < file.order)
        .map((other) => ({
          scope: session.scopesOf(other).ofNamespace(other.namespaceParts[0]),
          sections: other.summary.outline.globalAttributes,
        })),
  };
}

export function sitesOfType(scopes: FileScopes, part: TypePart): Site[] {
  const { symbol, declaration } = part;
  const scope = scopes.ofType(part);
  const owners = [symbol.id];
  const earlierParts = (): OtherPart[] =>
    symbol.parts.slice(0, symbol.parts.indexOf(part)).map((other) => ({
      scope: scopes.context.session.scopesOf(other.file).ofType(other),
      declaration: other.declaration,
    }));
  const targets: AttributeTarget[] =
    symbol.kind === 'delegate' ? ['type', 'return'] : part.hasPrimaryConstructor ? ['type', 'method'] : ['type'];
  const own: Site = {
    scope,
    sections: declaration.attributes,
    targets,
    kinds: { type: symbol.kind, method: 'constructor' },
    owners,
    part: undefined,
    earlier: symbol.parts[0] === part ? undefined : earlierOf(earlierParts, ({ attributes }) => attributes),
  };
  const parameters = (declaration.parameters ?? []).map((parameter) => {
    const { attributes, name } = parameter;
    return attributes.length > 0 && impliesProperty(scopes, part, parameter)
      ? siteOf(scope, attributes, POSITIONAL_TARGETS, [idOfPositionalProperty(part, parameter)], name.text)
      : siteOf(scope, attributes, LOCAL_TARGETS.parameter, owners, name.text);
  });
  return [own, ...typeParameterSites(scope, declaration, owners, earlierParts), ...parameters];
}

/** `ids` are those of the part's members. */
export function sitesOfMember(scopes: FileScopes, member: SourceMember, ids: readonly string[]): Site[] {
  const { declaration, part, index } = member;
  let end = index + 1;
  while (part.members[end]?.declaration.isLaterDeclarator) end++;
  const owners = ids.slice(index, end);
  const scope = scopes.ofType(part);
  const inner = scopes.ofMember(member);
  // The compiler reads a partial member's own attributes from its definition first, and its parameters' last.
  const isPartial = (declaration.modifiers & Modifier.Partial) !== 0;
  const definition = isPartial ? () => otherPartOf(scopes, member, 'definition') : undefined;
  const implementation = isPartial ? () => otherPartOf(scopes, member, 'implementation') : undefined;
  const { attributes, parameters, accessors } = declaration;
  const sites: Site[] = [];
  if (attributes.length > 0) {
    const kinds = member.kind === 'constructor' ? CONSTRUCTOR_KINDS : undefined;
    const earlier = definition && earlierOf(definition, (other) => other.attributes);
    sites.push({
      scope,
      sections: attributes,
      targets: targetsOfMember(member),
      kinds,
      owners,
      part: undefined,
      earlier,
    });
  }
  if (member.arity > 0) sites.push(...typeParameterSites(inner, declaration, owners, definition));
  for (let position = 0; position < parameters.length; position++) {
    const { name, attributes: sections } = parameters[position];
    if (sections.length === 0) continue;
    const earlier = implementation && earlierOfParameter(implementation, position);
    sites.push(siteOf(inner, sections, LOCAL_TARGETS.parameter, owners, name.text, earlier));
  }
  for (let position = 0; position < accessors.length; position++) {
    const { keyword, attributes: sections } = accessors[position];
    if (sections.length > 0)
      sites.push(siteOf(scope, sections, keyword === 'get' ? METHOD_TARGETS : SETTER_TARGETS, owners, keyword));
  }
  return sites;
}

function siteOf(
  scope: Scope,
  sections: Site['sections'],
  targets: Site['targets'],
  owners: Site['owners'],
  part?: string,
  earlier?: Site['earlier'],
): Site {
  return { scope, sections, targets, kinds: undefined, owners, part, earlier };
}

/** Whether it has any sites. */
export function hasAttributes({ attributes, typeParameters, parameters }: Attributed): boolean {
  return (
    attributes.length > 0 ||
    isAnyAttributed(typeParameters) ||
    (parameters !== undefined && isAnyAttributed(parameters))
  );
}

/** The attributes of `int a, b;` are bound with the first. */
export function memberHasAttributes({ declaration }: SourceMember): boolean {
  return !declaration.isLaterDeclarator && (hasAttributes(declaration) || isAnyAttributed(declaration.accessors));
}

function isAnyAttributed(items: readonly Pick<Attributed, 'attributes'>[]): boolean {
  for (let index = 0; index < items.length; index++) if (items[index].attributes.length > 0) return true;
  return false;
}

function earlierOf(
  parts: () => OtherPart[],
  pick: (declaration: Attributed) => readonly AttributeSection[] | undefined,
): Site['earlier'] {
  return () => parts().map(({ scope, declaration }) => ({ scope, sections: pick(declaration) ?? [] }));
}

function earlierOfParameter(parts: () => OtherPart[], position: number): Site['earlier'] {
  return earlierOf(parts, ({ parameters }) => parameters?.[position].attributes);
}

function typeParameterSites(
  scope: Scope,
  { typeParameters }: Attributed,
  owners: readonly string[],
  earlierParts: (() => OtherPart[]) | undefined,
): Site[] {
  return typeParameters.map(({ name, attributes }, index) => {
    const earlier = earlierParts && earlierOf(earlierParts, (other) => other.typeParameters[index].attributes);
    return siteOf(scope, attributes, LOCAL_TARGETS.typeParameter, owners, name.text, earlier);
  });
}

function otherPartOf({ context }: FileScopes, member: SourceMember, role: PartialRole): OtherPart[] {
  const ownRole = partialRoleOf(member);
  const other =
    ownRole === undefined || ownRole === role
      ? undefined
      : partialPart(member, withSameSignature(context, member), role);
  if (other === undefined) return [];
  const { part, declaration } = other;
  return [{ scope: context.session.scopesOf(part.file).ofMember(other), declaration }];
}

function targetsOfMember({ kind, declaration, container }: SourceMember): readonly AttributeTarget[] {
  const hasStorage =
    !(declaration.modifiers & (Modifier.Abstract | Modifier.Extern)) &&
    (container.kind !== 'interface' || (declaration.modifiers & Modifier.Static) !== 0);
  switch (kind) {
    case 'field':
      return ['field'];
    case 'constructor':
      return ['method'];
    case 'method':
      return declaration.kind === MemberKind.Finalizer ? ['method'] : METHOD_TARGETS;
    case 'property':
      return hasStorage && hasBackingField(declaration) ? ['property', 'field'] : ['property'];
    case 'event':
      if (declaration.accessors.length > 0) return ['event'];
      return hasStorage && !(declaration.modifiers & Modifier.Partial)
        ? ['event', 'method', 'field']
        : ['event', 'method'];
  }
}

function hasBackingField({ kind, accessors, usesBackingField }: MemberDeclaration): boolean {
  return kind === MemberKind.Property && (usesBackingField || accessors.some(({ hasBody }) => !hasBody));
}
