// The four views, and what is selected in the one that is shown.
import { type State, tabOf, type ViewName } from '../state/state.js';
import { activityView } from './activity.js';
import { problemsView } from './problems.js';
import { projectsView } from './projects.js';
import { symbolsView } from './symbols.js';
import type { View } from './view.js';

export const VIEWS: Record<ViewName, View> = {
  problems: problemsView,
  activity: activityView,
  projects: projectsView,
  symbols: symbolsView,
};

export function selectedItem<Item>(state: State, view: View<Item>): Item | undefined {
  const items = view.items(state);
  return items[Math.min(tabOf(state).list.index, items.length - 1)];
}
