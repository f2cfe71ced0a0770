// Gives each symbol its row, and removes the rows that nothing declares or uses any more.
import type { Statement } from 'better-sqlite3';
import type { SymbolKind } from '../binding/results.js';
import type { Database } from './open.js';
import { RowInserter } from './rows.js';

/** Symbols that share a key, such as one type name in two assemblies, form a chain. */
interface Known {
  readonly id: number;
  readonly assembly: string;
  readonly kind: SymbolKind;
  readonly next: Known | undefined;
}

export class SymbolRows {
  /** While the table is being filled from empty, a symbol that is not known is not stored either. */
  knowsAll = false;
  private readonly known = new Map<string, Known>();
  private readonly released = new Set<number>();
  private readonly inserter: RowInserter;
  private readonly find: Statement<[string, string, string], number>;
  private readonly describe: Statement<[number], { symbol: string; kind: SymbolKind }>;
  private readonly removeIfUnused: Statement<[{ id: number }], string>;
  private lastId: number;

  constructor(database: Database) {
    this.inserter = new RowInserter(database, 'INSERT OR FAIL INTO symbol', 5);
    this.find = database
      .prepare<[string, string, string], number>('SELECT id FROM symbol WHERE key = ? AND assembly = ? AND kind = ?')
      .pluck();
    this.describe = database.prepare('SELECT key AS symbol, kind FROM symbol WHERE id = ?');
    this.removeIfUnused = database
      .prepare<[{ id: number }], string>(
        `DELETE FROM symbol WHERE id = @id
           AND NOT EXISTS (SELECT 1 FROM usage WHERE symbol = @id)
           AND NOT EXISTS (SELECT 1 FROM declaration WHERE symbol = @id)
           AND NOT EXISTS (SELECT 1 FROM declaration WHERE container = @id)
           AND NOT EXISTS (SELECT 1 FROM base WHERE type = @id)
           AND NOT EXISTS (SELECT 1 FROM base WHERE base = @id)
           AND NOT EXISTS (SELECT 1 FROM attribute WHERE attribute = @id)
           AND NOT EXISTS (SELECT 1 FROM attribute WHERE owner = @id)
         RETURNING key`,
      )
      .pluck();
    this.lastId = database.prepare<[], number>('SELECT coalesce(max(id), 0) FROM symbol').pluck().get()!;
  }

  idOf(key: string, assembly: string, kind: SymbolKind, name: string): number {
    const first = this.known.get(key);
    for (let known = first; known; known = known.next)
      if (known.assembly === assembly && known.kind === kind) return known.id;
    let id = this.knowsAll ? undefined : this.find.get(key, assembly, kind);
    if (id === undefined) this.inserter.add([(id = ++this.lastId), key, assembly, kind, name]);
    this.known.set(key, { id, assembly, kind, next: first });
    return id;
  }

  read(id: number): { symbol: string; kind: SymbolKind } {
    this.inserter.flush();
    return this.describe.get(id)!;
  }

  /** Notes that a row which named the symbol has gone. */
  release(id: number): void {
    this.released.add(id);
  }

  finishBatch(): void {
    this.inserter.flush();
    this.knowsAll = false;
    for (const id of this.released) {
      const key = this.removeIfUnused.get({ id });
      if (key !== undefined) this.known.delete(key);
    }
    this.released.clear();
  }
}
