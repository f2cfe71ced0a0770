// The engine's thread: watches the solution, tells the dashboard what happens, and answers its questions.
import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { open } from '../../../src/index.js';
import { answer } from './answers.js';
import type { FromThread, ThreadData, ToThread } from './protocol.js';
import { Reporter } from './reporter.js';

const PART_LENGTH = 500;

const port = parentPort!;
const send = (message: FromThread) => port.postMessage(message);
const { options, role } = workerData as ThreadData;
const stop = new AbortController();
const reporter = new Reporter(send);
const solution = await open({ ...options, onEvent: (event) => reporter.hear(event) });

port.on('message', async (message: ToThread) => {
  if (message.kind === 'stop') return stop.abort();
  const { id, topic, question } = message;
  try {
    const value = await answer(solution, reporter.log, topic, question);
    send(Array.isArray(value) ? { kind: 'list', id, parts: inParts(value) } : { kind: 'value', id, value });
  } catch (error) {
    send({ kind: 'failure', id, message: error instanceof Error ? error.message : String(error) });
  }
});

send({ kind: 'opened', solution: solution.solution, root: solution.root });
try {
  if (role === 'watcher') await solution.watch({ poll: options.poll, signal: stop.signal });
  else await once(stop.signal, 'abort');
} finally {
  await solution.close();
}
port.close();

function inParts(items: readonly unknown[]): string[] {
  const partAt = (index: number) => JSON.stringify(items.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH));
  return Array.from({ length: Math.ceil(items.length / PART_LENGTH) }, (_, index) => partAt(index));
}
