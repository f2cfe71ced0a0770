// An open solution, as the library gives it. Whatever writes is loaded on first use, so that a plain query starts quickly.
import type { Explanation } from '../binding/results.js';
import type { LoadOptions } from '../projects/index.js';
import { GraphQueries, SymbolQueries, tableOf } from '../queries/index.js';
import { DamageError, isDamage } from '../store/errors.js';
import { Meta } from '../store/meta.js';
import type { Difference, ExportRecord, Notice, Problem, Totals, UnknownCause } from '../store/model.js';
import type { Database } from '../store/open.js';
import { countProblems, hasBodyDiagnostics, readProblems, readUnknownCauses } from '../store/problems.js';
import { countStaleFiles } from '../store/reads/member-uses.js';
import { argumentsFor, type Table } from '../store/reads/user-sql.js';
import { readRecords } from '../store/records.js';
import type { Listener, ProblemsSince, RefreshOptions, Sharpwatch, WatchOptions } from './api.js';
import type { PendingUpdate, SharpwatchEvent, UpdateEvent } from './events.js';
import type { Setup } from './setup.js';
import type { EarlySymbols } from './units/early-symbols.js';
import { Writer } from './writer.js';

export class OpenSolution implements Sharpwatch {
  readonly solution: string;
  readonly root: string;
  readonly namesOnly: boolean;
  readonly loadOptions: LoadOptions;
  readonly symbols: SymbolQueries = new SymbolQueries(this);
  readonly graph: GraphQueries = new GraphQueries(this);
  private readonly listeners = new Set<Listener>();
  private readonly closing = new AbortController();
  private readonly writer: Writer;
  private watching: Promise<void> | undefined;

  constructor(private readonly setup: Setup) {
    this.solution = setup.location.path;
    this.root = setup.location.root;
    this.namesOnly = setup.options.namesOnly ?? false;
    this.loadOptions = setup.options;
    if (setup.options.onEvent) this.listeners.add(setup.options.onEvent);
    this.writer = new Writer(setup, this.emit, this.closing.signal);
  }

  get database(): Database {
    this.closing.signal.throwIfAborted();
    return this.writer.connections.reader;
  }

  on(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async refresh({ bodies = true }: RefreshOptions = {}): Promise<UpdateEvent | undefined> {
    const isWatching = this.watching !== undefined;
    if (!isWatching) await this.writer.inTurn(() => this.writer.leaveOtherWatcher());
    const request = { signal: this.closing.signal, isWatching, bindsBodies: bodies && !this.namesOnly };
    const update = await this.writer.withIndexer((indexer) => indexer.refresh(request));
    if (update) this.writer.notifyIfReadOnly();
    if (update) this.emit(update);
    return update;
  }

  watch(options: WatchOptions = {}): Promise<void> {
    return options.shared ? this.watchShared(options) : this.lead(options);
  }

  private async watchShared(options: WatchOptions): Promise<void> {
    const { watchInTurns } = await import('./watch/sharing.js');
    const host = {
      databasePath: () => this.writer.connections.path,
      lead: (signal: AbortSignal) => this.lead({ ...options, signal }),
      follow: () => this.writer.inTurn(() => this.writer.leaveOtherWatcher()),
    };
    await watchInTurns(host, AbortSignal.any([this.closing.signal, ...(options.signal ? [options.signal] : [])]));
  }

  private lead(options: WatchOptions): Promise<void> {
    if (this.watching) return Promise.reject(new Error('this solution is being watched already'));
    const ended = import('./watch/watch-host.js').then(({ watchUntilEnded }) =>
      watchUntilEnded(this.writer, () => this.totals()!, options),
    );
    return (this.watching = ended.finally(() => (this.watching = undefined)));
  }

  query<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.database.prepare<unknown[], Row>(sql).all(...argumentsFor(sql, parameters));
  }

  table(sql?: string, ...parameters: unknown[]): Table {
    return tableOf(this, sql, parameters);
  }

