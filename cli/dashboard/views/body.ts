// Which panes are shown, and which of them has the focus.
import { type State, tabOf } from '../state/state.js';
import { choicePane } from './choices.js';
import { helpPane } from './help.js';
import { detailPane, listPane, type Pane } from './panes.js';

export function bodyPanes(state: State): Pane[] {
  return state.mode.kind === 'help' || state.mode.kind === 'choose'
    ? [focusedPane(state)]
    : [listPane(state), detailPane(state)];
}

export function focusedPane(state: State): Pane {
  const { mode } = state;
  if (mode.kind === 'help') return helpPane(state, mode.cursor);
  if (mode.kind === 'choose') return choicePane(state, mode.filter, mode.cursor);
  return tabOf(state).focus === 'list' ? listPane(state) : detailPane(state);
}
