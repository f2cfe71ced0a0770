// What passes between the dashboard and the engine: news that the engine sends, and questions with their answers.
import type {
  AppliedAttribute,
  Definition,
  Explanation,
  Notice,
  OpenOptions,
  Place,
  ProgressEvent,
  ProjectInfo,
  Relative,
  SymbolInfo,
  SymbolReference,
  Totals,
  UnknownCause,
} from '../../../src/index.js';
import type { DatedProblem, Sample, Save } from './saves.js';

export type EngineOptions = Omit<OpenOptions, 'onEvent'> & { readonly poll?: boolean };

export interface ThreadData {
  readonly options: EngineOptions;
  /** A reader only answers questions, from what the watcher has stored. */
  readonly role: 'watcher' | 'reader';
}

export type News =
  /** Without `progress`: the work has ended and changed nothing. */
  | { readonly kind: 'progress'; readonly progress?: ProgressEvent }
  | { readonly kind: 'notice'; readonly notice: Notice }
  | { readonly kind: 'save'; readonly save: Save; readonly totals: Totals };

/** What the Problems view lists below the problems. */
export interface Remarks {
  readonly notices: readonly Notice[];
  readonly causes: readonly UnknownCause[];
}

export interface SymbolReport {
  readonly definitions: readonly Definition[];
  readonly attributes: Sample<AppliedAttribute>;
  readonly bases: Sample<Relative>;
  readonly derived: Sample<Relative>;
  readonly members: Sample<Definition>;
  /** Undefined for a member, whose references are not tracked. */
  readonly references: Sample<SymbolReference> | undefined;
}

/** For each project that has any, the projects that it references and does not use. */
type UnusedReferences = Readonly<Record<string, readonly string[] | undefined>>;

interface Topics {
  problems: [{ readonly listsUnknown: boolean }, readonly DatedProblem[]];
  remarks: [object, Remarks];
  explanation: [Place & { readonly framework?: string }, Explanation | undefined];
  projects: [object, readonly ProjectInfo[]];
  unused: [object, UnusedReferences];
  matches: [{ readonly text: string }, readonly SymbolInfo[]];
  /** Undefined once the symbol is gone. */
  symbol: [{ readonly symbol: string }, SymbolReport | undefined];
}

export type Topic = keyof Topics;
export type Questions = { readonly [Name in Topic]: Topics[Name][0] };
export type Values = { readonly [Name in Topic]: Topics[Name][1] };
/** The latest answer on each topic, which is shown until the next has come. */
export type Answers = {
  readonly [Name in Topic]?: { readonly question: Questions[Name]; readonly value: Values[Name] };
};

/** The most symbols that a search lists. */
export const MOST_MATCHES = 200;

export interface Engine {
  listen(listener: (news: News) => void): void;
  ask<Asked extends Topic>(topic: Asked, question: Questions[Asked]): Promise<Values[Asked]>;
  /** None if the file cannot be read. */
  readLines(file: string): readonly string[];
}

export type ToThread =
  | { readonly kind: 'question'; readonly id: number; readonly topic: Topic; readonly question: Questions[Topic] }
  | { readonly kind: 'stop' };

export type FromThread =
  | News
  | { readonly kind: 'opened'; readonly solution: string; readonly root: string }
  | { readonly kind: 'value'; readonly id: number; readonly value: unknown }
  /** A list comes as JSON arrays, since receiving many thousands of objects at once would hold up a key. */
  | { readonly kind: 'list'; readonly id: number; readonly parts: readonly string[] }
  | { readonly kind: 'failure'; readonly id: number; readonly message: string };
