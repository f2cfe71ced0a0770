// Puts the facts about a target together as the unit, and the notices, that a load returns.
import { distinctBy } from './lists.js';
import type { Gap, Notice, Unit } from './model.js';
import type { Target } from './target.js';

/** `circular` are the targets that it references although they come later in the build order. */
export function unitOf(target: Target, circular: readonly Target[]): Unit {
  return withoutCycles(wholeUnitOf(target), circular);
}

function wholeUnitOf(target: Target): Unit {
  const sources = target.sources.get();
  const generated = target.generatedCode.get();
  const { code: ofPackages, notices: _, ...linkage } = target.linkage.get();
  const gaps = [...linkage.gaps, ...target.problems.get().gaps, ...sources.gaps, ...generated.gaps, ...ofPackages.gaps];
  const generatedFiles = new Set([...sources.generatedFiles, ...generated.files, ...ofPackages.files]);
  if (generatedFiles.size > 0) sources.files.forEach((file) => generatedFiles.delete(file));
  return {
    project: target.project.path,
    framework: target.name,
    language: target.isCompiled.get() ? 'C#' : 'other',
    builtAssembly: target.builtAssembly.get(),
    ...target.options.get(),
    files: sources.files,
    generatedFiles: [...generatedFiles],
    derivedSources: [...generated.derivedSources, ...ofPackages.derivedSources],
    ...linkage,
    gaps: distinctBy(gaps, JSON.stringify),
  };
}

/** A reference that closes a cycle stays in the graph, but only as build order. */
function withoutCycles(unit: Unit, circular: readonly Target[]): Unit {
  if (circular.length === 0) return unit;
  const isCircular = (path: string) => circular.some((target) => target.project.path === path);
  const dropped = unit.projectReferences.filter(({ project, isDirect }) => isDirect && isCircular(project));
  const gap: Gap = { cause: 'its project references form a cycle', remedy: 'remove one of them', supplies: 'types' };
  return {
    ...unit,
    projectReferences: unit.projectReferences.filter(({ project }) => !isCircular(project)),
    buildOrderProjects: [...unit.buildOrderProjects, ...dropped.map(({ project }) => project)],
    gaps: [...unit.gaps, gap],
  };
}

export function noticesOf(target: Target, circular: readonly Target[]): Notice[] {
  const cycles = circular.map(({ project }): Notice => {
    const message = `it and ${project.fileName} reference each other, which no build allows`;
    return { file: target.project.path, line: undefined, severity: 'notice', message };
  });
  return [
    ...target.problems.get().notices,
    ...target.sources.get().notices,
    ...target.linkage.get().notices,
    ...cycles,
  ];
}