  async read<Result>(reader: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await this.inSnapshot(reader);
    } catch (error) {
      if (!isDamage(error)) throw error;
      await this.writer.inTurn(async () => this.writer.connections.replaceDamaged());
      await this.refresh();
      return this.inSnapshot(reader);
    }
  }

  totals(): Totals | undefined {
    const { database } = this;
    const totals = new Meta(database).get('totals');
    return totals && this.namesOnly && hasBodyDiagnostics(database)
      ? { ...totals, ...countProblems(database) }
      : totals;
  }

  staleFiles(): number {
    return countStaleFiles(this.database);
  }

  pendingUpdate(): PendingUpdate | undefined {
    return this.writer.indexer?.pendingUpdate();
  }

  earlySymbols(path: string): EarlySymbols | undefined {
    return this.writer.indexer?.earlySymbols(path);
  }

  problems({ unknown = false, file }: { unknown?: boolean; file?: string } = {}): Problem[] {
    return readProblems(this.database, unknown, file);
  }

  unknownCauses(): UnknownCause[] {
    return this.totals()?.unknown ? readUnknownCauses(this.database) : [];
  }

  async problemsSince(revision: string): Promise<ProblemsSince> {
    const { problemsSince } = await import('./since/problems-since.js');
    return this.read(() => problemsSince(this, this.setup, revision, (setup) => new OpenSolution(setup)));
  }

  notices(): Notice[] {
    return new Meta(this.database).notices();
  }

  records({ members = false } = {}): Iterable<ExportRecord> {
    // Damage must show before the first record is given out, not halfway.
    this.assertIntact();
    return readRecords(this.database, { members: members && !this.namesOnly, bodyDiagnostics: !this.namesOnly });
  }

  async explain(file: string, line: number, column: number, framework?: string): Promise<Explanation | undefined> {
    const { ANALYZER } = await import('./update/provenance.js');
    // Only the build that made the stored summaries can read them.
    if ((new Meta(this.database).get('analyzer') ?? ANALYZER) !== ANALYZER)
      return this.withFreshAnalysis((fresh) => fresh.explain(file, line, column, framework));
    const { relative, absolute } = this.setup.paths;
    return this.writer.withIndexer((indexer) => indexer.explain(relative(absolute(file)), line, column, framework));
  }

  async verify(): Promise<Difference[]> {
    const { findDifferences } = await import('../store/differences.js');
    return this.withFreshAnalysis((fresh) =>
      this.read(() => {
        this.assertIntact();
        return findDifferences(this, fresh, this.namesOnly);
      }),
    );
  }

  async close(): Promise<void> {
    this.closing.abort(new Error('the solution has been closed'));
    await this.watching?.catch(() => undefined);
    await this.writer.close();
  }

  private readonly emit = (event: SharpwatchEvent): void => {
    for (const listener of this.listeners) listener(event);
  };

  /** In a temporary database, which leaves this one as it stands. */
  private async withFreshAnalysis<Result>(task: (fresh: OpenSolution) => Promise<Result>): Promise<Result> {
    const options = { ...this.setup.options, onEvent: undefined };
    const fresh = new OpenSolution({ ...this.setup, options, databasePath: undefined });
    try {
      await fresh.refresh();
      return await task(fresh);
    } finally {
      await fresh.close();
    }
  }

  private async inSnapshot<Result>(reader: () => Result | Promise<Result>): Promise<Result> {
    const { database } = this;
    if (database.inTransaction) return reader();
    database.exec('BEGIN');
    try {
      // The state is fixed by the first reading, not by BEGIN.
      this.totals();
      return await reader();
    } finally {
      if (database.inTransaction) database.exec('ROLLBACK');
    }
  }

  private assertIntact(): void {
    if (this.database.pragma('quick_check(1)', { simple: true }) !== 'ok')
      throw new DamageError('the database is damaged');
  }
}
