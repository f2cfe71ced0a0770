// Compares two databases by what their views show, whatever their row ids are.
import { Meta } from './meta.js';
import type { Difference } from './model.js';
import type { Database } from './open.js';

/** Both connections are read in step, sorted, so that memory holds only what differs. */
export function findDifferences(stored: Database, fresh: Database): Difference[] {
  const views = fresh
    .prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'view' ORDER BY name")
    .pluck()
    .all();
  const differences = views.flatMap((view) => compareView(view, stored, fresh));
  const [storedTotals, freshTotals] = [stored, fresh].map((database) => ({ ...new Meta(database).get('totals') }));
  if (JSON.stringify(storedTotals) !== JSON.stringify(freshTotals))
    differences.push(
      { onlyIn: 'stored', view: 'totals', row: storedTotals },
      { onlyIn: 'fresh', view: 'totals', row: freshTotals },
    );
  return differences;
}

function compareView(view: string, stored: Database, fresh: Database): Difference[] {
  const columns = fresh
    .prepare(`SELECT * FROM ${view}`)
    .columns()
    .map(({ name }) => name);
  const sql = `SELECT json_array(${columns.map((name) => `"${name}"`).join()}) FROM ${view} ORDER BY 1`;
  const [storedRows, freshRows] = [stored, fresh].map((database) =>
    database.prepare<[], string>(sql).pluck().iterate(),
  );
  const differences: Difference[] = [];
  const note = (onlyIn: Difference['onlyIn'], json: string) => {
    const values = JSON.parse(json) as unknown[];
    differences.push({ onlyIn, view, row: Object.fromEntries(columns.map((name, index) => [name, values[index]])) });
  };

  try {
    let left = storedRows.next();
    let right = freshRows.next();
    while (!left.done || !right.done) {
      const order = left.done ? 1 : right.done ? -1 : compareAsSqlite(left.value, right.value);
      if (order < 0) note('stored', left.value);
      if (order > 0) note('fresh', right.value);
      if (order <= 0) left = storedRows.next();
      if (order >= 0) right = freshRows.next();
    }
  } finally {
    storedRows.return?.();
    freshRows.return?.();
  }
  return differences;
}

/** SQLite orders by UTF-8 bytes, and JavaScript by UTF-16 units. */
function compareAsSqlite(left: string, right: string): number {
  return left === right ? 0 : Buffer.compare(Buffer.from(left), Buffer.from(right));
}
