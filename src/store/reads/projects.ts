// Reads the units, the references between them, and their files.
import type { Unit } from '../../projects/model.js';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectRows, selectValues } from './statements.js';

export interface UnitRow {
  readonly id: number;
  readonly project: string;
  readonly framework: string;
  readonly assembly: string;
  readonly isTest: 0 | 1;
}

export interface ReferenceRow {
  readonly project: string;
  /** The unit that is seen; null for a project that is only built first. */
  readonly unit: number | null;
  readonly isDirect: 0 | 1;
}

export interface BindingRow {
  readonly id: number;
  readonly unit: number;
  readonly file: string;
  readonly isGenerated: 0 | 1;
}

const BINDINGS = 'SELECT id, unit, path AS file, is_generated AS isGenerated FROM binding';

/** In build order. */
export function readUnits(database: Database): UnitRow[] {
  const sql = 'SELECT id, project, framework, assembly, is_test AS isTest FROM unit ORDER BY build_order';
  return selectRows(database, sql);
}

export function referencesOfUnit(database: Database, unit: number): ReferenceRow[] {
  const sql = `SELECT r.project, u.id AS unit, r.is_direct AS isDirect FROM unit_reference r
    LEFT JOIN unit u ON r.is_visible AND u.project = r.project AND u.framework = r.framework WHERE r.unit = ?`;
  return selectRows(database, sql, unit);
}

/** Its paths are absolute. */
export function evaluatedUnit(database: Database, unit: number): Unit {
  return parseStored(selectValues<string>(database, 'SELECT evaluated FROM unit_state WHERE unit = ?', unit)[0]);
}

export function bindingsOfUnit(database: Database, unit: number): BindingRow[] {
  return selectRows(database, `${BINDINGS} WHERE unit = ? ORDER BY path`, unit);
}

export function bindingsOfFile(database: Database, file: string): BindingRow[] {
  return selectRows(database, `${BINDINGS} WHERE path = ?`, file);
}

/** Sorted; the paths of generated sources are among them. */
export function readFiles(database: Database): string[] {
  return selectValues(database, 'SELECT DISTINCT path FROM binding INDEXED BY binding_path ORDER BY path');
}

/** The Razor and XAML files that evaluation read, and the markup beside each code-behind file. Sorted. */
export function markupFiles(database: Database): string[] {
  const sql = `SELECT path FROM input WHERE role = 'project'
      AND (path LIKE '%.razor' OR path LIKE '%.cshtml' OR path LIKE '%.xaml')
    UNION SELECT substr(path, 1, length(path) - 3) FROM binding INDEXED BY binding_path
      WHERE path LIKE '%xaml.cs' OR path LIKE '%.as_x.cs' OR path LIKE '%.master.cs'`;
  return selectValues(database, sql);
}

export function countFiles(database: Database, project: string): number {
  const sql = `SELECT count(DISTINCT b.path) FROM unit u JOIN binding b ON b.unit = u.id
    WHERE u.project = ? AND NOT b.is_generated`;
  return selectValues<number>(database, sql, project)[0];
}

/** Types and members. */
export function countSymbols(database: Database, project: string): number {
  const sql = `SELECT count(DISTINCT d.symbol) FROM unit u JOIN binding b ON b.unit = u.id
    JOIN declaration d ON d.binding = b.id WHERE u.project = ?`;
  return selectValues<number>(database, sql, project)[0];
}

export function countProblemsOf(
  database: Database,
  project: string,
): { errors: number; warnings: number; unknown: number } {
  const inTable = (
    table: string,
  ) => `SELECT b.path, d.line, d.col, d.code, d.severity, iif(d.severity = 'info', '', d.message)
    FROM unit u JOIN binding b ON b.unit = u.id JOIN ${table} d ON d.binding = b.id WHERE u.project = @project`;
  const sql = `SELECT count(*) FILTER (WHERE severity = 'error') AS errors,
      count(*) FILTER (WHERE severity = 'warning') AS warnings, count(*) FILTER (WHERE severity = 'info') AS unknown
    FROM (
      ${inTable('diagnostic')} UNION ${inTable('body_diagnostic')}
      UNION SELECT path, line, col, code, severity, message FROM finding WHERE coalesce(project, path) = @project
    )`;
  return selectRows<ReturnType<typeof countProblemsOf>>(database, sql, { project })[0];
}

export function bindingWithId(database: Database, id: number): BindingRow {
  return selectRows<BindingRow>(database, `${BINDINGS} WHERE id = ?`, id)[0];
}

/** The sources that stand in for what a build makes of the file. */
export function bindingsDerivedFrom(database: Database, file: string): BindingRow[] {
  return selectRows(database, `${BINDINGS} WHERE path >= ? AND path < ? AND is_generated`, `${file}#`, `${file}$`);
}

export function unitsShapedBy(database: Database, file: string): number[] {
  return selectValues(database, 'SELECT unit FROM unit_input WHERE path = ?', file);
}
