// Writes the results of bodies, and keeps the queue of the files that lack current ones. The caller holds the transaction.
import type { Statement } from 'better-sqlite3';
import { DamageError } from '../errors.js';
import type { Database } from '../open.js';
import type { ProblemChanges } from '../problem-changes.js';
import type { UnitFileRow } from '../results.js';
import { hasChanges, OwnedRows } from '../rows.js';
import type { SymbolRows } from '../symbols.js';
import type { EncodedBodies } from './encode.js';
import { BODY_SYMBOL_COLUMNS, BODY_TABLES, BodyRowMaker, type BodyRows, type BodyTable, NO_BODY_ROWS } from './rows.js';

export class BodyStore {
  private readonly tables: Record<BodyTable, OwnedRows>;
  private readonly rowMaker: BodyRowMaker;
  private readonly statements: Record<'enqueue' | 'dequeue' | 'isBound' | 'setBody' | 'withDiagnostics', Statement>;

  constructor(
    private readonly database: Database,
    private readonly symbols: SymbolRows,
    private readonly problemChanges: ProblemChanges,
  ) {
    const tables = BODY_TABLES.map((table) => [table, new OwnedRows(database, table)]);
    this.tables = Object.fromEntries(tables) as Record<BodyTable, OwnedRows>;
    this.rowMaker = new BodyRowMaker(database, symbols);
    this.statements = {
      enqueue: database.prepare('INSERT OR IGNORE INTO stale_body VALUES (?, ?)'),
      dequeue: database.prepare('DELETE FROM stale_body WHERE binding = ?'),
      isBound: database.prepare('SELECT 1 FROM body WHERE binding = ?').pluck(),
      setBody: database.prepare(
        `INSERT INTO body VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET causes = excluded.causes, lookups = excluded.lookups
         WHERE causes <> excluded.causes OR lookups <> excluded.lookups`,
      ),
      withDiagnostics: database.prepare(
        'SELECT id, path FROM binding WHERE id IN (SELECT binding FROM body_diagnostic)',
      ),
    };
  }

  /** A file that is queued already keeps its first reason. */
  enqueue(binding: number, reason: string): void {
    this.statements.enqueue.run(binding, reason);
  }

  enqueueAll(reason: string): void {
    this.database
      .prepare('INSERT OR IGNORE INTO stale_body SELECT id, ? FROM binding WHERE NOT is_generated')
      .run(reason);
  }

  /** The reason for each queued file. */
  readQueue(): Map<number, string> {
    return new Map(this.database.prepare<[], [number, string]>('SELECT binding, reason FROM stale_body').raw().all());
  }

  readLookups(): Map<number, Int32Array> {
    const rows = this.database.prepare<[], [number, Buffer]>('SELECT binding, lookups FROM body').raw().all();
    return new Map(rows.map(([binding, bytes]) => [binding, toKeys(bytes)]));
  }

  /** Takes the file off the queue. Call `flush` before the rows are read, or the file is written again. */
  write(file: UnitFileRow, assembly: string, bodies: EncodedBodies): void {
    const rows = this.rowMaker.rowsOf(file.id, assembly, bodies);
    if (this.statements.isBound.get(file.id)) this.replaceRows(file, rows);
    else this.addRows(file, rows);
    const { buffer, byteOffset, byteLength } = bodies.lookups;
    this.statements.setBody.run(file.id, bodies.causes, Buffer.from(buffer, byteOffset, byteLength));
    this.statements.dequeue.run(file.id);
  }

  remove(file: UnitFileRow): void {
    this.replaceRows(file, NO_BODY_ROWS);
    // The id may be given to another file, whose first rows are added without a comparison.
    for (const table of BODY_TABLES) this.tables[table].forget(file.id);
    this.database.prepare('DELETE FROM body WHERE binding = ?').run(file.id);
    this.statements.dequeue.run(file.id);
  }

  /** Removes the diagnostics of all bodies, and queues their files so that a later run finds them. Says if there were any. */
  dropDiagnostics(reason: string): boolean {
    const files = this.statements.withDiagnostics.all() as UnitFileRow[];
    for (const file of files) {
      this.replaceRowsIn('body_diagnostic', file, NO_BODY_ROWS);
      this.enqueue(file.id, reason);
    }
    return files.length > 0;
  }

  flush(): void {
    for (const table of BODY_TABLES) this.tables[table].inserter.flush();
  }

  private addRows({ path }: UnitFileRow, rows: BodyRows): void {
    if (rows.body_diagnostic.length > 0) this.problemChanges.willChange(path);
    for (const table of BODY_TABLES) for (const row of rows[table]) this.tables[table].inserter.add(row);
  }

  private replaceRows(file: UnitFileRow, rows: BodyRows): void {
    for (const table of BODY_TABLES) this.replaceRowsIn(table, file, rows);
  }

  private replaceRowsIn(table: BodyTable, { id, path }: UnitFileRow, rows: BodyRows): void {
    const changes = this.tables[table].compare(id, rows[table]);
    if (!hasChanges(changes)) return;
    if (table === 'body_diagnostic') this.problemChanges.willChange(path);
    for (const column of BODY_SYMBOL_COLUMNS[table])
      for (const row of changes.removed) this.symbols.release(row[column] as number);
    this.tables[table].apply(changes);
  }
}

export function toKeys(bytes: Buffer): Int32Array {
  if (bytes.byteLength % Int32Array.BYTES_PER_ELEMENT) throw new DamageError('the lookups of a file are cut short');
  return new Int32Array(new Uint8Array(bytes).buffer);
}
