// The solution in memory. It turns changed inputs into rows, inside a transaction that the caller holds,
// and is good only for as long as each of its batches is committed and no other process writes.
import { dirname } from 'node:path';
import type { Explanation } from '../../binding/results.js';
import { SolutionError } from '../../projects/locate.js';
import type { Unit } from '../../projects/model.js';
import type { Meta } from '../../store/meta.js';
import type { Notice } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { ResultStore } from '../../store/results.js';
import { UnitTable } from '../../store/units.js';
import { FileBodyBinder } from '../bodies/bind-bodies.js';
import { BodyPhase } from '../bodies/body-phase.js';
import { StaleBodies } from '../bodies/stale-bodies.js';
import { type Batch, FileBinder } from './batch.js';
import { describeEarlySymbols, type EarlySymbols } from '../units/early-symbols.js';
import { Evaluator } from '../units/evaluator.js';
import type { PendingUpdate } from '../events.js';
import { explainAt } from './explanations.js';
import { createSolutionChecks, SETTINGS_FILE } from './solution-checks.js';
import { FirstIndex } from './first-index.js';
import { Increment } from './increment.js';
import type { InputChange, Inputs } from '../inputs/inputs.js';
import { withNewlyUnknownWarnings } from './newly-unknown.js';
import type { PhaseTimer } from './phase-timer.js';
import { parseFile } from '../parse/parse-file.js';
import type { ParserPool } from '../parse/pool.js';
import { describeEvaluation } from './provenance.js';
import type { Setup } from '../setup.js';
import { Summaries } from '../parse/summaries.js';
import { UnitGraph } from '../units/unit-graph.js';
import { UpdateReport } from './update-report.js';

export interface BatchRequest {
  readonly changed: readonly InputChange[];
  readonly mustEvaluate: boolean;
  /** Whether a solution that cannot be read is a notice, with the earlier projects standing, rather than a failure. */
  readonly isTolerant: boolean;
  /** Whether bodies will be bound next, so that workers may begin on them meanwhile. */
  readonly expectsBodies: boolean;
  readonly generation: number;
  readonly timer: PhaseTimer;
  readonly pool: ParserPool;
}

export class Analysis {
  private readonly store: ResultStore;
  private readonly graph: UnitGraph;
  private readonly evaluator: Evaluator;
  private readonly checks = createSolutionChecks();
  private readonly stale: StaleBodies;
  readonly bodies: BodyPhase;
  private report: UpdateReport | undefined;
  /** The files whose rows the solution checks have not seen. Undefined when anything may have changed. */
  private touched: Set<string> | undefined;
  /** Whether a batch has compared what each unit sees with what its stored results were computed from. */
  private isConfigured = false;

  /** With `isFirst` the database is emptied; otherwise what it holds is taken up. */
  constructor(
    private readonly database: Database,
    private readonly meta: Meta,
    private readonly inputs: Inputs,
    private readonly setup: Setup,
    private isFirst: boolean,
  ) {
    this.store = new ResultStore(database, isFirst ? undefined : meta.get('totals'));
    this.graph = new UnitGraph(new UnitTable(database, setup.paths.relative), inputs, setup.paths);
    this.evaluator = new Evaluator(setup, inputs);
    this.stale = new StaleBodies(this.store.bodies);
    this.bodies = new BodyPhase(this.graph, this.stale, inputs, setup);
    if (isFirst) return;
    this.graph.restore(this.store);
    this.stale.restore(this.graph.units);
  }

  /** The first phase. Returns the notices that are new. */
  async bindNames(request: BatchRequest): Promise<Notice[]> {
    const { graph, store, inputs, meta, stale, isFirst } = this;
    const { changed, timer, pool } = request;
    const { paths } = this.setup;
    const summaries = new Summaries({ paths, inputs, table: store.summaries, pool, isFirst });
    const batch: Batch = { paths, graph, store, summaries, stale, timer };
    const report = (this.report ??= new UpdateReport(isFirst));
    this.bodies.interrupt();
    const noticesBefore = isFirst ? [] : meta.notices();
    inputs.track('settings', SETTINGS_FILE);

    timer.enter('projects');
    if (isFirst) await timer.yield('projects', 0, 0);
    const evaluated = this.evaluate(request, summaries);
    if (!this.isConfigured || changed.some(({ role }) => role !== 'source')) this.touched = undefined;
    if (isFirst) await new FirstIndex(batch).run(evaluated!, () => request.expectsBodies && this.bodies.start());
    else report.addIncrement(await this.applyChanges(batch, changed, evaluated), changed);
    report.parsed += summaries.parsedCount;

    timer.enter('store');
    if (timer.isYieldDue) await timer.yield('store', 0, 0);
    if (evaluated || !this.isConfigured || changed.some(({ role }) => role === 'assembly'))
      meta.set('assemblyNotices', graph.assemblies.notices);
    if (this.setup.options.namesOnly && store.bodies.dropDiagnostics('a run without bodies dropped its diagnostics'))
      stale.restore(graph.units);
    this.finishBatch(request.generation, true);
    this.isFirst = false;
    this.isConfigured = true;

    const known = new Set(noticesBefore.map((notice) => JSON.stringify(notice)));
    return [...meta.notices().filter((notice) => !known.has(JSON.stringify(notice))), ...summaries.notices];
  }

