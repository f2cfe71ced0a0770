// Binds one file of one assembly, from its using directives to its attributes.
import { Modifier } from '../summary/outline.js';
import type { SourceFile, TypePart } from '../symbols/index.js';
import { friendsNamedIn } from './attributes/friends.js';
import { bindSite, targetOf, type Site } from './attributes/sections.js';
import { globalSiteOf, sitesOfMember, sitesOfType } from './attributes/sites.js';
import { USAGE_ATTRIBUTE } from './attributes/usage.js';
import { checkMemberConflicts } from './declarations/member-conflicts.js';
import { declareType } from './declarations/types.js';
import { checkUsings } from './declarations/usings.js';
import { ASSEMBLY_SURFACE, EVERYTHING, fact, GLOBAL_ATTRIBUTES } from './dependencies/keys.js';
import { LookupLog } from './dependencies/lookup-log.js';
import type { Tracer } from './explain.js';
import { FileOutput } from './file-output.js';
import { FileScopes } from './lookup/scopes.js';
import { bindMentionGroup, enclosingTypeId } from './names/mentions.js';
import type { AttributeUse, FileResult } from './results.js';
import type { Session } from './session.js';

/** Attribute sites whose attributes other files can depend on, under the fact of that owner and name. */
interface SiteGroup {
  readonly sites: readonly Site[];
  readonly owner: string;
  readonly name: string;
  /** Whether another declaration of the same entity can repeat them. */
  readonly isShared: boolean;
}

export function bindFile(session: Session, file: SourceFile, tracer: Tracer | undefined): FileResult {
  const output = new FileOutput(file, tracer);
  const lookups = new LookupLog();
  const scopes = new FileScopes({
    session,
    unit: session.unitOf(file.assembly),
    file,
    lookups,
    output,
    attributeClasses: new Map(),
  });
  const { cyclesMet } = session.guard;
  const unaskedParts = file.types.filter((part) => !part.hasUnpackedMembers);

  output.use = 'using';
  for (const body of file.bodies) checkUsings(scopes, body);
  const groups: SiteGroup[] = [];
  for (const part of file.types) addSiteGroups(groups, scopes, part, declareType(scopes, output, part));
  for (const part of file.types) for (const member of part.members) checkMemberConflicts(scopes.context, member);
  if (file.program !== undefined) {
    output.facts.push(fact('', 'Program', 'top-level'), fact(file.program.symbol.id, '', 'top-level'));
  }
  if (file.summary.outline.globalAttributes.length > 0) {
    lookups.addName(GLOBAL_ATTRIBUTES);
    groups.push({ sites: [globalSiteOf(scopes)], owner: '', name: GLOBAL_ATTRIBUTES, isShared: true });
  }

  // Mentions come first: an attribute stays silent where a name in its arguments has failed.
  const ignoredLines = linesOfIgnoredSections(groups);
  for (const group of file.summary.readMentions()) {
    output.mutedLines = group.isInAttribute ? ignoredLines : undefined;
    bindMentionGroup(scopes, group);
  }
  output.mutedLines = undefined;
  for (const group of groups) bindSiteGroup(output, group);
  const surface = file.summary.isRefused ? ['refused'] : friendsNamedIn(scopes);
  if (surface.length > 0) output.facts.push(fact('', ASSEMBLY_SURFACE, surface.join()));
  if (session.guard.cyclesMet !== cyclesMet) lookups.addName(EVERYTHING);
  else session.release(file, unaskedParts);

  const { declarations, references, bases, attributes, diagnostics, facts } = output;
  diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
  return { declarations, references, bases, attributes, diagnostics, facts, lookups: lookups.toString() };
}

function addSiteGroups(groups: SiteGroup[], scopes: FileScopes, part: TypePart, memberIds: readonly string[]): void {
  const add = (sites: readonly Site[], name: string, modifiers: Modifier): void => {
    if (sites.length > 0)
      groups.push({
        sites,
        owner: part.symbol.id,
        name,
        isShared: (modifiers & Modifier.Partial) !== 0 || part.symbol.parts.length > 1,
      });
  };
  add(sitesOfType(scopes, part), '', part.declaration.modifiers);
  for (const member of part.members)
    add(sitesOfMember(scopes, member, memberIds), member.name, member.declaration.modifiers);
}

function linesOfIgnoredSections(groups: readonly SiteGroup[]): Set<number> {
  const lines = new Set<number>();
  const addLines = (site: Site): void =>
    site.sections.forEach((section) => {
      if (targetOf(site, section) !== undefined) return;
      for (const { value } of section.attributes.flatMap((attribute) => attribute.arguments)) lines.add(value.line);
    });
  for (const { sites } of groups) sites.forEach(addLines);
  return lines;
}

function bindSiteGroup(output: FileOutput, { sites, owner, name, isShared }: SiteGroup): void {
  const first = output.attributes.length;
  output.use = 'attribute';
  output.from = enclosingTypeId(sites[0].scope);
  for (const site of sites) bindSite(site);
  const visible = output.attributes.slice(first).filter(({ attribute }) => isShared || bearsOnUsers(attribute.id));
  if (visible.length > 0) output.facts.push(fact(owner, name, visible.map(describeUse).join()));
}

function bearsOnUsers(attributeId: string): boolean {
  return attributeId === USAGE_ATTRIBUTE || attributeId === 'T:System.Runtime.InteropServices.OptionalAttribute';
}

function describeUse({ target, part, attribute, arguments: json }: AttributeUse): string {
  return `${target} ${part} ${attribute.id} ${json}`;
}
