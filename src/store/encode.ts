// Turns the result of binding a file into rows, with their columns in the order of the tables.
import type {
  Declaration,
  Diagnostic,
  Fact,
  FileResult,
  Reference,
  ReferenceTarget,
  ReferenceUse,
} from '../binding/results.js';
import type { Row } from './rows.js';
import type { SymbolRows } from './symbols.js';

export const RESULT_TABLES = ['declaration', 'usage', 'base', 'attribute', 'diagnostic'] as const;
export type ResultTable = (typeof RESULT_TABLES)[number];
export type ResultRows = Record<ResultTable, readonly Row[]>;

export const NO_ROWS: ResultRows = { declaration: [], usage: [], base: [], attribute: [], diagnostic: [] };

/** The columns of each table that hold a symbol. */
export const SYMBOL_COLUMNS: Record<ResultTable, readonly number[]> = {
  declaration: [1, 3],
  usage: [1],
  base: [1, 2],
  attribute: [2, 3],
  diagnostic: [],
};

export const enum DeclarationColumn {
  Symbol = 1,
  Fingerprint = 8,
}

const USE_CODES: Record<ReferenceUse, number> = { base: 0, signature: 1, body: 2, attribute: 3, using: 4 };
export const NO_SYMBOL = 0;

export class ResultEncoder {
  private readonly targetIds = new Map<ReferenceTarget, number>();
  /** What the current file declares. */
  private readonly declaredIds = new Map<string, number>();

  /** It serves one batch, since symbols lose their rows between batches. */
  constructor(private readonly symbols: SymbolRows) {}

  encode(binding: number, assembly: string, isGenerated: boolean, result: FileResult): ResultRows {
    this.declaredIds.clear();
    // The declarations come first, since references and attributes name the symbols that they are in.
    return {
      declaration: isGenerated ? [] : this.declarationRows(binding, assembly, result.declarations),
      usage: isGenerated ? [] : this.usageRows(binding, result.references),
      base: this.baseRows(binding, result),
      attribute: result.attributes.map((use, position) => [
        binding,
        position,
        this.idOf(use.attribute),
        use.owner === undefined ? NO_SYMBOL : this.enclosingId(use.owner, assembly),
        use.target,
        use.part ?? null,
        use.arguments,
        use.line,
        use.column,
      ]),
      diagnostic: isGenerated ? [] : diagnosticRows(binding, result.diagnostics),
    };
  }

  private declarationRows(binding: number, assembly: string, declarations: readonly Declaration[]): Row[] {
    const ids = declarations.map(({ symbol, kind, name }) => {
      const id = this.symbols.idOf(symbol, kind === 'namespace' ? '' : assembly, kind, name);
      this.declaredIds.set(symbol, id);
      return id;
    });
    const occurrences = new Map<number, number>();
    return declarations.map((declaration, index) => {
      const id = ids[index];
      const occurrence = occurrences.get(id) ?? 0;
      occurrences.set(id, occurrence + 1);
      const { container, accessibility, isStatic, type, value, fingerprint, line, column, range } = declaration;
      return [
        binding,
        id,
        occurrence,
        this.enclosingId(container, assembly),
        accessibility,
        isStatic ? 1 : 0,
        type ?? null,
        value ?? null,
        fingerprint,
        line,
        column,
        line - range.startLine,
        range.startColumn,
        range.endLine - line,
        range.endColumn,
      ];
    });
  }

  /** It may have no written declaration, as a namespace or an extension block has none. */
  private enclosingId(key: string, assembly: string): number {
    return this.declaredIds.get(key) ?? this.symbols.impliedIdOf(key, assembly);
  }

  private usageRows(binding: number, references: readonly Reference[]): Row[] {
    const rows = new Map<number, [binding: number, symbol: number, count: number, places: string]>();
    let lastFrom: string | undefined;
    let fromId = NO_SYMBOL;
    for (const { target, use, from, line, column } of references) {
      if (from !== lastFrom) fromId = (from === undefined ? undefined : this.declaredIds.get(from)) ?? NO_SYMBOL;
      lastFrom = from;
      const id = target ? this.idOf(target) : NO_SYMBOL;
      const place = `[${line},${column},${USE_CODES[use]},${fromId}]`;
      const row = rows.get(id);
      if (row) {
        row[2]++;
        row[3] += `,${place}`;
      } else {
        rows.set(id, [binding, id, 1, `[${place}`]);
      }
    }
    for (const row of rows.values()) row[3] += ']';
    return [...rows.values()];
  }

  private baseRows(binding: number, { bases }: FileResult): Row[] {
    // `IEquatable<A>, IEquatable<B>` is one edge.
    const rows = new Map<string, Row>();
    for (const edge of bases) {
      const type = this.idOf(edge.type);
      const base = this.idOf(edge.base);
      const key = `${type} ${base}`;
      if (!rows.has(key)) rows.set(key, [binding, type, base, rows.size]);
    }
    return [...rows.values()];
  }

  private idOf(target: ReferenceTarget): number {
    let id = this.targetIds.get(target);
    if (id === undefined) {
      id = this.symbols.idOf(target.id, target.assemblyName ?? '', target.kind, target.name);
      if (target.kind !== 'type parameter') this.targetIds.set(target, id);
    }
    return id;
  }
}

export function diagnosticRows(binding: number, diagnostics: readonly Diagnostic[]): Row[] {
  return diagnostics.map(({ line, column, length, code, severity, message, suggestion, cause, remedy }, position) => [
    binding,
    position,
    line,
    column,
    length,
    code,
    severity,
    message,
    suggestion ?? null,
    cause ?? null,
    remedy ?? null,
  ]);
}

export function encodeFacts(facts: readonly Fact[]): string {
  let text = '';
  let lastOwner = '';
  for (const { owner, name, fingerprint } of facts) {
    // A line with no tab names the owner of the facts that follow.
    if (owner !== lastOwner) text += `${owner}\n`;
    lastOwner = owner;
    text += `${name}\t${fingerprint}\n`;
  }
  return text;
}

export function decodeFacts(text: string): Fact[] {
  const facts: Fact[] = [];
  let owner = '';
  for (const line of text.split('\n')) {
    const tab = line.indexOf('\t');
    if (tab < 0) owner = line;
    else facts.push({ owner, name: line.slice(0, tab), fingerprint: Number(line.slice(tab + 1)) });
  }
  return facts;
}
