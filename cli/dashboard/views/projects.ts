// The Projects view: the projects by build stage, and what the last save reached among them.
// It is a table, since a tree could show only one of the projects that each depends on.
import type { ProjectInfo } from '../../../src/index.js';
import { grouped } from '../../text/counts.js';
import { memoizeLast } from '../state/memoize-last.js';
import { fit, type Line, muted, plain, spread } from '../text/line.js';
import { matcherOf } from '../text/wording.js';
import { describeProject, marksOf, problemTally } from './project-detail.js';
import { startOf, type View } from './view.js';

/** From this width on the frameworks have a column. */
const ROOMY = 88;

export const projectsView: View<ProjectInfo> = {
  name: 'Projects',
  listShare: { above: 0.55, beside: 0.6 },
  items: ({ answers, tabs }) => listProjects(answers.projects?.value, tabs.projects.search),
  keyOf: ({ project }) => project,
  caption: ({ answers }, width) => ({
    title: [plain('Projects in build order')],
    banner: spread([muted('Stage Project')], columns('Framework', ['Uses', 'Used by', 'Files'], width), width),
    empty: answers.projects ? 'No project matches.' : 'Loading…',
  }),

  row(project, state, width) {
    const { name, isAnalyzer, stage, frameworks, dependencies, dependents, files } = project;
    const framework = (frameworks[0] ?? '') + (frameworks.length > 1 ? ` +${frameworks.length - 1}` : '');
    const counts = [dependencies.length, dependents.length, files].map(grouped);
    const marks = marksOf(project, state).flatMap((mark) => [plain(' '), mark]);
    const right = [...problemTally(project), ...marks, ...columns(framework, counts, width)];
    return spread(
      [muted(`${String(stage + 1).padStart(5)} `), plain(name), muted(isAnalyzer ? ' (analyzer)' : '')],
      right,
      width,
    );
  },

  target: ({ project }) => ({ place: startOf(project) }),
  detail: (project, state, size) => describeProject(project, state, size.columns),
  questions: () => ({ projects: {}, unused: {} }),
};

function columns(framework: string, [uses, usedBy, files]: readonly string[], width: number): Line {
  const counts = muted(uses.padStart(5) + usedBy.padStart(9) + files.padStart(7));
  return width >= ROOMY ? [...fit([muted(` ${framework}`)], 18), counts] : [counts];
}

const listProjects = memoizeLast((projects: readonly ProjectInfo[] | undefined, search: string): ProjectInfo[] => {
  const matches = matcherOf(search);
  return (projects ?? []).filter(({ name }) => matches(name)).sort((a, b) => a.stage - b.stage);
});
