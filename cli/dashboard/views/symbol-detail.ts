// The details of a symbol: its declarations, attributes, bases, derived types, members, calls and references.
import {
  type AppliedAttribute,
  type Call,
  type Definition,
  displaySymbol,
  displayType,
  type Place,
  type PossibleReference,
  type Relative,
  type SymbolInfo,
  type SymbolKind,
  type SymbolReference,
} from '../../../src/index.js';
import { counted, grouped } from '../../text/counts.js';
import { formatArguments, formatValue } from '../../text/symbols.js';
import type { Answers } from '../engine/protocol.js';
import { memoizeLast } from '../state/memoize-last.js';
import { highlighted } from '../text/code-frame.js';
import { clipStart, muted, plain, span, type Span } from '../text/line.js';
import { splitName } from '../text/wording.js';
import { type Detail, paragraph, pathLine, placeCell, type DetailRow, sampleSection, section } from './view.js';

const SHORT_KINDS: Partial<Record<SymbolKind, string>> = {
  'record struct': 'record',
  'enum member': 'value',
  constructor: 'ctor',
};

export const describeSymbol = memoizeLast((answer: Answers['symbol'], paneWidth: number): Detail => {
  if (!answer) return { title: [], rows: [] };
  const width = paneWidth - 2;
  const title = clipStart([plain(displaySymbol(answer.question.symbol))], width);
  if (!answer.value) return { title, rows: [{ line: [muted('The solution no longer declares or uses it.')] }] };
  const { definitions, attributes, bases, derived, members, references } = answer.value;
  const { implementations, callers, callees, possibleReferences } = answer.value;
  const tally = [
    derived.count > 0 && counted(derived.count, 'derived type'),
    members.count > 0 && counted(members.count, 'member'),
    implementations.count > 0 && counted(implementations.count, 'implementation'),
    references && counted(references.count, 'reference'),
    possibleReferences.count > 0 && `${grouped(possibleReferences.count)} possible`,
  ].filter(Boolean);
  const rows = [
    ...(tally.length > 0 ? paragraph([muted(tally.join(' · '))], paneWidth) : []),
    ...section(
      'Declarations',
      definitions.flatMap((definition) => definitionRows(definition, width)),
      `${definitions.length}`,
    ),
    ...sampleSection('Attributes', attributes, attributeRow),
    ...sampleSection('Bases', bases, relativeRow),
    ...sampleSection('Derived types', derived, relativeRow),
    ...sampleSection('Members', members, memberRow),
    ...sampleSection('Implementations', implementations, relativeRow),
    ...sampleSection('Callers', callers, (call) => callRow(call, call.caller)),
    ...sampleSection('Callees', callees, (call) => callRow(call, call.symbol)),
    ...(references
      ? sampleSection('References', references, (reference) => referenceRow(reference, width))
      : [{ line: [muted('The uses of members are not known until method bodies are bound.')] }]),
    ...sampleSection('Possible references', possibleReferences, (possible) => referenceRow(possible, width)),
  ];
  return { title, rows };
});

export function placeOf({ file, line, column }: SymbolInfo): Place | undefined {
  return file === null ? undefined : { file, line: line!, column: column! };
}

export function kindLabel(kind: SymbolKind): Span {
  return muted(`${SHORT_KINDS[kind] ?? kind} `.padEnd(10));
}

function shortName(symbol: string): string {
  return splitName(symbol).name;
}

function definitionRows(definition: Definition, width: number): DetailRow[] {
  const { accessibility, isStatic, kind, assembly, frameworks, inEveryFramework } = definition;
  const place = placeOf(definition);
  const words = [accessibility, isStatic && 'static', kind].filter(Boolean).join(' ');
  const origin = assembly === null ? '' : ` in ${assembly}${inEveryFramework ? '' : ` (${frameworks.join(', ')})`}`;
  const summary = { line: [span('keyword', words), ...typeAndValue(definition), muted(origin)], place };
  return place ? [summary, { line: pathLine(place.file, width, `:${place.line}`), place }] : [summary];
}

function memberRow(member: Definition): DetailRow {
  const { symbol, kind } = member;
  return {
    line: [kindLabel(kind), span('symbol', shortName(symbol)), ...typeAndValue(member)],
    place: placeOf(member),
    symbol,
  };
}

function typeAndValue({ type, value, kind }: Definition): Span[] {
  const hasType = type !== null && kind !== 'enum member' && kind !== 'constructor';
  return [muted(hasType ? `: ${displayType(type)}` : ''), plain(value === undefined ? '' : ` = ${formatValue(value)}`)];
}

function relativeRow(relative: Relative): DetailRow {
  const { name, container } = splitName(relative.symbol);
  const line = [plain('  '.repeat(relative.depth - 1)), span('symbol', name), muted(`  ${container}`)];
  return { line, place: placeOf(relative), symbol: relative.symbol };
}

function attributeRow(applied: AppliedAttribute): DetailRow {
  const line = [
    span('symbol', shortName(applied.attribute).replace(/(?<=.)Attribute$/, '')),
    plain(formatArguments(applied.arguments)),
    muted(applied.part === null ? '' : ` on ${applied.part}`),
  ];
  return { line, place: applied, symbol: applied.attribute };
}

function callRow(call: Call, symbol: string | null): DetailRow {
  const { name, container } = symbol === null ? { name: '(assembly)', container: '' } : splitName(symbol);
  return { line: [span('symbol', name), muted(`  ${container}`)], place: call, symbol: symbol ?? undefined };
}

function referenceRow(reference: SymbolReference | PossibleReference, width: number): DetailRow {
  const { file, line, text } = reference;
  const from = reference.symbol === null ? null : (reference.fromMember ?? reference.from);
  const placeWidth = Math.min(36, Math.floor(width * 0.36));
  const place = placeCell(file, line, placeWidth);
  return { line: [...place, ...highlighted(text?.trim() ?? '')], place: reference, symbol: from ?? undefined };
}
