// Binds one file of one assembly, from its using directives to its attributes.
import { marksAssemblyExperimental, type SourceFile } from '../symbols/index.js';
import { friendsNamedIn } from './attributes/friends.js';
import {
  addSiteGroups,
  bindSiteGroup,
  globalSiteGroup,
  linesOfIgnoredSections,
  type SiteGroup,
} from './attributes/site-groups.js';
import { checkMemberConflicts } from './declarations/member-conflicts.js';
import { declareType } from './declarations/types.js';
import { checkUsings } from './declarations/usings.js';
import { ASSEMBLY_SURFACE, EVERYTHING, fact, GLOBAL_ATTRIBUTES } from './dependencies/keys.js';
import { LookupLog } from './dependencies/lookup-log.js';
import type { Tracer } from './explain.js';
import { FileOutput } from './file-output.js';
import { FileScopes } from './lookup/scopes.js';
import { bindMentionGroup } from './bind-mentions.js';
import type { FileResult } from './results.js';
import type { Session } from './session.js';

export function bindFile(session: Session, file: SourceFile, tracer: Tracer | undefined): FileResult {
  const output = new FileOutput(file, tracer);
  const lookups = new LookupLog();
  const scopes = new FileScopes({
    session,
    unit: session.unitOf(file.assembly),
    file,
    lookups,
    output,
    attributeClasses: undefined,
  });
  const { cycleCount } = session.guard;
  const packedParts = file.types.filter((part) => !part.hasUnpackedMembers);

  const groups = bindDeclarations(scopes, output);
  // Mentions come first: an attribute stays silent where a name in its arguments has failed.
  bindMentions(scopes, output, groups);
  for (let index = 0; index < groups.length; index++) bindSiteGroup(output, groups[index]);
  if (file.summary.isRefused || file.summary.outline.globalAttributes.length > 0) addSurface(scopes, output);
  if (session.guard.cycleCount !== cycleCount) lookups.addName(EVERYTHING);
  else session.release(file, packedParts);

  const { declarations, references, bases, attributes, diagnostics, facts } = output;
  if (diagnostics.length > 1) diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
  return { declarations, references, bases, attributes, diagnostics, facts, lookups: lookups.toString() };
}

/** Returns the sites of their attributes, which are yet to be bound. */
function bindDeclarations(scopes: FileScopes, output: FileOutput): SiteGroup[] {
  const { context } = scopes;
  const { namespaceParts, types, program, summary } = context.file;
  const groups: SiteGroup[] = [];
  output.use = 'using';
  for (let index = 0; index < namespaceParts.length; index++) checkUsings(scopes, namespaceParts[index]);
  for (let index = 0; index < types.length; index++)
    addSiteGroups(groups, scopes, types[index], declareType(scopes, output, types[index]));
  for (let index = 0; index < types.length; index++) checkMemberConflicts(context, types[index]);
  if (program !== undefined)
    output.facts.push(fact('', 'Program', 'top-level'), fact(program.symbol.id, '', 'top-level'));
  if (summary.outline.globalAttributes.length > 0) {
    context.lookups?.addName(GLOBAL_ATTRIBUTES);
    groups.push(globalSiteGroup(scopes));
  }
  return groups;
}

function bindMentions(scopes: FileScopes, output: FileOutput, siteGroups: readonly SiteGroup[]): void {
  const groups = scopes.context.file.summary.readMentions();
  let ignoredLines: ReadonlySet<number> | undefined;
  for (let index = 0; index < groups.length; index++) {
    output.mutedLines = groups[index].isInAttribute ? (ignoredLines ??= linesOfIgnoredSections(siteGroups)) : undefined;
    bindMentionGroup(scopes, groups[index]);
  }
  output.mutedLines = undefined;
}

/** Publishes the file's `InternalsVisibleTo` and `Experimental` attributes, or that it was refused: each can affect any other file. */
function addSurface(scopes: FileScopes, output: FileOutput): void {
  const surface = scopes.context.file.summary.isRefused ? ['refused'] : friendsNamedIn(scopes);
  if (marksAssemblyExperimental(scopes.context.file)) surface.push('experimental');
  if (surface.length > 0) output.facts.push(fact('', ASSEMBLY_SURFACE, surface.join()));
}
