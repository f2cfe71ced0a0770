// Writes rows cheaply: many to a statement when they are new, and only the differences when they are not.
import type { Statement } from 'better-sqlite3';
import type { Database } from './open.js';

export type Row = readonly (string | number | null)[];

const ROWS_PER_INSERT = 50;
const REMEMBERED_OWNERS = 8;

/**
 * Holds rows back until a statement is full. Call `flush` before reading the table.
 * `OR FAIL` spares SQLite a journal for each statement; a failure rolls the whole batch back anyway.
 */
export class RowInserter {
  private readonly values: Row[number][] = [];
  private many: Statement | undefined;
  private one: Statement | undefined;

  constructor(
    private readonly database: Database,
    private readonly insertInto: string,
    private readonly width: number,
  ) {}

  add(row: Row): void {
    const { values } = this;
    for (let column = 0; column < row.length; column++) values.push(row[column]);
    if (values.length < this.width * ROWS_PER_INSERT) return;
    (this.many ??= this.prepare(ROWS_PER_INSERT)).run(...values);
    values.length = 0;
  }

  flush(): void {
    const values = this.values.splice(0);
    for (let start = 0; start < values.length; start += this.width)
      (this.one ??= this.prepare(1)).run(...values.slice(start, start + this.width));
  }

  private prepare(rows: number): Statement {
    const row = `(${Array(this.width).fill('?').join()})`;
    return this.database.prepare(`${this.insertInto} VALUES ${Array(rows).fill(row).join()}`);
  }
}

export interface RowChanges {
  readonly added: readonly Row[];
  readonly removed: readonly Row[];
  readonly altered: readonly { readonly before: Row; readonly after: Row }[];
}

export function hasChanges({ added, removed, altered }: RowChanges): boolean {
  return added.length + removed.length + altered.length > 0;
}

/** A table whose rows belong to an owner, named by the first column of a primary key of two or three. */
export class OwnedRows {
  readonly inserter: RowInserter;
  private readonly keyWidth: number;
  /** The rows of the owners compared last, as they are once `apply` has run. A file is usually saved again and again. */
  private readonly recent = new Map<string | number, readonly Row[]>();
  private readonly select: Statement<unknown[], Row>;
  private readonly groupCondition: string;
  private selectGroups: Statement<unknown[], Row> | undefined;
  private readonly delete: Statement;
  /** By a bit for each column that they set. Leaving the others out spares their indexes. */
  private readonly updates = new Map<number, Statement>();
  private readonly assignments: readonly string[];

  constructor(
    private readonly database: Database,
    private readonly table: string,
  ) {
    const columns = database.pragma(`table_info(${table})`) as { name: string; pk: number }[];
    this.assignments = columns.map(({ name }) => `${name} = ?`);
    this.keyWidth = columns.filter(({ pk }) => pk > 0).length;
    const keys = this.assignments.slice(0, this.keyWidth);
    this.inserter = new RowInserter(database, `INSERT OR FAIL INTO ${table}`, columns.length);
    this.select = database.prepare<unknown[], Row>(`SELECT * FROM ${table} WHERE ${keys[0]}`).raw();
    this.groupCondition = `${keys[0]} AND ${columns[1].name} IN (SELECT value FROM json_each(?))`;
    this.delete = database.prepare(`DELETE FROM ${table} WHERE ${keys.join(' AND ')}`);
  }

  /** As `compare`, for those of the owner's rows that have one of `groups` in their second column. */
  compareGroups(owner: number, groups: ReadonlySet<number>, rows: readonly Row[]): RowChanges {
    this.forget(owner);
    this.selectGroups ??= this.database
      .prepare<unknown[], Row>(`SELECT * FROM ${this.table} WHERE ${this.groupCondition}`)
      .raw();
    return this.changesBetween(this.selectGroups.all(owner, JSON.stringify([...groups])), rows);
  }

  /** What it would take to make `rows` the owner's rows. The caller must apply it. */
  compare(owner: string | number, rows: readonly Row[]): RowChanges {
    const stored = this.recent.get(owner) ?? this.select.all(owner);
    this.remember(owner, rows);
    return this.changesBetween(stored, rows);
  }

  /** Rows that were remembered are in the same order as the new ones, so most pair off from either end. */
  private changesBetween(earlier: readonly Row[], rows: readonly Row[]): RowChanges {
    const altered: { before: Row; after: Row }[] = [];
    const pair = (before: Row, after: Row) => isSameRow(before, after) || altered.push({ before, after });
    const most = Math.min(earlier.length, rows.length);
    let [head, tail] = [0, 0];
    for (; head < most && this.haveSameKey(earlier[head], rows[head]); head++) pair(earlier[head], rows[head]);
    for (; head + tail < most && this.haveSameKey(earlier.at(-1 - tail)!, rows.at(-1 - tail)!); tail++)
      pair(earlier.at(-1 - tail)!, rows.at(-1 - tail)!);
    const stored = new Map(earlier.slice(head, earlier.length - tail).map((row) => [this.keyOf(row), row]));
    const added = [];
    for (const after of rows.slice(head, rows.length - tail)) {
      const key = this.keyOf(after);
      const before = stored.get(key);
      if (before) pair(before, after);
      else added.push(after);
      stored.delete(key);
    }
    return { added, removed: [...stored.values()], altered };
  }

  apply({ added, removed, altered }: RowChanges): void {
    const { keyWidth } = this;
    for (const row of removed) this.delete.run(...row.slice(0, keyWidth));
    for (const { before, after } of altered) this.update(before, after);
    for (const row of added) this.inserter.add(row);
    this.inserter.flush();
  }

  forget(owner: string | number): void {
    this.recent.delete(owner);
  }

  private remember(owner: string | number, rows: readonly Row[]): void {
    const { recent } = this;
    recent.delete(owner);
    recent.set(owner, rows);
    if (recent.size > REMEMBERED_OWNERS) recent.delete(recent.keys().next().value!);
  }

  private update(before: Row, after: Row): void {
    const { keyWidth, assignments } = this;
    const values: Row[number][] = [];
    let changed = 0;
    for (let column = keyWidth; column < after.length; column++) {
      if (before[column] === after[column]) continue;
      changed |= 1 << column;
      values.push(after[column]);
    }
    let update = this.updates.get(changed);
    if (!update) {
      const set = assignments.filter((_, column) => changed & (1 << column)).join();
      const sql = `UPDATE ${this.table} SET ${set} WHERE ${assignments.slice(0, keyWidth).join(' AND ')}`;
      this.updates.set(changed, (update = this.database.prepare(sql)));
    }
    update.run(...values, ...after.slice(0, keyWidth));
  }

  private haveSameKey(a: Row, b: Row): boolean {
    return a[1] === b[1] && (this.keyWidth === 2 || a[2] === b[2]);
  }

  private keyOf(row: Row): Row[number] {
    return this.keyWidth === 2 || row[2] === 0 ? row[1] : `${row[1]} ${row[2]}`;
  }
}

function isSameRow(a: Row, b: Row): boolean {
  for (let column = 0; column < a.length; column++) if (a[column] !== b[column]) return false;
  return true;
}
