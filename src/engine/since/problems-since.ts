// Analyzes a Git revision and compares the solution with it. A copy of the database is updated backwards, in a
// temporary folder, so the work is that of one batch of changes and the solution's own database is left alone.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SolutionError, type SolutionLocation } from '../../projects/locate.js';
import { readRevision, type Revision } from '../../queries/git/revisions.js';
import { comparePlaces } from '../../queries/ordering.js';
import { newProblems, type ProblemsOfVersion } from '../../queries/since/new-problems.js';
import { isUnknownName, newUnknownNames, type Version } from '../../queries/since/new-unknown-names.js';
import { readSourceLines } from '../../queries/source-text.js';
import type { Notice, Problem } from '../../store/model.js';
import type { ProblemsSince, Sharpwatch } from '../api.js';
import { Paths } from '../paths.js';
import { TemporaryFolder } from '../runtime/temporary-folder.js';
import type { Setup } from '../setup.js';
import { FormerTree } from './former-tree.js';

const SOLUTION_FILE = /^[^/]+\.slnx?$/i;

/** Call it within a reading of `present`. */
export async function problemsSince(
  present: Sharpwatch,
  setup: Setup,
  revisionText: string,
  open: (setup: Setup) => Sharpwatch,
): Promise<ProblemsSince> {
  const revision = readRevision(present.root, revisionText);
  const scratch = new TemporaryFolder(() => undefined);
  let former: Sharpwatch | undefined;
  try {
    const tree = new FormerTree(present.root, revision, scratch.path);
    const notices = tree.uncompared.map((file): Notice => {
      const message = `its content at ${revisionText} cannot be read, so problems that come from it count as old`;
      return { file, severity: 'notice', message };
    });
    const paths = new Paths(present.root, tree.standInFor);
    const compareWith = (solution: Sharpwatch | undefined) => ({
      commit: revision.commit,
      problems: compare(versionOf(present, setup.paths, setup), solution && versionOf(solution, paths, setup), tree),
      notices,
    });
    try {
      const location = formerLocation(setup, revision);
      if (tree.changes.size === 0) return { commit: revision.commit, problems: [], notices };
      const databasePath = join(scratch.path, 'index.db');
      writeFileSync(databasePath, present.database.serialize());
      const options = { ...setup.options, onEvent: undefined, tunesRuntime: false };
      // Under another identity the projects are evaluated again.
      const identity = `${setup.identity} ${revision.commit}`;
      former = open({ ...setup, location, paths, options, databasePath, identity, fileSystem: tree.fileSystem });
      await former.refresh();
    } catch (error) {
      if (!(error instanceof SolutionError)) throw error;
      notices.push({ severity: 'notice', message: `all problems count as new: at ${revisionText}, ${error.message}` });
      return compareWith(undefined);
    }
    return compareWith(former);
  } finally {
    await former?.close();
    scratch.remove();
  }
}

/** A solution file may have been renamed since, or converted to .slnx. */
function formerLocation({ location, paths }: Setup, revision: Revision): SolutionLocation {
  const name = paths.relative(location.path);
  if (revision.has(name)) return location;
  const deleted = revision.changes.filter(({ file, change }) => change === 'deleted' && SOLUTION_FILE.test(file));
  if (SOLUTION_FILE.test(name) && deleted.length === 1) return { ...location, path: paths.absolute(deleted[0].file) };
  if (SOLUTION_FILE.test(name) && revision.has('.')) return { ...location, path: location.root };
  throw new SolutionError(`${name === '.' ? basename(location.root) : name} does not exist`);
}

function versionOf(solution: Sharpwatch, paths: Paths, { options }: Setup): Version {
  return {
    database: solution.database,
    problems: solution.problems({ unknown: true }),
    hasBodies: !options.namesOnly,
    linesOf: (file) => readSourceLines(paths.root, paths.contentOf(file)),
  };
}

function compare(present: Version, former: Version | undefined, { changes }: FormerTree): Problem[] {
  const diagnosticsOf = ({ problems, linesOf }: Version): ProblemsOfVersion => ({
    problems: problems.filter((problem) => !isUnknownName(problem)),
    linesOf,
  });
  const diagnostics = former
    ? newProblems(diagnosticsOf(present), diagnosticsOf(former), changes)
    : diagnosticsOf(present).problems;
  return [...diagnostics, ...newUnknownNames(present, former)].sort(comparePlaces);
}
