// What a unit would no longer get if some project references were removed.
import type { UnitRow } from '../../store/reads/projects.js';
import { storedPath } from '../paths.js';
import type { Units } from '../units.js';

export interface Loss {
  readonly units: readonly UnitRow[];
  readonly packages: readonly string[];
  /** The unit itself and those that it would still see. */
  readonly remaining: readonly UnitRow[];
}

export class ReferenceFlow {
  private readonly removed = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly units: Units,
  ) {}

  remove(project: string, reference: string): void {
    this.removed.add(`${project}\0${reference}`);
  }

  restore(project: string, reference: string): void {
    this.removed.delete(`${project}\0${reference}`);
  }

  /** With all removals so far. */
  lossOf(unit: UnitRow): Loss {
    const before = this.flowingTo(unit, new Set());
    const after = this.flowingTo(unit, this.removed);
    const passedOn = ({ id }: UnitRow) => this.units.evaluated(id).passesOn.packages;
    const own = this.units.evaluated(unit.id).packages.map(({ name }) => name);
    const kept = new Set([...own, ...[unit, ...after].flatMap(passedOn)].map((name) => name.toLowerCase()));
    const lost = [...before].filter((other) => !after.has(other));
    const seen = new Set(this.units.seenBy(unit.id).values());
    return {
      units: lost,
      packages: lost.flatMap(passedOn).filter((name) => !kept.has(name.toLowerCase())),
      remaining: [unit, ...after].filter((other) => seen.has(other)),
    };
  }

  /** The projects whose output would no longer be copied to the project's. Private references pass content on too. */
  outputsLostBy(project: string): Set<string> {
    const reached = (removed: ReadonlySet<string>) => {
      const found = new Set([project]);
      for (const from of found)
        for (const to of this.units.declaredBy(from)) if (!removed.has(`${from}\0${to}`)) found.add(to);
      return found;
    };
    const after = reached(this.removed);
    return new Set([...reached(new Set())].filter((other) => !after.has(other)));
  }

  private flowingTo(origin: UnitRow, removed: ReadonlySet<string>): Set<UnitRow> {
    const { units } = this;
    const found = new Set<UnitRow>();
    const follow = (from: UnitRow, isPassed: (project: string) => boolean) => {
      for (const { project, unit, isDirect } of units.referencesOf(from.id)) {
        if (!isDirect || unit === null || removed.has(`${from.project}\0${project}`) || !isPassed(project)) continue;
        // A project's framework is chosen for the origin, however far away the project is.
        const chosen = units.referencesOf(origin.id).find((own) => own.project === project)?.unit;
        found.add(units.get(chosen ?? unit));
      }
    };
    follow(origin, () => true);
    for (const unit of found) {
      const passed = units.evaluated(unit.id).passesOn.projects.map((path) => storedPath(this.root, path));
      follow(unit, (project) => passed.includes(project));
    }
    return found;
  }
}
