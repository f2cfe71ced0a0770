// The places in a file where attributes stand, each with the targets that it allows (24.2).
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
import { partialPart, partialRoleOf, twinsOf, type PartialRole } from '../declarations/overloads.js';
import { idOfPositionalProperty, impliesProperty } from '../declarations/types.js';
import type { FileScopes, Scope } from '../lookup/scopes.js';
import { bindSite, type Site, type Target } from './sections.js';

const METHOD_TARGETS: readonly Target[] = ['method', 'return'];
const SETTER_TARGETS: readonly Target[] = ['method', 'param', 'return'];
const CONSTRUCTOR_KINDS: Site['kinds'] = { method: 'constructor' };
const LOCAL_TARGETS: Readonly<Record<AttributesMention['site'], readonly Target[]>> = {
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
  bindSite({ scope, sections, targets: LOCAL_TARGETS[site], owners: [] });
}

export function globalSiteOf(scopes: FileScopes): Site {
  const { file, session } = scopes.context;
  return {
    scope: scopes.ofNamespace(file.bodies[0]),
    sections: file.summary.outline.globalAttributes,
    targets: ['assembly', 'module'],
    owners: [],
    earlier: () =>
      file.assembly.globalFiles
        .filter(({ order }) => order < file.order)
        .map((other) => ({
          scope: session.scopesOf(other).ofNamespace(other.bodies[0]),
          sections: other.summary.outline.globalAttributes,
        })),
  };
}

export function sitesOfType(scopes: FileScopes, part: TypePart): Site[] {
  const { symbol, declaration } = part;
  if (!hasAttributes(declaration)) return [];
  const scope = scopes.ofType(part);
  const owners = [symbol.id];
  const earlierParts = (): OtherPart[] =>
    symbol.parts.slice(0, symbol.parts.indexOf(part)).map((other) => ({
      scope: scopes.context.session.scopesOf(other.file).ofType(other),
      declaration: other.declaration,
    }));
  const targets: Target[] =
    symbol.kind === 'delegate' ? ['type', 'return'] : part.hasPrimaryConstructor ? ['type', 'method'] : ['type'];
  const own: Site = {
    scope,
    sections: declaration.attributes,
    targets,
    kinds: { type: symbol.kind, method: 'constructor' },
    owners,
    earlier: earlierOf(earlierParts, ({ attributes }) => attributes),
  };
  const parameters = (declaration.parameters ?? []).map((parameter): Site => {
    const site = { scope, sections: parameter.attributes, part: parameter.name.text };
    if (parameter.attributes.length === 0 || !impliesProperty(scopes, part, parameter))
      return { ...site, targets: ['param'], owners };
    return { ...site, targets: ['param', 'property', 'field'], owners: [idOfPositionalProperty(part, parameter)] };
  });
  return [own, ...typeParameterSites(scope, declaration, owners, earlierParts), ...parameters];
}

/** `ids` are those of the part's members. */
export function sitesOfMember(scopes: FileScopes, member: SourceMember, ids: readonly string[]): Site[] {
  const { declaration, part, index } = member;
  if (declaration.isLaterDeclarator || !(hasAttributes(declaration) || declaration.accessors.some(isAttributed)))
    return [];
  let end = index + 1;
  while (part.members[end]?.declaration.isLaterDeclarator) end++;
  const owners = ids.slice(index, end);
  const scope = scopes.ofType(part);
  const inner = scopes.ofMember(part, declaration);
  // The compiler reads a partial member's own attributes from its definition first, and its parameters' last.
  const definition = (): OtherPart[] => otherPartOf(scopes, member, 'definition');
  const implementation = (): OtherPart[] => otherPartOf(scopes, member, 'implementation');
  const sites = typeParameterSites(inner, declaration, owners, definition);
  if (declaration.attributes.length > 0) {
    const kinds = member.kind === 'constructor' ? CONSTRUCTOR_KINDS : undefined;
    const earlier = earlierOf(definition, ({ attributes }) => attributes);
    sites.unshift({
      scope,
      sections: declaration.attributes,
      targets: targetsOfMember(member),
      kinds,
      owners,
      earlier,
    });
  }
  declaration.parameters.forEach(({ name, attributes: sections }, position) => {
    if (sections.length === 0) return;
    const earlier = earlierOf(implementation, ({ parameters }) => parameters?.[position].attributes);
    sites.push({ scope: inner, sections, targets: LOCAL_TARGETS.parameter, owners, part: name.text, earlier });
  });
  for (const { keyword, attributes: sections } of declaration.accessors) {
    if (sections.length > 0)
      sites.push({
        scope,
        sections,
        targets: keyword === 'get' ? METHOD_TARGETS : SETTER_TARGETS,
        owners,
        part: keyword,
      });
  }
  return sites;
}

function hasAttributes({ attributes, typeParameters, parameters }: Attributed): boolean {
  return attributes.length > 0 || typeParameters.some(isAttributed) || parameters?.some(isAttributed) === true;
}

function isAttributed({ attributes }: Pick<Attributed, 'attributes'>): boolean {
  return attributes.length > 0;
}

function earlierOf(
  parts: () => OtherPart[],
  pick: (declaration: Attributed) => readonly AttributeSection[] | undefined,
): Site['earlier'] {
  return () => parts().map(({ scope, declaration }) => ({ scope, sections: pick(declaration) ?? [] }));
}

function typeParameterSites(
  scope: Scope,
  { typeParameters }: Attributed,
  owners: readonly string[],
  earlier: () => OtherPart[],
): Site[] {
  return typeParameters.map(({ name, attributes }, index) => ({
    scope,
    sections: attributes,
    targets: ['typevar'],
    owners,
    part: name.text,
    earlier: earlierOf(earlier, (other) => other.typeParameters[index].attributes),
  }));
}

function otherPartOf({ context }: FileScopes, member: SourceMember, role: PartialRole): OtherPart[] {
  const ownRole = partialRoleOf(member);
  const other =
    ownRole === undefined || ownRole === role ? undefined : partialPart(member, twinsOf(context, member), role);
  if (other === undefined) return [];
  const { part, declaration } = other;
  return [{ scope: context.session.scopesOf(part.file).ofMember(part, declaration), declaration }];
}

function targetsOfMember({ kind, declaration, container }: SourceMember): readonly Target[] {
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
