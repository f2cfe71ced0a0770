// The entry point of the process that runs one statement for the `sql` tool.
import { Worker } from 'node:worker_threads';
import { readStoredTable } from '../../src/editor/index.js';
import { messageOf } from '../outcome.js';

export interface SqlRequest {
  readonly database: string;
  readonly sql: string | undefined;
  readonly offset: number;
  readonly limit: number;
}

export type SqlAnswer =
  | { readonly failure: string }
  | {
      readonly columns: readonly string[];
      readonly rows: readonly string[][];
      readonly count: number;
      readonly isCountExact: boolean;
    };

/** Rows past the page are counted for this long. */
const COUNTING_MS = 1000;
const LONGEST_VALUE = 500;
/** A statement blocks this thread, so another one ends the process if the server is killed meanwhile. */
const WATCHDOG = "setTimeout(() => process.kill(process.pid, 'SIGKILL'), 20_000)";

function answer({ database, sql, offset, limit }: SqlRequest): SqlAnswer {
  try {
    const table = readStoredTable(database, sql);
    const rows: string[][] = [];
    const deadline = performance.now() + COUNTING_MS;
    let count = 0;
    for (const row of table.rows) {
      const texts = () =>
        row.map(String).map((text) => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text));
      if (count++ >= offset && rows.length < limit) rows.push(texts());
      else if (rows.length === limit && performance.now() > deadline)
        return { columns: table.columns, rows, count, isCountExact: false };
    }
    return { columns: table.columns, rows, count, isCountExact: true };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

new Worker(WATCHDOG, { eval: true }).unref();
process.once('message', (request: SqlRequest) => process.send!(answer(request), () => process.exit()));
