// Finds the project references that nothing needs. In case of doubt, a reference stays.
import type { UnitRow } from '../../store/reads/projects.js';
import type { UnusedReference } from '../model.js';
import { storedPath } from '../paths.js';
import { CodeIndex } from '../code/code-index.js';
import type { QuerySource } from '../source.js';
import { Needs } from './needs.js';
import { ReferenceFlow } from './reference-flow.js';
import { RunTimeUse } from './run-time-use.js';

type Pair = readonly [unit: UnitRow, referenced: UnitRow];

export function findUnusedReferences(source: QuerySource): UnusedReference[] {
  const index = new CodeIndex(source);
  const { units } = index;
  const needs = new Needs(source, index);
  const flow = new ReferenceFlow(source.root, units);
  const runTime = new RunTimeUse(source, units);

  const ownReason = ([unit, referenced]: Pair): string | undefined => {
    const { language, projectReferences } = units.evaluated(unit.id);
    const isIt = (path: string) => storedPath(source.root, path) === referenced.project;
    if (language !== 'C#' || units.evaluated(referenced.id).language !== 'C#') return 'one of the two is not in C#';
    if (projectReferences.some(({ project, aliases }) => isIt(project) && aliases.length > 0)) return 'it has an alias';
    const need = needs.whyTypesAreNeeded(unit, referenced);
    return need && `${units.nameOf(unit.project)} ${need}`;
  };
  const reasonAmong = (users: Iterable<UnitRow>): string | undefined => {
    for (const user of users) {
      const need = needs.whyLossMatters(user, flow.lossOf(user)) ?? runTime.against(flow.outputsLostBy(user.project));
      if (need !== undefined) return `${units.nameOf(user.project)} ${need}`;
    }
    return undefined;
  };

  const unused: UnusedReference[] = [];
  for (const [project, frameworks] of units.byProject) {
    for (const reference of units.declaredBy(project)) {
      const pairs = frameworks.flatMap((unit) =>
        units
          .referencesOf(unit.id)
          .filter((edge) => edge.project === reference && edge.isDirect && edge.unit !== null)
          .map((edge): Pair => [unit, units.get(edge.unit!)]),
      );
      if (!units.compilesAgainst(project, reference)) continue;
      if (pairs.some((pair) => needs.namesTypeOf(...pair))) continue;
      // Each is checked with the earlier ones gone, so that all can be removed together.
      flow.remove(project, reference);
      const users = new Set([...frameworks, ...frameworks.flatMap(({ id }) => units.seeing(id))]);
      const keptBecause =
        pairs.map(ownReason).find(Boolean) ?? runTime.markOf(project, reference) ?? reasonAmong(users) ?? null;
      if (keptBecause !== null) flow.restore(project, reference);
      unused.push({ project, reference, keptBecause });
    }
  }
  return unused;
}
