// The shape of the library: what `open` takes and returns.
import type { Explanation } from '../binding/results.js';
import type { GraphQueries, SymbolQueries } from '../queries/index.js';
import type { Difference, ExportRecord, Notice, Problem, Totals, UnknownCause } from '../store/model.js';
import type { Database } from '../store/open.js';
import type { Table } from '../store/reads/user-sql.js';
import type { PendingUpdate, SharpwatchEvent, UpdateEvent } from './events.js';

export interface OpenOptions {
  /** A .sln, .slnx, .slnf, .csproj, .cs or folder. By default the search goes upward from `cwd`. */
  readonly path?: string;
  readonly cwd?: string;
  /** By default `.sharpwatch/index.db` under the root. */
  readonly database?: string;
  readonly framework?: string;
  readonly configuration?: string;
  /** MSBuild's global properties. */
  readonly properties?: Readonly<Record<string, string>>;
  /** What project evaluation sees in place of `process.env`. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** Leaves out the binding of method bodies, and their diagnostics. A later run without it catches up. */
  readonly namesOnly?: boolean;
  /** Threads that parse and bind bodies; with 0 the calling thread does. By default one fewer than there are cores, from 1 to 6. */
  readonly workers?: number;
  /** Lets sharpwatch set V8's flags for the whole process, to index sooner and watch in less memory. */
  readonly tunesRuntime?: boolean;
  /** Receives every event, from the opening on. */
  readonly onEvent?: Listener;
}

export type Listener = (event: SharpwatchEvent) => void;

export interface RefreshOptions {
  /** False leaves stale bodies for later, for a caller that needs only declarations and the names of types. */
  readonly bodies?: boolean;
}

export interface WatchOptions {
  /** Looks for changes at intervals, for file systems that send no events. */
  readonly poll?: boolean;
  /** One watch on the root in place of one on each folder. It is the default on Windows and macOS. */
  readonly recursive?: boolean;
  /**
   * For a server. While another process watches with this database it stands by and sends no events, and when that one
   * ends it takes over. It gives way to a watcher without this option.
   */
  readonly shared?: boolean;
  /** Ends the watching, as `close` does too. */
  readonly signal?: AbortSignal;
}

export interface ProblemsSince {
  /** The commit that the revision names. */
  readonly commit: string;
  /** By file and place. */
  readonly problems: readonly Problem[];
  /** What limits the comparison. */
  readonly notices: readonly Notice[];
}

/** An analyzed solution. Reading never refreshes, and sees whole batches only, even during an update. */
export interface Sharpwatch {
  /** The solution or project file, or the folder that stands for one. */
  readonly solution: string;
  readonly root: string;
  readonly namesOnly: boolean;
  /** A read-only connection. Ask for it anew after a refresh, which may have replaced a damaged file. */
  readonly database: Database;
  readonly symbols: SymbolQueries;
  readonly graph: GraphQueries;

  /** Returns the function that stops the listening. */
  on(listener: Listener): () => void;
  /** Brings the database up to date. Gives nothing if it already was. */
  refresh(options?: RefreshOptions): Promise<UpdateEvent | undefined>;
  /** Keeps the database up to date, sending `ready` and then an `update` for each batch. Settles when it ends. */
  watch(options?: WatchOptions): Promise<void>;

  /** Read-only SQL over the documented views. */
  query<Row = Record<string, unknown>>(sql: string, ...parameters: unknown[]): Row[];
  /** The same for SQL that someone else wrote: only a query is accepted. Without one, it lists the views. */
  table(sql?: string, ...parameters: unknown[]): Table;
  /** Runs `reader` against one state of the database. If that proves damaged, rebuilds it and runs `reader` again. */
  read<Result>(reader: () => Result | Promise<Result>): Promise<Result>;
  /** Undefined until the solution has been indexed. */
  totals(): Totals | undefined;
  /** How many files have bodies that are yet to be bound. While there are any, uses of members and errors may be missing. */
  staleFiles(): number;
  /** Undefined between updates. Ask at a `progress` event with `committed`, when it agrees with `problems`. */
  pendingUpdate(): PendingUpdate | undefined;
  /** Errors and warnings, and on request unknown names, by file and place. */
  problems(options?: { readonly unknown?: boolean; readonly file?: string }): Problem[];
  unknownCauses(): UnknownCause[];
  /** The problems and unknown names that a Git revision does not have. Throws a QueryError if it cannot be read. */
  problemsSince(revision: string): Promise<ProblemsSince>;
  /** The notices that still apply. Each is sent as an event only when it first does. */
  notices(): Notice[];
  /** Everything known, in a fixed order; the uses of members only on request. */
  records(options?: { readonly members?: boolean }): Iterable<ExportRecord>;

  /** The lookup of the name at a place, in the first framework that has one there. `file` is relative to the root. */
  explain(file: string, line: number, column: number, framework?: string): Promise<Explanation | undefined>;
  /** Compares the stored results with a fresh analysis. */
  verify(): Promise<Difference[]>;
  close(): Promise<void>;
}
