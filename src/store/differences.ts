// Compares two databases by what their views show, whatever their row ids are.
import type { Difference, Totals } from './model.js';
import type { Database } from './open.js';

interface Results {
  readonly database: Database;
  totals(): Totals | undefined;
}

const VIEWS_OF_BODIES = new Set(['member_refs', 'overrides', 'stale_files']);
/** Its rows are among those of `diagnostics`. */
const PARTIAL_VIEW = 'name_diagnostics';

/** Both connections are read in step, sorted, so that memory holds only what differs. */
export function findDifferences(stored: Results, fresh: Results, namesOnly: boolean): Difference[] {
  const views = fresh.database
    .prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'view' ORDER BY name")
    .pluck()
    .all()
    .filter((view) => view !== PARTIAL_VIEW && !(namesOnly && VIEWS_OF_BODIES.has(view)));
  const differences = views.flatMap((view) => compareView(view, stored.database, fresh.database));
  const [storedTotals, freshTotals] = [stored, fresh].map((results) => ({ ...results.totals() }));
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
