// The real worker, except that a file named Bomb.cs ends its thread.
import worker from '../../dist/workers/parse.cjs';

export default function parseOrCrash(requests) {
  if (requests.some(({ path }) => path.endsWith('Bomb.cs'))) process.exit(7);
  return worker.default(requests);
}
