// The details of a project, and the marks that it carries in the list.
import type { ProjectInfo } from '../../../src/index.js';
import { counted, grouped } from '../../text/counts.js';
import { memoizeLast } from '../state/memoize-last.js';
import { lastSave, type State } from '../state/state.js';
import { type Line, muted, plain, span, type Span } from '../text/line.js';
import { projectName } from '../text/wording.js';
import { type Detail, paragraph, pathLine, type DetailRow, section, SEVERITY_MARKS, startOf } from './view.js';

export const PROJECT_MARKS = {
  reached: { mark: span('accent', '●'), meaning: 'the last save bound files of it again' },
  downstream: { mark: span('frame', '○'), meaning: 'it depends on a project that the last save reached' },
  cycle: { mark: span('error', 'cycle'), meaning: 'it depends on itself through other projects' },
  unused: { mark: span('warning', 'unused'), meaning: 'it references a project that it does not use' },
};
type MarkName = keyof typeof PROJECT_MARKS;

export function marksOf(project: ProjectInfo, state: State): Span[] {
  return markNames(project, state).map((name) => PROJECT_MARKS[name].mark);
}

/** Such as "✗3 ▲1". */
export function problemTally({ errors, warnings }: ProjectInfo): Line {
  const tally = ({ style, text }: Span, count: number) => span(style, count > 0 ? ` ${text}${grouped(count)}` : '');
  return [tally(SEVERITY_MARKS.error, errors), tally(SEVERITY_MARKS.warning, warnings)];
}

export function describeProject(project: ProjectInfo, state: State, width: number): Detail {
  const { name, frameworks, isTest, stage, files, symbols, errors, warnings, unknown } = project;
  const unused = state.answers.unused?.value ?? {};
  const linkRow = (path: string, isUnused: boolean | undefined): DetailRow => ({
    line: [plain(projectName(path)), span('warning', isUnused ? '  unused' : '')],
    place: startOf(path),
  });
  const facts = [
    [frameworks.join(', '), ...(isTest ? ['test project'] : []), `build stage ${stage + 1}`],
    [
      counted(files, 'file'),
      counted(symbols, 'symbol'),
      counted(errors, 'error'),
      counted(warnings, 'warning'),
      `${grouped(unknown)} unknown`,
    ],
  ];
  const marks = markNames(project, state).map((markName) => PROJECT_MARKS[markName]);
  const rows = [
    { line: pathLine(project.project, width), place: startOf(project.project) },
    ...facts.flatMap((parts) => paragraph([plain(parts.join(' · '))], width)),
    ...marks.flatMap(({ mark, meaning }) => paragraph([mark, muted(` ${meaning}`)], width, 2)),
    ...section(
      'Depends on',
      project.dependencies.map((path) => linkRow(path, unused[project.project]?.includes(path))),
    ),
    ...section(
      'Used by',
      project.dependents.map((path) => linkRow(path, unused[path]?.includes(project.project))),
    ),
  ];
  return { title: [plain(name)], rows };
}

function markNames({ project, isOnCycle }: ProjectInfo, state: State): MarkName[] {
  const reached = lastSave(state)?.reached;
  const names: MarkName[] = [];
  if (isOnCycle) names.push('cycle');
  if (state.answers.unused?.value[project]) names.push('unused');
  if (reached?.includes(project)) names.push('reached');
  else if (downstreamOf(reached, state.answers.projects?.value).has(project)) names.push('downstream');
  return names;
}

const downstreamOf = memoizeLast(
  (reached: readonly string[] | undefined, projects: readonly ProjectInfo[] | undefined) => {
    const dependentsOf = new Map(projects?.map(({ project, dependents }) => [project, dependents]));
    const downstream = new Set(reached);
    for (const project of downstream)
      for (const dependent of dependentsOf.get(project) ?? []) downstream.add(dependent);
    return downstream;
  },
);
