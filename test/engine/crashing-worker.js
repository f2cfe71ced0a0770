// The real worker, except that a file named Bomb.cs ends its thread.
import parseFiles from '../../dist/workers/parse.js';

export default function parseOrCrash(requests) {
  if (requests.some(({ path }) => path.endsWith('Bomb.cs'))) process.exit(7);
  return parseFiles(requests);
}
