// The problems that one change caused, as a tree of the change, its projects and their places.
import type { Problem } from '../../../src/index.js';
import { counted } from '../../text/counts.js';
import type { Cause } from '../engine/causes.js';
import type { DatedProblem } from '../engine/save-log.js';
import { sample } from '../engine/saves.js';
import { groupedBy } from '../../grouped-by.js';
import { type Line, muted, plain, span, strong } from '../text/line.js';
import { abridged, projectName } from '../text/wording.js';
import { type Detail, type DetailRow, paragraph, placeCell, restOf, section, SEVERITY_MARKS } from './view.js';

/** The problems of a change, or those of them that one project has. */
export interface Group {
  readonly kind: 'group';
  readonly key: string;
  readonly change: Cause;
  readonly project?: string;
  readonly problems: readonly DatedProblem[];
  readonly isOpen: boolean;
  readonly depth: number;
}

export interface ProblemRow {
  readonly kind: 'problem';
  readonly problem: DatedProblem;
  readonly depth: number;
}

/** A change with at most this many problems starts open, and needs no rows for its projects. */
export const FEW = 5;
const SEVERITIES = ['error', 'warning', 'info'] as const;
const SEVERITY_NOUNS = { error: 'error', warning: 'warning', info: 'unknown name' };

/** A group stands where its first problem would. `opened` holds what the user has opened or closed, by key. */
export function arrange(
  problems: readonly DatedProblem[],
  opened: Readonly<Record<string, boolean>>,
  opensAll: boolean,
): (Group | ProblemRow)[] {
  const rowsOf = (members: readonly DatedProblem[], depth: number) =>
    members.map((problem): ProblemRow => ({ kind: 'problem', problem, depth }));
  const groups = groupedBy(problems, (problem) =>
    problem.change ? `${problem.save} ${problem.change.title}` : problem,
  );
  return [...groups].flatMap(([key, members]) => {
    if (typeof key !== 'string' || members.length === 1) return rowsOf(members, 0);
    const { change } = members.find((member) => member.change!.advice) ?? members[0];
    const isFew = members.length <= FEW;
    const group: Group = {
      kind: 'group',
      key,
      change: change!,
      problems: members,
      isOpen: opened[key] ?? (isFew || opensAll),
      depth: 0,
    };
    if (!group.isOpen) return [group];
    const projects = byProject(members);
    if (isFew || projects.size === 1) return [group, ...rowsOf(members, 1)];
    const branches = [...projects].flatMap(([project, own]) => {
      const ownKey = `${key}\n${project}`;
      const branch = { ...group, key: ownKey, project, problems: own, isOpen: opened[ownKey] ?? opensAll, depth: 1 };
      return branch.isOpen ? [branch, ...rowsOf(own, 2)] : [branch];
    });
    return [group, ...branches];
  });
}

export function groupLine({ change, project, problems, isOpen }: Group): Line {
  const title = project === undefined ? strong(change.title) : plain(projectName(project));
  // Only the gravest are counted here, to leave a long title its room. The details count them all.
  const gravest = SEVERITIES.find((severity) => problems.some((problem) => problem.severity === severity))!;
  const count = tally(problems.filter(({ severity }) => severity === gravest));
  return [span(SEVERITY_MARKS[gravest].style, isOpen ? '▾ ' : '▸ '), title, plain(`: ${count}`)];
}

export function describeGroup({ change, project, problems }: Group, width: number): Detail {
  const shown = sample(problems);
  const placeRow = (problem: Problem): DetailRow => {
    const { file, line, severity, message } = problem;
    return {
      line: [
        SEVERITY_MARKS[severity],
        plain(' '),
        ...placeCell(file, line, Math.floor(width * 0.35)),
        muted(abridged(message)),
      ],
      place: problem,
    };
  };
  const projects = byProject(problems);
  const scope = project === undefined ? ` of ${counted(projects.size, 'project')}` : '';
  return {
    title: [plain(change.title)],
    rows: [
      ...paragraph([strong(tally(problems) + scope), muted(`, since a save of ${change.file}`)], width),
      ...(change.advice ? paragraph([span('good', `→ ${change.advice}`)], width, 2) : []),
      ...[...byProject(shown.first)].flatMap(([name, own]) =>
        section(projectName(name), own.map(placeRow), tally(projects.get(name)!)),
      ),
      ...restOf(shown),
    ],
  };
}

function byProject(problems: readonly DatedProblem[]): Map<string, DatedProblem[]> {
  return groupedBy(problems, ({ projects }) => projects[0] ?? 'the solution');
}

/** Such as "322 errors in 220 files". */
function tally(problems: readonly Problem[]): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return length > 0 ? counted(length, SEVERITY_NOUNS[severity]) : [];
  });
  return `${counts.join(', ')} in ${counted(new Set(problems.map(({ file }) => file)).size, 'file')}`;
}
