// The tool that runs an agent's own SQL. A statement cannot be interrupted, so it runs in a process that can be ended.
import { fork } from 'node:child_process';
import { z } from 'zod';
import { QueryError } from '../../src/index.js';
import { scriptPath } from '../servers/served-solution.js';
import { counted } from '../text/counts.js';
import { solutionCaveats } from './caveats.js';
import { cut, pageOf, windowOf } from './pages.js';
import type { SqlAnswer, SqlRequest } from './sql-process.js';
import { defineTool, PAGING } from './tool.js';

const TIME_LIMIT_MS = 15_000;

export const sql = defineTool({
  name: 'sql',
  description:
    'Read-only SQLite over views of declarations, refs, member_refs, diagnostics, projects and more. Without a query: the views and their columns.',
  input: z.object({ query: z.string().optional(), ...PAGING }),
  async run({ served, signal }, input) {
    if (input.query) await served.whenBodiesBound(signal);
    const { offset, limit } = windowOf(input);
    const request = { database: served.stored.databasePath, sql: input.query || undefined, offset, limit };
    const answer = await runInProcess(request, signal);
    if ('failure' in answer) throw new QueryError(answer.failure);
    const { columns, rows, count, isCountExact } = answer;
    return [
      `${isCountExact ? '' : 'At least '}${counted(count, 'row')}.`,
      cut(columns.join(' | '), 1000),
      ...pageOf(rows, offset, isCountExact ? count : `at least ${count}`, (row) => row.join(' | ')),
      ...solutionCaveats(served.solution, true),
    ];
  },
});

function runInProcess(request: SqlRequest, signal: AbortSignal): Promise<SqlAnswer> {
  return new Promise((resolve, reject) => {
    const options = { signal, timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL' as const, execArgv: [] };
    const child = fork(scriptPath('sql'), { ...options, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    child.on('message', (answer) => resolve(answer as SqlAnswer)).on('error', reject);
    child.on('close', () => {
      const cause = child.killed ? `took more than ${TIME_LIMIT_MS / 1000} seconds` : 'ran out of memory';
      resolve({ failure: `the query ${cause} and was stopped; narrow it` });
    });
    child.send(request);
  });
}
