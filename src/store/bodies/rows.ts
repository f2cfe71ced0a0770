// Gives encoded bodies the ids of their symbols, which makes them rows.
import type { Statement } from 'better-sqlite3';
import { diagnosticRows, NO_SYMBOL } from '../encode.js';
import type { Database } from '../open.js';
import type { Row } from '../rows.js';
import type { SymbolRows } from '../symbols.js';
import type { EncodedBodies } from './encode.js';

export const BODY_TABLES = ['use_source', 'member_use', 'unbound_use', 'override', 'body_diagnostic'] as const;
/** Their second column is the member whose code holds the uses. */
export const TABLES_BY_SOURCE: readonly BodyTable[] = ['use_source', 'member_use', 'unbound_use'];
export type BodyTable = (typeof BODY_TABLES)[number];
export type BodyRows = Record<BodyTable, readonly Row[]>;

export const NO_BODY_ROWS: BodyRows = {
  use_source: [],
  member_use: [],
  unbound_use: [],
  override: [],
  body_diagnostic: [],
};

/** The columns that keep a symbol's row alive. The source of a use is kept by its row in `use_source`. */
export const BODY_SYMBOL_COLUMNS: Record<BodyTable, readonly number[]> = {
  use_source: [1],
  member_use: [2],
  unbound_use: [],
  override: [1, 2],
  body_diagnostic: [],
};

export class BodyRowMaker {
  private readonly selectDeclared: Statement<[number], [key: string, id: number]>;
  private readonly selectSources: Statement<[number], number>;

  constructor(
    database: Database,
    private readonly symbols: SymbolRows,
  ) {
    this.selectDeclared = database
      .prepare<[number], [string, number]>(
        'SELECT s.key, s.id FROM declaration d JOIN symbol s ON s.id = d.symbol WHERE d.binding = ? ORDER BY d.line DESC',
      )
      .raw();
    this.selectSources = database.prepare<[number], number>('SELECT source FROM use_source WHERE binding = ?').pluck();
  }

  rowsOf(binding: number, assembly: string, bodies: EncodedBodies): BodyRows {
    let declared: Map<string, number> | undefined;
    return this.makeRows(
      binding,
      assembly,
      bodies,
      (key) =>
        this.symbols.onlyIdOf(key, assembly) ?? (declared ??= new Map(this.selectDeclared.all(binding))).get(key),
    );
  }

  /**
   * With the sources whose stored rows these replace. They include the `members` that now use nothing, and those that
   * had another ID before a type in their signature changed its meaning.
   */
  partialRowsOf(
    binding: number,
    assembly: string,
    bodies: EncodedBodies,
    members: readonly string[],
  ): { rows: BodyRows; sources: Set<number> } {
    const declared = new Map(this.selectDeclared.all(binding));
    const rows = this.makeRows(binding, assembly, bodies, (key) => declared.get(key));
    const sources = new Set(members.map((key) => declared.get(key) ?? this.undeclaredId(key, assembly)));
    const current = new Set(declared.values());
    for (const source of this.selectSources.all(binding)) if (!current.has(source)) sources.add(source);
    for (const [, source] of rows.use_source) sources.add(source as number);
    return { rows, sources };
  }

  private makeRows(
    binding: number,
    assembly: string,
    bodies: EncodedBodies,
    declaredIdOf: (key: string) => number | undefined,
  ): BodyRows {
    const { symbols } = this;
    const ids = bodies.members.map(({ id, assemblyName, kind, name }) => symbols.idOf(id, assemblyName, kind, name));
    const rows = { use_source: [] as Row[], member_use: [] as Row[], unbound_use: [] as Row[] };
    for (const { from, line, targets, places } of bodies.sources) {
      const source = from === undefined ? NO_SYMBOL : (declaredIdOf(from) ?? this.undeclaredId(from, assembly));
      rows.use_source.push([binding, source, line]);
      const placesByTarget = new Map<number, string>();
      targets.forEach((target, index) => {
        if (typeof target === 'string') rows.unbound_use.push([binding, source, target, places[index]]);
        else placesByTarget.set(ids[target], joinArrays(placesByTarget.get(ids[target]), places[index]));
      });
      for (const [target, list] of placesByTarget) rows.member_use.push([binding, source, target, list]);
    }
    const overrides = new Map<string, Row>();
    for (const [member, base, isImplementation] of bodies.overrides)
      overrides.set(`${ids[member]} ${ids[base]}`, [binding, ids[member], ids[base], isImplementation]);
    return { ...rows, override: [...overrides.values()], body_diagnostic: diagnosticRows(binding, bodies.diagnostics) };
  }

  /** A primary constructor, or the method that top-level statements make. The former has the row that its callers use. */
  private undeclaredId(key: string, assembly: string): number {
    const typeName = /([^.:`]+)(?:`\d+)?\.#c?ctor/.exec(key)?.[1];
    return typeName
      ? this.symbols.idOf(key, assembly, 'constructor', typeName)
      : this.symbols.impliedIdOf(key, assembly);
  }
}

/** Two members can share a documentation ID, as duplicates in error do. */
function joinArrays(first: string | undefined, second: string): string {
  return first === undefined ? second : `${first.slice(0, -1)},${second.slice(1)}`;
}
