// What a view is: a list, and the details of its selected item, as pure functions of the state.
import type { Place } from '../../../src/index.js';
import { counted, grouped } from '../../text/counts.js';
import type { Questions } from '../engine/protocol.js';
import type { Sample } from '../engine/saves.js';
import type { Size, State } from '../state/state.js';
import { clip, clipStart, fit, type Line, muted, plain, span, strong, wrap } from '../text/line.js';
import { fileName } from '../text/wording.js';

/** What Enter opens in the editor, and the symbol that one can go to. */
export interface Destination {
  readonly place?: Place;
  readonly symbol?: string;
}

export interface DetailRow extends Destination {
  readonly line: Line;
  readonly isHeading?: boolean;
}

export interface Detail {
  readonly title: Line;
  readonly rows: readonly DetailRow[];
}

interface Caption {
  readonly title: Line;
  /** Stays above the rows. */
  readonly banner?: Line;
  /** Shown in place of the rows if there are none. */
  readonly empty: string;
}

export interface View<Item = unknown> {
  readonly name: string;
  /** The list's share of the height, and of the width if its rows are short enough to stand beside the details. */
  readonly listShare: { readonly above: number; readonly beside?: number };
  items(state: State): readonly Item[];
  /** Keeps the selection on an item when the list changes. */
  keyOf(item: Item): string;
  caption(state: State, width: number): Caption;
  /** Called only for the visible rows. */
  row(item: Item, state: State, width: number): Line;
  target(item: Item): Destination;
  detail(item: Item, state: State, size: Size): Detail;
  /** What the view must know, given its selected item. */
  questions(item: Item | undefined, state: State): Partial<Questions>;
}

export const BLANK: DetailRow = { line: [] };

export function paragraph(line: Line, width: number, hang = 0): DetailRow[] {
  return wrap(line, width, hang).map((wrapped) => ({ line: wrapped }));
}

/** A heading and its rows, or nothing if there are none. */
export function section(title: string, rows: readonly DetailRow[], note = grouped(rows.length)): DetailRow[] {
  if (rows.length === 0) return [];
  const indented = rows.map((row) => ({ ...row, line: [plain('  '), ...row.line] }));
  return [{ line: [strong(title), muted(`  ${note}`)], isHeading: true }, ...indented];
}

export function sampleSection<Item>(
  title: string,
  sample: Sample<Item>,
  rowOf: (item: Item) => DetailRow,
): DetailRow[] {
  return section(title, [...sample.first.map(rowOf), ...restOf(sample)], grouped(sample.count));
}

export function restOf({ count, first }: Sample<unknown>): DetailRow[] {
  return count > first.length ? [{ line: [muted(`and ${counted(count - first.length, 'other')}`)] }] : [];
}

/** A path with its folder muted, cut at the start if need be. */
export function pathLine(path: string, width: number, suffix = ''): Line {
  const nameStart = path.lastIndexOf('/') + 1;
  return clipStart([muted(path.slice(0, nameStart)), plain(path.slice(nameStart)), muted(suffix)], width);
}

/** A file's name and a line as a column of `width` cells and a gap. A long name loses its end, never the line. */
export function placeCell(file: string, line: number, width: number): Line {
  const suffix = `:${line}`;
  return fit([...clip([plain(fileName(file))], width - suffix.length), muted(suffix)], width + 1);
}

export function startOf(file: string): Place {
  return { file, line: 1, column: 1 };
}

export const SEVERITY_MARKS = {
  error: span('error', '✗'),
  warning: span('warning', '▲'),
  info: span('unknown', '?'),
};
export const FIXED_MARK = span('good', '✓');
