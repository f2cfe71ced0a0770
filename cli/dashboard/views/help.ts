// The help: every key, and what the marks mean.
import { KEY_GROUPS } from '../keys/bindings.js';
import type { Cursor, State } from '../state/state.js';
import { fit, type Line, muted, plain, span } from '../text/line.js';
import { bodySize, type Pane, paneOfRows } from './panes.js';
import { PROJECT_MARKS } from './project-detail.js';
import { SEVERITY_MARKS, section } from './view.js';

const KEY_WIDTH = 20;

export function helpPane(state: State, cursor: Cursor): Pane {
  const entry = (key: Line, text: string) => ({ line: [...fit(key, KEY_WIDTH), plain(text)] });
  const keys = KEY_GROUPS.flatMap(({ title, bindings }) =>
    section(
      title,
      bindings.map(({ label, help }) => entry([span('accent', label)], help)),
      '',
    ),
  );
  const { error, warning, info } = SEVERITY_MARKS;
  const marks = [
    entry([error, plain(' '), warning, plain(' '), info], 'an error, a warning, an unknown name'),
    entry([span('badge', ' new '), muted(' #3')], 'introduced by the last save, or by save 3'),
    entry([span('error', '▸ ▾')], 'the problems that one change caused, closed or open'),
    ...Object.values(PROJECT_MARKS).map(({ mark, meaning }) => entry([mark, muted(' on a project')], meaning)),
  ];
  return paneOfRows(bodySize(state), [plain('Help')], [...keys, ...section('Marks', marks, '')], cursor, true);
}
