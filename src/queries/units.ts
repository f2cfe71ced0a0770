// The projects of the solution and their frameworks, and the merging of what several frameworks say of one place.
import { posix } from 'node:path';
import type { Database } from '../store/open.js';
import { evaluatedUnit, readUnits, referencesOfUnit, type UnitRow } from '../store/reads/projects.js';
import type { PlaceRow } from '../store/reads/symbols.js';
import { NameError } from './errors.js';
import { groupBy } from './grouping.js';
import type { SharedPlace } from './model.js';
import { nearMisses } from './near-misses.js';
import { comparePlaces } from './ordering.js';
import { readingsOf } from './paths.js';
import { memoize } from './memoize.js';

export class Units {
  /** In build order. */
  readonly all: readonly UnitRow[];
  readonly byProject: ReadonlyMap<string, readonly UnitRow[]>;
  /** The names of those that the solution builds. */
  readonly assemblies: ReadonlySet<string>;
  private readonly byId: ReadonlyMap<number, UnitRow>;

  constructor(private readonly database: Database) {
    this.all = readUnits(database);
    this.byProject = groupBy(this.all, ({ project }) => project);
    this.assemblies = new Set(this.all.map(({ assembly }) => assembly));
    this.byId = new Map(this.all.map((unit) => [unit.id, unit]));
  }

  get(id: number): UnitRow {
    return this.byId.get(id)!;
  }

  readonly evaluated = memoize((unit: number) => evaluatedUnit(this.database, unit));

  readonly referencesOf = memoize((unit: number) => referencesOfUnit(this.database, unit));

  /** The unit itself and those that it sees, by the name of their assembly. */
  readonly seenBy = memoize((id: number): ReadonlyMap<string, UnitRow> => {
    const seen = [...this.referencesOf(id).flatMap(({ unit }) => unit ?? []), id].map((unit) => this.get(unit));
    return new Map(seen.map((unit) => [unit.assembly, unit]));
  });

  /** The unit itself and those that see it. */
  readonly seeing = memoize((id: number): readonly UnitRow[] =>
    this.all.filter((other) => other.id === id || this.referencesOf(other.id).some(({ unit }) => unit === id)),
  );

  /** The projects that the project's file names, for any framework. */
  declaredBy(project: string): string[] {
    const references = this.byProject.get(project)!.flatMap(({ id }) => this.referencesOf(id));
    const declared = references.filter((reference) => reference.isDirect && this.byProject.has(reference.project));
    return [...new Set(declared.map((reference) => reference.project))].sort();
  }

  /** False for a project that is only built first, and for an analyzer. */
  compilesAgainst(project: string, reference: string): boolean {
    const seesIt = (id: number) =>
      this.referencesOf(id).some((edge) => edge.project === reference && edge.unit !== null);
    const units = this.byProject.get(project)!;
    return units.some(({ id }) => seesIt(id)) && !units.some(({ id }) => this.isAnalyzerOf(id, reference));
  }

  isAnalyzerOf(unit: number, project: string): boolean {
    const { project: path } = this.evaluated(this.byProject.get(project)![0].id);
    return this.evaluated(unit).analyzers.some((analyzer) => analyzer.path === path);
  }

  readonly nameOf = memoize((project: string): string => {
    const name = projectName(project);
    return [...this.byProject.keys()].some((other) => other !== project && projectName(other) === name)
      ? project
      : name;
  });

  /** By its path, or else by the name of its file or its assembly in any case. */
  resolveProject(root: string, text: string): string {
    const path = posix.normalize(text.replaceAll('\\', '/'));
    const located = readingsOf(root, path).find((reading) => this.byProject.has(reading));
    if (located !== undefined) return located;
    const projects = [...this.byProject.keys()];
    const named = (nameOf: (project: string) => string) =>
      projects.filter((project) => nameOf(project).toLowerCase() === path.toLowerCase());
    const matches = [projectName, posix.basename, (project: string) => this.byProject.get(project)![0].assembly]
      .map(named)
      .find(({ length }) => length > 0);
    if (matches?.length === 1) return matches[0];
    if (matches) throw new NameError('ambiguous', `${text} could be any of these projects`, matches);
    throw new NameError('absent', `there is no project ${text}`, nearMisses(text, projects.map(this.nameOf)));
  }

  /** One result for the rows that have the same place and the same `meaningOf`, sorted by place. */
  merge<Row extends PlaceRow>(rows: readonly Row[], meaningOf: (row: Row) => string): [Row, SharedPlace][] {
    const groups = groupBy(rows, (row) => `${row.line} ${row.column} ${row.file}\0${meaningOf(row)}`);
    return [...groups.values()]
      .map((group): [Row, SharedPlace] => {
        const [{ file, line, column }] = group;
        return [group[0], { file, line, column, ...this.describe(group.map(({ unit }) => unit).join()) }];
      })
      .sort(([left], [right]) => comparePlaces(left, right));
  }

  private readonly describe = memoize((ids: string) => {
    const units = [...new Set(ids.split(','))].map((id) => this.get(Number(id)));
    const projects = [...new Set(units.map(({ project }) => project))].sort();
    return {
      projects,
      frameworks: [...new Set(units.map(({ framework }) => framework))].sort(),
      inEveryFramework: projects.flatMap((project) => this.byProject.get(project)!).length === units.length,
    };
  });
}

export function projectName(project: string): string {
  return posix.basename(project).replace(/\.\w*proj$/i, '');
}
