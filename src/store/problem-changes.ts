// Follows what an update does to the problems of the files that it touches.
import type { Problem } from './model.js';
import type { Database } from './open.js';
import { prepareProblems, type ProblemCounts, UNKNOWN_NAME } from './problems.js';

export class ProblemChanges {
  private readonly problemsIn: (path: string) => Problem[];
  /** An update may take several commits. The counts are stored with each, and the changes told once. */
  private readonly beforeCommit = new Map<string, Problem[]>();
  private readonly beforeUpdate = new Map<string, Problem[]>();

  constructor(database: Database) {
    this.problemsIn = prepareProblems(database, 'file = ?');
  }

  /** Call it before changing the diagnostics of a file. */
  willChange(path: string): void {
    if (this.beforeCommit.has(path)) return;
    const problems = this.problemsIn(path);
    this.beforeCommit.set(path, problems);
    if (!this.beforeUpdate.has(path)) this.beforeUpdate.set(path, problems);
  }

  /** Carries the counts forward over one commit, without reading the other files. */
  takeCounts(counts: ProblemCounts): ProblemCounts {
    const { introduced, fixed } = this.take(this.beforeCommit);
    const growth = (test: (problem: Problem) => boolean) => introduced.filter(test).length - fixed.filter(test).length;
    return {
      errors: counts.errors + growth(({ severity }) => severity === 'error'),
      warnings: counts.warnings + growth(({ severity }) => severity === 'warning'),
      unknown: counts.unknown + growth(({ code }) => code === UNKNOWN_NAME),
    };
  }

  /** Ends the update. */
  takeChanges(): { introduced: Problem[]; fixed: Problem[] } {
    return this.take(this.beforeUpdate);
  }

  peekChanges(): { introduced: Problem[]; fixed: Problem[] } {
    return this.take(new Map(this.beforeUpdate));
  }

  private take(earlier: Map<string, Problem[]>): { introduced: Problem[]; fixed: Problem[] } {
    const files = [...earlier.keys()]
      .sort()
      .map((path) => ({ before: earlier.get(path)!, after: this.problemsIn(path) }));
    earlier.clear();
    return {
      introduced: files.flatMap(({ before, after }) => withoutMatches(after, before)),
      fixed: files.flatMap(({ before, after }) => withoutMatches(before, after)),
    };
  }
}

/** Pairs problems off, first those in the same place and then those that moved, and gives the ones left over. */
function withoutMatches(problems: readonly Problem[], others: readonly Problem[]): Problem[] {
  const wording = ({ code, severity, message }: Problem) => `${code} ${severity} ${message}`;
  const placed = (problem: Problem) => `${problem.line}:${problem.column} ${wording(problem)}`;
  return subtract(subtract(problems, others, placed), subtract(others, problems, placed), wording);
}

function subtract(
  problems: readonly Problem[],
  others: readonly Problem[],
  keyOf: (problem: Problem) => string,
): Problem[] {
  const available = new Map<string, number>();
  for (const key of others.map(keyOf)) available.set(key, (available.get(key) ?? 0) + 1);
  return problems.filter((problem) => {
    const key = keyOf(problem);
    const count = available.get(key) ?? 0;
    available.set(key, count - 1);
    return count <= 0;
  });
}
