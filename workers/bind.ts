// The entry point of the threads that bind bodies. Each keeps a symbol table of its own from task to task.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type BodyOutcome, FileBodyBinder } from '../src/engine/bodies/bind-bodies.js';
import type { WorkerTask } from '../src/engine/bodies/body-worker.js';
import { yieldToMainThread } from '../src/engine/runtime/threads.js';
import { Replica } from '../src/engine/units/replica.js';

yieldToMainThread();

let replica: Replica | undefined;
let binder: FileBodyBinder | undefined;

export default async function runTask(task: WorkerTask): Promise<BodyOutcome[]> {
  // Piscina starts all the waiting tasks in one turn, and would answer none of them until the last was done.
  await nextTurn();
  if (task.kind === 'load') {
    binder = replica = undefined;
    replica = new Replica(task.units, task.summaries);
    return [];
  }
  if (!replica) throw new Error('the thread was replaced, and has no symbols');
  if (task.kind === 'update') {
    binder = undefined;
    replica.update(task.summaries);
    return [];
  }
  const { source, variant } = replica.units.get(task.unit)!;
  const current = (binder ??= new FileBodyBinder(replica.table));
  return task.jobs.map((job) => current.bind(source, variant, job));
}
