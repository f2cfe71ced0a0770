// Remembers which save introduced each problem, and through which edit.
import type { PendingUpdate, Problem, UpdateEvent } from '../../../src/index.js';
import { groupedBy } from '../../grouped-by.js';
import { type Blame, blamer, type Cause, causeOf, continued } from './causes.js';
import { editsOf } from './edits.js';
import { describeSave, type Save } from './saves.js';

export interface DatedProblem extends Problem {
  /** The number of the save that introduced it, or 0 if it was there from the start. */
  readonly save: number;
  readonly change?: Cause;
}

/** A problem that a save has introduced, at the place where it was last seen. */
interface Entry extends Pick<Problem, 'file' | 'line' | 'column' | 'severity'> {
  readonly save: number;
  readonly isInSavedFile: boolean;
  readonly blame: Blame | undefined;
}

/** By the problems' wording, oldest first. */
type Entries = Map<string, readonly Entry[]>;

const SEVERITY_ORDER = { error: 0, warning: 1, info: 2 };

export class SaveLog {
  private count = 0;
  private settled: Entries = new Map();
  /** The same with what an unfinished update has found so far. */
  private entries = this.settled;

  record(update: UpdateEvent, time: number): Save {
    const save = this.preview(update, time);
    this.count++;
    this.settled = this.entries;
    return { ...save, phases: update.phases, ms: update.ms, isPending: false };
  }

  /** Holds until the next preview or record, which tells of the same update again. */
  preview(update: PendingUpdate, time: number): Save {
    const save = this.count + 1;
    const saved = new Set(update.changed);
    const edits = editsOf(update.declarations.filter(({ file }) => saved.has(file)));
    const editsBySymbol = new Map(edits.map((edit) => [edit.before, edit]));
    const carriedOver = (entry: Entry) => ({ ...entry, blame: entry.blame && continued(entry.blame, editsBySymbol) });
    const entries = new Map([...this.settled].map(([wording, known]) => [wording, known.map(carriedOver)]));
    for (const problem of update.fixed) {
      const known = entries.get(wordingOf(problem));
      known?.splice(indexOfNearest(known, problem), 1);
      if (known?.length === 0) entries.delete(wordingOf(problem));
    }
    const blame = blamer(update, edits);
    for (const [wording, problems] of groupedBy(update.introduced, wordingOf)) {
      const added = problems.map((problem) => {
        const { file, line, column, severity } = problem;
        return { file, line, column, severity, save, isInSavedFile: saved.has(file), blame: blame(problem) };
      });
      entries.set(wording, [...(entries.get(wording) ?? []), ...added]);
    }
    this.entries = entries;
    return describeSave(update, save, time);
  }

  /** The files in which a save has made a name unknown. */
  filesWithNewUnknowns(): string[] {
    const entries = [...this.entries.values()].flatMap((known) => known.slice(0, 1));
    return [...new Set(entries.filter(({ severity }) => severity === 'info').map(({ file }) => file))];
  }

  /** Dates the current problems, and orders them: the latest save's first, its own files first, then by severity. */
  date(problems: readonly Problem[]): DatedProblem[] {
    const entryOf = new Map<Problem, Entry>();
    for (const [wording, candidates] of groupedBy(problems, wordingOf)) {
      // Later edits move a problem, so each is taken for the nearest with its wording. The newest moved least.
      const followed = this.entries
        .get(wording)
        ?.toReversed()
        .map((entry) => {
          const [match] = candidates.splice(indexOfNearest(candidates, entry), 1);
          if (match) entryOf.set(match, entry);
          return match ? { ...entry, line: match.line, column: match.column } : entry;
        });
      if (followed) this.entries.set(wording, followed.reverse());
    }
    const rankOf = (problem: Problem) => {
      const entry = entryOf.get(problem);
      return entry ? 2 * entry.save + Number(entry.isInSavedFile) : 0;
    };
    return problems
      .toSorted((a, b) => rankOf(b) - rankOf(a) || SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity])
      .map((problem) => dated(problem, entryOf.get(problem)));
  }
}

function dated(problem: Problem, entry: Entry | undefined): DatedProblem {
  const change = entry?.blame && causeOf(entry.blame);
  return { ...problem, suggestion: change?.advice ?? problem.suggestion, save: entry?.save ?? 0, change };
}

function wordingOf({ file, code, message }: Problem): string {
  return `${file}\n${code}\n${message}`;
}

function indexOfNearest(
  places: readonly Pick<Problem, 'line' | 'column'>[],
  { line, column }: Pick<Problem, 'line' | 'column'>,
): number {
  const distance = (index: number) =>
    Math.abs(places[index].line - line) * 1000 + Math.abs(places[index].column - column);
  return places.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0);
}
