// The last line: the keys that work now, the search being typed, or a message.
import { activeBindings } from '../keys/bindings.js';
import { type State, tabOf } from '../state/state.js';
import { clipStart, joined, type Line, muted, plain, span, spread, widthOf } from '../text/line.js';

const GAP = plain('  ');

export function footerLine(state: State): Line {
  const width = state.size.columns - 2;
  if (state.message) return [span('warning', ` ${state.message}`)];
  const hints = (isPinned: boolean) =>
    activeBindings(state).flatMap(({ label, hint, isAlwaysHinted = false }) =>
      hint && isAlwaysHinted === isPinned ? [[span('accent', label.split(' ')[0]), muted(` ${hint}`)]] : [],
    );
  const right = joined(hints(true), GAP);
  const room = width - widthOf(right) - GAP.text.length;
  if (state.mode.kind === 'search') {
    const typed = [span('accent', '/'), ...clipStart([plain(tabOf(state).search)], room - 2), span('selected', ' ')];
    return [plain(' '), ...spread(typed, right, width)];
  }
  const left = hints(false);
  while (widthOf(joined(left, GAP)) > room) left.pop();
  return [plain(' '), ...spread(joined(left, GAP), right, width)];
}
