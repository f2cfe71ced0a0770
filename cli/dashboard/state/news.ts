// How what the engine says changes the state.
import type { Answers, News } from '../engine/protocol.js';
import { VIEWS } from '../views/index.js';
import { FRESH_TAB, START, type State, type ViewName, withTab } from './state.js';

const MOST_SAVES = 200;
const MOST_NOTICES = 100;

export function withNews(state: State, news: News): State {
  switch (news.kind) {
    case 'progress':
      return { ...state, progress: news.progress };
    case 'notice': {
      const notices = [news.notice, ...state.notices].slice(0, MOST_NOTICES);
      // Those of the first index wait in the list; a later one would go unseen there.
      return { ...state, notices, message: state.totals ? news.notice.message : undefined };
    }
    case 'save': {
      const { save, totals } = news;
      // What is still wrong with a project's file is among the stored notices.
      const notices = state.notices.filter(({ file }) => file === undefined);
      const saves = [save, ...state.saves].slice(0, MOST_SAVES);
      const next = keepingSelection(state, { ...state, totals, saves, notices, progress: undefined }, 'activity');
      if (save.introduced.count === 0) return next;
      return withTab(next, { ...FRESH_TAB, search: next.tabs.problems.search }, 'problems');
    }
  }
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
