// Opens and closes the groups of the Problems view.
import { START, type State, tabOf, withTab } from '../state/state.js';
import { selectedItem } from '../views/index.js';
import type { Group } from '../views/problem-groups.js';
import { problemsView } from '../views/problems.js';

export function selectedGroup(state: State): Group | undefined {
  const item = isInProblemList(state) ? selectedItem(state, problemsView) : undefined;
  return item?.kind === 'group' ? item : undefined;
}

export function toggleGroup(state: State): State {
  const { key, isOpen } = selectedGroup(state)!;
  return { ...state, opened: { ...state.opened, [key]: !isOpen } };
}

/** Closes the selected group if it is open, and else selects the group that holds the selected row. */
export function leaveGroup(state: State): State {
  if (selectedGroup(state)?.isOpen) return toggleGroup(state);
  const { list } = tabOf(state);
  const depths = problemsView.items(state).map((item) => ('depth' in item ? item.depth : 0));
  const index = depths.slice(0, list.index).findLastIndex((depth) => depth < depths[list.index]);
  return index < 0 ? state : withTab(state, { list: { ...list, index }, detail: START });
}

export function isInProblemList(state: State): boolean {
  return state.view === 'problems' && tabOf(state).focus === 'list';
}
