// Follows what a batch does to the declarations: which came, went or changed, and how many symbols that leaves.
import type { Statement } from 'better-sqlite3';
import { DeclarationColumn } from './encode.js';
import type { DeclarationChange } from './model.js';
import type { Database } from './open.js';
import type { Row, RowChanges } from './rows.js';
import type { SymbolRows } from './symbols.js';

export class DeclarationChanges {
  private readonly changes = new Map<string, DeclarationChange>();
  private readonly wasDeclared = new Map<number, number>();
  private readonly isDeclared: Statement<[number], number>;

  constructor(
    database: Database,
    private readonly symbols: SymbolRows,
  ) {
    this.isDeclared = database
      .prepare<[number], number>('SELECT EXISTS (SELECT 1 FROM declaration WHERE symbol = ?)')
      .pluck();
  }

  /** Call it before the rows change. */
  willChange(file: string, { added, removed, altered }: RowChanges): void {
    for (const row of added) this.note('added', file, row);
    for (const row of removed) this.note('removed', file, row);
    for (const { before, after } of altered)
      if (before[DeclarationColumn.Fingerprint] !== after[DeclarationColumn.Fingerprint])
        this.note('altered', file, after);
  }

  /** Ends the batch. `growth` is the change in the number of declared symbols. */
  take(): { declarations: DeclarationChange[]; growth: number } {
    let growth = 0;
    for (const [id, wasDeclared] of this.wasDeclared) growth += this.isDeclared.get(id)! - wasDeclared;
    const declarations = [...this.changes.values()];
    this.wasDeclared.clear();
    this.changes.clear();
    return { declarations, growth };
  }

  private note(change: DeclarationChange['change'], file: string, row: Row): void {
    const id = row[DeclarationColumn.Symbol] as number;
    if (!this.wasDeclared.has(id)) this.wasDeclared.set(id, this.isDeclared.get(id)!);
    const { symbol, kind } = this.symbols.read(id);
    const key = `${symbol} ${file}`;
    const earlier = this.changes.get(key);
    // A class that becomes a struct is a new row under the old key.
    if (!earlier) this.changes.set(key, { change, symbol, kind, file });
    else if (earlier.change !== change) this.changes.set(key, { ...earlier, change: 'altered' });
  }
}
