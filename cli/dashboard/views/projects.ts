// The Projects view: the build graph as a tree, and what the last save reached in it.
import type { ProjectInfo } from '../../../src/index.js';
import { counted } from '../../text/counts.js';
import { memoizeLast } from '../state/memoize-last.js';
import { fit, muted, plain, spread } from '../text/line.js';
import { matcherOf } from '../text/wording.js';
import { type Branch, buildTree } from './build-tree.js';
import { describeProject, marksOf, problemTally } from './project-detail.js';
import { startOf, type View } from './view.js';

/** From this width on the frameworks have a column. */
const ROOMY = 72;

export const projectsView: View<Branch> = {
  name: 'Projects',
  listShare: { above: 0.55, beside: 0.6 },
  items: ({ answers, tabs }) => listBranches(answers.projects?.value, tabs.projects.search),
  keyOf: ({ project }) => project.project,
  caption: ({ answers }) => ({
    title: [plain('Projects in build order')],
    empty: answers.projects ? 'No project matches.' : 'Loading…',
  }),

  row({ project, stem }, state, width) {
    const { name, frameworks, files } = project;
    const more = frameworks.length > 1 ? ` +${frameworks.length - 1}` : '';
    const framework = width >= ROOMY ? fit([muted(` ${frameworks[0] ?? ''}${more}`)], 18) : [];
    const marks = marksOf(project, state).flatMap((mark) => [plain(' '), mark]);
    const right = [...problemTally(project), ...marks, ...framework, muted(counted(files, 'file').padStart(11))];
    return spread([muted(stem), plain(name)], right, width);
  },

  target: ({ project }) => ({ place: startOf(project.project) }),
  detail: ({ project }, state, { columns }) => describeProject(project, state, columns),
  questions: () => ({ projects: {}, unused: {} }),
};

const listBranches = memoizeLast((projects: readonly ProjectInfo[] | undefined, search: string): Branch[] => {
  if (!search) return buildTree(projects ?? []);
  const matches = matcherOf(search);
  return (projects ?? []).filter(({ name }) => matches(name)).map((project) => ({ project, stem: '' }));
});
