// Propagates changes to the files and projects that they can affect, and keeps the reason for each.
import type { UnitRow } from '../../store/reads/projects.js';
import { addTo, groupBy } from '../grouping.js';
import type { AffectedFile, AffectedProject, Effect } from '../model.js';
import { compareText } from '../ordering.js';
import { type FileView, MARKUP } from '../reach/file-views.js';
import type { ReachedBy, Reach } from '../reach/reach.js';
import type { SolutionType } from '../reach/solution-types.js';
import { memoize } from '../memoize.js';
import { displaySymbol } from '../symbols/symbol-text.js';

/** A sentence, and the reason that it follows from. */
export interface Reason {
  readonly text: string;
  readonly cause?: Reason;
}

interface Mark {
  readonly effect: Effect;
  readonly reason: Reason;
}

export class Propagation {
  private readonly files = new Map<FileView, Mark>();
  private readonly units = new Map<UnitRow, Mark>();
  /** The units of which every file is marked. */
  private readonly wholeUnits = new Map<UnitRow, Effect>();
  private readonly changedTypes = new Map<SolutionType, Effect>();
  /** Marked files whose behavior has not been followed yet. */
  private readonly pending: FileView[] = [];

  constructor(private readonly reach: Reach) {}

  markFile(view: FileView, effect: Effect, reason: Reason): void {
    if (!isStronger(this.files.get(view)?.effect, effect)) return;
    this.files.set(view, { effect, reason });
    this.pending.push(view);
    this.markUnit(this.reach.units.get(view.binding.unit), effect, reason);
  }

  markUnit(unit: UnitRow, effect: Effect, reason: Reason): void {
    if (isStronger(this.units.get(unit)?.effect, effect)) this.units.set(unit, { effect, reason });
  }

  markWholeUnit(unit: UnitRow, effect: Effect, reason: Reason): void {
    if (!isStronger(this.wholeUnits.get(unit), effect)) return;
    this.wholeUnits.set(unit, effect);
    this.markUnit(unit, effect, reason);
    const { nameOf } = this.reach.units;
    for (const view of this.reach.views.ofUnit(unit.id))
      this.markFile(view, effect, { text: `${view.file} is in ${nameOf(unit.project)}`, cause: reason });
  }

  /** Anything about it may be different, and its references flow on to all that see it. */
  changeUnit(unit: UnitRow, reason: Reason, effect: Effect = 'recompile'): void {
    const { seeing, nameOf } = this.reach.units;
    this.markWholeUnit(unit, effect, reason);
    for (const user of seeing(unit.id))
      this.markWholeUnit(user, effect, {
        text: `${nameOf(user.project)} references ${nameOf(unit.project)}`,
        cause: reason,
      });
  }

  /** Marks the files that reach it. */
  changeType(type: SolutionType, effect: Effect, cause: Reason): void {
    if (!isStronger(this.changedTypes.get(type), effect)) return;
    this.changedTypes.set(type, effect);
    for (const [view, access] of this.filesReaching(type))
      if (isStronger(this.files.get(view)?.effect, effect))
        this.markFile(view, effect, { text: describeReach(view, type, access), cause });
  }

  *filesReaching(type: SolutionType): Generator<[FileView, ReachedBy]> {
    for (const { id } of this.reach.units.all) {
      if (!this.reach.units.seenBy(id).has(type.assembly)) continue;
      const { views, accesses } = this.reachingFilesIn(id).get(type) ?? { views: [], accesses: [] };
      for (const [index, view] of views.entries()) yield [view, accesses[index]];
    }
  }

  /** Follows behavior to its end: whatever reaches a type of an affected file may run that file's code. */
  finish(): { files: AffectedFile[]; projects: AffectedProject[] } {
    do {
      for (const view of this.pending.splice(0))
        for (const type of view.declared) this.changeType(type, 'behavior', this.files.get(view)!.reason);
      if (this.pending.length === 0) this.followBuildEdges();
    } while (this.pending.length > 0);
    return { files: this.listFiles(), projects: this.listProjects() };
  }

  /** The dependencies that no name shows. One pass is enough for a chain, since units come in build order. */
  private followBuildEdges(): void {
    const { all, referencesOf, byProject, evaluated, nameOf } = this.reach.units;
    for (const user of all) {
      for (const { project, unit, isDirect } of referencesOf(user.id)) {
        const used = byProject.get(project)?.find((candidate) => this.units.has(candidate));
        if (!used) continue;
        const { effect, reason: cause } = this.units.get(used)!;
        const because = (verb: string) => ({ text: `${nameOf(user.project)} ${verb} ${nameOf(project)}`, cause });
        if (this.reach.units.isAnalyzerOf(user.id, project))
          this.changeUnit(user, because('is compiled with the analyzer'));
        else if (evaluated(user.id).language !== 'C#')
          this.changeUnit(user, because('is not in C#, and references'), effect);
        else if (isDirect && (unit === null || evaluated(used.id).isExecutable))
          this.markUnit(user, 'behavior', because('may run'));
      }
    }
  }

  /** Two lists side by side, since a large solution has millions of these pairs. */
  private readonly reachingFilesIn = memoize((unit: number) => {
    const holders = new Map<SolutionType, { views: FileView[]; accesses: ReachedBy[] }>();
    for (const view of this.reach.views.ofUnit(unit)) {
      for (const [type, access] of this.reach.of(view)) {
        let lists = holders.get(type);
        if (!lists) holders.set(type, (lists = { views: [], accesses: [] }));
        lists.views.push(view);
        lists.accesses.push(access);
      }
    }
    return holders;
  });

  private listFiles(): AffectedFile[] {
    const byFile = new Map<string, FileView[]>();
    for (const view of this.files.keys()) if (isUsersFile(view)) addTo(byFile, view.file, view);
    const rows = [...byFile].map(([file, views]) => ({
      file,
      projects: [...new Set(views.map(({ binding }) => this.reach.units.get(binding.unit).project))].sort(),
      ...strongest(views.map((view) => this.files.get(view)!)),
    }));
    return rows.sort((left, right) => compareText(right.effect, left.effect) || compareText(left.file, right.file));
  }

  private listProjects(): AffectedProject[] {
    const marked = this.reach.units.all.filter((unit) => this.units.has(unit));
    return [...groupBy(marked, ({ project }) => project)].map(([project, units]) => ({
      project,
      isTest: units.some(({ isTest }) => isTest),
      ...strongest(units.map((unit) => this.units.get(unit)!)),
    }));
  }
}

export function describeReach({ file, declared }: FileView, type: SolutionType, access: ReachedBy): string {
  const name = displaySymbol(type.key);
  if (access === 'named') return `${file} ${declared.includes(type) ? 'declares' : 'uses'} ${name}`;
  if (access === 'extension') return `${file} may call an extension member of ${name}`;
  return `${file} reaches ${name} through ${displaySymbol(access.key)}`;
}

function isUsersFile({ binding, file }: FileView): boolean {
  return !binding.isGenerated || MARKUP.test(file);
}

function isStronger(known: Effect | undefined, effect: Effect): boolean {
  return known === undefined || (known === 'behavior' && effect === 'recompile');
}

function strongest(marks: readonly Mark[]): { effect: Effect; reasons: string[] } {
  const { effect, reason } = marks.find((mark) => mark.effect === 'recompile') ?? marks[0];
  const reasons = [];
  for (let step: Reason | undefined = reason; step; step = step.cause) reasons.push(step.text);
  return { effect, reasons };
}
