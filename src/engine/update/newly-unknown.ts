// SW0003: a save has made a name unknown that was probably meant as a symbol of the solution.
// It depends on history, so it is told once, in the update, and never stored: the database equals a fresh run.
import { severityOfWarning } from '../../binding/index.js';
import type { Problem } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { NEWLY_UNKNOWN_NAME, readProblems, UNKNOWN_NAME } from '../../store/problems.js';
import type { UpdateEvent } from '../events.js';
import type { InputChange } from '../inputs/inputs.js';
import type { UnitGraph } from '../units/unit-graph.js';

type Outcome = Pick<UpdateEvent, 'introduced' | 'fixed' | 'declarations'>;

/** The problems that a batch introduced, with a warning after each name that it made unknown. */
export function withNewlyUnknownWarnings(
  { introduced, fixed, declarations }: Outcome,
  changed: readonly InputChange[],
  graph: UnitGraph,
  database: Database,
): readonly Problem[] {
  // When packages or projects change, names turn unknown in bulk and a hint is only a guess.
  const isSaveOfCode = changed.every(
    ({ role, path, isCertain }) => !isCertain || role === 'source' || role === 'folder' || path.endsWith('.cs'),
  );
  if (!isSaveOfCode || !introduced.some(isUnknownName)) return introduced;
  const removed = new Set(declarations.flatMap(({ change, symbol }) => (change === 'removed' ? nameIn(symbol) : [])));
  const hintOf = (problem: Problem) =>
    problem.suggestion ?? (removed.has(nameOf(problem)) ? 'this save removed a declaration of that name' : undefined);
  const candidates = introduced.filter((problem) => isUnknownName(problem) && hintOf(problem) !== undefined);
  const familiar = namesUnknownBefore(candidates, fixed, database);
  const warned = new Set(
    candidates.filter((problem) => !familiar.has(keyOf(problem)) && !isSuppressed(problem, graph)),
  );
  return introduced.flatMap((problem) => {
    if (!warned.has(problem)) return problem;
    const message = `'${nameOf(problem)}' has just become unknown, and may be meant as a symbol of this solution`;
    const warning = { code: NEWLY_UNKNOWN_NAME, severity: 'warning', message, cause: null, remedy: null } as const;
    return [problem, { ...problem, ...warning, suggestion: hintOf(problem)! }];
  });
}

/** One more use of a name that its file could not resolve before is no news. */
function namesUnknownBefore(added: readonly Problem[], fixed: readonly Problem[], database: Database): Set<string> {
  const counts = new Map<string, number>();
  const count = (problem: Problem, step: number) =>
    counts.set(keyOf(problem), (counts.get(keyOf(problem)) ?? 0) + step);
  const current = [...new Set(added.map(({ file }) => file))].flatMap((file) => readProblems(database, true, file));
  for (const problem of [...current, ...fixed].filter(isUnknownName)) count(problem, 1);
  for (const problem of added) count(problem, -1);
  return new Set([...counts].flatMap(([key, before]) => (before > 0 ? key : [])));
}

function isSuppressed({ file, line }: Problem, { units }: UnitGraph): boolean {
  return units.every(({ source }) => {
    const compiled = source.files.get(file);
    return compiled === undefined || severityOfWarning(compiled, NEWLY_UNKNOWN_NAME, line) === undefined;
  });
}

function isUnknownName({ code }: Problem): boolean {
  return code === UNKNOWN_NAME;
}

/** The message begins with the name, in quotes. */
function nameOf({ message }: Problem): string {
  return message.slice(1, message.indexOf("'", 1));
}

function keyOf(problem: Problem): string {
  return `${problem.file}\0${nameOf(problem)}`;
}

/** The simple name in a documentation ID. */
function nameIn(symbol: string): string {
  const path = symbol.slice('T:'.length).split('(', 1)[0];
  return path.slice(path.lastIndexOf('.') + 1).split('`', 1)[0];
}
