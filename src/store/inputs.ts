// The stored record of what was on disk.
import type { Database } from './open.js';
import { RowInserter } from './rows.js';

/** `project` is any file that evaluation read or looked for; `settings` is sharpwatch.json. */
export type InputRole = 'source' | 'assembly' | 'project' | 'folder' | 'settings';

export interface Input {
  readonly role: InputRole;
  readonly path: string;
  readonly stamp: string;
  readonly hash: string;
}

export class InputTable {
  private readonly inserter: RowInserter;

  constructor(private readonly database: Database) {
    this.inserter = new RowInserter(database, 'INSERT OR REPLACE INTO input', 4);
  }

  readAll(): Input[] {
    return this.database.prepare<[], Input>('SELECT role, path, stamp, hash FROM input').all();
  }

  write(inputs: Iterable<Input>): void {
    for (const { role, path, stamp, hash } of inputs) this.inserter.add([role, path, stamp, hash]);
    this.inserter.flush();
  }

  remove(inputs: readonly Input[]): void {
    if (inputs.length === 0) return;
    const remove = this.database.prepare('DELETE FROM input WHERE role = ? AND path = ?');
    for (const { role, path } of inputs) remove.run(role, path);
  }

  /** Renews the stamps of inputs whose content is still the stored one. The results do not depend on it. */
  restamp(inputs: readonly Input[]): void {
    const update = this.database.prepare('UPDATE input SET stamp = ? WHERE role = ? AND path = ? AND hash = ?');
    for (const { role, path, stamp, hash } of inputs) update.run(stamp, role, path, hash);
  }
}
