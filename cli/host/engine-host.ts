// Runs the engine on a thread of its own for a long-lived front end, such as the dashboard. The engine blocks its
// thread for as long as a commit or a large file takes, and the front end must stay responsive meanwhile.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { NameError, QueryError } from '../../src/index.js';
import type {
  Failure,
  FromThread,
  Methods,
  ParametersOf,
  ResultsOf,
  OpenedSolution,
  Response,
  ThreadData,
  ToThread,
} from './protocol.js';

/** `Message` is what the thread sends unrequested. */
export class EngineHost<Api extends Methods<Api>, Message> {
  readonly opened: Promise<OpenedSolution>;
  /** Fails with the engine's error, if it has one. */
  readonly ended: Promise<void>;
  private readonly thread: Worker;
  private readonly pending = new Map<number, (response: Response) => void>();
  private readonly backlog: Message[] = [];
  private listener = (message: Message): void => void this.backlog.push(message);
  private requestCount = 0;
  private hasEnded = false;
  private reader: EngineHost<Api, Message> | undefined;

  /** `entry` is the path of a module that calls `serveEngine`. */
  constructor(
    private readonly entry: string,
    private readonly data: ThreadData,
  ) {
    this.thread = new Worker(entry, { workerData: data, execArgv: [] });
    this.ended = new Promise((resolve, reject) => this.thread.on('error', reject).on('exit', () => resolve()));
    this.opened = new Promise((resolve, reject) => {
      this.ended.catch(reject);
      this.thread.on('message', (received: FromThread<Message>) => {
        if (received.kind === 'opened') resolve({ solution: received.solution, root: received.root });
        else if (received.kind === 'notification') this.listener(received.message);
        else this.pending.get(received.id)?.(received);
      });
    });
    this.thread.on('exit', () => {
      this.hasEnded = true;
      for (const [id, settle] of this.pending) settle({ kind: 'failure', id, failure: ENDED });
    });
  }

  /** The listener first gets the messages that have come so far. */
  listen(listener: (message: Message) => void): void {
    this.listener = listener;
    for (const message of this.backlog.splice(0)) listener(message);
  }

  /** Fails with the NameError or QueryError that the thread's handler threw, or else with a plain Error. */
  async request<Method extends keyof Api & string>(
    method: Method,
    parameters: ParametersOf<Api>[Method],
  ): Promise<ResultsOf<Api>[Method]> {
    if (this.hasEnded) throw toError(ENDED);
    const id = ++this.requestCount;
    this.send({ kind: 'request', id, method, parameters });
    const response = await new Promise<Response>((resolve) => this.pending.set(id, resolve));
    this.pending.delete(id);
    if (response.kind === 'failure') throw toError(response.failure);
    return response.kind === 'value' ? response.value : parseInTurns(response.parts);
  }

  /** For a slow request: a second thread answers it, so that no save has to wait. */
  async requestInBackground<Method extends keyof Api & string>(
    method: Method,
    parameters: ParametersOf<Api>[Method],
  ): Promise<ResultsOf<Api>[Method]> {
    this.reader ??= new EngineHost(this.entry, { ...this.data, role: 'reader' });
    await this.reader.opened;
    return this.reader.request(method, parameters);
  }

  async stop(): Promise<void> {
    this.send({ kind: 'stop' });
    await Promise.allSettled([this.ended, this.reader?.stop()]);
  }

  private send(message: ToThread): void {
    this.thread.postMessage(message);
  }
}

const ENDED: Failure = { type: 'other', message: 'the engine has stopped' };

function toError(failure: Failure): Error {
  if (failure.type === 'name') return new NameError(failure.reason, failure.message, failure.candidates);
  return failure.type === 'query' ? new QueryError(failure.message) : new Error(failure.message);
}

/** Other events are handled between the parts. */
async function parseInTurns(parts: readonly string[]): Promise<unknown[]> {
  const items: unknown[] = [];
  for (const part of parts) {
    if (items.length > 0) await nextTurn();
    items.push(...(JSON.parse(part) as unknown[]));
  }
  return items;
}
