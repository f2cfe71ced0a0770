// Writes the units' files and their results, batch by batch, and keeps the totals. The caller holds the transaction,
// and must discard this object if that is rolled back.
import type { Statement } from 'better-sqlite3';
import type { Fact, FileResult } from '../binding/results.js';
import { BodyStore } from './bodies/body-store.js';
import { DeclarationChanges } from './declaration-changes.js';
import {
  decodeFacts,
  encodeFacts,
  NO_ROWS,
  RESULT_TABLES,
  ResultEncoder,
  type ResultRows,
  type ResultTable,
  SYMBOL_COLUMNS,
} from './encode.js';
import type { DeclarationChange, SolutionDiagnostic, Problem, Totals } from './model.js';
import type { Database } from './open.js';
import { ProblemChanges } from './problem-changes.js';
import { countProblems } from './problems.js';
import { hasChanges, OwnedRows, type Row, RowInserter } from './rows.js';
import { SummaryTable } from './summaries.js';
import { SymbolRows } from './symbols.js';

export interface UnitFileRow {
  readonly id: number;
  readonly path: string;
  readonly isGenerated: boolean;
}

export interface StoredUnitFile extends UnitFileRow {
  readonly summary: number;
  readonly lookups: string;
}

export interface BatchOutcome {
  readonly totals: Totals;
  readonly declarations: readonly DeclarationChange[];
}

export class ResultStore {
  readonly summaries: SummaryTable;
  readonly bodies: BodyStore;
  private readonly symbols: SymbolRows;
  private readonly tables: Record<ResultTable, OwnedRows>;
  private readonly findings: OwnedRows;
  private readonly dependencies: RowInserter;
  private readonly declarationChanges: DeclarationChanges;
  private readonly problemChanges: ProblemChanges;
  private readonly statements: Record<'addFile' | 'setSummary' | 'readDependency' | 'findingPaths', Statement>;
  private encoder: ResultEncoder;
  /** While empty tables are being filled: the statements that build their indexes afterwards, which is quicker. */
  private postponedIndexes: string[] | undefined;
  private hasNewMembership = false;

  /** Without `totals`, whatever the database holds is dropped and the first batch fills it. */
  constructor(
    private readonly database: Database,
    private totals: Totals | undefined,
  ) {
    if (!totals) this.postponedIndexes = emptyTables(database);
    this.summaries = new SummaryTable(database);
    this.symbols = new SymbolRows(database);
    this.symbols.knowsAll = !totals;
    this.encoder = new ResultEncoder(this.symbols);
    const tables = RESULT_TABLES.map((table) => [table, new OwnedRows(database, table)]);
    this.tables = Object.fromEntries(tables) as Record<ResultTable, OwnedRows>;
    this.findings = new OwnedRows(database, 'finding');
    this.dependencies = new RowInserter(database, 'INSERT OR REPLACE INTO dependency', 3);
    this.declarationChanges = new DeclarationChanges(database, this.symbols);
    this.problemChanges = new ProblemChanges(database);
    this.bodies = new BodyStore(database, this.symbols, this.problemChanges);
    this.statements = {
      addFile: database.prepare('INSERT INTO binding VALUES (NULL, ?, ?, ?, ?)'),
      setSummary: database.prepare('UPDATE binding SET summary = ? WHERE id = ?'),
      readDependency: database.prepare('SELECT facts, lookups FROM dependency WHERE binding = ?'),
      findingPaths: database.prepare('SELECT DISTINCT path FROM finding').pluck(),
    };
  }

  readFiles(unit: number): StoredUnitFile[] {
    const select = this.database.prepare<[number], [number, string, number, number, string]>(
      `SELECT b.id, b.path, b.is_generated, b.summary, d.lookups
       FROM binding b JOIN dependency d ON d.binding = b.id WHERE b.unit = ?`,
    );
    const rows = select.raw().all(unit);
    return rows.map(([id, path, isGenerated, summary, lookups]) => ({
      id,
      path,
      isGenerated: isGenerated === 1,
      summary,
      lookups,
    }));
  }

  addFile(unit: number, path: string, isGenerated: boolean, summary: number): number {
    this.hasNewMembership = true;
    this.summaries.touch(summary);
    return Number(this.statements.addFile.run(unit, path, Number(isGenerated), summary).lastInsertRowid);
  }

  replaceSummary(binding: number, before: number, after: number): void {
    this.summaries.touch(before);
    this.summaries.touch(after);
    this.statements.setSummary.run(after, binding);
  }

  /** Returns the facts that the file had. */
  removeFile(binding: UnitFileRow, summary: number): Fact[] {
    const facts = decodeFacts(this.readDependency(binding.id)?.facts ?? '');
    this.replaceRows(binding, NO_ROWS);
    this.bodies.remove(binding);
    this.database.prepare('DELETE FROM dependency WHERE binding = ?').run(binding.id);
    this.database.prepare('DELETE FROM binding WHERE id = ?').run(binding.id);
    this.summaries.touch(summary);
    this.hasNewMembership = true;
    return facts;
  }

