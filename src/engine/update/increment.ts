// Takes in a batch of changes, and binds again only the files whose results they can alter.
import { ChangeSet, dependsOnText } from '../../binding/index.js';
import type { Fact } from '../../binding/results.js';
import type { Unit } from '../../projects/model.js';
import { type Batch, FileBinder, gatherSummaries } from './batch.js';
import type { UnitFile, LiveUnit, SourceChanges } from '../units/live-unit.js';
import type { ListedSource } from '../parse/summaries.js';

export interface IncrementRequest {
  /** The units, if the projects were evaluated again. */
  readonly evaluated: readonly Unit[] | undefined;
  readonly sources: readonly string[];
  /** After a restart, or when an assembly has changed. */
  readonly configuresAll: boolean;
}

interface Plan {
  readonly unit: LiveUnit;
  readonly stale: readonly ListedSource[];
  readonly listing: readonly ListedSource[] | undefined;
}

export class Increment {
  /** Every file that is bound in this batch, with the first reason found. */
  readonly reasons = new Map<UnitFile, string>();
  readonly added: UnitFile[] = [];
  readonly removed: UnitFile[] = [];
  readonly edited: UnitFile[] = [];
  private changeSet = new ChangeSet();
  /** The units whose facts or namespaces are in the change set. */
  private withNewFacts = new Set<LiveUnit>();

  constructor(private readonly batch: Batch) {}

  async run({ evaluated, sources, configuresAll }: IncrementRequest): Promise<void> {
    const { graph, store, timer } = this.batch;
    const unitsBefore = new Set(graph.units);
    const empty = (unit: LiveUnit) => this.note(unit, unit.apply(new Map(), [], store));
    const { reshaped, removed } = evaluated
      ? graph.reshape(evaluated, empty)
      : { reshaped: new Set<LiveUnit>(), removed: [] };

    timer.enter('parse');
    const plans = this.plan(reshaped, sources);
    await this.applySources(plans);

    const hasOtherUnits = removed.length > 0 || [...reshaped].some((unit) => !unitsBefore.has(unit));
    const edited = new Set(plans.map(({ unit }) => unit));
    const isDue = (unit: LiveUnit) => reshaped.has(unit) || unit.analyzers.some((analyzer) => edited.has(analyzer));
    const hasOtherAssembly = [...reshaped].some((unit) => unit.evaluated.language !== 'C#');
    this.configure(
      configuresAll || hasOtherUnits || hasOtherAssembly ? graph.units : graph.units.filter(isDue),
      reshaped,
    );
    if (removed.length > 0 || configuresAll) graph.dropUnusedAssemblies();
    await this.bindUntilSettled();
  }

  private plan(reshaped: ReadonlySet<LiveUnit>, changed: readonly string[]): Plan[] {
    const { graph, summaries, paths } = this.batch;
    const plans: Plan[] = [];
    for (const unit of graph.units) {
      const listing = reshaped.has(unit) ? unit.listSources(paths) : undefined;
      const candidates = listing ?? changed.flatMap((path) => unit.files.get(path) ?? []);
      const stale = candidates.filter((file) => unit.isStale(file, summaries));
      for (const file of stale) summaries.want(file, unit.variant);
      if (listing || stale.length > 0) plans.push({ unit, stale, listing });
    }
    summaries.dispatch();
    return plans;
  }

  private async applySources(plans: readonly Plan[]): Promise<void> {
    const { store, timer } = this.batch;
    const total = plans.reduce((sum, { stale }) => sum + stale.length, 0);
    let done = 0;
    for (const { unit, stale, listing } of plans) {
      const contents = await gatherSummaries(this.batch, unit, stale, () => timer.yield('parse', done, total));
      done += stale.length;
      timer.enter('bind');
      this.note(unit, unit.apply(contents, listing, store));
    }
    timer.enter('bind');
  }

  private note(unit: LiveUnit, { added, altered, removed, namespaces, isReordered }: SourceChanges): void {
    if (namespaces.length > 0) {
      this.changeSet.noteNamespaces(unit.source, namespaces);
      this.withNewFacts.add(unit);
    }
    for (const { unitFile, facts } of removed) {
      this.noteFacts(unitFile, facts, []);
      this.changeSet.noteMoved(unitFile.path);
      this.batch.stale.forget(unitFile);
      this.removed.push(unitFile);
    }
    for (const unitFile of added) {
      this.schedule(unitFile, 'it is new to its project');
      this.added.push(unitFile);
    }
    for (const { unitFile, hasNewText } of altered) {
      this.changeSet.noteMoved(unitFile.path);
      if (hasNewText) this.scheduleEdited(unitFile);
      else this.schedule(unitFile, 'the defines or language settings that it depends on changed');
    }
    if (isReordered) this.scheduleWhole(unit, 'the order of the files in its project changed');
  }

