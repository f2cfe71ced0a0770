// Collects the files and projects that changes affect, each with its reason, and follows them to the end.
import type { Database } from '../../store/open.js';
import type { UnitRow } from '../../store/reads/projects.js';
import type { CodeIndex } from '../code/code-index.js';
import { addTo, groupBy } from '../grouping.js';
import type { AffectedFile, AffectedProject, Effect } from '../model.js';
import { compareText } from '../ordering.js';
import { type FileView, MARKUP } from '../code/file-views.js';
import { Behavior } from './behavior.js';
import type { MemberUsers } from './member-users.js';
import { type Reason, sentencesOf } from './reasons.js';

interface Mark {
  readonly effect: Effect;
  readonly reason: Reason;
}

export class Propagation {
  readonly behavior: Behavior;
  /** The units in which anything may run differently, as opposed to certain members. */
  readonly opaqueUnits = new Map<UnitRow, Reason>();
  private readonly files = new Map<FileView, Mark>();
  private readonly units = new Map<UnitRow, Mark>();
  /** Those of `units` in which more than comments and layout differ. */
  private readonly changedUnits = new Map<UnitRow, Mark>();
  /** The units of which every file is marked. */
  private readonly wholeUnits = new Map<UnitRow, Effect>();

  constructor(
    database: Database,
    private readonly index: CodeIndex,
    users: MemberUsers,
  ) {
    this.behavior = new Behavior(database, index, users, {
      markFile: (view, reason) => this.markFile(view, 'behavior', reason),
      markAssemblyAttributes: (view, reason) => this.markOpaque(index.units.get(view.binding.unit), reason),
    });
  }

  /** The caller tells `behavior` which of its code runs differently. */
  markFile(view: FileView, effect: Effect, reason: Reason): void {
    if (isStronger(this.files.get(view)?.effect, effect)) this.files.set(view, { effect, reason });
    this.markUnit(this.index.units.get(view.binding.unit), effect, reason);
  }

  /** Any code in it may run differently. */
  markWholeFile(view: FileView, effect: Effect, reason: Reason): void {
    this.markFile(view, effect, reason);
    this.behavior.changeFile(view, reason);
  }

  /** Only comments or layout differ, so the file compiles to the same code. */
  markCosmetic(view: FileView, reason: Reason): void {
    const mark = { effect: 'recompile', reason } as const;
    const unit = this.index.units.get(view.binding.unit);
    if (isStronger(this.files.get(view)?.effect, mark.effect)) this.files.set(view, mark);
    if (isStronger(this.units.get(unit)?.effect, mark.effect)) this.units.set(unit, mark);
  }

  markUnit(unit: UnitRow, effect: Effect, reason: Reason): void {
    for (const marks of [this.units, this.changedUnits])
      if (isStronger(marks.get(unit)?.effect, effect)) marks.set(unit, { effect, reason });
  }

  markWholeUnit(unit: UnitRow, effect: Effect, reason: Reason): void {
    if (!isStronger(this.wholeUnits.get(unit), effect)) return;
    this.wholeUnits.set(unit, effect);
    this.markUnit(unit, effect, reason);
    this.markOpaque(unit, reason);
    const { nameOf } = this.index.units;
    for (const view of this.index.views.ofUnit(unit.id)) {
      const own = { text: `${view.file} is in ${nameOf(unit.project)}`, cause: reason };
      this.markWholeFile(view, effect, own);
      for (const { id } of view.declared) this.behavior.changeType(id, own);
    }
  }

  /** Anything in the unit may differ, its references included, and so may all that see it. */
  changeUnit(unit: UnitRow, reason: Reason, effect: Effect = 'recompile'): void {
    const { seeing, nameOf } = this.index.units;
    this.markWholeUnit(unit, effect, reason);
    for (const user of seeing(unit.id))
      this.markWholeUnit(user, effect, {
        text: `${nameOf(user.project)} references ${nameOf(unit.project)}`,
        cause: reason,
      });
  }

  finish(): { files: AffectedFile[]; projects: AffectedProject[] } {
    this.followToEnd();
    if (this.behavior.admitTestDoubles()) this.followToEnd();
    return { files: this.listFiles(), projects: this.listProjects() };
  }

  private followToEnd(): void {
    this.behavior.follow();
    do this.followBuildEdges();
    while (this.behavior.follow());
  }

  private markOpaque(unit: UnitRow, reason: Reason): void {
    if (!this.opaqueUnits.has(unit)) this.opaqueUnits.set(unit, reason);
  }

  /** The dependencies that no use shows. One pass is enough for a chain, since units come in build order. */
  private followBuildEdges(): void {
    const { all, referencesOf, byProject, evaluated, nameOf } = this.index.units;
    for (const user of all.filter((unit) => this.behavior.mayRunIn(unit))) {
      for (const { project, unit, isDirect } of referencesOf(user.id)) {
        const used = byProject.get(project)?.find((candidate) => this.changedUnits.has(candidate));
        if (!used) continue;
        const { effect, reason: cause } = this.changedUnits.get(used)!;
        const because = (verb: string) => ({ text: `${nameOf(user.project)} ${verb} ${nameOf(project)}`, cause });
        const isProgram = evaluated(used.id).isExecutable && !used.isTest;
        if (this.index.units.isAnalyzerOf(user.id, project)) {
          this.changeUnit(user, because('is compiled with the analyzer'));
        } else if (evaluated(user.id).language !== 'C#') {
          this.changeUnit(user, because('is not in C#, and references'), effect);
        } else if (isDirect && (unit === null || isProgram)) {
          this.markUnit(user, 'behavior', because('may run'));
          this.markOpaque(user, because('may run'));
        } else if (
          evaluated(user.id).isExecutable &&
          !user.isTest &&
          this.behavior.assembliesWithUncreatedTypes.has(used.assembly)
        ) {
          this.markUnit(user, 'behavior', because('may load by reflection a type of'));
        }
      }
    }
  }

  private listFiles(): AffectedFile[] {
    const byFile = new Map<string, FileView[]>();
    for (const view of this.files.keys()) if (isUsersFile(view)) addTo(byFile, view.file, view);
    const rows = [...byFile].map(([file, views]) => ({
      file,
      projects: [...new Set(views.map(({ binding }) => this.index.units.get(binding.unit).project))].sort(),
      ...strongest(views.map((view) => this.files.get(view)!)),
    }));
    return rows.sort((left, right) => compareText(right.effect, left.effect) || compareText(left.file, right.file));
  }

  private listProjects(): AffectedProject[] {
    const marked = this.index.units.all.filter((unit) => this.units.has(unit));
    return [...groupBy(marked, ({ project }) => project)].map(([project, units]) => ({
      project,
      isTest: units.some(({ isTest }) => isTest),
      ...strongest(units.map((unit) => this.units.get(unit)!)),
    }));
  }
}

function isUsersFile({ binding, file }: FileView): boolean {
  return !binding.isGenerated || MARKUP.test(file);
}

function isStronger(known: Effect | undefined, effect: Effect): boolean {
  return known === undefined || (known === 'behavior' && effect === 'recompile');
}

function strongest(marks: readonly Mark[]): { effect: Effect; reasons: string[] } {
  const { effect, reason } = marks.find((mark) => mark.effect === 'recompile') ?? marks[0];
  return { effect, reasons: sentencesOf(reason) };
}
