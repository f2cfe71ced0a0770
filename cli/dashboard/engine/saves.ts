// Turns the engine's updates into what the dashboard remembers of them.
import {
  type DeclarationChange,
  NEWLY_UNKNOWN_NAME,
  type PendingUpdate,
  type Phase,
  type Problem,
  type ReadyEvent,
} from '../../../src/index.js';

/** The start of a list that may be very long. */
export interface Sample<Item> {
  readonly count: number;
  readonly first: readonly Item[];
}

export interface FileWithReason {
  readonly file: string;
  readonly reason: string;
}

/** One batch of changes. Its size is bounded, so it crosses threads quickly and many can be kept. */
export interface Save {
  /** Counts from 1; 0 is the first index. */
  readonly number: number;
  readonly time: number;
  /** Files are still being checked, so the lists may grow, and there are no times yet. */
  readonly isPending: boolean;
  readonly changed: Sample<string>;
  readonly parsed: number;
  /** The files whose names were bound again, and the others whose bodies were. */
  readonly rebound: Sample<FileWithReason>;
  readonly checked: Sample<FileWithReason>;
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

const SAMPLE_SIZE = 500;

export function sample<Item>(items: readonly Item[], size = SAMPLE_SIZE): Sample<Item> {
  return { count: items.length, first: items.slice(0, size) };
}

export function firstIndex({ files, parsed, ms }: ReadyEvent, time: number): Save {
  const none = sample([]);
  const lists = { changed: none, rebound: none, checked: none, reached: [], introduced: none, fixed: none };
  return {
    number: 0,
    time,
    isPending: false,
    parsed,
    files,
    ...lists,
    declarations: none,
    elsewhere: none,
    phases: {},
    ms,
  };
}

export function describeSave(update: PendingUpdate, number: number, time: number): Save {
  const changes = significantChanges(update.declarations);
  const saved = new Set(update.changed);
  const { parsed, files, reached, reasons, checkReasons } = update;
  const onlyChecked = update.checked.filter((file) => !Object.hasOwn(reasons, file));
  return {
    number,
    time,
    isPending: true,
    parsed,
    files,
    reached,
    phases: {},
    ms: 0,
    changed: sample(update.changed),
    rebound: sample(update.rebound.map((file) => ({ file, reason: reasons[file] }))),
    checked: sample(onlyChecked.map((file) => ({ file, reason: checkReasons[file] }))),
    declarations: sample(changes.filter(({ file }) => saved.has(file))),
    elsewhere: sample(changes.filter(({ file }) => !saved.has(file))),
    // That warning only repeats the unknown name that comes with it.
    introduced: sample(update.introduced.filter(({ code }) => code !== NEWLY_UNKNOWN_NAME)),
    fixed: sample(update.fixed),
  };
}

/** Leaves out what came or went with its whole type. */
export function significantChanges(changes: readonly DeclarationChange[]): DeclarationChange[] {
  const whole = new Set(changes.map(({ change, symbol }) => `${change} ${symbol}`));
  return changes.filter(({ change, symbol }) => {
    const path = symbol.split('(', 1)[0];
    const container = path.slice('T:'.length, Math.max(0, path.lastIndexOf('.')));
    return change === 'altered' || !whole.has(`${change} T:${container}`);
  });
}
