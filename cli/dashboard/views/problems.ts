// The Problems view: what is wrong now, beginning with what the last save caused.
import type { Notice, Problem, Severity, UnknownCause } from '../../../src/index.js';
import { counted, grouped } from '../../text/counts.js';
import type { NoticesAndCauses } from '../engine/protocol.js';
import type { DatedProblem } from '../engine/save-log.js';
import type { Sample, Save } from '../engine/saves.js';
import { memoizeLast } from '../state/memoize-last.js';
import { type Filters, isSettled, lastSave, type State } from '../state/state.js';
import { clipStart, fit, joined, type Line, muted, plain, span } from '../text/line.js';
import { abridged, fileName, matcherOf, projectName } from '../text/wording.js';
import { describeCause, describeFixed, describeFixes, describeNotice, describeProblem } from './problem-detail.js';
import { arrange, describeGroup, FEW, type Group, groupLine, type ProblemRow } from './problem-groups.js';
import { changedFiles, outcomeOf } from './save-text.js';
import { FIXED_MARK, placeCell, SEVERITY_MARKS, type View } from './view.js';

type ProblemItem =
  | ProblemRow
  | Group
  | { readonly kind: 'fixed'; readonly problem: Problem }
  | { readonly kind: 'fixes'; readonly problems: Sample<Problem> }
  | { readonly kind: 'cause'; readonly cause: UnknownCause }
  | { readonly kind: 'notice'; readonly notice: Notice };

const SEVERITY_OF: Record<string, Severity | undefined> = {
  errors: 'error',
  warnings: 'warning',
  'unknown names': 'info',
};
/** From this width on the code and the project have columns. */
const ROOMY = 110;

export const problemsView: View<ProblemItem> = {
  name: 'Problems',
  listShare: { above: 0.5 },

  items(state) {
    const { answers, notices, filters, tabs, opened } = state;
    const { problems, remarks } = answers;
    return listItems(problems?.value, remarks?.value, notices, lastSave(state), filters, tabs.problems.search, opened);
  },

  keyOf(item) {
    if (item.kind === 'group') return item.key;
    if (item.kind === 'fixes') return item.kind;
    if (item.kind === 'cause') return item.cause.cause;
    if (item.kind === 'notice') return item.notice.message;
    const { file, line, column, code } = item.problem;
    return `${item.kind} ${line}:${column} ${code} ${file}`;
  },

  caption(state) {
    const { project, severity, framework } = state.filters;
    const filters = [severity, project && projectName(project), framework].filter((filter) => filter !== undefined);
    const isFiltered = filters.length > 0 || state.tabs.problems.search !== '';
    const save = lastSave(state);
    const isClean = isSettled(state) && state.totals?.errors === 0 && state.totals.warnings === 0;
    const welcome = [span('good', '✓ No problems.'), muted(' Save a file, and what it breaks shows here at once.')];
    return {
      title: joined([[plain('Problems')], ...filters.map((filter) => [span('warning', filter)])], muted(' · ')),
      banner: save
        ? [muted('Last save '), plain(`${changedFiles(save)}  `), ...outcomeOf(save)]
        : isClean
          ? welcome
          : undefined,
      empty: !state.answers.problems
        ? 'Loading…'
        : isFiltered
          ? 'Nothing matches. Esc clears the filters.'
          : !isSettled(state)
            ? 'No problems so far.'
            : save
              ? 'No problems.'
              : '',
    };
  },

  row(item, state, width) {
    switch (item.kind) {
      case 'problem':
        return [...margin(item.problem, item.depth, state), ...problemLine(item.problem, width)];
      case 'group':
        return [...margin(item.problems[0], item.depth, state), ...groupLine(item)];
      case 'fixed':
        return [span('good', 'fixed '), ...problemLine(item.problem, width, true)];
      case 'fixes':
        return [span('good', 'fixed '), FIXED_MARK, muted(` ${counted(item.problems.count, 'problem')}`)];
      case 'cause': {
        const { names, cause } = item.cause;
        const text = ` ${counted(names, 'name')} unknown because ${cause}`;
        return [plain('      '), SEVERITY_MARKS.info, muted(text)];
      }
      case 'notice': {
        const { file, severity, message } = item.notice;
        const mark = severity === 'error' ? SEVERITY_MARKS.error : span('warning', '!');
        return [plain('      '), mark, muted(` ${file ? `${fileName(file)}: ` : ''}${message}`)];
      }
    }
  },

  target(item) {
    if (item.kind === 'cause' || item.kind === 'group' || item.kind === 'fixes') return {};
    if (item.kind !== 'notice') return { place: item.problem };
    const { file, line = 1 } = item.notice;
    return file === undefined ? {} : { place: { file, line, column: 1 } };
  },

  detail(item, state, size) {
    switch (item.kind) {
      case 'problem':
        return describeProblem(item.problem, state, size);
      case 'group':
        return describeGroup(item, size.columns);
      case 'fixed':
        return describeFixed(item.problem, size.columns);
      case 'fixes':
        return describeFixes(item.problems, size.columns);
      case 'cause':
        return describeCause(item.cause, size.columns);
      case 'notice':
        return describeNotice(item.notice, size.columns);
    }
  },

  questions(item, { filters, isExplaining }) {
    const listsUnknown = filters.severity === 'unknown names' || filters.severity === 'everything';
    const always = { problems: { listsUnknown }, remarks: {} };
    if (!isExplaining || item?.kind !== 'problem') return always;
    const { file, line, column, frameworks } = item.problem;
    return { ...always, explanation: { file, line, column, framework: filters.framework ?? frameworks[0] } };
  },
};

