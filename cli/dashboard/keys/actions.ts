// What keys do, as functions from one state to the next.
import { move, settle } from '../state/cursor.js';
import {
  BROWSE,
  type Cursor,
  type Filters,
  FRESH_TAB,
  START,
  type State,
  tabOf,
  VIEW_NAMES,
  type ViewName,
  withTab,
} from '../state/state.js';
import { focusedPane } from '../views/body.js';
import { choicesFor } from '../views/choices.js';
import { detailPane, listPane } from '../views/panes.js';
import type { Destination } from '../views/view.js';

export function moveBy(state: State, rows: number): State {
  const { cursor, extent } = focusedPane(state);
  return withCursor(state, move(cursor, rows, extent));
}

export function moveByPages(state: State, pages: number): State {
  return moveBy(state, Math.sign(pages) * Math.ceil(Math.abs(pages) * focusedPane(state).extent.height));
}

/** Focuses the details, and puts the next or the previous heading at their top. */
export function moveToSection(state: State, direction: 1 | -1): State {
  const focused = withTab(state, { focus: 'detail' });
  const { cursor, extent, rowAt } = detailPane(focused);
  for (let index = cursor.index + direction; index >= 0 && index < extent.count; index += direction)
    if (rowAt(index).isHeading) return withTab(focused, { detail: settle({ index, top: index }, extent) });
  return state;
}

function withCursor(state: State, cursor: Cursor): State {
  const { mode } = state;
  if (mode.kind === 'help' || mode.kind === 'choose') return { ...state, mode: { ...mode, cursor } };
  return withTab(state, tabOf(state).focus === 'list' ? { list: cursor, detail: START } : { detail: cursor });
}

export function showView(state: State, view: ViewName): State {
  return { ...state, view, mode: BROWSE, trail: [] };
}

export function stepView(state: State, step: 1 | -1): State {
  return showView(state, VIEW_NAMES.at((VIEW_NAMES.indexOf(state.view) + step) % VIEW_NAMES.length)!);
}

/** The selected row's destination. A row of the details that has none falls back on that of the list. */
export function targetOf(state: State): Destination {
  const panes = tabOf(state).focus === 'detail' ? [detailPane(state), listPane(state)] : [listPane(state)];
  const rows = panes.filter(({ extent }) => extent.count > 0).map(({ cursor, rowAt }) => rowAt(cursor.index));
  return rows.find(({ place, symbol }) => place ?? symbol) ?? {};
}

export function withSearch(state: State, search: string): State {
  return withTab(state, { ...FRESH_TAB, search });
}

export function goToSymbol(state: State, symbol: string): State {
  const { view, tabs, trail } = state;
  return withSearch({ ...state, view: 'symbols', trail: [...trail, { view, tabs }] }, symbol);
}

export function showProblemsOf(state: State, project: string): State {
  const { view, tabs, trail } = state;
  return withSearch({ ...state, view: 'problems', filters: { project }, trail: [...trail, { view, tabs }] }, '');
}

/** Undoes the innermost thing: the focus on the details, the lookup, a jump, or the search and the filters. */
export function stepBack(state: State): State {
  const isInProblems = state.view === 'problems';
  if (tabOf(state).focus === 'detail') return withTab(state, { focus: 'list' });
  if (isInProblems && state.isExplaining) return { ...state, isExplaining: false };
  const unfiltered = isInProblems ? { ...state, filters: {} } : state;
  if (state.trail.length > 0) return { ...unfiltered, ...state.trail.at(-1), trail: state.trail.slice(0, -1) };
  return withSearch(unfiltered, '');
}

export function canStepBack(state: State): boolean {
  const { focus, search } = tabOf(state);
  const isNarrowed = state.view === 'problems' && (state.isExplaining || Object.values(state.filters).some(Boolean));
  return isNarrowed || focus === 'detail' || search !== '' || state.trail.length > 0;
}

export function openMenu(state: State, filter: keyof Filters): State {
  const index = choicesFor(filter, state).findIndex(({ value }) => value === state.filters[filter]);
  return { ...state, mode: { kind: 'choose', filter, cursor: { index, top: 0 } } };
}

export function choose(state: State): State {
  if (state.mode.kind !== 'choose') return state;
  const { filter } = state.mode;
  const { value } = choicesFor(filter, state)[focusedPane(state).cursor.index];
  return withSearch({ ...state, mode: BROWSE, filters: { ...state.filters, [filter]: value } }, tabOf(state).search);
}
