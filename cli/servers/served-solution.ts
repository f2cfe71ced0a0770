// A solution for as long as a server runs. The server's thread only reads, so that indexing never delays an answer
// that is known; whether this process or another one writes makes no difference to it.
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type CodeInspector, Editor, isDamage, StoredSolution } from '../../src/editor/index.js';
import { type Sharpwatch, type SharpwatchEvent, StaleBodiesError } from '../../src/index.js';
import { EngineHost } from '../host/engine-host.js';
import type { EngineOptions } from '../host/protocol.js';
import type { EngineRequests } from './protocol.js';

export interface SolutionListener {
  /** Only while this process is the one that indexes. */
  onEvent?(event: SharpwatchEvent): void;
  /** Some process has committed. */
  onCommit?(): void;
  /** The engine has ended with this error. It is started again after a while, or when a question needs it. */
  onFailure?(error: Error): void;
}

const POLL_INTERVAL_MS = 100;
const WAITING_POLL_INTERVAL_MS = 5;
const EARLY_POLL_INTERVAL_MS = 10;
const MOST_TRIES = 3;
const RESTART_MS = 5000;

/** Of a script that the build puts beside the servers. */
export function scriptPath(name: string): string {
  return join(fileURLToPath(import.meta.url), '..', `${name}.cjs`);
}

export class ServedSolution {
  readonly stored: StoredSolution;
  readonly editor: Editor;
  private host: EngineHost<EngineRequests, SharpwatchEvent> | undefined;
  private readonly timer: NodeJS.Timeout;
  private restart: NodeJS.Timeout | undefined;
  private version: string;
  private readiness: Promise<void> | undefined;
  private hasBeenCurrent = false;
  private isClosed = false;

  /** Throws if there is no such solution, or its database cannot be used. */
  constructor(
    private readonly options: EngineOptions,
    private readonly listener: SolutionListener = {},
  ) {
    this.stored = new StoredSolution(options);
    this.editor = new Editor(this.stored);
    this.version = this.stored.version;
    this.startEngine();
    this.timer = setInterval(() => void this.poll(), POLL_INTERVAL_MS);
  }

  get solution(): Sharpwatch {
    return this.stored.solution;
  }

  /** Waits only until the database has first been current. From then on the watcher is trusted. */
  async whenReady(signal?: AbortSignal): Promise<void> {
    if (this.hasBeenCurrent && this.stored.isIndexed) return;
    // All who wait share one scan of the disk, and go on in the order in which they came.
    const readiness = (this.readiness ??= this.whenCurrent({ bodies: false }).finally(
      () => (this.readiness = undefined),
    ));
    await (signal ? Promise.race([readiness, once(signal, 'abort')]) : readiness);
    signal?.throwIfAborted();
  }

  /**
   * While the solution is indexed for the first time, waits only for the projects that the file needs.
   * Undefined if the wait for the database ends first.
   */
  async earlyInspector(path: string, signal: AbortSignal): Promise<CodeInspector | undefined> {
    const { editor, stored } = this;
    if (stored.isIndexed) return undefined;
    let isPending = true;
    const settle = () => (isPending = false);
    this.whenReady(signal).then(settle, settle);
    while (isPending && !stored.isIndexed) {
      if (editor.hasEarlySymbols(path)) return editor.earlyInspector;
      const symbols = await this.host?.request('earlySymbols', path);
      if (symbols && !editor.hasEarlySymbols(path)) editor.setEarlySymbols(symbols);
      if (!editor.hasEarlySymbols(path)) await sleep(EARLY_POLL_INTERVAL_MS);
    }
    return undefined;
  }

  /** Waits until the database reflects every save that was made before the call. */
  async whenCurrent({ bodies }: { readonly bodies: boolean }, signal?: AbortSignal): Promise<void> {
    const { stored } = this;
    const isDone = () => !(bodies && stored.hasStaleBodies) && stored.isCurrent();
    await this.poll();
    if (!isDone()) {
      const host = this.startEngine();
      // A watcher answers only after the bodies that it has begun, so its commits may get there first.
      let outcome: { path: string } | { error: unknown } | undefined;
      host.request('refresh', { bodies }).then(
        (path) => (outcome = { path }),
        (error: unknown) => (outcome ??= { error }),
      );
      host.ended.catch((error: unknown) => (outcome = { error }));
      for (let seen = this.version; outcome === undefined && (seen === this.version || !isDone());) {
        seen = this.version;
        await sleep(WAITING_POLL_INTERVAL_MS, undefined, { signal });
        await this.poll();
      }
      if (outcome && 'error' in outcome) throw outcome.error;
      await this.poll(outcome?.path);
    }
    this.hasBeenCurrent = true;
  }

  /** Waits only if bodies are queued. */
  async whenBodiesBound(signal?: AbortSignal): Promise<void> {
    if (this.stored.hasStaleBodies) await this.whenCurrent({ bodies: true }, signal);
  }

  /** Runs `reader` again if a later save has made the bodies stale, or if the database had to be rebuilt. */
  async withRetries<Result>(reader: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        return await reader();
      } catch (error) {
        if (tries === MOST_TRIES) throw error;
        if (error instanceof StaleBodiesError) await this.whenCurrent({ bodies: true }, signal);
        else if (isDamage(error)) await this.rebuild(error);
        else throw error;
      }
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    clearTimeout(this.restart);
    await this.host?.stop();
    await this.solution.close();
  }

  /** The library rebuilds the database when a reading fails with damage, and then tries that reading once more. */
  private async rebuild(damage: unknown): Promise<void> {
    const failures = [damage];
    await this.solution.read(() => {
      if (failures.length > 0) throw failures.pop();
    });
    await this.poll();
  }

  private startEngine(): EngineHost<EngineRequests, SharpwatchEvent> {
    if (this.host) return this.host;
    const options = { ...this.options, path: this.solution.solution, database: this.stored.databasePath, shared: true };
    const host = (this.host = new EngineHost(scriptPath('thread'), { options, role: 'watcher' }));
    host.opened.catch(() => undefined);
    host.listen((event) => {
      // A notice may say that the engine has left the database to a watcher with other options.
      if (event.event === 'notice')
        host.request('databasePath', undefined).then(
          (path) => this.poll(path),
          () => undefined,
        );
      else if (event.event !== 'progress' || event.committed) void this.poll();
      this.listener.onEvent?.(event);
    });
    host.ended.catch((error: Error) => {
      this.host = undefined;
      if (this.isClosed) return;
      this.listener.onFailure?.(error);
      this.restart = setTimeout(() => this.startEngine(), RESTART_MS);
    });
    return host;
  }

  /** Notices commits, and a database that has been replaced. */
  private async poll(databasePath?: string): Promise<void> {
    if (this.isClosed) return;
    try {
      await this.stored.reopenIfReplaced(databasePath);
      const { version } = this.stored;
      if (version === this.version) return;
      this.version = version;
    } catch {
      // It is being replaced or is damaged. A question that needs it will say so.
      return;
    }
    this.listener.onCommit?.();
  }
}
