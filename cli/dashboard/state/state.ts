// Everything that the dashboard shows, as plain data. The screen is a function of this and nothing else.
import type { Notice, ProgressEvent, Totals } from '../../../src/index.js';
import type { Answers } from '../engine/protocol.js';
import type { Save } from '../engine/saves.js';

export const VIEW_NAMES = ['problems', 'activity', 'projects', 'symbols'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** The selected row of a list, and the first visible one. */
export interface Cursor {
  readonly index: number;
  readonly top: number;
}

export interface Tab {
  readonly search: string;
  readonly list: Cursor;
  readonly detail: Cursor;
  readonly focus: 'list' | 'detail';
}

export interface Filters {
  readonly project?: string;
  readonly severity?: 'errors' | 'warnings' | 'unknown names' | 'everything';
  readonly framework?: string;
}

export type Mode =
  | { readonly kind: 'browse' }
  | { readonly kind: 'search' }
  | { readonly kind: 'help'; readonly cursor: Cursor }
  | { readonly kind: 'choose'; readonly filter: keyof Filters; readonly cursor: Cursor };

export interface State {
  readonly size: Size;
  /** The name of the solution's file or folder. */
  readonly solution: string;
  /** Undefined until there are results. */
  readonly totals?: Totals;
  readonly progress?: ProgressEvent;
  /** How many files have bodies that are yet to be checked. */
  readonly unchecked: number;
  /** Grows with each set of results, and so tells when an answer is out of date. */
  readonly version: number;
  /** The newest first; the last may be the first index. */
  readonly saves: readonly Save[];
  /** The notices that the engine has sent. */
  readonly notices: readonly Notice[];
  readonly answers: Answers;
  /** The file of the selected problem; no lines if it cannot be read. */
  readonly source?: { readonly file: string; readonly lines: readonly string[] };

  readonly view: ViewName;
  readonly tabs: Readonly<Record<ViewName, Tab>>;
  readonly mode: Mode;
  readonly filters: Filters;
  readonly isExplaining: boolean;
  /** The groups of problems that the user has opened or closed, by key. */
  readonly opened: Readonly<Record<string, boolean>>;
  /** Where the user was before each jump to a symbol. */
  readonly trail: readonly Pick<State, 'view' | 'tabs'>[];
  /** Shown in the footer until the next key. */
  readonly message?: string;
}

export const START: Cursor = { index: 0, top: 0 };
export const BROWSE: Mode = { kind: 'browse' };
export const FRESH_TAB: Tab = { search: '', list: START, detail: START, focus: 'list' };

export function initialState(solution: string, size: Size): State {
  return {
    size,
    solution,
    unchecked: 0,
    version: 0,
    saves: [],
    notices: [],
    answers: {},
    view: 'problems',
    tabs: { problems: FRESH_TAB, activity: FRESH_TAB, projects: FRESH_TAB, symbols: FRESH_TAB },
    mode: BROWSE,
    filters: {},
    isExplaining: false,
    opened: {},
    trail: [],
  };
}

export function tabOf(state: State): Tab {
  return state.tabs[state.view];
}

export function withTab(state: State, change: Partial<Tab>, view = state.view): State {
  return { ...state, tabs: { ...state.tabs, [view]: { ...state.tabs[view], ...change } } };
}

/** Whether the results are whole. Until then, nothing may look like an all-clear. */
export function isSettled({ totals, progress, unchecked }: State): boolean {
  return totals !== undefined && progress === undefined && unchecked === 0;
}

/** The latest change on disk, if there has been one since the start. */
export function lastSave({ saves }: State): Save | undefined {
  return saves[0]?.number > 0 ? saves[0] : undefined;
}
