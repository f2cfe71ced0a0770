// The Activity view: for each save, what it changed, what that cost, and why.
import type { DeclarationChange, Phase, Problem } from '../../../src/index.js';
import { groupedBy } from '../../grouped-by.js';
import { counted, grouped } from '../../text/counts.js';
import type { Save } from '../engine/saves.js';
import { memoizeLast } from '../state/memoize-last.js';
import { muted, plain, span, type Span, spread } from '../text/line.js';
import type { Style } from '../text/theme.js';
import { clock, duration, fileName, matcherOf, PHASE_NAMES, projectName, splitName } from '../text/wording.js';
import { changedFiles, outcomeOf } from './save-text.js';
import {
  type Detail,
  FIXED_MARK,
  paragraph,
  pathLine,
  type DetailRow,
  restOf,
  sampleSection,
  section,
  SEVERITY_MARKS,
  startOf,
  type View,
} from './view.js';

const CHANGE_STYLES: Record<DeclarationChange['change'], Style> = {
  added: 'good',
  removed: 'error',
  altered: 'warning',
};
const BAR_WIDTH = 30;
const TALL = 24;
const MOST_NAMED_PROJECTS = 6;

export const activityView: View<Save> = {
  name: 'Activity',
  listShare: { above: 0.3, beside: 0.44 },
  items: ({ saves, tabs }) => listSaves(saves, tabs.activity.search),
  keyOf: ({ number }) => String(number),
  caption: () => ({ title: [plain('Saves')], empty: 'No save touched such a file.' }),

  row(save, _, width) {
    const { number, time, introduced, fixed, rebound, checked, parsed, ms, isPending } = save;
    const left = [muted(`${(number > 0 ? `#${number}` : '').padEnd(3)} ${clock(time)} `), plain(changedFiles(save))];
    const work = number > 0 ? `${grouped(rebound.count + checked.count)} bound` : `${grouped(parsed)} parsed`;
    const right = [
      span('error', introduced.count > 0 ? ` ${grouped(introduced.count)} new` : ''),
      span('good', fixed.count > 0 ? ` ${grouped(fixed.count)} fixed` : ''),
      muted(` ${work.padStart(10)}`),
      plain((isPending ? '…' : duration(ms)).padStart(8)),
    ];
    return spread(left, right, width);
  },

  target: ({ changed }) => (changed.count > 0 ? { place: startOf(changed.first[0]) } : {}),
  detail: (save, _, { columns, rows }) => describeSave(save, columns, rows >= TALL),
  questions: () => ({}),
};

const listSaves = memoizeLast((saves: readonly Save[], search: string) => {
  const matches = matcherOf(search);
  return search ? saves.filter(({ changed }) => changed.first.some(matches)) : saves;
});

const describeSave = memoizeLast((save: Save, paneWidth: number, isTall: boolean): Detail => {
  const width = paneWidth - 2;
  const { number, changed, declarations, elsewhere, reached, rebound, checked, introduced, fixed, files, parsed } =
    save;
  const time = section(
    'Time',
    phaseRows(save, width, isTall),
    `${duration(save.ms)}, ${counted(parsed, 'file')} parsed`,
  );
  if (number === 0) {
    const note = `${counted(files, 'file')} ready in ${duration(save.ms)}, ${grouped(parsed)} of them parsed anew.`;
    const promise = 'Each save will be listed here, with what it changed, which files it bound again, and why.';
    return {
      title: [plain('Start')],
      rows: [...paragraph([plain(note)], paneWidth), ...paragraph([muted(promise)], paneWidth)],
    };
  }
  const named = reached.slice(0, isTall ? undefined : MOST_NAMED_PROJECTS).map(projectName);
  const others = named.length < reached.length ? ` and ${counted(reached.length - named.length, 'other')}` : '';
  const projects = paragraph([plain(named.join(', ')), muted(others)], width);
  const rows = [
    ...paragraph(outcomeOf(save), paneWidth),
    ...section('Reaches', reached.length > 0 ? projects : [], counted(reached.length, 'project')),
    ...(save.isPending ? [] : time),
    ...(declarations.count + elsewhere.count === 0 ? [{ line: [muted('No declaration changed.')] }] : []),
    ...sampleSection('Declarations', declarations, declarationRow),
    ...section('Bound again', reboundRows(rebound, width), `${grouped(rebound.count)} of ${counted(files, 'file')}`),
    ...section('Only bodies bound again', reboundRows(checked, width), counted(checked.count, 'file')),
    ...sampleSection('Introduced', introduced, (problem) => problemRow(SEVERITY_MARKS[problem.severity], problem)),
    ...sampleSection('Fixed', fixed, (problem) => problemRow(FIXED_MARK, problem)),
    ...sampleSection('Declarations changed in other files', elsewhere, declarationRow),
    ...sampleSection('Changed on disk', changed, (file) => ({ line: pathLine(file, width), place: startOf(file) })),
  ];
  return { title: [plain(`Save #${number}: ${changedFiles(save)}`)], rows };
});

function declarationRow({ change, symbol, kind, file }: DeclarationChange): DetailRow {
  const { name, container } = splitName(symbol);
  const owner = container && ` in ${symbol.startsWith('T:') ? container : container.split('.').at(-1)}`;
  const line = [span(CHANGE_STYLES[change], change.padEnd(8)), muted(`${kind} `), span('symbol', name), muted(owner)];
  return { line, place: startOf(file), symbol: change === 'removed' ? undefined : symbol };
}

function reboundRows({ count, first }: Save['rebound'], width: number): DetailRow[] {
  const rows = [...groupedBy(first, ({ reason }) => reason)].flatMap(([reason, files]) => [
    ...paragraph([span('warning', `because ${reason}`)], width),
    ...files.map(({ file }) => ({ line: [plain('  '), ...pathLine(file, width - 2)], place: startOf(file) })),
  ]);
  return [...rows, ...restOf({ count, first })];
}

function problemRow(mark: Span, problem: Problem): DetailRow {
  const { file, line, message } = problem;
  return { line: [mark, plain(` ${fileName(file)}:${line} `), muted(message)], place: problem };
}

/** A bar for each phase where the pane is tall, and one line where it is not. */
function phaseRows({ phases }: Save, width: number, isTall: boolean): DetailRow[] {
  const spent = (Object.entries(phases) as [Phase, number][]).filter(([, ms]) => ms > 0);
  if (!isTall)
    return paragraph([plain(spent.map(([phase, ms]) => `${PHASE_NAMES[phase]} ${duration(ms)}`).join(' · '))], width);
  const cellsPerMs = Math.min(BAR_WIDTH, width - 20) / spent.reduce((sum, [, ms]) => sum + ms, 0);
  return spent.map(([phase, ms]) => ({
    line: [
      plain(PHASE_NAMES[phase].padEnd(10)),
      muted(`${duration(ms).padStart(8)} `),
      span('frame', '■'.repeat(Math.round(ms * cellsPerMs))),
    ],
  }));
}
