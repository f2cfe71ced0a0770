// The menu from which a filter's value is chosen.
import { grouped } from '../../text/counts.js';
import { memoizeLast } from '../state/memoize-last.js';
import type { Cursor, Filters, State } from '../state/state.js';
import type { DatedProblem } from '../engine/save-log.js';
import { fit, muted, plain, span } from '../text/line.js';
import { projectName } from '../text/wording.js';
import { bodySize, type Pane, paneOfRows } from './panes.js';

export interface Choice {
  /** Undefined clears the filter. */
  readonly value: string | undefined;
  readonly label: string;
  readonly count?: number;
}

const LABEL_WIDTH = 60;

export function choicesFor(filter: keyof Filters, { totals, answers, filters }: State): Choice[] {
  if (filter !== 'severity') return choicesAmong(filter, answers.problems?.value, filters[filter]);
  const { errors = 0, warnings = 0, unknown = 0 } = totals ?? {};
  const counts = { errors, warnings, 'unknown names': unknown, everything: errors + warnings + unknown };
  return [
    { value: undefined, label: 'errors, warnings and newly unknown names' },
    ...Object.entries(counts).map(([value, count]) => ({ value, label: value, count })),
  ];
}

export function choicePane(state: State, filter: keyof Filters, cursor: Cursor): Pane {
  const rows = choicesFor(filter, state).map(({ value, label, count }) => ({
    line: [
      span('good', value === state.filters[filter] ? '✓ ' : '  '),
      ...fit([plain(label)], LABEL_WIDTH),
      muted(count === undefined ? '' : grouped(count).padStart(8)),
    ],
  }));
  return paneOfRows(bodySize(state), [plain(`Filter by ${filter}`)], rows, cursor, false);
}

/** Those that have problems, and the one that is chosen even if its last problem has gone. */
const choicesAmong = memoizeLast(
  (filter: 'project' | 'framework', problems: readonly DatedProblem[] | undefined, chosen: string | undefined) => {
    const counts = new Map<string, number>(chosen ? [[chosen, 0]] : []);
    for (const { projects, frameworks } of problems ?? [])
      for (const value of filter === 'project' ? projects : frameworks) counts.set(value, (counts.get(value) ?? 0) + 1);
    const choices = [...counts].map(([value, count]) => ({ value, label: projectName(value), count }));
    return [{ value: undefined, label: `every ${filter}` }, ...choices.sort((a, b) => (a.label < b.label ? -1 : 1))];
  },
);
