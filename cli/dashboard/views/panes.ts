// Lays out the body of the screen: which panes there are, how large, and with what in them.
import { type Extent, settle } from '../state/cursor.js';
import { type Cursor, type Size, type State, tabOf } from '../state/state.js';
import { type Line, plain, span } from '../text/line.js';
import { selectedItem, VIEWS } from './index.js';
import type { DetailRow } from './view.js';

export const SMALLEST: Size = { columns: 80, rows: 24 };
const HEADER_AND_FOOTER = 4;
const SIDE_BY_SIDE_FROM = 120;

export interface Pane {
  /** With the frame. */
  readonly size: Size;
  readonly title: Line;
  readonly banner?: Line;
  readonly empty?: string;
  readonly extent: Extent;
  readonly cursor: Cursor;
  readonly isFocused: boolean;
  readonly showsSelection: boolean;
  /** Rows are made on demand, so a list costs only what is visible. */
  rowAt(index: number): DetailRow;
}

export function isTooSmall({ columns, rows }: Size): boolean {
  return columns < SMALLEST.columns || rows < SMALLEST.rows;
}

export function bodySize({ size }: State): Size {
  // Keys still move cursors while the terminal is too small to show them.
  return {
    columns: Math.max(size.columns, SMALLEST.columns),
    rows: Math.max(size.rows, SMALLEST.rows) - HEADER_AND_FOOTER,
  };
}

/** What is left within a pane's frame and margins. */
export function inside({ columns, rows }: Size): Size {
  return { columns: columns - 4, rows: rows - 2 };
}

export function isSideBySide(state: State): boolean {
  return state.size.columns >= SIDE_BY_SIDE_FROM && VIEWS[state.view].listShare.beside !== undefined;
}

export function listPane(state: State): Pane {
  const view = VIEWS[state.view];
  const { search, list, focus } = tabOf(state);
  const [size] = divide(state);
  const { columns, rows } = inside(size);
  const items = view.items(state);
  const { title, banner, empty } = view.caption(state, columns);
  const extent = { count: items.length, height: rows - (banner ? 1 : 0), isText: false };
  return {
    size,
    title: search ? [...title, plain(' '), span('warning', `/${search}`)] : title,
    banner,
    empty: state.totals ? empty : 'Indexing…',
    extent,
    cursor: settle(list, extent),
    isFocused: focus === 'list',
    showsSelection: true,
    rowAt: (index) => ({ line: view.row(items[index], state, columns), ...view.target(items[index]) }),
  };
}

export function detailPane(state: State): Pane {
  const view = VIEWS[state.view];
  const [, size] = divide(state);
  const item = selectedItem(state, view);
  const { title, rows } = item === undefined ? { title: [], rows: [] } : view.detail(item, state, inside(size));
  const { detail, focus } = tabOf(state);
  const pane = paneOfRows(size, title, rows, detail, !rows.some(hasTarget));
  return focus === 'detail' ? pane : { ...pane, isFocused: false, showsSelection: false };
}

export function paneOfRows(size: Size, title: Line, rows: readonly DetailRow[], cursor: Cursor, isText: boolean): Pane {
  const extent = { count: rows.length, height: inside(size).rows, isText };
  const rowAt = (index: number) => rows[index];
  return { size, title, extent, cursor: settle(cursor, extent), isFocused: true, showsSelection: !isText, rowAt };
}

function hasTarget({ place, symbol }: DetailRow): boolean {
  return place !== undefined || symbol !== undefined;
}

/** One above the other, the details grow when they get the focus. */
function divide(state: State): [list: Size, detail: Size] {
  const { columns, rows } = bodySize(state);
  const { listShare } = VIEWS[state.view];
  if (isSideBySide(state)) {
    const left = Math.floor(columns * listShare.beside!);
    return [
      { columns: left, rows },
      { columns: columns - left, rows },
    ];
  }
  const isReading = tabOf(state).focus === 'detail' || (state.view === 'problems' && state.isExplaining);
  const share = isReading ? 0.25 : listShare.above;
  const upper = Math.floor(rows * share);
  return [
    { columns, rows: upper },
    { columns, rows: rows - upper },
  ];
}
