// Turns the engine's updates into what the dashboard remembers of them.
import type { DeclarationChange, Phase, Problem, ReadyEvent, UpdateEvent } from '../../../src/index.js';

/** The start of a list that may be very long. */
export interface Sample<Item> {
  readonly count: number;
  readonly first: readonly Item[];
}

/** One batch of changes. Its size is bounded, so it crosses threads quickly and many can be kept. */
export interface Save {
  /** Counts from 1; 0 is the first index. */
  readonly number: number;
  readonly time: number;
  readonly changed: Sample<string>;
  readonly parsed: number;
  readonly rebound: Sample<{ readonly file: string; readonly reason: string }>;
  /** How many files the solution had then. */
  readonly files: number;
  readonly reached: readonly string[];
  /** In the saved files, and in others, where a signature names a type that has changed. */
  readonly declarations: Sample<DeclarationChange>;
  readonly elsewhere: Sample<DeclarationChange>;
  readonly introduced: Sample<Problem>;
  readonly fixed: Sample<Problem>;
  readonly phases: Readonly<Partial<Record<Phase, number>>>;
  readonly ms: number;
}

/** A problem, with the number of the save that introduced it, or 0 if it was there from the start. */
export interface DatedProblem extends Problem {
  readonly save: number;
}

const SAMPLE_SIZE = 500;
const SEVERITY_ORDER = { error: 0, warning: 1, info: 2 };

export function sample<Item>(items: readonly Item[], size = SAMPLE_SIZE): Sample<Item> {
  return { count: items.length, first: items.slice(0, size) };
}

export function firstIndex({ files, parsed, ms }: ReadyEvent, time: number): Save {
  const none = sample([]);
  const lists = { changed: none, rebound: none, reached: [], introduced: none, fixed: none };
  return { number: 0, time, parsed, files, ...lists, declarations: none, elsewhere: none, phases: {}, ms };
}

export class SaveLog {
  private count = 0;
  /** The problems that saves have introduced and not fixed, by their wording, oldest first. */
  private readonly introduced = new Map<string, DatedProblem[]>();

  record(update: UpdateEvent, time: number): Save {
    const number = ++this.count;
    for (const problem of update.fixed) this.forget(problem);
    for (const problem of update.introduced) addTo(this.introduced, { ...problem, save: number });
    const changes = significantChanges(update.declarations);
    const saved = new Set(update.changed);
    const { parsed, files, reached, phases, ms } = update;
    return {
      number,
      time,
      parsed,
      files,
      reached,
      phases,
      ms,
      changed: sample(update.changed),
      rebound: sample(update.rebound.map((file) => ({ file, reason: update.reasons[file] }))),
      declarations: sample(changes.filter(({ file }) => saved.has(file))),
      elsewhere: sample(changes.filter(({ file }) => !saved.has(file))),
      introduced: sample(update.introduced),
      fixed: sample(update.fixed),
    };
  }

  /** The files in which a save has made a name unknown. */
  filesWithNewUnknowns(): string[] {
    const problems = [...this.introduced.values()].map(([first]) => first);
    return [...new Set(problems.filter(({ severity }) => severity === 'info').map(({ file }) => file))];
  }

  /** Dates the current problems, and orders them: the latest save's first, then by severity, then as given. */
  date(problems: readonly Problem[]): DatedProblem[] {
    const dated = problems.map((problem) => ({ ...problem, save: 0 }));
    const alike = new Map<string, typeof dated>();
    for (const problem of dated) if (this.introduced.has(textKeyOf(problem))) addTo(alike, problem);
    for (const [wording, candidates] of alike) {
      // Later edits move a problem, so each is taken for the nearest with its wording. The newest moved least.
      const followed = this.introduced
        .get(wording)!
        .toReversed()
        .flatMap((known) => {
          const [match] = candidates.splice(indexOfNearest(candidates, known), 1);
          return match ? [Object.assign(match, { save: known.save })] : [];
        });
      this.introduced.set(wording, followed.reverse());
    }
    return dated.sort((a, b) => b.save - a.save || SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity]);
  }

  private forget(problem: Problem): void {
    const known = this.introduced.get(textKeyOf(problem));
    known?.splice(indexOfNearest(known, problem), 1);
    if (known?.length === 0) this.introduced.delete(textKeyOf(problem));
  }
}

/** Leaves out what came or went with its whole type. */
function significantChanges(changes: readonly DeclarationChange[]): DeclarationChange[] {
  const whole = new Set(changes.map(({ change, symbol }) => `${change} ${symbol}`));
  return changes.filter(({ change, symbol }) => {
    const path = symbol.split('(', 1)[0];
    const container = path.slice('T:'.length, Math.max(0, path.lastIndexOf('.')));
    return change === 'altered' || !whole.has(`${change} T:${container}`);
  });
}

function textKeyOf({ file, code, message }: Problem): string {
  return `${file}\n${code}\n${message}`;
}

function addTo<Item extends Problem>(groups: Map<string, Item[]>, problem: Item): void {
  const group = groups.get(textKeyOf(problem));
  if (group) group.push(problem);
  else groups.set(textKeyOf(problem), [problem]);
}

function indexOfNearest(problems: readonly Problem[], { line, column }: Problem): number {
  const distance = (other: Problem) => Math.abs(other.line - line) * 1000 + Math.abs(other.column - column);
  return problems.reduce((best, problem, index) => (distance(problem) < distance(problems[best]) ? index : best), 0);
}
