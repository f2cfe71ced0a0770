// The solution in memory. It turns changed inputs into rows, inside a transaction that the caller holds,
// and is good only for as long as each of its batches is committed and no other process writes.
import { Binder } from '../../binding/index.js';
import type { Explanation } from '../../binding/results.js';
import { SolutionError } from '../../projects/locate.js';
import type { Unit } from '../../projects/model.js';
import type { Meta } from '../../store/meta.js';
import type { Notice } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { ResultStore } from '../../store/results.js';
import { UnitTable } from '../../store/units.js';
import { type Batch, FileBinder } from './batch.js';
import { Evaluator } from '../units/evaluator.js';
import type { UpdateEvent } from '../events.js';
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
import { describeWork, NO_WORK } from './work-done.js';

export interface BatchRequest {
  readonly changed: readonly InputChange[];
  readonly mustEvaluate: boolean;
  /** Whether a solution that cannot be read is a notice, with the earlier projects standing, rather than a failure. */
  readonly isTolerant: boolean;
  readonly generation: number;
  readonly timer: PhaseTimer;
  readonly pool: ParserPool;
}

export interface BatchReport {
  readonly update: Omit<UpdateEvent, 'event' | 'phases' | 'ms'>;
  readonly newNotices: readonly Notice[];
}

export class Analysis {
  private readonly store: ResultStore;
  private readonly graph: UnitGraph;
  private readonly evaluator: Evaluator;
  private readonly checks = createSolutionChecks();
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
    if (!isFirst) this.graph.restore(this.store);
  }

  async update(request: BatchRequest): Promise<BatchReport> {
    const { graph, store, inputs, meta, isFirst } = this;
    const { changed, timer, pool } = request;
    const { paths } = this.setup;
    const summaries = new Summaries({ paths, inputs, table: store.summaries, pool, isFirst });
    const batch: Batch = { paths, graph, store, summaries, timer };
    const noticesBefore = isFirst ? [] : meta.notices();
    inputs.track('settings', SETTINGS_FILE);

    timer.enter('projects');
    if (isFirst) await timer.yield('projects', 0, 0);
    const evaluated = this.evaluate(request, summaries);
    const increment = isFirst ? undefined : await this.applyChanges(batch, changed, evaluated);
    if (isFirst) await new FirstIndex(batch).run(evaluated!);

    timer.enter('store');
    if (timer.isYieldDue) await timer.yield('store', 0, 0);
    if (evaluated || !this.isConfigured || changed.some(({ role }) => role === 'assembly'))
      meta.set('assemblyNotices', graph.assemblies.notices);
    const notices = meta.notices();
    const work = increment ? describeWork(increment, changed) : NO_WORK;
    const isNarrow = this.isConfigured && changed.every(({ role }) => role === 'source');
    const context = {
      root: paths.root,
      database: this.database,
      notices,
      touched: isNarrow ? new Set(work.rebound) : undefined,
    };
    const { totals, declarations } = store.finishBatch(request.generation, () =>
      this.checks.flatMap((check) => check(context)),
    );
    const problems = store.takeProblemChanges();
    const outcome = { declarations, introduced: isFirst ? [] : problems.introduced, fixed: problems.fixed };
    meta.set('totals', totals);
    this.isFirst = false;
    this.isConfigured = true;

    const introduced = withNewlyUnknownWarnings(outcome, changed, graph, this.database);
    const known = new Set(noticesBefore.map((notice) => JSON.stringify(notice)));
    return {
      update: { ...work, parsed: summaries.parsedCount, ...totals, ...outcome, introduced },
      newNotices: [...notices.filter((notice) => !known.has(JSON.stringify(notice))), ...summaries.notices],
    };
  }

  explain(path: string, line: number, column: number, framework: string | undefined): Explanation | undefined {
    const { graph } = this;
    if (!this.isConfigured) for (const unit of graph.units) graph.configure(unit);
    const binder = new Binder(graph.table);
    for (const { files, evaluated, source } of graph.units) {
      if (!files.has(path) || (framework !== undefined && evaluated.framework !== framework)) continue;
      const explanation = binder.explain(source, path, line, column);
      if (explanation) return explanation;
    }
    return undefined;
  }

  /** Does the work of a save as far as it changes nothing. */
  warmUpWith(path: string): void {
    const unit = this.graph.units.find(({ files }) => files.has(path));
    if (!unit) return;
    parseFile({ path: this.setup.paths.absolute(path), variants: [unit.variant] });
    new FileBinder(this.graph.table).bind(unit.files.get(path)!);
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
    const increment = new Increment(batch);
    await increment.run({ evaluated, sources, configuresAll: !this.isConfigured || assemblies.length > 0 });
    for (const { path } of increment.removed)
      if (!graph.units.some(({ files }) => files.has(path))) inputs.drop('source', path);
    return increment;
  }
}
