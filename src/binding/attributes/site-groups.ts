// The attribute sites of one declaration, bound together so that what others can learn from them is one fact.
import { Modifier } from '../../summary/outline.js';
import type { TypePart } from '../../symbols/index.js';
import { fact, GLOBAL_ATTRIBUTES } from '../dependencies/keys.js';
import type { FileOutput } from '../file-output.js';
import { enclosingTypeId, type FileScopes } from '../lookup/scopes.js';
import type { AttributeUse } from '../results.js';
import { bindSite, targetOf, type Site } from './sections.js';
import { globalSiteOf, hasAttributes, memberHasAttributes, sitesOfMember, sitesOfType } from './sites.js';
import { USAGE_ATTRIBUTE } from './usage.js';

export interface SiteGroup {
  readonly sites: readonly Site[];
  /** Those of its fact. */
  readonly owner: string;
  readonly name: string;
  /** Whether another declaration of the same entity can repeat its attributes. */
  readonly isShared: boolean;
}

export function globalSiteGroup(scopes: FileScopes): SiteGroup {
  return { sites: [globalSiteOf(scopes)], owner: '', name: GLOBAL_ATTRIBUTES, isShared: true };
}

/** Adds those of a type declaration and of its members. */
export function addSiteGroups(
  groups: SiteGroup[],
  scopes: FileScopes,
  part: TypePart,
  memberIds: readonly string[],
): void {
  const { declaration, members } = part;
  if (hasAttributes(declaration)) groups.push(groupOf(sitesOfType(scopes, part), part, '', declaration.modifiers));
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    if (memberHasAttributes(member))
      groups.push(groupOf(sitesOfMember(scopes, member, memberIds), part, member.name, member.declaration.modifiers));
  }
}

function groupOf(sites: readonly Site[], { symbol }: TypePart, name: string, modifiers: Modifier): SiteGroup {
  return { sites, owner: symbol.id, name, isShared: (modifiers & Modifier.Partial) !== 0 || symbol.parts.length > 1 };
}

/** The lines of the arguments in sections whose target is not allowed, which the compiler does not look at. */
export function linesOfIgnoredSections(groups: readonly SiteGroup[]): Set<number> {
  const lines = new Set<number>();
  for (const { sites } of groups)
    for (let index = 0; index < sites.length; index++) addIgnoredLines(lines, sites[index]);
  return lines;
}

function addIgnoredLines(lines: Set<number>, site: Site): void {
  for (let index = 0; index < site.sections.length; index++) {
    const section = site.sections[index];
    if (section.target === undefined || targetOf(site, section) !== undefined) continue;
    for (const attribute of section.attributes) for (const { value } of attribute.arguments) lines.add(value.line);
  }
}

export function bindSiteGroup(output: FileOutput, { sites, owner, name, isShared }: SiteGroup): void {
  const { attributes } = output;
  const first = attributes.length;
  output.use = 'attribute';
  output.from = enclosingTypeId(sites[0].scope);
  for (let index = 0; index < sites.length; index++) bindSite(sites[index]);
  const visible: string[] = [];
  for (let index = first; index < attributes.length; index++)
    if (isShared || attributes[index].attribute.id === USAGE_ATTRIBUTE) visible.push(describeUse(attributes[index]));
  if (visible.length > 0) output.facts.push(fact(owner, name, visible.join()));
}

function describeUse({ target, part, attribute, arguments: json }: AttributeUse): string {
  return `${target} ${part} ${attribute.id} ${json}`;
}