const listItems = memoizeLast(
  (
    problems: readonly DatedProblem[] | undefined,
    remarks: NoticesAndCauses | undefined,
    liveNotices: readonly Notice[],
    save: Save | undefined,
    { project, severity, framework }: Filters,
    search: string,
    opened: State['opened'],
  ): ProblemItem[] => {
    if (!problems) return [];
    const matches = matcherOf(search);
    const wanted = SEVERITY_OF[severity ?? ''];
    const passes = (problem: Problem) =>
      (!wanted || problem.severity === wanted) &&
      (!project || problem.projects.includes(project)) &&
      (!framework || problem.frameworks.includes(framework)) &&
      (!search || matches(problem.message + ' ' + problem.code + ' ' + problem.file));
    const items: ProblemItem[] = arrange(problems.filter(passes), opened, search !== '');
    const fixed = save?.fixed.first.filter(passes) ?? [];
    const count = fixed.length === save?.fixed.first.length ? save.fixed.count : fixed.length;
    if (count > FEW) items.push({ kind: 'fixes', problems: { count, first: fixed } });
    else for (const problem of fixed) items.push({ kind: 'fixed', problem });
    if (project || framework || severity) return items;

    const notices = new Map([...liveNotices, ...(remarks?.notices ?? [])].map((one) => [noticeText(one), one]));
    for (const [text, notice] of notices) if (matches(text)) items.push({ kind: 'notice', notice });
    for (const cause of remarks?.causes ?? []) if (matches(cause.cause)) items.push({ kind: 'cause', cause });
    return items;
  },
);

function noticeText({ file = '', message }: Notice): string {
  return `${file} ${message}`;
}

function margin(problem: DatedProblem, depth: number, state: State): Line {
  return depth === 0 ? [ageMark(problem, state), plain(' ')] : [plain(' '.repeat(6 + 2 * depth))];
}

function ageMark({ save }: DatedProblem, state: State) {
  if (save === 0) return plain('     ');
  return save === lastSave(state)?.number ? span('badge', ' new ') : muted(`#${grouped(save)}`.padStart(4).padEnd(5));
}

function problemLine({ file, line, code, severity, message, projects }: Problem, width: number, isFixed = false): Line {
  const projectWidth = Math.floor(width * 0.18);
  const project =
    width >= ROOMY ? fit(clipStart([muted(projectName(projects[0] ?? ''))], projectWidth), projectWidth + 1) : [];
  const placeWidth = Math.floor(width * (width >= ROOMY ? 0.22 : 0.28));
  const mark = isFixed ? FIXED_MARK : SEVERITY_MARKS[severity];
  return [
    span(mark.style, width >= ROOMY ? `${mark.text} ${code} ` : `${mark.text} `),
    ...project,
    ...placeCell(file, line, placeWidth),
    span(isFixed ? 'muted' : 'plain', abridged(message)),
  ];
}
