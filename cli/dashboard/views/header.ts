// The three lines that are always visible: the solution, its problems and state, and the views.
import { counted } from '../../text/counts.js';
import { isSettled, type State, VIEW_NAMES } from '../state/state.js';
import { joined, type Line, muted, plain, span, type Span, spread, strong, widthOf } from '../text/line.js';
import { duration, PHASE_NAMES, sparkline } from '../text/wording.js';
import { VIEWS } from './index.js';
import { SEVERITY_MARKS } from './view.js';

const SHORTEST_BAR = 3;
const LONGEST_BAR = 30;
const LONGEST_SPARKLINE = 24;

export function headerLines(state: State): Line[] {
  const width = state.size.columns - 2;
  const counts = problemCounts(state);
  const tabs = tabsLine(state);
  const status = statusLine(state, width - widthOf(counts) - 2);
  return [
    spread([span('accent', 'sharpwatch '), strong(state.solution)], sizeLine(state), width),
    state.totals ? spread(counts, status, width) : status,
    spread(tabs, timesLine(state, width - widthOf(tabs) - 2), width),
  ].map((line) => [plain(' '), ...line]);
}

function sizeLine({ totals }: State): Line {
  if (!totals) return [];
  const { projects, files, symbols } = totals;
  return [muted([counted(projects, 'project'), counted(files, 'file'), counted(symbols, 'symbol')].join(' · '))];
}

function problemCounts(state: State): Line {
  const { totals } = state;
  if (!totals) return [];
  const count = (mark: Span, amount: number, noun: string, plural?: string) => [
    span(amount > 0 ? mark.style : 'muted', `${mark.text} ${counted(amount, noun, plural)}`),
  ];
  const noErrors = isSettled(state) ? span('good', '✓ 0 errors') : muted('0 errors so far');
  const counts = [
    totals.errors > 0 ? count(SEVERITY_MARKS.error, totals.errors, 'error') : [noErrors],
    count(SEVERITY_MARKS.warning, totals.warnings, 'warning'),
    count(SEVERITY_MARKS.info, totals.unknown, 'unknown', 'unknown'),
  ];
  return joined(counts, plain('  '));
}

function statusLine({ totals, progress, unchecked }: State, room: number): Line {
  // Files that are written again and again stay unchecked until a later update.
  if (totals && !progress && unchecked > 0) return [span('warning', `◐ ${counted(unchecked, 'file')} not checked`)];
  if (totals && !progress) return [span('good', '● up to date')];
  const { phase, done, total } = progress ?? { phase: 'scan', done: 0, total: 0 };
  const label =
    unchecked > 0
      ? [span('warning', `◐ checking ${counted(unchecked, 'file')} `)]
      : [span('warning', totals ? '◐ updating' : '◐ indexing'), plain(` ${PHASE_NAMES[phase].padEnd(10)} `)];
  const share = total > 0 ? Math.min(1, done / total) : 0;
  const cells = Math.max(0, Math.min(LONGEST_BAR, room - widthOf(label) - 5));
  const filled = Math.round(share * cells);
  const percent = total > 0 ? `${Math.floor(share * 100)}%` : '';
  if (cells < SHORTEST_BAR) return label;
  return [...label, span('frame', '█'.repeat(filled)), muted('░'.repeat(cells - filled)), plain(percent.padStart(5))];
}

function tabsLine({ view }: State): Line {
  return VIEW_NAMES.flatMap((name, index) =>
    name === view
      ? [span('selected', ` ${index + 1} ${VIEWS[name].name} `)]
      : [span('accent', ` ${index + 1}`), plain(` ${VIEWS[name].name} `)],
  );
}

function timesLine(state: State, room: number): Line {
  const saves = state.saves.filter(({ isPending }) => !isPending);
  if (saves.length === 0) return [];
  const last = [muted(saves[0].number > 0 ? ' last update ' : ' indexed in '), plain(duration(saves[0].ms))];
  const recent = saves.filter(({ number }) => number > 0).slice(0, Math.min(LONGEST_SPARKLINE, room - widthOf(last)));
  return [span('frame', sparkline(recent.map(({ ms }) => ms).reverse())), ...last];
}
