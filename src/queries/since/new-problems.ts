// Pairs the problems of two versions of a solution, one to one, and gives those of the later that are left over.
import type { Problem } from '../../store/model.js';
import type { FileChange } from '../git/revisions.js';
import { groupBy } from '../grouping.js';

export interface ProblemsOfVersion {
  readonly problems: readonly Problem[];
  linesOf(file: string): readonly string[];
}

/** A problem, with what it can be recognized by after it has moved. */
interface Fingerprint {
  readonly problem: Problem;
  readonly wording: string;
  /** Its line, without white space. */
  readonly code: string;
  /** The same for the lines around it, which tell identical lines apart. */
  readonly above: string;
  readonly below: string;
  readonly change: FileChange['change'] | undefined;
}

/** Places that messages mention, such as the other one of two declarations, move too. */
const MENTIONED_PLACE = /\bline \d+|\bat [^']+?:\d+/g;

/** The surest first, so that of several problems with one wording, the one that was written last is left over. */
const MATCHES: readonly ((fingerprint: Fingerprint) => unknown[] | undefined)[] = [
  ({ problem, code, above, below }) => [problem.file, code, above, below],
  ({ problem, code, above }) => [problem.file, code, above],
  ({ problem, code, below }) => [problem.file, code, below],
  ({ problem, code }) => [problem.file, code],
  // Its line has moved to another file.
  ({ change, code, above, below }) => change && [code, above, below],
  ({ change, code }) => change && [code],
  // Its line has been edited, in the same file or in one that was renamed.
  ({ problem }) => [problem.file],
  ({ change }) => (change === 'added' || change === 'deleted' ? [] : undefined),
];

export function newProblems(
  present: ProblemsOfVersion,
  former: ProblemsOfVersion,
  changes: ReadonlyMap<string, FileChange>,
): Problem[] {
  let unpaired = fingerprintsOf(present, changes);
  const available = new Set(fingerprintsOf(former, changes));
  for (const match of MATCHES) {
    const keyOf = (fingerprint: Fingerprint) => {
      const parts = match(fingerprint);
      return parts && [fingerprint.wording, ...parts].join('\0');
    };
    const candidates = groupBy(available, keyOf);
    candidates.delete(undefined);
    unpaired = unpaired.filter((fingerprint) => {
      const partner = candidates.get(keyOf(fingerprint))?.pop();
      return !partner || !available.delete(partner);
    });
  }
  return unpaired.map(({ problem }) => problem);
}

function fingerprintsOf(version: ProblemsOfVersion, changes: ReadonlyMap<string, FileChange>): Fingerprint[] {
  return [...groupBy(version.problems, ({ file }) => file)].flatMap(([file, problems]) => {
    const change = changes.get(file)?.change;
    // In a file that is the same in both versions, a line's number stands for its text.
    const lines = change && version.linesOf(file);
    const codeAt = (line: number) => (lines ? (lines[line - 1] ?? '').replace(/\s+/g, '') : String(line));
    return problems.map((problem) => ({
      problem,
      wording: `${problem.severity} ${problem.code} ${problem.message.replace(MENTIONED_PLACE, '')}`,
      code: codeAt(problem.line),
      above: codeAt(problem.line - 1),
      below: codeAt(problem.line + 1),
      change,
    }));
  });
}
