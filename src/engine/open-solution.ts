// An open solution: the order in which work on it is done, and the recovery from damage.
// Whatever writes is loaded on first use, so that a plain query starts quickly.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Explanation } from '../binding/results.js';
import type { LoadOptions } from '../projects/index.js';
import { SolutionError } from '../projects/locate.js';
import { GraphQueries, SymbolQueries, tableOf } from '../queries/index.js';
import { DamageError, describeFailure, isDamage } from '../store/errors.js';
import { OWN_FOLDER } from '../store/files.js';
import { Meta } from '../store/meta.js';
import type { Difference, ExportRecord, Notice, Problem, Totals, UnknownCause } from '../store/model.js';
import type { Database } from '../store/open.js';
import { countProblems, hasBodyDiagnostics, readProblems, readUnknownCauses } from '../store/problems.js';
import { countStaleFiles } from '../store/reads/member-uses.js';
import { argumentsFor, type Table } from '../store/reads/user-sql.js';
import { readRecords } from '../store/records.js';
import type { Listener, ProblemsSince, RefreshOptions, Sharpwatch, WatchOptions } from './api.js';
import { Connections } from './connections.js';
import type { SharpwatchEvent, UpdateEvent } from './events.js';
import type { Indexer, RefreshRequest } from './update/indexer.js';
import type { Setup } from './setup.js';
import { holdsOnlyOwnFolder } from './watch/vanished-tree.js';

export class OpenSolution implements Sharpwatch {
  readonly solution: string;
  readonly root: string;
  readonly namesOnly: boolean;
  readonly loadOptions: LoadOptions;
  readonly symbols: SymbolQueries = new SymbolQueries(this);
  readonly graph: GraphQueries = new GraphQueries(this);
  private readonly listeners = new Set<Listener>();
  private readonly closing = new AbortController();
  private readonly connections: Connections;
  private indexer: Indexer | undefined;
  private work: Promise<unknown> = Promise.resolve();
  private watching: Promise<void> | undefined;

  constructor(private readonly setup: Setup) {
    this.solution = setup.location.path;
    this.root = setup.location.root;
    this.namesOnly = setup.options.namesOnly ?? false;
    this.loadOptions = setup.options;
    if (setup.options.onEvent) this.listeners.add(setup.options.onEvent);
    this.connections = new Connections(setup.databasePath, this.notify, setup.options.namesOnly);
  }

  get database(): Database {
    this.closing.signal.throwIfAborted();
    return this.connections.reader;
  }

