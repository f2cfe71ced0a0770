// What the first index and later updates share: the state that one batch works on, and its common steps.
import { Binder } from '../../binding/index.js';
import type { FileResult } from '../../binding/results.js';
import type { ResultStore } from '../../store/results.js';
import type { SymbolTable } from '../../symbols/index.js';
import type { StaleBodies } from '../bodies/stale-bodies.js';
import { describeFault, faultDiagnostic } from '../runtime/fault.js';
import { type UnitFile, type LiveUnit, NO_LOOKUPS } from '../units/live-unit.js';
import type { PhaseTimer } from './phase-timer.js';
import type { Paths } from '../paths.js';
import type { FileSummary, ListedSource, Summaries } from '../parse/summaries.js';
import type { UnitGraph } from '../units/unit-graph.js';

export interface Batch {
  readonly paths: Paths;
  readonly graph: UnitGraph;
  readonly store: ResultStore;
  readonly summaries: Summaries;
  readonly stale: StaleBodies;
  readonly timer: PhaseTimer;
}

export async function gatherSummaries(
  { summaries, timer }: Batch,
  unit: LiveUnit,
  files: readonly ListedSource[],
  yieldTurn: () => Promise<void>,
): Promise<Map<ListedSource, FileSummary>> {
  timer.enter('parse');
  const contents = new Map<ListedSource, FileSummary>();
  for (const file of files) {
    const arrival = summaries.arrivalOf(file);
    if (arrival) await arrival;
    const content = summaries.get(file, unit.variant);
    // Unpacking it here, between yields, shortens the one step in which the whole unit enters the symbols.
    void content.summary.outline;
    contents.set(file, content);
    if (timer.isYieldDue) await yieldTurn();
  }
  return contents;
}

/** Binds files while the symbols that it has looked at stay as they are. */
export class FileBinder {
  private binder: Binder;

  constructor(private readonly table: SymbolTable) {
    this.binder = new Binder(table);
  }

  bind({ unit, path }: UnitFile): FileResult {
    try {
      return this.binder.bindFile(unit.source, path);
    } catch (error) {
      // Its caches may be half filled.
      this.binder = new Binder(this.table);
      return failedResult(`This file was not checked, because ${describeFault(error)}`);
    }
  }
}

function failedResult(message: string): FileResult {
  const diagnostics = [faultDiagnostic(message)];
  return { declarations: [], references: [], bases: [], attributes: [], diagnostics, facts: [], lookups: NO_LOOKUPS };
}
