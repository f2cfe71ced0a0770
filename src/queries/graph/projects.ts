// The projects in build order, with their sizes and problems.
import type { Database } from '../../store/open.js';
import { countFiles, countProblemsOf, countSymbols } from '../../store/reads/projects.js';
import type { ProjectInfo } from '../model.js';
import { Units } from '../units.js';
import { DependencyGraph } from './dependency-graph.js';
import { cyclicComponentsOf } from './digraph.js';

export function listProjects(database: Database): ProjectInfo[] {
  const units = new Units(database);
  const graph = new DependencyGraph('project', units);
  const digraph = graph.toDigraph();
  const onCycles = new Set(cyclicComponentsOf(digraph).flat());
  return graph.toNodes(digraph).map(({ id: project, name, stage, dependencies }) => ({
    project,
    name,
    frameworks: units.byProject.get(project)!.map(({ framework }) => framework),
    isTest: units.byProject.get(project)!.some(({ isTest }) => isTest),
    isAnalyzer: [...units.byProject.values()].flat().some(({ id }) => units.isAnalyzerOf(id, project)),
    stage,
    dependencies: dependencies.map(({ id }) => id),
    dependents: [...digraph].filter(([, targets]) => targets.has(project)).map(([dependent]) => dependent),
    isOnCycle: onCycles.has(project),
    files: countFiles(database, project),
    symbols: countSymbols(database, project),
    ...countProblemsOf(database, project),
  }));
}
