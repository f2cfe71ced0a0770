// Puts the facts about a configured project together as the unit, and the notices, that a load returns.
import { distinctBy } from '../lists.js';
import type { Gap, Notice, Unit } from '../model.js';
import type { ConfiguredProject } from '../configured-project.js';

/** `circular` are the configured projects that it references although they come later in the build order. */
export function unitOf(configured: ConfiguredProject, circular: readonly ConfiguredProject[]): Unit {
  return withoutCycles(wholeUnitOf(configured), circular);
}

function wholeUnitOf(configured: ConfiguredProject): Unit {
  const sources = configured.sources.get();
  const generated = configured.generatedCode.get();
  const { code: ofPackages, notices: _, ...references } = configured.references.get();
  const uncertain = configured.uncertainCode.get();
  const gaps = [
    ...references.gaps,
    ...configured.failures.get().gaps,
    ...sources.gaps,
    ...uncertain,
    ...generated.gaps,
    ...ofPackages.gaps,
  ];
  const generatedFiles = new Set([...sources.generatedFiles, ...generated.files, ...ofPackages.files]);
  if (generatedFiles.size > 0) sources.files.forEach((file) => generatedFiles.delete(file));
  return {
    project: configured.project.path,
    framework: configured.name,
    language: configured.isCompiled.get() ? 'C#' : 'other',
    builtAssembly: configured.builtAssembly.get(),
    ...configured.options.get(),
    warnings: configured.warnings.get(),
    files: withUncertainLast(sources.files, uncertain),
    generatedFiles: [...generatedFiles],
    derivedSources: [...generated.derivedSources, ...ofPackages.derivedSources],
    ...references,
    gaps: distinctBy(gaps, JSON.stringify),
  };
}

/** Of two declarations that conflict, the later one gets the error. That should be the one which a build may lack. */
function withUncertainLast(files: readonly string[], gaps: readonly Gap[]): readonly string[] {
  const uncertain = new Set(gaps.flatMap((gap) => gap.files ?? []));
  return uncertain.size === 0
    ? files
    : files.toSorted((left, right) => Number(uncertain.has(left)) - Number(uncertain.has(right)));
}

/** A reference that closes a cycle stays in the graph, but only as build order. */
function withoutCycles(unit: Unit, circular: readonly ConfiguredProject[]): Unit {
  if (circular.length === 0) return unit;
  const isCircular = (path: string) => circular.some((configured) => configured.project.path === path);
  const dropped = unit.projectReferences.filter(({ project, isDirect }) => isDirect && isCircular(project));
  const gap: Gap = { cause: 'its project references form a cycle', remedy: 'remove one of them', supplies: 'types' };
  return {
    ...unit,
    projectReferences: unit.projectReferences.filter(({ project }) => !isCircular(project)),
    buildOrderProjects: [...unit.buildOrderProjects, ...dropped.map(({ project }) => project)],
    gaps: [...unit.gaps, gap],
  };
}

export function noticesOf(configured: ConfiguredProject, circular: readonly ConfiguredProject[]): Notice[] {
  const cycles = circular.map(({ project }): Notice => {
    const message = `it and ${project.fileName} reference each other, which no build allows`;
    return { file: configured.project.path, line: undefined, severity: 'notice', message };
  });
  return [
    ...configured.failures.get().notices,
    ...configured.sources.get().notices,
    ...configured.references.get().notices,
    ...cycles,
  ].map((notice) => configured.project.locate(notice));
}
