// The tool that describes one symbol.
import { z } from 'zod';
import type { DeclarationSite, Documentation, Prose } from '../../src/editor/index.js';
import { type Definition, displaySymbol, NameError, readSourceLines } from '../../src/index.js';
import type { ServedSolution } from '../servers/served-solution.js';
import { page } from './pages.js';
import { defineTool, mayBePlace, PAGING, SYMBOL } from './tool.js';

/** A longer type's source is shown only on request. */
const MOST_LINES_UNASKED = 40;
const DEFAULT_LINES = 150;

export const describeSymbol = defineTool({
  name: 'describe_symbol',
  description:
    "A C# symbol's signature, documentation, source, bases and members. Also for library types that the solution uses.",
  input: z.object({
    symbol: SYMBOL,
    source: z.boolean().optional().describe('show a long type’s source too'),
    ...PAGING,
  }),
  async run({ served, read, signal }, input) {
    const describe = () => {
      const definitions = served.solution.symbols.definitions(input.symbol);
      const distinct = new Map(
        definitions.toReversed().map((each) => [`${each.symbol} ${each.file && each.assembly}`, each]),
      );
      const lines = [...distinct.values()].reverse().flatMap((each) => ['', ...linesOf(served, each, input.source)]);
      return page(lines.slice(1), input, (line) => line, DEFAULT_LINES);
    };
    try {
      if (!mayBePlace(input.symbol)) return await read(describe);
    } catch (error) {
      if (!(error instanceof NameError)) throw error;
    }
    // Only the bodies know a use at a place, and the compiled members that are used.
    await served.whenBodiesBound(signal);
    return read(describe);
  },
});

function linesOf(
  { solution, editor }: ServedSolution,
  definition: Definition,
  wantsSource: boolean | undefined,
): string[] {
  const { symbol: id, kind, assembly, file } = definition;
  const heading = `${kind} ${displaySymbol(id)}`;
  if (kind === 'namespace')
    return [
      heading,
      'Members:',
      ...solution.symbols.members(id).map((each) => `  ${each.kind} ${displaySymbol(each.symbol)}`),
    ];
  const description = editor.symbols.describe({ id, assembly: assembly ?? undefined }, file ?? undefined);
  if (description === undefined)
    return [file === null ? `${heading} (assembly ${assembly})` : `${file}:${definition.line}: ${heading}`];
  const { signature, documentation, declarations, members } = description;
  const isType = id.startsWith('T:');
  const bases = isType ? solution.symbols.bases(id).map(({ symbol }) => displaySymbol(symbol)) : [];
  const length = declarations.reduce((sum, { range }) => sum + range.endLine - range.startLine + 1, 0);
  const showsSource = wantsSource ?? (!isType || length <= MOST_LINES_UNASKED);
  return [
    ...(declarations.length === 0
      ? [`${heading} (assembly ${assembly})`]
      : declarations.map((site) => `${site.file}:${site.line}: ${heading}`)),
    signature,
    ...(documentation ? documentationLines(documentation) : []),
    ...(bases.length > 0 ? [`Bases: ${bases.join(', ')}`] : []),
    ...(members.length > 0 ? ['Members:'] : []),
    ...members.map(({ signature: text, site }) =>
      site ? `  ${declarations.length > 1 ? `${site.file}:` : ''}${site.line}: ${text}` : `  ${text}`,
    ),
    ...(showsSource ? declarations.flatMap((site) => sourceLines(solution.root, site)) : []),
    ...(showsSource || length === 0 ? [] : [`Its source has ${length} lines; source: true shows it.`]),
  ];
}

function documentationLines({ summary, remarks, returns, parameters }: Documentation): string[] {
  const line = (label: string, prose: Prose) =>
    prose.length === 0
      ? []
      : `${label}: ${prose
          .map(({ text }) => text)
          .join('')
          .replaceAll('\n', ' ')}`;
  return [
    line('Summary', summary),
    ...parameters.map(({ name, prose }) => line(`  ${name}`, prose)),
    line('Returns', returns),
    line('Remarks', remarks),
  ].flat();
}

function sourceLines(root: string, { file, range }: DeclarationSite): string[] {
  const lines = readSourceLines(root, file).slice(range.startLine - 1, range.endLine);
  const indent = /^\s*/.exec(lines[0] ?? '')![0];
  const numbered = lines.map((text, index) =>
    `${range.startLine + index}  ${text.startsWith(indent) ? text.slice(indent.length) : text}`.trimEnd(),
  );
  return [`Source of ${file}:`, ...numbered];
}
