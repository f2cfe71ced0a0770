// The writing side of an open solution: one task at a time, and the recovery from a database that is damaged or gone.
// The indexer is loaded on first use, so that a plain query starts quickly.
import { existsSync } from 'node:fs';
import { SolutionError } from '../projects/locate.js';
import { DamageError, describeFailure, isDamage } from '../store/errors.js';
import type { Listener } from './api.js';
import { Connections } from './connections.js';
import type { Setup } from './setup.js';
import type { Indexer } from './update/indexer.js';

export class Writer {
  readonly connections: Connections;
  indexer: Indexer | undefined;
  private work: Promise<unknown> = Promise.resolve();

  constructor(
    readonly setup: Setup,
    readonly emit: Listener,
    readonly closing: AbortSignal,
  ) {
    this.connections = new Connections(setup.databasePath, (message) => this.notify(message), setup.options.namesOnly);
  }

  /** Waits for the task under way, which `closing` must have been told to end. */
  async close(): Promise<void> {
    await this.work;
    await this.indexer?.close();
    this.connections.close();
  }

  /** Rewriting the database of a watcher with other options would take its results away from it. */
  async leaveOtherWatcher(): Promise<void> {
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
    if (!existsSync(this.setup.paths.root)) throw new SolutionError(`${this.setup.paths.root} does not exist`);
    connections.reconnect();
    this.notify('the database was removed, and is being rebuilt');
  }

  notifyIfReadOnly(): void {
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

  withIndexer<Result>(task: (indexer: Indexer) => Promise<Result>): Promise<Result> {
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
  inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.work.then(() => {
      this.closing.throwIfAborted();
      return task();
    });
    this.work = result.catch(() => undefined);
    return result.catch((error: unknown) => Promise.reject(describeFailure(error, this.connections.path)));
  }

  private notify(message: string): void {
    this.emit({ event: 'notice', severity: 'notice', message });
  }
}
