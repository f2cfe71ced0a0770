// Gives each symbol its row, and removes the rows that nothing declares or uses any more.
import type { Statement } from 'better-sqlite3';
import type { SymbolKind } from '../binding/results.js';
import type { Database } from './open.js';
import { IS_LISTED } from './reads/symbols.js';
import { RowInserter } from './rows.js';

/** Symbols that share a key, such as one type name in two assemblies, form a chain. */
interface Known {
  readonly id: number;
  readonly assembly: string;
  readonly kind: SymbolKind;
  readonly next: Known | undefined;
}

/** By the first letter of a documentation ID. */
const IMPLIED_KINDS: Record<string, SymbolKind> = {
  N: 'namespace',
  T: 'class',
  M: 'method',
  P: 'property',
  F: 'field',
  E: 'event',
};

export class SymbolRows {
  /** From an empty table until a row is first removed, a symbol that is not known is not stored either. */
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
        `DELETE FROM symbol AS s WHERE id = @id AND NOT ${IS_LISTED}
           AND NOT EXISTS (SELECT 1 FROM member_use WHERE target = @id)
           AND NOT EXISTS (SELECT 1 FROM use_source WHERE source = @id)
           AND NOT EXISTS (SELECT 1 FROM override WHERE member = @id)
           AND NOT EXISTS (SELECT 1 FROM override WHERE base = @id)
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

  /** Undefined unless it is certain that the assembly has just one symbol with the key. */
  onlyIdOf(key: string, assembly: string): number | undefined {
    const known = this.knowsAll ? this.known.get(key) : undefined;
    return known?.next === undefined && known?.assembly === assembly ? known.id : undefined;
  }

  /** For a symbol of which only the documentation ID is known. */
  impliedIdOf(key: string, assembly: string): number {
    const kind = IMPLIED_KINDS[key[0]] ?? 'class';
    const path = key.slice('N:'.length, key.includes('(') ? key.indexOf('(') : key.length);
    return this.idOf(key, kind === 'namespace' ? '' : assembly, kind, path.slice(path.lastIndexOf('.') + 1));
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
    for (const id of this.released) {
      const key = this.removeIfUnused.get({ id });
      if (key === undefined) continue;
      this.known.delete(key);
      this.knowsAll = false;
    }
    this.released.clear();
  }
}
