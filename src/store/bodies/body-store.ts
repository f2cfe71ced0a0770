// Writes the results of bodies, and keeps the queue of the files that lack current ones. The caller holds the transaction.
import type { Statement } from 'better-sqlite3';
import type { PartialBinding, SectionLookups } from '../../bodies/results.js';
import { DamageError } from '../errors.js';
import type { Database } from '../open.js';
import type { ProblemChanges } from '../problem-changes.js';
import type { UnitFileRow } from '../results.js';
import { hasChanges, OwnedRows, type RowChanges } from '../rows.js';
import type { SymbolRows } from '../symbols.js';
import type { EncodedBodies } from './encode.js';
import { joinWithStored } from './partial.js';
import {
  BODY_SYMBOL_COLUMNS,
  BODY_TABLES,
  BodyRowMaker,
  type BodyRows,
  type BodyTable,
  NO_BODY_ROWS,
  TABLES_BY_SOURCE,
} from './rows.js';

export class BodyStore {
  private readonly tables: Record<BodyTable, OwnedRows>;
  private readonly rowMaker: BodyRowMaker;
  private readonly statements: Record<
    'enqueue' | 'dequeue' | 'isBound' | 'readBody' | 'setBody' | 'withDiagnostics',
    Statement
  >;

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
      readBody: database.prepare('SELECT causes, lookups, sections FROM body WHERE binding = ?').raw(),
      setBody: database.prepare(
        `INSERT INTO body VALUES (?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET causes = excluded.causes, lookups = excluded.lookups, sections = excluded.sections
         WHERE causes <> excluded.causes OR lookups <> excluded.lookups OR sections <> excluded.sections`,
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

  readLookups(): Map<number, SectionLookups> {
    const select = this.database.prepare<[], [number, Buffer, Buffer]>('SELECT binding, lookups, sections FROM body');
    const rows = select.raw().all();
    return new Map(rows.map(([binding, lookups, sections]) => [binding, toLookups(lookups, sections)]));
  }

  /** Takes the file off the queue. Call `flush` before the rows are read, or the file is written again. */
  write(file: UnitFileRow, assembly: string, bodies: EncodedBodies): SectionLookups {
    const { causes, lookups, sections } = bodies.partial
      ? this.writeSections(file, assembly, bodies, bodies.partial)
      : this.writeWhole(file, assembly, bodies);
    this.statements.setBody.run(file.id, causes, toBytes(lookups), toBytes(sections));
    this.statements.dequeue.run(file.id);
    return { lookups, sections };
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

  private writeWhole(file: UnitFileRow, assembly: string, bodies: EncodedBodies): EncodedBodies {
    const rows = this.rowMaker.rowsOf(file.id, assembly, bodies);
    if (this.statements.isBound.get(file.id)) this.replaceRows(file, rows);
    else this.addRows(file, rows);
    return bodies;
  }

  private writeSections(
    file: UnitFileRow,
    assembly: string,
    fresh: EncodedBodies,
    partial: PartialBinding,
  ): EncodedBodies {
    const [causes, lookups, sections] = this.statements.readBody.get(file.id) as [string, Buffer, Buffer];
    const bodies = joinWithStored(fresh, partial.sections, { causes, ...toLookups(lookups, sections) });
    const { rows, sources } = this.rowMaker.partialRowsOf(file.id, assembly, bodies, partial.members);
    for (const table of BODY_TABLES) {
      if (!TABLES_BY_SOURCE.includes(table)) this.replaceRowsIn(table, file, rows);
      else this.apply(table, this.tables[table].compareGroups(file.id, sources, rows[table]));
    }
    return bodies;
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
    if (table === 'body_diagnostic' && hasChanges(changes)) this.problemChanges.willChange(path);
    this.apply(table, changes);
  }

  private apply(table: BodyTable, changes: RowChanges): void {
    if (!hasChanges(changes)) return;
    for (const column of BODY_SYMBOL_COLUMNS[table])
      for (const row of changes.removed) this.symbols.release(row[column] as number);
    this.tables[table].apply(changes);
  }
}

function toLookups(lookups: Buffer, sections: Buffer): SectionLookups {
  return { lookups: toKeys(lookups), sections: toKeys(sections) };
}

function toBytes({ buffer, byteOffset, byteLength }: Int32Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

export function toKeys(bytes: Buffer): Int32Array {
  if (bytes.byteLength % Int32Array.BYTES_PER_ELEMENT) throw new DamageError('the lookups of a file are cut short');
  return new Int32Array(new Uint8Array(bytes).buffer);
}
