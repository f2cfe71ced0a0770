// The stored summaries: those in use, and a bounded cache of earlier ones.
import type { Statement } from 'better-sqlite3';
import type { PackedSummary } from '../summary/summary.js';
import { DamageError, parseStored } from './errors.js';
import type { Database } from './open.js';

/** Says for which text, and under which conditional symbols, a summary holds. */
export interface SummaryKey {
  readonly id: number;
  readonly hash: string;
  readonly testedDefines: readonly string[];
  readonly conditions: string;
}

interface KeyRow {
  id: number;
  hash: string;
  tested_defines: string;
  conditions: string;
}

interface SummaryRow extends KeyRow {
  accessed_names: string;
  strings: string | Buffer;
  words: Buffer;
}

/** How much of a file of so many bytes unused summaries may take. A large file also grows by its half-empty pages. */
const CACHE_BYTES = 'min(bytes / 8, max(bytes / 16, 1 << 20))';
/** The bytes of a row's key and index entries. */
const ROW_OVERHEAD = 100;

export class SummaryTable {
  private readonly touched = new Set<number>();
  private readonly insert: Statement;
  private readonly selectKeys: Statement<[string], KeyRow>;
  private readonly select: Statement<[number], SummaryRow>;
  private readonly markUse: Statement<[{ id: number; generation: number }]>;
  private readonly excess: Statement<[], number>;
  private readonly removeOldest: Statement<[], number>;

  constructor(database: Database) {
    this.insert = database.prepare('INSERT INTO summary VALUES (NULL, ?, ?, ?, NULL, ?, ?, ?, ?)');
    this.selectKeys = database.prepare('SELECT id, hash, tested_defines, conditions FROM summary WHERE hash = ?');
    this.select = database.prepare('SELECT * FROM summary WHERE id = ?');
    this.markUse = database.prepare(
      `UPDATE summary SET retired = iif(retired IS NULL, @generation, NULL)
       WHERE id = @id AND (retired IS NULL) <> EXISTS (SELECT 1 FROM binding WHERE summary = @id)`,
    );
    this.excess = database
      .prepare<[], number>(
        `SELECT total(size) - (
           SELECT ${CACHE_BYTES} FROM (SELECT page_count * page_size AS bytes FROM pragma_page_count, pragma_page_size))
         FROM summary WHERE retired IS NOT NULL`,
      )
      .pluck();
    this.removeOldest = database
      .prepare<[], number>(
        `DELETE FROM summary WHERE id = (SELECT id FROM summary WHERE retired IS NOT NULL ORDER BY retired LIMIT 1)
         RETURNING size`,
      )
      .pluck();
  }

  add(hash: string, conditions: string, { words, strings, testedDefines, accessedNames }: PackedSummary): SummaryKey {
    const size = words.byteLength + strings.length + accessedNames.length + ROW_OVERHEAD;
    const { lastInsertRowid } = this.insert.run(
      hash,
      JSON.stringify(testedDefines),
      conditions,
      size,
      accessedNames,
      // A C# string may hold half of a surrogate pair, which UTF-8 cannot.
      /\p{Surrogate}/u.test(strings) ? Buffer.from(strings, 'utf16le') : strings,
      Buffer.from(words.buffer, words.byteOffset, words.byteLength),
    );
    const id = Number(lastInsertRowid);
    this.touch(id);
    return { id, hash, testedDefines, conditions };
  }

  keysFor(hash: string): SummaryKey[] {
    return this.selectKeys.all(hash).map(toKey);
  }

  read(id: number): { key: SummaryKey; packed: PackedSummary } {
    const row = this.select.get(id);
    if (!row || row.words.byteLength % Int32Array.BYTES_PER_ELEMENT) throw new DamageError('a summary is missing');
    const key = toKey(row);
    const words = new Int32Array(row.words.byteLength / Int32Array.BYTES_PER_ELEMENT);
    new Uint8Array(words.buffer).set(row.words);
    const strings = typeof row.strings === 'string' ? row.strings : row.strings.toString('utf16le');
    return { key, packed: { words, strings, testedDefines: key.testedDefines, accessedNames: row.accessed_names } };
  }

  /** Notes that a binding has begun or ceased to use the summary. */
  touch(id: number): void {
    this.touched.add(id);
  }

  finishBatch(generation: number): void {
    let changes = 0;
    for (const id of this.touched) changes += this.markUse.run({ id, generation }).changes;
    this.touched.clear();
    if (changes === 0) return;
    for (let excess = this.excess.get()!; excess > 0;) excess -= this.removeOldest.get() ?? excess;
  }
}

function toKey({ id, hash, tested_defines, conditions }: KeyRow): SummaryKey {
  return { id, hash, testedDefines: parseStored(tested_defines), conditions };
}
