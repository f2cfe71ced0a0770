// What the engine tells its listeners. Paths are relative to the solution's root, with `/`.
import type { DeclarationChange, Notice, Problem, Totals } from '../store/model.js';

export type SharpwatchEvent = ProgressEvent | ReadyEvent | UpdateEvent | NoticeEvent;

export type Phase = 'scan' | 'projects' | 'parse' | 'bind' | 'bodies' | 'store';

/** Sent about every 20 ms while work goes on; a quick update sends none. */
export interface ProgressEvent {
  readonly event: 'progress';
  readonly phase: Phase;
  readonly done: number;
  /** Zero while it is not known. It may grow, as binding finds more files to bind again. */
  readonly total: number;
  /**
   * Present when results have just been committed while bodies remain to be bound. The names of all files, and the
   * bodies of `done` of them, can then be read. The saved files come first.
   */
  readonly committed?: Totals;
}

/** The database is current, and no later save will be missed. */
export interface ReadyEvent extends Totals {
  readonly event: 'ready';
  readonly parsed: number;
  readonly ms: number;
}

/** A batch of changes has been committed. The totals are the solution's. */
export interface UpdateEvent extends Totals {
  readonly event: 'update';
  /** The files that changed on disk. This and the other lists are empty for a first index. */
  readonly changed: readonly string[];
  /** How many files were parsed, rather than found among the stored summaries. */
  readonly parsed: number;
  /** The files whose names were resolved again. */
  readonly rebound: readonly string[];
  /** For each of `rebound`, why: a clause such as "its text changed". */
  readonly reasons: Readonly<Record<string, string>>;
  /** The files whose bodies were bound again, and why for each. */
  readonly checked: readonly string[];
  readonly checkReasons: Readonly<Record<string, string>>;
  /** The projects that hold a file that was bound again or removed. */
  readonly reached: readonly string[];
  readonly declarations: readonly DeclarationChange[];
  /** A problem that only moved within its file is neither introduced nor fixed. SW0003 appears only here. */
  readonly introduced: readonly Problem[];
  readonly fixed: readonly Problem[];
  readonly phases: Readonly<Record<Phase, number>>;
  readonly ms: number;
}

/** What an update has done so far, while bodies remain to be bound. It has no SW0003. */
export type PendingUpdate = Omit<UpdateEvent, 'event' | 'phases' | 'ms'>;

export interface NoticeEvent extends Notice {
  readonly event: 'notice';
}
