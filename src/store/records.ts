// Lists everything known as export records, in an order that does not depend on how the database came to be.
import type { Severity } from '../binding/results.js';
import { parseStored } from './errors.js';
import type { ExportRecord } from './model.js';
import type { Database } from './open.js';
import { type StoredUse, usesInBinding } from './reads/member-uses.js';

type Position = { line: number; column: number };
type DiagnosticRow = Position & { code: string; severity: Severity; message: string };
type SymbolName = { key: string; assembly: string };
type MemberFields = Omit<Extract<ExportRecord, { record: 'member' }>, 'record' | 'project' | 'framework' | 'file'>;
type UnitRow = { id: number; project: string; framework: string; assembly: string; defines: string };
type UsageRow = { symbol: string | null; assembly: string | null; places: string };
type SolutionDiagnosticRow = DiagnosticRow & { project: string | null; framework: string | null; file: string };

export interface RecordOptions {
  readonly members: boolean;
  readonly bodyDiagnostics: boolean;
}

export function* readRecords(database: Database, { members, bodyDiagnostics }: RecordOptions): Generator<ExportRecord> {
  const units = database.prepare<[], UnitRow>('SELECT * FROM unit ORDER BY project, framework');
  const bindingsOf = database.prepare<[number], { id: number; path: string }>(
    'SELECT id, path FROM binding WHERE unit = ? AND NOT is_generated ORDER BY path',
  );
  const referencesOf = database
    .prepare<[number], string>('SELECT DISTINCT project FROM unit_reference WHERE unit = ? AND is_visible ORDER BY 1')
    .pluck();
  const declarationsIn = database.prepare<[number], Position & { symbol: string }>(
    `SELECT d.line, d.col AS "column", s.key AS symbol
     FROM declaration d JOIN symbol s ON s.id = d.symbol WHERE d.binding = ? ORDER BY 1, 2, 3`,
  );
  const usagesIn = database.prepare<[number], UsageRow>(
    `SELECT s.key AS symbol, s.assembly, g.places
     FROM usage g LEFT JOIN symbol s ON s.id = g.symbol WHERE g.binding = ? ORDER BY 1, 2`,
  );
  const diagnosticsIn = database.prepare<[{ binding: number }], DiagnosticRow>(
    `${(bodyDiagnostics ? ['diagnostic', 'body_diagnostic'] : ['diagnostic']).map(selectDiagnostics).join(' UNION ALL ')}
     ORDER BY 1, 2, 3, 5`,
  );
  const symbolWithId = rememberSymbols(database);
  const findings = database.prepare<[], SolutionDiagnosticRow>(
    `SELECT project, framework, path AS file, line, col AS "column", code, severity, message
     FROM finding ORDER BY 3, 4, 5, 6, 8, 1, 2`,
  );

  for (const { id, project, framework, assembly, defines } of units.all()) {
    const bindings = bindingsOf.all(id);
    yield {
      record: 'project',
      project,
      framework,
      assembly,
      defines: parseStored(defines),
      files: bindings.map(({ path }) => path),
      projectReferences: referencesOf.all(id),
    };
    for (const { id: binding, path: file } of bindings) {
      for (const row of declarationsIn.all(binding)) yield { record: 'declaration', project, framework, file, ...row };
      for (const row of inSourceOrder(usagesIn.all(binding)))
        yield { record: 'reference', project, framework, file, ...row };
      for (const use of members ? describeUses(usesInBinding(database, binding), symbolWithId) : [])
        yield { record: 'member', project, framework, file, ...use };
      for (const row of diagnosticsIn.all({ binding }))
        yield { record: 'diagnostic', project, framework, file, ...row };
    }
  }
  for (const row of findings.all()) yield { record: 'diagnostic', ...row };
}

function inSourceOrder(usages: readonly UsageRow[]): (Position & { symbol: string | null; assembly?: string })[] {
  return usages
    .flatMap(({ symbol, assembly, places }) =>
      parseStored<number[][]>(places).map(([line, column]) =>
        assembly ? { line, column, symbol, assembly } : { line, column, symbol },
      ),
    )
    .sort((left, right) => left.line - right.line || left.column - right.column);
}

function selectDiagnostics(table: string): string {
  return `SELECT line, col AS "column", code, severity, message FROM ${table} WHERE binding = @binding`;
}

function rememberSymbols(database: Database): (id: number) => SymbolName | undefined {
  const select = database.prepare<[number], SymbolName>('SELECT key, assembly FROM symbol WHERE id = ?');
  const known = new Map<number, SymbolName | undefined>();
  return (id) => {
    if (!known.has(id)) known.set(id, select.get(id));
    return known.get(id);
  };
}

function describeUses(
  uses: readonly StoredUse[],
  symbolWithId: (id: number) => SymbolName | undefined,
): MemberFields[] {
  const records = uses.map(({ line, column, target, source, access, isImplicit, name, cause }): MemberFields => {
    const member = symbolWithId(target);
    return {
      line,
      column,
      ...(member ? { symbol: member.key, assembly: member.assembly } : { symbol: null, name }),
      ...(cause !== undefined && { cause }),
      ...(isImplicit && { implicit: true }),
      access,
      from: symbolWithId(source)?.key ?? null,
    };
  });
  // Implicit calls share a place, and the order of their rows depends on the ids of their symbols.
  const byText = (left: MemberFields, right: MemberFields) => (JSON.stringify(left) < JSON.stringify(right) ? -1 : 1);
  return records.sort((left, right) => left.line - right.line || left.column - right.column || byText(left, right));
}