  private noteFacts({ unit, path }: UnitFile, before: readonly Fact[], after: readonly Fact[]): void {
    this.changeSet.noteFile(unit.source, path, before, after);
    this.withNewFacts.add(unit);
  }

  private configure(units: readonly LiveUnit[], reshaped: ReadonlySet<LiveUnit>): void {
    const { graph } = this.batch;
    /** For each unit that sees something else than before, the project where that began. */
    const origins = new Map<LiveUnit, string>();
    for (const unit of units) {
      const before = unit.digests;
      const digests = graph.configure(unit);
      if (before && before.visibility !== digests.visibility) {
        origins.set(unit, unit.project);
        this.scheduleWhole(unit, 'the references of its project changed');
      } else if (before && before.warnings !== digests.warnings) {
        this.scheduleWhole(unit, 'the warning options or the language version of its project changed');
      }
      if (reshaped.has(unit) || origins.has(unit)) graph.save(unit, digests);
    }
    if (origins.size === 0) return;
    graph.dropUnusedAssemblies();
    // A base class that a referenced project could not see before may now have members to inherit.
    for (const unit of graph.units) {
      const through = origins.has(unit) ? undefined : unit.references.find((seen) => origins.has(seen));
      if (!through) continue;
      origins.set(unit, origins.get(through)!);
      this.scheduleWhole(unit, `the references of ${origins.get(unit)} changed`);
    }
  }

  /** Each round binds the files that looked up a fact which the round before it changed. No file is bound twice. */
  private async bindUntilSettled(): Promise<void> {
    const { graph, store, stale, timer } = this.batch;
    const binder = new FileBinder(graph.table);
    let round = [...this.reasons.keys()];
    let done = 0;
    do {
      for (const unitFile of round) {
        const { unit } = unitFile;
        const result = binder.bind(unitFile);
        // What a cycle or a quoted line depends on is not among the lookups of any section.
        if (dependsOnText(unitFile.lookups) || dependsOnText(result.lookups))
          stale.add(unitFile, this.reasons.get(unitFile)!);
        unit.setLookups(unitFile, result.lookups);
        timer.enter('store');
        const factsBefore = store.writeResult(unitFile, unit.evaluated.assemblyName, result);
        timer.enter('bind');
        if (factsBefore) this.noteFacts(unitFile, factsBefore, result.facts);
        done++;
        if (timer.isYieldDue) await timer.yield('bind', done, this.reasons.size);
      }
      round = this.scheduleAffected();
    } while (round.length > 0);
  }

  private scheduleAffected(): UnitFile[] {
    const { changeSet, withNewFacts: inView } = this;
    const hasNewFacts = inView.size > 0;
    this.changeSet = new ChangeSet();
    this.withNewFacts = new Set();
    const affected: UnitFile[] = [];
    if (changeSet.isEmpty) return affected;
    if (hasNewFacts) this.batch.stale.noteChanges(changeSet);
    for (const unit of this.batch.graph.units) {
      if (hasNewFacts && unit.references.some((seen) => inView.has(seen))) inView.add(unit);
      const candidates = inView.has(unit)
        ? unit.files.values()
        : [...unit.dependingOnText, ...(hasNewFacts ? unit.withMissingNames : [])];
      for (const unitFile of candidates) {
        const reason = this.reasons.has(unitFile) ? undefined : changeSet.reasonFor(unit.source, unitFile.lookups);
        if (reason === undefined) continue;
        this.reasons.set(unitFile, reason);
        this.batch.stale.addRebound(unitFile, reason);
        affected.push(unitFile);
      }
      if (!inView.has(unit)) continue;
      const everyFileReason = changeSet.reasonForEveryFile(unit.source);
      if (everyFileReason !== undefined) this.scheduleWhole(unit, everyFileReason);
      this.batch.stale.addAffected(unit, changeSet.inViewOf(unit.source), (file) => this.reasons.has(file));
    }
    return affected;
  }

  private scheduleWhole(unit: LiveUnit, reason: string): void {
    for (const unitFile of unit.files.values()) this.schedule(unitFile, reason);
  }

  private scheduleEdited(unitFile: UnitFile): void {
    const reason = 'its text changed';
    this.edited.push(unitFile);
    this.reasons.set(unitFile, reason);
    this.batch.stale.addEdited(unitFile, reason);
  }

  private schedule(unitFile: UnitFile, reason: string): void {
    if (!this.reasons.has(unitFile)) this.reasons.set(unitFile, reason);
    this.batch.stale.add(unitFile, reason);
  }
}