  /** One slice of the second phase. Says whether it was the last. */
  async bindBodies(generation: number, timer: PhaseTimer, isInterrupted: () => boolean): Promise<boolean> {
    this.configureRestored();
    const { checked, isLast } = await this.bodies.bindSlice(timer, isInterrupted);
    timer.enter('store');
    (this.report ??= new UpdateReport(false)).addChecked(checked);
    for (const { path } of checked.keys()) this.touched?.add(path);
    this.finishBatch(generation, isLast);
    return isLast;
  }

  /** What has been committed since the last call, if that is worth an event. */
  takeUpdate(): PendingUpdate | undefined {
    const { report } = this;
    this.report = undefined;
    if (!report) return undefined;
    const work = report.describe();
    const { introduced, fixed } = this.store.takeProblemChanges();
    const totals = this.meta.get('totals')!;
    if (report.isFirst) return { ...work, ...totals, introduced: [], fixed: [] };
    if (work.changed.length + work.reached.length + introduced.length + fixed.length === 0) return undefined;
    const outcome = { introduced, fixed, declarations: work.declarations };
    const withWarnings = withNewlyUnknownWarnings(outcome, report.inputChanges, this.graph, this.database);
    return { ...work, ...totals, introduced: withWarnings, fixed };
  }

  /** What an unfinished update has done so far. */
  peekUpdate(): PendingUpdate | undefined {
    const totals = this.meta.get('totals');
    return this.report && totals && { ...this.report.describe(), ...totals, ...this.store.peekProblemChanges() };
  }

  /** Only during a first index. */
  earlySymbols(path: string): EarlySymbols | undefined {
    return this.isFirst ? describeEarlySymbols(this.graph.units, this.setup.paths.absolute(path)) : undefined;
  }

  explain(path: string, line: number, column: number, framework: string | undefined): Explanation | undefined {
    const { graph } = this;
    this.configureRestored();
    for (const { files, evaluated } of graph.units) {
      const file = files.get(path);
      if (!file || (framework !== undefined && evaluated.framework !== framework)) continue;
      const explanation = explainAt(graph.table, file, this.setup.paths.absolute(path), { line, column });
      if (explanation) return explanation;
    }
    return undefined;
  }

  /** Does the work of a save as far as it changes nothing. */
  warmUpWith(path: string): void {
    const unit = this.graph.units.find(({ files }) => files.has(path));
    if (!unit) return;
    parseFile({ path: this.setup.paths.absolute(path), variants: [unit.variant] });
    const file = unit.files.get(path)!;
    new FileBinder(this.graph.table).bind(file);
    if (this.setup.options.namesOnly || file.isGenerated) return;
    const job = { path, absolutePath: this.setup.paths.absolute(path), hash: file.content.key.hash };
    new FileBodyBinder(this.graph.table).bind(unit.source, unit.variant, job);
  }

  private configureRestored(): void {
    for (const unit of this.graph.units) if (!unit.configuration) this.graph.configure(unit);
  }

  private finishBatch(generation: number, checksSolution: boolean): void {
    const { database, meta, touched } = this;
    const settingsFolder = dirname(this.setup.paths.contentOf(SETTINGS_FILE));
    const context = { settingsFolder, database, notices: meta.notices(), touched };
    const checkSolution = () => this.checks.flatMap((check) => check(context));
    const { totals, declarations } = this.store.finishBatch(generation, checksSolution ? checkSolution : undefined);
    if (checksSolution) this.touched = new Set();
    this.report?.addDeclarations(declarations);
    meta.set('totals', totals);
  }

  private evaluate(
    { changed, mustEvaluate, isTolerant }: BatchRequest,
    summaries: Summaries,
  ): readonly Unit[] | undefined {
    const { evaluator, meta, setup } = this;
    const causes = changed.filter(({ role }) => role === 'project' || role === 'folder');
    if (causes.length === 0 && !mustEvaluate) return undefined;
    try {
      const solution = evaluator.evaluate(causes, this.isFirst ? summaries : undefined);
      meta.set('evaluation', describeEvaluation(setup, Object.keys(solution.inputs.environment)));
      meta.set('projectNotices', evaluator.noticesOf(solution));
      return solution.units;
    } catch (error) {
      if (!(error instanceof SolutionError) || !isTolerant || this.isFirst) throw error;
      meta.set('evaluation', null);
      meta.set('projectNotices', [
        { file: setup.paths.relative(setup.location.path), severity: 'error', message: error.message },
      ]);
      return undefined;
    }
  }

  private async applyChanges(
    batch: Batch,
    changed: readonly InputChange[],
    evaluated: readonly Unit[] | undefined,
  ): Promise<Increment> {
    const { graph, inputs } = this;
    const assemblies = changed.filter(({ role }) => role === 'assembly');
    for (const { path } of assemblies) graph.assemblies.forget(batch.paths.absolute(path));
    const sources = changed.filter(({ role }) => role === 'source').map(({ path }) => path);
    const { structureVersion } = graph;
    const increment = new Increment(batch);
    await increment.run({ evaluated, sources, configuresAll: !this.isConfigured || assemblies.length > 0 });
    for (const { path } of increment.removed)
      if (!graph.units.some(({ files }) => files.has(path))) inputs.drop('source', path);
    for (const { path, isGenerated } of increment.reasons.keys()) if (!isGenerated) this.touched?.add(path);
    if (graph.structureVersion !== structureVersion) this.stale.saved.clear();
    this.stale.noteSaved(increment.edited);
    return increment;
  }
}
