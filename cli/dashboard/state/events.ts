// How the engine's events and answers change the state.
import type { Answers, DashboardEvent } from '../engine/protocol.js';
import type { Save } from '../engine/saves.js';
import { VIEWS } from '../views/index.js';
import { FRESH_TAB, START, type State, type ViewName, withTab } from './state.js';

const MOST_SAVES = 200;
const MOST_NOTICES = 100;

export function withEvent(state: State, event: DashboardEvent): State {
  switch (event.kind) {
    case 'progress':
      return { ...state, progress: event.progress, unchecked: event.unchecked };
    case 'notice': {
      const notices = [event.notice, ...state.notices].slice(0, MOST_NOTICES);
      // Those of the first index wait in the list; a later one would go unseen there.
      return { ...state, notices, message: state.totals ? event.notice.message : undefined };
    }
    case 'results': {
      const { save, totals, progress, unchecked } = event;
      const next = { ...state, totals, progress, unchecked, version: state.version + 1 };
      return save ? withSave(next, save) : next;
    }
  }
}

/** A save takes the place of what was known of it while it was pending. */
function withSave(state: State, save: Save): State {
  const earlier = state.saves[0]?.number === save.number ? state.saves[0] : undefined;
  // What is still wrong with a project's file is among the stored notices.
  const notices = state.notices.filter(({ file }) => file === undefined);
  const saves = [save, ...state.saves.slice(earlier ? 1 : 0)].slice(0, MOST_SAVES);
  const next = keepingSelection(state, { ...state, saves, notices }, 'activity');
  if (save.introduced.count === 0 || earlier?.introduced.count) return next;
  return withTab(next, { ...FRESH_TAB, search: next.tabs.problems.search }, 'problems');
}

export function withAnswers(state: State, answers: Answers): State {
  return keepingSelection(state, { ...state, answers: { ...state.answers, ...answers } }, state.view);
}

/** The selection stays on its item as the list changes, unless it is at the top, where the newest arrive. */
function keepingSelection(before: State, after: State, name: ViewName): State {
  const view = VIEWS[name];
  const { list, focus } = before.tabs[name];
  const earlier = view.items(before);
  const items = view.items(after);
  if (items === earlier || list.index >= earlier.length) return after;
  if (items.length === 0) return withTab(after, { list: START, detail: START, focus: 'list' }, name);
  if (list.index === 0 && focus === 'list') return after;
  const key = view.keyOf(earlier[list.index]);
  const index = items.findIndex((item) => view.keyOf(item) === key);
  if (index < 0)
    return withTab(after, { list: { ...list, index: Math.min(list.index, items.length - 1) }, detail: START }, name);
  return withTab(after, { list: { index, top: list.top + index - list.index } }, name);
}