  /** Returns the facts that the file had, if they differ. In the first batch a file is written only once. */
  writeResult(binding: UnitFileRow, assembly: string, result: FileResult): Fact[] | undefined {
    const rows = this.encoder.encode(binding.id, assembly, binding.isGenerated, result);
    const facts = encodeFacts(result.facts);
    if (this.postponedIndexes) {
      for (const table of RESULT_TABLES) for (const row of rows[table]) this.tables[table].inserter.add(row);
      this.dependencies.add([binding.id, facts, result.lookups]);
      return [];
    }
    this.replaceRows(binding, rows);
    const before = this.readDependency(binding.id);
    if (before?.facts !== facts || before.lookups !== result.lookups) {
      this.dependencies.add([binding.id, facts, result.lookups]);
      this.dependencies.flush();
    }
    return before?.facts === facts ? undefined : decodeFacts(before?.facts ?? '');
  }

  /**
   * Comes before each commit. `checkSolution` runs when all other rows can be queried, and replaces the earlier
   * solution diagnostics; without it they stay.
   */
  finishBatch(generation: number, checkSolution?: () => readonly SolutionDiagnostic[]): BatchOutcome {
    for (const table of RESULT_TABLES) this.tables[table].inserter.flush();
    this.dependencies.flush();
    this.bodies.flush();
    this.symbols.finishBatch();
    for (const index of this.postponedIndexes ?? []) this.database.exec(index);
    this.postponedIndexes = undefined;
    this.summaries.finishBatch(generation);
    this.encoder = new ResultEncoder(this.symbols);
    if (checkSolution) this.replaceSolutionDiagnostics(checkSolution());

    const before = this.totals;
    const { declarations, growth } = this.declarationChanges.take();
    const counts = this.problemChanges.takeCounts(before ?? { errors: 0, warnings: 0, unknown: 0 });
    this.totals = {
      projects: this.count('SELECT count(DISTINCT project) FROM unit'),
      files:
        before && !this.hasNewMembership
          ? before.files
          : this.count('SELECT count(DISTINCT path) FROM binding WHERE NOT is_generated'),
      symbols: before ? before.symbols + growth : this.count('SELECT count(DISTINCT symbol) FROM declaration'),
      ...(before ? counts : countProblems(this.database)),
    };
    this.hasNewMembership = false;
    return { totals: this.totals, declarations };
  }

  /** Those of all batches since the last call. */
  takeProblemChanges(): { introduced: Problem[]; fixed: Problem[] } {
    return this.problemChanges.takeChanges();
  }

  /** The same, and the next call tells of them again. */
  peekProblemChanges(): { introduced: Problem[]; fixed: Problem[] } {
    return this.problemChanges.peekChanges();
  }

  private replaceRows({ id, path }: UnitFileRow, rows: ResultRows): void {
    for (const table of RESULT_TABLES) {
      const changes = this.tables[table].compare(id, rows[table]);
      if (!hasChanges(changes)) continue;
      if (table === 'declaration') this.declarationChanges.willChange(path, changes);
      if (table === 'diagnostic') this.problemChanges.willChange(path);
      for (const column of SYMBOL_COLUMNS[table]) {
        for (const row of changes.removed) this.symbols.release(row[column] as number);
        for (const { before, after } of changes.altered)
          if (before[column] !== after[column]) this.symbols.release(before[column] as number);
      }
      this.tables[table].apply(changes);
    }
  }

  private replaceSolutionDiagnostics(findings: readonly SolutionDiagnostic[]): void {
    const rowsByPath = new Map((this.statements.findingPaths.all() as string[]).map((path) => [path, [] as Row[]]));
    for (const { file, project, framework, line, column, length, code, severity, message, suggestion } of findings) {
      const rows = rowsByPath.get(file) ?? [];
      rows.push([
        file,
        rows.length,
        project ?? null,
        framework ?? null,
        line,
        column,
        length,
        code,
        severity,
        message,
        suggestion ?? null,
      ]);
      rowsByPath.set(file, rows);
    }
    for (const [path, rows] of rowsByPath) {
      const changes = this.findings.compare(path, rows);
      if (!hasChanges(changes)) continue;
      this.problemChanges.willChange(path);
      this.findings.apply(changes);
    }
  }

  private readDependency(binding: number): { facts: string; lookups: string } | undefined {
    return this.statements.readDependency.get(binding) as { facts: string; lookups: string } | undefined;
  }

  private count(sql: string): number {
    return this.database.prepare<[], number>(sql).pluck().get()!;
  }
}

/** Drops the indexes too, and returns the statements that make them. */
function emptyTables(database: Database): string[] {
  const select = database.prepare<[string], { name: string; sql: string }>(
    "SELECT name, sql FROM sqlite_schema WHERE type = ? AND name NOT LIKE 'sqlite%' AND name <> 'meta'",
  );
  const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
  const indexes = select.all('index');
  for (const { name } of indexes) database.exec(`DROP INDEX ${quoted(name)}`);
  for (const { name } of select.all('table')) database.exec(`DELETE FROM ${quoted(name)}`);
  return indexes.map(({ sql }) => sql);
}