  on(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async refresh({ bodies = true }: RefreshOptions = {}): Promise<UpdateEvent | undefined> {
    const isWatching = this.watching !== undefined;
    if (!isWatching) await this.inTurn(() => this.leaveOtherWatcher());
    const request = { signal: this.closing.signal, isWatching, bindsBodies: bodies && !this.namesOnly };
    const update = await this.withIndexer((indexer) => indexer.refresh(request));
    if (update) this.notifyIfReadOnly();
    if (update) this.emit(update);
    return update;
  }

  watch(options: WatchOptions = {}): Promise<void> {
    return options.shared ? this.watchShared(options) : this.lead(options);
  }

  private async watchShared(options: WatchOptions): Promise<void> {
    const { watchInTurns } = await import('./watch/sharing.js');
    const host = {
      databasePath: () => this.connections.path,
      lead: (signal: AbortSignal) => this.lead({ ...options, signal }),
      follow: () => this.inTurn(() => this.leaveOtherWatcher()),
    };
    await watchInTurns(host, AbortSignal.any([this.closing.signal, ...(options.signal ? [options.signal] : [])]));
  }

  private lead(options: WatchOptions): Promise<void> {
    if (this.watching) return Promise.reject(new Error('this solution is being watched already'));
    return (this.watching = this.watchUntilEnded(options).finally(() => (this.watching = undefined)));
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
      await this.inTurn(async () => this.connections.replaceDamaged());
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
    return this.withIndexer((indexer) => indexer.explain(relative(absolute(file)), line, column, framework));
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
    await Promise.allSettled([this.watching, this.work]);
    await this.indexer?.close();
    this.connections.close();
  }

  private readonly emit = (event: SharpwatchEvent): void => {
    for (const listener of this.listeners) listener(event);
  };

  private readonly notify = (message: string): void => this.emit({ event: 'notice', severity: 'notice', message });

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

  private async watchUntilEnded({ signal: stop, shared, ...options }: WatchOptions): Promise<void> {
    const [{ watch }, { claimWatching, checkpointLongLog }] = await Promise.all([
      import('./watch/watcher.js'),
      import('../store/locks.js'),
    ]);
    const { setup, connections } = this;
    const signal = stop ? AbortSignal.any([stop, this.closing.signal]) : this.closing.signal;
    this.notifyIfReadOnly();
    const kind = shared ? 'server' : 'command';
    let claim: { writer: Database; release: () => void } | undefined;
    const refresh = ({ bindsBodies, ...request }: Omit<RefreshRequest, 'signal'>) =>
      this.withIndexer(async (indexer) => {
        // Whatever removed the database has most likely taken the lock beside it too.
        if (claim?.writer !== connections.writer) {
          claim?.release();
          claim = { writer: connections.writer, release: claimWatching(connections.path, setup.identity, kind) };
        }
        const update = await indexer.refresh({
          ...request,
          signal,
          isWatching: true,
          bindsBodies: bindsBodies && !this.namesOnly,
        });
        return { update, inputs: indexer.inputs! };
      });
    const warmUpWith = (path: string) => this.inTurn(async () => this.indexer?.warmUpWith(path));
    const checkpoint = () => this.inTurn(async () => checkpointLongLog(connections.writer));
    const leaveEmptyTree = () =>
      this.inTurn(async () => {
        const ownFolder = join(this.root, OWN_FOLDER);
        if (!connections.path.startsWith(ownFolder) || !holdsOnlyOwnFolder(this.root)) return;
        claim?.release();
        connections.close();
        rmSync(ownFolder, { recursive: true, force: true });
      });
    const host = { setup, refresh, warmUpWith, checkpoint, leaveEmptyTree, emit: this.emit };
    try {
      await watch(
        { ...host, totals: () => this.totals()!, isDatabaseGone: () => connections.isRemoved },
        { ...options, signal },
      );
    } finally {
      claim?.release();
      // Whoever takes over holds the solution in memory from now on.
      if (shared && !this.closing.signal.aborted) await this.inTurn(async () => this.indexer?.close());
    }
  }

  /** Rewriting the database of a watcher with other options would take its results away from it. */
  private async leaveOtherWatcher(): Promise<void> {
    const { findWatcher } = await import('../store/locks.js');
    const watcher = findWatcher(this.connections.path);
    if (!watcher || watcher.setup === this.setup.identity) return;
    this.notify(`process ${watcher.pid} is watching with other options, so this run uses a temporary database`);
    this.connections.moveToTemporary();
  }

  private ensureWritable(): void {
    const { connections } = this;
    if (connections.isTruncated) throw new DamageError('the database is cut short');
    if (!connections.isRemoved) return;
    // The database's folder must not bring back a tree that was deleted.
    if (!existsSync(this.root)) throw new SolutionError(`${this.root} does not exist`);
    connections.reconnect();
    this.notify('the database was removed, and is being rebuilt');
  }

  private notifyIfReadOnly(): void {
    const path = this.connections.readOnlyOriginal;
    if (path) this.notify(`${path} is read-only, so this run keeps its results in a temporary copy`);
  }

  private async loadIndexer(): Promise<Indexer> {
    const { writer } = this.connections;
    if (this.indexer?.database === writer) return this.indexer;
    await this.indexer?.close();
    const { Indexer } = await import('./update/indexer.js');
    return (this.indexer = new Indexer(writer, this.setup, this.emit));
  }

  private withIndexer<Result>(task: (indexer: Indexer) => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      try {
        this.ensureWritable();
        return await task(await this.loadIndexer());
      } catch (error) {
        if (!isDamage(error)) throw error;
        this.connections.replaceDamaged();
        return task(await this.loadIndexer());
      }
    });
  }

  /** One task at a time uses the writing connection. */
  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.work.then(() => {
      this.closing.signal.throwIfAborted();
      return task();
    });
    this.work = result.catch(() => undefined);
    return result.catch((error: unknown) => Promise.reject(describeFailure(error, this.connections.path)));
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
