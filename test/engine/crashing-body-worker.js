// The real worker, except that a file named Bomb.cs ends its thread.
import worker from '../../dist/workers/bind.cjs';

export default async function bindOrCrash(task) {
  const outcomes = await worker.default(task);
  if (task.jobs?.some(({ path }) => path.endsWith('Bomb.cs'))) process.exit(7);
  return outcomes;
}
