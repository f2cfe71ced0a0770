// The tools that search for symbols and for their uses.
import { z } from 'zod';
import { displaySymbol, type Place, type Sharpwatch, type SymbolInfo } from '../../src/index.js';
import { counted } from '../text/counts.js';
import { possibleUseCaveats, solutionCaveats, unknownNameCaveats } from './caveats.js';
import { Excerpts, page } from './pages.js';
import { defineTool, mayBePlace, PAGING, SYMBOL } from './tool.js';

export const searchSymbols = defineTool({
  name: 'search_symbols',
  description: 'Find C# types and members by name: prefix, substring or CamelHumps. Best match first.',
  input: z.object({ query: z.string(), kind: z.enum(['type', 'member', 'namespace']).optional(), ...PAGING }),
  run: ({ served, read }, input) =>
    read(() => {
      const { solution } = served;
      const found = solution.symbols.find(input.query, { kinds: input.kind && [input.kind] });
      const excerpts = new Excerpts(solution.root);
      return [
        `${counted(found.length, 'symbol')} found.`,
        ...page(found, input, (symbol) => symbolLine(symbol, excerpts), 25),
        ...solutionCaveats(solution, false),
      ];
    }),
});

function symbolLine({ symbol, kind, file, line, column, assembly }: SymbolInfo, excerpts: Excerpts): string {
  const name = `${kind} ${displaySymbol(symbol)}`;
  if (file === null) return assembly === null ? name : `${name} (assembly ${assembly})`;
  return `${file}:${line}: ${name} | ${excerpts.at({ file, line: line!, column: column! })}`;
}

const KINDS = ['references', 'callers', 'callees', 'implementations'] as const;

interface Row extends Place {
  readonly label: string;
}

export const findReferences = defineTool({
  name: 'find_references',
  description:
    'Every use of a C# type or member, resolved as the compiler does, through overrides and interfaces too. ' +
    'Or its callers, callees or implementations.',
  input: z.object({
    symbol: SYMBOL,
    kind: z.enum(KINDS).optional(),
    depth: z.number().optional().describe('levels of callers or callees'),
    ...PAGING,
  }),
  async run({ served, read, signal }, input) {
    const { symbol, kind = 'references', depth = 1 } = input;
    const isCall = kind === 'callers' || kind === 'callees';
    // A place may be that of a use, which only the bodies resolve.
    const needsBodies = isCall || mayBePlace(symbol) || !(await read(() => isTypeOrNamespace(served.solution, symbol)));
    if (needsBodies) await served.whenBodiesBound(signal);
    return read(() => {
      const { solution } = served;
      const { symbols } = solution;
      const resolved = new Set(symbols.definitions(symbol).map((each) => displaySymbol(each.symbol)));
      const subject = resolved.size === 1 ? [...resolved][0] : `${symbol} (${resolved.size} overloads)`;
      const excerpts = new Excerpts(solution.root);
      const caveats = solutionCaveats(solution, needsBodies);
      if (kind === 'implementations') {
        const rows = symbols.implementations(symbol);
        const lines = page(rows, input, (row) => symbolLine(row, excerpts));
        return [`${counted(rows.length, 'implementation')} of ${subject}.`, ...lines, ...caveats];
      }
      const certain = isCall ? calls(solution, symbol, kind, Math.max(depth, 1)) : references(solution, symbol);
      const isType = isTypeOrNamespace(solution, symbol);
      const possible =
        kind === 'callees'
          ? symbols.unknownCallees(symbol)
          : isType && !isCall
            ? []
            : symbols.possibleReferences(symbol, { text: false });
      const rows = [...certain, ...possible.map((place) => ({ ...place, label: 'possible' }))];
      const noun = isCall ? 'call' : 'reference';
      return [
        `${counted(certain.length, noun)} ${kind === 'callees' ? 'in' : 'to'} ${subject}.`,
        ...page(rows, input, (row) => `${row.file}:${row.line}: ${row.label} | ${excerpts.at(row)}`),
        ...possibleUseCaveats(possible),
        ...(isType && hasUnknownNamesakes(solution, symbol) ? unknownNameCaveats(solution) : []),
        ...caveats,
      ];
    });
  },
});

/** A name that is not stored yet may be a compiled member, which only the bodies use. */
function isTypeOrNamespace({ symbols }: Sharpwatch, name: string): boolean {
  try {
    return /^[TN]:/.test(symbols.resolve(name).symbol);
  } catch {
    return false;
  }
}

function hasUnknownNamesakes(solution: Sharpwatch, symbol: string): boolean {
  const prefix = `'${solution.symbols.resolve(symbol).name}' `;
  const sql = "SELECT 1 FROM diagnostics WHERE code = 'SW0001' AND substr(message, 1, length(?1)) = ?1 LIMIT 1";
  return solution.query(sql, prefix).length > 0;
}

function references({ symbols }: Sharpwatch, symbol: string): Row[] {
  return symbols.references(symbol, { text: false }).map((row) => {
    const holder = row.fromMember ?? row.from;
    const label = `${row.isImplicit ? 'implicit ' : ''}${row.access ?? row.use}${holder ? ` in ${shortName(holder)}` : ''}`;
    return { ...row, label };
  });
}

function calls({ symbols }: Sharpwatch, symbol: string, kind: 'callers' | 'callees', depth: number): Row[] {
  return symbols[kind](symbol, { depth }).map((row) => {
    const caller = row.caller === null ? 'the assembly' : shortName(row.caller);
    const level = depth > 1 ? `depth ${row.depth}: ` : '';
    return { ...row, label: `${level}${caller} -> ${shortName(row.symbol)}` };
  });
}

/** The type and the member, without namespaces and parameters. */
function shortName(symbol: string): string {
  const parts = displaySymbol(symbol).replace(/\(.*/, '').split('.');
  return parts.slice(symbol.startsWith('T:') ? -1 : -2).join('.');
}
