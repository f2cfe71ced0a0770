// Moves a cursor through a list that is longer than its pane.
import type { Cursor } from './state.js';

export interface Extent {
  readonly count: number;
  /** How many rows are visible. */
  readonly height: number;
  /** Text has no selected row: it only scrolls. */
  readonly isText: boolean;
}

/** The nearest cursor that lies within the list and visible, with a row of what comes next. */
export function settle({ index, top }: Cursor, { count, height, isText }: Extent): Cursor {
  const lastTop = Math.max(0, count - height);
  if (isText) return { index: clamp(index, 0, lastTop), top: clamp(index, 0, lastTop) };
  const selected = clamp(index, 0, Math.max(0, count - 1));
  const margin = height > 4 ? 1 : 0;
  return { index: selected, top: clamp(clamp(top, selected - height + 1 + margin, selected - margin), 0, lastTop) };
}

export function move(cursor: Cursor, rows: number, extent: Extent): Cursor {
  const { index, top } = settle(cursor, extent);
  return settle({ index: index + rows, top }, extent);
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
