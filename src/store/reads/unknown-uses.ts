// The uses of members that are unknown, and the bound uses of a name that they can be compared with.
import { parseStored } from '../errors.js';
import type { Problem } from '../model.js';
import type { Database } from '../open.js';
import { UNKNOWN_NAME } from '../problems.js';
import { selectRows, selectValues } from './statements.js';

interface UseRow {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly cause: string;
  readonly projects: string;
  readonly frameworks: string;
}

const IDENTIFIER = /^(?!(this|new|base)$)[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}\p{Pc}]*$/u;

/** As unknown names. It leaves out uses that have no written name, and dynamic ones, which no compiler checks. */
export function readUnknownMemberUses(database: Database): Problem[] {
  const rows = selectRows<UseRow>(
    database,
    `SELECT name, file, line, "column", min(cause) AS cause,
       json_group_array(DISTINCT project) AS projects, json_group_array(DISTINCT framework) AS frameworks
     FROM member_refs WHERE symbol IS NULL AND NOT is_implicit AND cause NOT LIKE '%\`dynamic\`'
     GROUP BY file, line, "column", name`,
  );
  return rows
    .filter(({ name }) => IDENTIFIER.test(name))
    .map(({ name, file, line, column, cause, projects, frameworks }) => ({
      file,
      line,
      column,
      length: name.length,
      code: UNKNOWN_NAME,
      severity: 'info',
      message: `'${name}' is unknown because ${cause}`,
      suggestion: null,
      cause,
      remedy: null,
      projects: parseStored<string[]>(projects).sort(),
      frameworks: parseStored<string[]>(frameworks).sort(),
    }));
}

/** The places in a file where a simple name means a namespace, a type or, on request, a member. */
export function countBoundUses(database: Database, file: string, name: string, withMembers: boolean): number {
  const countIn = (sql: string) =>
    selectValues<number>(database, `SELECT count(*) FROM (SELECT DISTINCT line, "column" ${sql})`, file, name)[0];
  const types = countIn('FROM refs WHERE file = ? AND symbol IN (SELECT key FROM symbol WHERE name = ?)');
  return types + (withMembers ? countIn('FROM member_refs WHERE file = ? AND name = ? AND symbol IS NOT NULL') : 0);
}
