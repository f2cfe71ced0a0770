// Reads diagnostics as people see them: once, however many projects and frameworks share them.
import { parseStored } from './errors.js';
import type { Problem, Totals, UnknownCause } from './model.js';
import type { Database } from './open.js';

export const UNKNOWN_NAME = 'SW0001';
export const NEWLY_UNKNOWN_NAME = 'SW0003';
export const UNREADABLE_PROJECT = 'SW0100';

export type ProblemCounts = Pick<Totals, 'errors' | 'warnings' | 'unknown'>;
type ProblemRow = Omit<Problem, 'projects' | 'frameworks'> & { projects: string; frameworks: string };

const SAME_PROBLEM = 'file, line, "column", code, severity, message';

/** Prepares the reading of the problems that meet an SQL condition. */
export function prepareProblems(database: Database, condition: string): (...parameters: string[]) => Problem[] {
  const select = database.prepare<string[], ProblemRow>(
    `SELECT file, line, "column", max(length) AS length, code, severity, message,
       min(suggestion) AS suggestion, min(cause) AS cause, min(remedy) AS remedy,
       json_group_array(DISTINCT project) AS projects, json_group_array(DISTINCT framework) AS frameworks
     FROM diagnostics WHERE ${condition} GROUP BY ${SAME_PROBLEM} ORDER BY ${SAME_PROBLEM}`,
  );
  const names = (json: string) =>
    parseStored<(string | null)[]>(json)
      .filter((name) => name !== null)
      .sort();
  return (...parameters) =>
    select
      .all(...parameters)
      .map((row) => ({ ...row, projects: names(row.projects), frameworks: names(row.frameworks) }));
}

export function readProblems(database: Database, includesUnknown: boolean, file?: string): Problem[] {
  const condition = includesUnknown ? 'true' : `code <> '${UNKNOWN_NAME}'`;
  if (file === undefined) return prepareProblems(database, condition)();
  return prepareProblems(database, `file = ? AND ${condition}`)(file);
}

/** The most frequent cause comes first. */
export function readUnknownCauses(database: Database): UnknownCause[] {
  const select = database.prepare<[], UnknownCause>(
    `SELECT cause, remedy, sum(names) AS names, count(*) AS files
     FROM (
       SELECT d.cause, d.remedy, count(DISTINCT d.line << 32 | d.col) AS names
       FROM diagnostic d JOIN binding b ON b.id = d.binding
       WHERE d.code = '${UNKNOWN_NAME}' GROUP BY b.path, d.cause, d.remedy
     )
     GROUP BY cause, remedy ORDER BY names DESC, cause, remedy`,
  );
  return select.all();
}

/** For this connection alone, so that a run without bodies need not delete what another has found in them. */
export function hideBodyDiagnostics(database: Database): void {
  database.pragma('temp_store = MEMORY');
  database.exec('CREATE TEMP VIEW diagnostics AS SELECT * FROM main.name_diagnostics');
}

export function hasBodyDiagnostics(database: Database): boolean {
  return database.prepare('SELECT 1 FROM body_diagnostic').get() !== undefined;
}

export function countProblems(database: Database): ProblemCounts {
  const select = database.prepare<[], ProblemCounts>(
    `SELECT count(*) FILTER (WHERE severity = 'error') AS errors, count(*) FILTER (WHERE severity = 'warning') AS warnings,
       count(*) FILTER (WHERE code = '${UNKNOWN_NAME}') AS unknown
     FROM (SELECT DISTINCT ${SAME_PROBLEM} FROM diagnostics)`,
  );
  return select.get()!;
}
