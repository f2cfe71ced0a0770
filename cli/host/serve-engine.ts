// The thread's end of an EngineHost: it watches the solution, passes events on, and answers requests.
import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { NameError, open, QueryError, type Sharpwatch, type SharpwatchEvent } from '../../src/index.js';
import { messageOf } from '../outcome.js';
import type { Failure, FromThread, Methods, ParametersOf, ThreadData, ToThread } from './protocol.js';

/** What a front end does on the engine's thread. */
export interface EngineService<Api extends Methods<Api>> {
  onEvent(event: SharpwatchEvent): void;
  answer<Method extends keyof Api>(
    solution: Sharpwatch,
    method: Method,
    parameters: ParametersOf<Api>[Method],
  ): unknown;
}

const PART_LENGTH = 500;

/** Settles when the host stops the thread. `createService` is given the function that sends to the host's listener. */
export async function serveEngine<Api extends Methods<Api>, Message>(
  createService: (notify: (message: Message) => void, solution: () => Sharpwatch) => EngineService<Api>,
): Promise<void> {
  const port = parentPort!;
  const send = (message: FromThread<Message>) => port.postMessage(message);
  const { options, role } = workerData as ThreadData;
  const stop = new AbortController();
  const service = createService(
    (message) => send({ kind: 'notification', message }),
    () => solution,
  );
  const solution: Sharpwatch = await open({ ...options, onEvent: (event) => service.onEvent(event) });

  port.on('message', async (message: ToThread) => {
    if (message.kind === 'stop') return stop.abort();
    const { id, method, parameters } = message;
    try {
      const value = await service.answer(solution, method as keyof Api, parameters);
      send(Array.isArray(value) ? { kind: 'list', id, parts: inParts(value) } : { kind: 'value', id, value });
    } catch (error) {
      send({ kind: 'failure', id, failure: toFailure(error) });
    }
  });

  send({ kind: 'opened', solution: solution.solution, root: solution.root });
  try {
    if (role === 'watcher') await solution.watch({ poll: options.poll, shared: options.shared, signal: stop.signal });
    else await once(stop.signal, 'abort');
  } finally {
    await solution.close();
  }
  port.close();
}

function toFailure(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof NameError) return { type: 'name', message, reason: error.reason, candidates: error.candidates };
  return { type: error instanceof QueryError ? 'query' : 'other', message };
}

function inParts(items: readonly unknown[]): string[] {
  const partAt = (index: number) => JSON.stringify(items.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH));
  return Array.from({ length: Math.ceil(items.length / PART_LENGTH) }, (_, index) => partAt(index));
}
