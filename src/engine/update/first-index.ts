// Indexes a solution from nothing. Units are bound in build order while the pool still parses later ones.
import type { FileResult } from '../../binding/results.js';
import type { Unit } from '../../projects/model.js';
import { type Batch, FileBinder, gatherSummaries } from './batch.js';
import type { UnitFile, LiveUnit } from '../units/live-unit.js';
import { hasMissingName } from '../../binding/index.js';
import type { ListedSource } from '../parse/summaries.js';

/** In a unit that lacks packages most early results are thrown away. This many more lost than kept ends the attempt. */
const MOST_WASTED_BINDINGS = 8;

export class FirstIndex {
  /** The units that are not in the symbol table yet. */
  private readonly waiting = new Map<LiveUnit, ListedSource[]>();
  private done = 0;
  private total = 0;

  constructor(private readonly batch: Batch) {}

  /** `onSymbolsComplete` is called when every unit is in the symbol table, and every file in the queue of bodies. */
  async run(evaluated: readonly Unit[], onSymbolsComplete: () => void): Promise<void> {
    const { graph, summaries, paths, timer } = this.batch;
    graph.reshape(evaluated, () => undefined);
    for (const unit of graph.units) {
      const files = unit.listSources(paths);
      this.waiting.set(unit, files);
      this.total += files.length;
      for (const file of files) summaries.want(file, unit.variant);
    }
    summaries.dispatch();
    // The first units to be bound may not have been among the first to be parsed, so this fills a wait.
    timer.enter('bind');
    for (const unit of graph.units) {
      for (const { path } of unit.evaluated.assemblies) graph.assemblies.fromFile(path);
      if (timer.isYieldDue) await this.yield();
    }

    const unbound: UnitFile[] = [];
    const early = new FileBinder(graph.table);
    for (const unit of graph.units) {
      await this.enterSymbols(unit);
      let patience = MOST_WASTED_BINDINGS;
      for (const unitFile of unit.files.values()) {
        const isTried = patience > 0 && !summaries.hasAllArrived;
        const isBound = isTried && this.bindEarly(unitFile, early);
        if (isTried) patience += isBound ? 1 : -1;
        if (!isBound) unbound.push(unitFile);
        if (timer.isYieldDue) await this.yield();
      }
    }

    this.batch.store.bodies.enqueueAll('it has not been checked yet');
    this.batch.stale.restore(graph.units);
    onSymbolsComplete();

    const binder = new FileBinder(graph.table);
    for (const unitFile of unbound) {
      timer.enter('bind');
      this.write(unitFile, binder.bind(unitFile));
      if (timer.isYieldDue) await this.yield();
    }
  }

  private async enterSymbols(unit: LiveUnit): Promise<void> {
    const { graph, store, timer } = this.batch;
    const files = this.waiting.get(unit);
    if (!files) return;
    this.waiting.delete(unit);
    for (const needed of [...graph.referencesOf(unit), ...graph.analyzersOf(unit)])
      if (this.waiting.has(needed)) await this.enterSymbols(needed);
    const contents = await gatherSummaries(this.batch, unit, files, () => this.yield());
    timer.enter('bind');
    unit.apply(contents, files, store);
    graph.save(unit, graph.configure(unit));
  }

  /** Says whether the result stands whatever the units that are still waiting declare. */
  private bindEarly(unitFile: UnitFile, binder: FileBinder): boolean {
    this.batch.timer.enter('bind');
    const result = binder.bind(unitFile);
    if (hasMissingName(result.lookups)) return false;
    this.write(unitFile, result);
    return true;
  }

  private write(unitFile: UnitFile, result: FileResult): void {
    this.batch.timer.enter('store');
    unitFile.unit.setLookups(unitFile, result.lookups);
    this.batch.store.writeResult(unitFile, unitFile.unit.evaluated.assemblyName, result);
    this.done++;
  }

  private yield(): Promise<void> {
    const { timer, summaries } = this.batch;
    if (this.done > 0) return timer.yield('bind', this.done, this.total);
    return timer.yield('parse', summaries.parsedCount, summaries.dispatched);
  }
}
