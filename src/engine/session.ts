// An open solution: the connections, the order in which work on them is done, and the recovery from damage.
// Whatever writes is loaded on first use, so that a plain query starts quickly.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Explanation } from '../binding/results.js';
import { GraphQueries, SymbolQueries } from '../queries/index.js';
import { DamageError, describeFailure, isDamage } from '../store/errors.js';
import { Meta } from '../store/meta.js';
import type { Difference, ExportRecord, Notice, Problem, Totals, UnknownCause } from '../store/model.js';
import { type Database, openForReading, openForWriting, setAside } from '../store/open.js';
import { readProblems, readUnknownCauses } from '../store/problems.js';
import { readRecords } from '../store/records.js';
import type { Listener, Sharpwatch, WatchOptions } from './api.js';
import type { SharpwatchEvent, UpdateEvent } from './events.js';
import type { Indexer, RefreshRequest } from './indexer.js';
import type { Setup } from './setup.js';

export class Session implements Sharpwatch {
  readonly solution: string;
  readonly root: string;
  readonly symbols: SymbolQueries = new SymbolQueries(this);
  readonly graph: GraphQueries = new GraphQueries(this);
  private readonly listeners = new Set<Listener>();
  private readonly closing = new AbortController();
  private path: string;
  private writer: Database;
  private reader: Database | undefined;
  private indexer: Indexer | undefined;
  /** Holds the database when the usual one cannot be used. It goes with the session. */
  private scratchFolder: string | undefined;
  private work: Promise<unknown> = Promise.resolve();
  private watching: Promise<void> | undefined;

  constructor(private readonly setup: Setup) {
    this.solution = setup.location.path;
    this.root = setup.location.root;
    if (setup.options.onEvent) this.listeners.add(setup.options.onEvent);
    this.path = setup.databasePath;
    this.writer = this.connect();
  }

  get database(): Database {
    this.closing.signal.throwIfAborted();
    return (this.reader ??= openForReading(this.path));
  }

  on(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async refresh(): Promise<UpdateEvent | undefined> {
    const update = await this.withIndexer(async (indexer) => {
      const own = (await this.leaveOtherWatcher()) ? await this.loadIndexer() : indexer;
      return own.refresh({ signal: this.closing.signal, isWatching: this.watching !== undefined });
    });
    if (update) this.emit(update);
    return update;
  }

  watch(options: WatchOptions = {}): Promise<void> {
    if (this.watching) return Promise.reject(new Error('this solution is being watched already'));
    const signal = options.signal ? AbortSignal.any([options.signal, this.closing.signal]) : this.closing.signal;
    const refresh = (suspects: RefreshRequest['suspects']) =>
      this.withIndexer(async (indexer) => ({
        update: await indexer.refresh({ signal, suspects, isWatching: true }),
        inputs: indexer.inputs!,
      }));
    const host = { setup: this.setup, databasePath: this.path, refresh, emit: this.emit, totals: () => this.totals()! };
    return (this.watching = import('./watcher.js')
      .then(({ watch }) => watch(host, { poll: options.poll, signal }))
      .catch((error: unknown) => Promise.reject(describeFailure(error, this.path)))
      .finally(() => (this.watching = undefined)));
  }

  query<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.database.prepare<unknown[], Row>(sql).all(...parameters);
  }

  async read<Result>(reader: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await this.inSnapshot(reader);
    } catch (error) {
      if (!isDamage(error)) throw error;
      await this.inTurn(async () => this.replaceDamaged());
      await this.refresh();
      return this.inSnapshot(reader);
    }
  }

  totals(): Totals | undefined {
    return new Meta(this.database).get('totals');
  }

  problems({ unknown = false } = {}): Problem[] {
    return readProblems(this.database, unknown);
  }

  unknownCauses(): UnknownCause[] {
    return this.totals()?.unknown ? readUnknownCauses(this.database) : [];
  }

  notices(): Notice[] {
    return new Meta(this.database).notices();
  }

  records(): Iterable<ExportRecord> {
    // Damage must show before the first record is given out, not halfway.
    this.assertIntact();
    return readRecords(this.database);
  }

  explain(file: string, line: number, column: number, framework?: string): Promise<Explanation | undefined> {
    const { relative, absolute } = this.setup.paths;
    return this.withIndexer((indexer) => indexer.explain(relative(absolute(file)), line, column, framework));
  }

  async verify(): Promise<Difference[]> {
    const { findDifferences } = await import('../store/differences.js');
    const folder = makeScratchFolder();
    const options = { ...this.setup.options, onEvent: undefined };
    const fresh = new Session({ ...this.setup, options, databasePath: join(folder, 'fresh.db') });
    fresh.scratchFolder = folder;
    try {
      await fresh.refresh();
      return await this.read(() => {
        this.assertIntact();
        return findDifferences(this.database, fresh.database);
      });
    } finally {
      await fresh.close();
    }
  }

  async close(): Promise<void> {
    this.closing.abort(new Error('the solution has been closed'));
    await Promise.allSettled([this.watching, this.work]);
    this.disconnect();
    if (this.scratchFolder) rmSync(this.scratchFolder, { recursive: true, force: true });
  }

  private readonly emit = (event: SharpwatchEvent): void => {
    for (const listener of this.listeners) listener(event);
  };

  private tell(message: string): void {
    this.emit({ event: 'notice', severity: 'notice', message });
  }

  private connect(): Database {
    return openForWriting(this.path, (message) => this.tell(message));
  }

  private disconnect(): void {
    this.reader?.close();
    this.writer.close();
    this.reader = this.indexer = undefined;
  }

  private replaceDamaged(): void {
    this.disconnect();
    this.tell(setAside(this.path));
    this.writer = this.connect();
  }

  /** Rewriting the database of a watcher with other options would take its results away from it. */
  private async leaveOtherWatcher(): Promise<boolean> {
    const { findWatcher } = await import('../store/locks.js');
    const watcher = this.watching ? undefined : findWatcher(this.path);
    if (!watcher || watcher.setup === this.setup.identity) return false;
    this.tell(`process ${watcher.pid} is watching with other options, so this run uses a temporary database`);
    this.scratchFolder = makeScratchFolder();
    this.disconnect();
    this.path = join(this.scratchFolder, 'index.db');
    this.writer = this.connect();
    return true;
  }

  private async loadIndexer(): Promise<Indexer> {
    return (this.indexer ??= new (await import('./indexer.js')).Indexer(this.writer, this.setup, this.emit));
  }

  private withIndexer<Result>(task: (indexer: Indexer) => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      try {
        return await task(await this.loadIndexer());
      } catch (error) {
        if (!isDamage(error)) throw error;
        this.replaceDamaged();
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
    return result.catch((error: unknown) => Promise.reject(describeFailure(error, this.path)));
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

function makeScratchFolder(): string {
  return mkdtempSync(join(tmpdir(), 'sharpwatch-'));
}
