// The stored units: the project graph that users query, and what a restart needs.
import type { Unit } from '../projects/model.js';
import { parseStored } from './errors.js';
import type { Database } from './open.js';
import { RowInserter } from './rows.js';

/** Digests of what a unit's results depend on, apart from its sources. */
export interface UnitDigests {
  readonly visibility: string;
  readonly warnings: string;
}

export interface StoredUnit {
  readonly id: number;
  readonly project: string;
  readonly unit: Unit;
  readonly digests: UnitDigests;
  readonly sources: readonly string[];
}

interface UnitRow extends UnitDigests {
  id: number;
  project: string;
  sources: string;
  evaluated: string;
}

const PART_TABLES = ['unit_state', 'unit_reference', 'unit_package', 'unit_input'];

export class UnitTable {
  /** `relative` turns the absolute paths of an evaluated unit into stored ones. */
  constructor(
    private readonly database: Database,
    private readonly relative: (path: string) => string,
  ) {}

  /** In build order. */
  readAll(): StoredUnit[] {
    const select = this.database.prepare<[], UnitRow>(
      'SELECT u.id, u.project, s.* FROM unit u JOIN unit_state s ON s.unit = u.id ORDER BY u.build_order',
    );
    return select.all().map(({ id, project, visibility, warnings, sources, evaluated }) => ({
      id,
      project,
      unit: parseStored(evaluated),
      digests: { visibility, warnings },
      sources: parseStored(sources),
    }));
  }

  /** Gives the id. The unit is whole once it has been written and ordered. */
  add(unit: Unit): number {
    const insert = this.database.prepare("INSERT INTO unit VALUES (NULL, ?, ?, ?, '', 0, 0, '[]')");
    return Number(insert.run(this.relative(unit.project), unit.framework, unit.assemblyName).lastInsertRowid);
  }

  write(id: number, unit: Unit, digests: UnitDigests, sources: readonly string[]): void {
    const { database, relative } = this;
    this.removeParts(id);
    database
      .prepare('UPDATE unit SET language = ?, is_test = ?, defines = ? WHERE id = ?')
      .run(unit.language, Number(unit.isTest), JSON.stringify(unit.defines), id);
    database
      .prepare('INSERT INTO unit_state VALUES (?, ?, ?, ?, ?)')
      .run(id, digests.visibility, digests.warnings, JSON.stringify(sources), JSON.stringify(unit));

    const references = new RowInserter(database, 'INSERT OR IGNORE INTO unit_reference', 5);
    for (const { project, framework, isDirect } of unit.projectReferences)
      references.add([id, relative(project), framework, Number(isDirect), 1]);
    for (const project of unit.buildOrderProjects) references.add([id, relative(project), '', 1, 0]);
    const packages = new RowInserter(database, 'INSERT OR IGNORE INTO unit_package', 3);
    for (const { name, version } of unit.packages) packages.add([id, name, version]);
    const inputs = new RowInserter(database, 'INSERT OR IGNORE INTO unit_input', 2);
    for (const path of [unit.project, ...unit.imports, ...unit.derivedSources.map(({ origin }) => origin)])
      inputs.add([id, relative(path)]);
    for (const inserter of [references, packages, inputs]) inserter.flush();
  }

  setBuildOrder(ids: readonly number[]): void {
    const update = this.database.prepare(
      'UPDATE unit SET build_order = @order WHERE id = @id AND build_order <> @order',
    );
    ids.forEach((id, order) => update.run({ id, order }));
  }

  /** Its bindings must have been removed. */
  remove(id: number): void {
    this.removeParts(id);
    this.database.prepare('DELETE FROM unit WHERE id = ?').run(id);
  }

  private removeParts(id: number): void {
    for (const table of PART_TABLES) this.database.prepare(`DELETE FROM ${table} WHERE unit = ?`).run(id);
  }
}
