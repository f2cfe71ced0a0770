// The threads that parse. A file that brings one down is found and costs only itself.
import type { Piscina } from 'piscina';
import { startThreads, workerPath } from '../runtime/piscina.js';
import type { ParsedFile, ParseRequest } from './parse-file.js';

type Threads = Piscina<readonly ParseRequest[], ParsedFile[]>;

/** What stands in the place of a file whose parsing ended its thread. */
export interface Crash {
  readonly crash: string;
}

export class ParserPool {
  private threads: Threads | undefined;
  /** Takes one retry at a time, so that a crash is attributed to the right file. */
  private quarantine: Threads | undefined;
  private retries: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(
    readonly size: number,
    private readonly worker = workerPath('parse'),
  ) {}

  /** Lets the threads load their code before there is work for them. */
  start(): void {
    if (this.size > 0) this.threads ??= startThreads(this.worker, this.size);
  }

  /** The work is handed to a thread before this returns, so it goes on while the caller blocks. */
  async parse(requests: readonly ParseRequest[]): Promise<(ParsedFile | Crash)[]> {
    this.start();
    try {
      return await this.threads!.run(requests);
    } catch {
      // All the work that waited on the thread has failed with it; most of that is innocent.
      const retry = this.retries.then(() => this.isolate(requests));
      this.retries = retry.catch(() => undefined);
      return retry;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([this.threads?.destroy(), this.quarantine?.destroy()]);
  }

  private async isolate(requests: readonly ParseRequest[]): Promise<(ParsedFile | Crash)[]> {
    if (this.isClosed) throw new Error('the parsing was cancelled');
    const threads = (this.quarantine ??= startThreads(this.worker, 1));
    // If a thread fails on an empty task, no file is to blame.
    await threads.run([]);
    try {
      return await threads.run(requests);
    } catch (error) {
      if (requests.length === 1) return [{ crash: error instanceof Error ? error.message : String(error) }];
      const half = requests.length >> 1;
      return [...(await this.isolate(requests.slice(0, half))), ...(await this.isolate(requests.slice(half)))];
    }
  }
}
