// The entry point of the threads that read and summarize source files.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type ParsedFile, parseFile, type ParseRequest } from '../src/engine/parse/parse-file.js';
import { yieldToMainThread } from '../src/engine/runtime/threads.js';

yieldToMainThread();

export default async function parseFiles(requests: readonly ParseRequest[]): Promise<ParsedFile[]> {
  // Piscina starts all the waiting tasks in one turn, and would answer none of them until the last was done.
  await nextTurn();
  return requests.map(parseFile);
}
