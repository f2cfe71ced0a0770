// `impact`: the files and projects that a change can affect.
import type { AffectedFile, AffectedProject, Impact } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import { type ExitStatus, UsageError } from '../outcome.js';
import { printNotice } from '../standard-error.js';
import { counted } from '../text/counts.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { displayPath } from '../text/paths.js';

interface ImpactOptions extends QueryOptions {
  readonly since?: string;
  readonly tests?: boolean;
  readonly why?: boolean;
}

const IGNORED_NAMED = 5;
const EFFECTS = { recompile: 'must be compiled again', behavior: 'may behave differently' };

export function run(changes: string[], options: ImpactOptions): Promise<ExitStatus> {
  const { since, tests, why = false } = options;
  if (changes.length === 0 && since === undefined) throw new UsageError('name what changes, or give --since');
  return answer(options, async ({ graph, root }) => {
    const whole = await graph.impact({ changes, since, tests: tests || options.format === 'filter' });
    if (whole.warning) printNotice({ severity: 'notice', message: whole.warning });
    reportIgnored(whole.ignored);
    const impact = tests ? { ...whole, files: [], projects: whole.projects.filter(({ isTest }) => isTest) } : whole;
    const classesOf = ({ project }: AffectedProject) => {
      const selected = whole.tests?.projects.find((each) => each.project === project);
      return whole.tests && { isWhole: selected?.isWhole ?? false, classes: selected?.classes ?? [] };
    };
    const rows = [
      ...impact.files.map((file) => ({ kind: 'file', ...file })),
      ...impact.projects.map((project) => ({ kind: 'project', ...project, ...classesOf(project) })),
    ];
    const ifEmpty = tests ? 'No test project is affected.' : 'Nothing is affected.';
    if (options.format === 'filter') {
      const { projects: selected, filter } = whole.tests!;
      for (const { project, isWhole, reasons } of selected)
        if (isWhole)
          printNotice({ severity: 'notice', message: `all tests of ${project} are selected: ${reasons[0]}` });
      return { rows: selected, lines: () => [printable(filter)], ifEmpty: 'No test is affected.' };
    }
    if (options.format !== 'slnf') return { rows, lines: () => describe(root, impact, why), ifEmpty };
    const projects = impact.projects.map(({ project }) => project);
    const filter = await graph.solutionFilter(projects, process.cwd());
    return { rows, lines: () => [filter], ifEmpty };
  });
}

function reportIgnored(files: readonly string[]): void {
  if (files.length === 0) return;
  const more = files.length > IGNORED_NAMED ? ` and ${files.length - IGNORED_NAMED} more` : '';
  const message = `no project takes in ${files.slice(0, IGNORED_NAMED).join(', ')}${more}`;
  printNotice({ severity: 'notice', message });
}

function* describe(root: string, { files, projects }: Impact, isFull: boolean): Generator<string> {
  function* section(title: string, rows: readonly (AffectedFile | AffectedProject)[], isListed = true) {
    if (rows.length > 0) yield paint('bold', title) + (isListed ? ':' : ' (--why lists them)');
    for (const row of isListed ? rows : []) {
      const path = paint('cyan', displayPath(root, 'file' in row ? row.file : row.project));
      const reasons = row.reasons.map(printable);
      // The line begins with the file already.
      const brief = 'file' in row ? reasons[0].replace(`${printable(row.file)} `, '') : EFFECTS[row.effect];
      yield `  ${path} ${paint('dim', brief)}`;
      if (isFull) for (const reason of reasons.slice('file' in row ? 1 : 0)) yield paint('dim', `      ${reason}`);
    }
  }
  for (const effect of ['recompile', 'behavior'] as const) {
    const affected = files.filter((file) => file.effect === effect);
    yield* section(
      `${counted(affected.length, 'file')} ${EFFECTS[effect]}`,
      affected,
      isFull || effect === 'recompile',
    );
  }
  for (const noun of ['project', 'test project']) {
    const affected = projects.filter(({ isTest }) => isTest === (noun === 'test project'));
    yield* section(counted(affected.length, noun), affected);
  }
}
