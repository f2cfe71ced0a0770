// The tools that say what is broken, and what a change can break.
import { resolve } from 'node:path';
import { z } from 'zod';
import type { Impact, Problem } from '../../src/index.js';
import { counted } from '../text/counts.js';
import { solutionCaveats, unknownNameCaveats } from './caveats.js';
import { Excerpts, page } from './pages.js';
import { defineTool, PAGING } from './tool.js';

const SEVERITIES: readonly Problem['severity'][] = ['error', 'warning', 'info'];
/** A longer one is left to the command line. */
const LONGEST_FILTER = 4000;

export const check = defineTool({
  name: 'check',
  description:
    'Compile errors and warnings of the solution as saved now, without a build. Call it after edits. ' +
    'It covers names, types and calls, not flow analysis or nullability.',
  input: z.object({
    path: z.string().optional().describe('only this file or folder'),
    unknown: z.boolean().optional().describe('list unresolved names too'),
    ...PAGING,
  }),
  async run({ served, read, signal }, input) {
    await served.whenBodiesBound(signal);
    return read(() => {
      const { solution, editor } = served;
      const only =
        input.path === undefined ? '.' : editor.storedPathOf(resolve(solution.root, input.path.replaceAll('\\', '/')));
      const isChosen = ({ file }: { file: string }) => only === '.' || file === only || file.startsWith(`${only}/`);
      const problems = solution.problems({ unknown: input.unknown }).filter(isChosen);
      const files =
        only === '.'
          ? solution.totals()!.files
          : solution.query<{ file: string }>('SELECT DISTINCT file FROM files').filter(isChosen).length;
      if (only !== '.' && files + problems.length === 0)
        return [`No project of the solution compiles ${input.path}, so it was not checked.`];
      problems.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
      const count = (severity: string) =>
        counted(problems.filter((each) => each.severity === severity).length, severity);
      const excerpts = new Excerpts(solution.root);
      const format = (problem: Problem) => {
        const { file, line, column, severity, code, message, suggestion } = problem;
        return `${file}:${line}:${column}: ${severity} ${code}: ${message}${suggestion ? ` (${suggestion})` : ''} | ${excerpts.at(problem)}`;
      };
      return [
        `${count('error')}, ${count('warning')} in ${counted(files, 'file')}.`,
        ...page(problems, input, format),
        ...unknownNameCaveats(solution),
        ...solutionCaveats(solution, true),
      ];
    });
  },
});

export const impact = defineTool({
  name: 'impact',
  description:
    'The files, projects and tests that a change can affect, with a filter for dotnet test. ' +
    'Without arguments: the uncommitted changes.',
  input: z.object({
    changes: z.array(z.string()).optional().describe('files or symbols'),
    since: z.string().optional().describe('a Git revision'),
    ...PAGING,
  }),
  async run({ served, read, signal }, input) {
    await served.whenBodiesBound(signal);
    const { changes = [], since = changes.length === 0 ? 'HEAD' : undefined } = input;
    return read(async () => {
      const { solution } = served;
      const found = await solution.graph.impact({ changes, since, tests: true });
      const { files, projects, tests, ignored, warning } = found;
      const filter = tests && tests.projects.length > 0 ? tests.filter : undefined;
      return [
        `${counted(files.length, 'file')} and ${counted(projects.length, 'project')} are affected, and tests in ${counted(tests?.projects.length ?? 0, 'project')}.`,
        ...(filter === undefined || input.offset
          ? []
          : [
              filter.length > LONGEST_FILTER
                ? 'The test filter is too long to show; `sharpwatch impact --format filter` prints it.'
                : `Test filter: ${filter}`,
            ]),
        ...page(rowsOf(found), input, (row) => row),
        ...(ignored.length > 0
          ? [`${counted(ignored.length, 'file')} in no project, such as ${ignored[0]}, had no effect.`]
          : []),
        ...(warning ? [`Incomplete: ${warning}`] : []),
        ...solutionCaveats(solution, true),
      ];
    });
  },
});

function rowsOf({ files, projects, tests }: Impact): string[] {
  const fileRows = (effect: string) =>
    files
      .filter((each) => each.effect === effect)
      .map(({ file, reasons }) => `${file} (${effect}): ${reasons[0].replace(`${file} `, '')}`);
  return [
    ...(tests?.projects ?? []).map(
      ({ project, isWhole, classes }) => `tests ${project}: ${isWhole ? 'all' : classes.join(', ')}`,
    ),
    ...fileRows('recompile'),
    ...projects.map(({ project, effect }) => `project ${project} (${effect})`),
    ...fileRows('behavior'),
  ];
}
