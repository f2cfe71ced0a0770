// Follows what a batch does to the problems of the files that it touches.
import type { Problem } from './model.js';
import type { Database } from './open.js';
import { prepareProblems, type ProblemCounts, UNKNOWN_NAME } from './problems.js';

export class ProblemChanges {
  private readonly problemsIn: (path: string) => Problem[];
  private readonly before = new Map<string, Problem[]>();

  constructor(database: Database) {
    this.problemsIn = prepareProblems(database, 'file = ?');
  }

  /** Call it before changing the diagnostics of a file. */
  willChange(path: string): void {
    if (!this.before.has(path)) this.before.set(path, this.problemsIn(path));
  }

  /** Ends the batch, and carries the counts forward without reading the other files. */
  take(counts: ProblemCounts): { introduced: Problem[]; fixed: Problem[]; counts: ProblemCounts } {
    const files = [...this.before.keys()]
      .sort()
      .map((path) => ({ before: this.before.get(path)!, after: this.problemsIn(path) }));
    this.before.clear();
    const introduced = files.flatMap(({ before, after }) => withoutMatches(after, before));
    const fixed = files.flatMap(({ before, after }) => withoutMatches(before, after));
    const growth = (test: (problem: Problem) => boolean) => introduced.filter(test).length - fixed.filter(test).length;
    return {
      introduced,
      fixed,
      counts: {
        errors: counts.errors + growth(({ severity }) => severity === 'error'),
        warnings: counts.warnings + growth(({ severity }) => severity === 'warning'),
        unknown: counts.unknown + growth(({ code }) => code === UNKNOWN_NAME),
      },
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
