// What passes between the dashboard and the engine: events, and questions with their answers.
import type {
  AppliedAttribute,
  Call,
  Definition,
  Explanation,
  Notice,
  Place,
  PossibleReference,
  ProgressEvent,
  ProjectInfo,
  Relative,
  SymbolInfo,
  SymbolReference,
  Totals,
  UnknownCause,
} from '../../../src/index.js';
import type { ParametersOf, ResultsOf } from '../../host/protocol.js';
import type { DatedProblem } from './save-log.js';
import type { Sample, Save } from './saves.js';

/** How far the engine has come. Without `progress`, it is idle. */
interface Work {
  readonly progress?: ProgressEvent;
  /** How many files have bodies that are yet to be checked. */
  readonly unchecked: number;
}

export type DashboardEvent =
  | ({ readonly kind: 'progress' } & Work)
  | { readonly kind: 'notice'; readonly notice: Notice }
  /** New results can be read. There is no save while the first index is unfinished. */
  | ({ readonly kind: 'results'; readonly save?: Save; readonly totals: Totals } & Work);

/** What the Problems view lists below the problems. */
export interface NoticesAndCauses {
  readonly notices: readonly Notice[];
  readonly causes: readonly UnknownCause[];
}

export interface SymbolReport {
  readonly definitions: readonly Definition[];
  readonly attributes: Sample<AppliedAttribute>;
  readonly bases: Sample<Relative>;
  readonly derived: Sample<Relative>;
  readonly members: Sample<Definition>;
  readonly implementations: Sample<Relative>;
  readonly callers: Sample<Call>;
  readonly callees: Sample<Call>;
  /** Undefined for a member while bodies are not bound. */
  readonly references: Sample<SymbolReference> | undefined;
  readonly possibleReferences: Sample<PossibleReference>;
}

/** For each project that has any, the projects that it references and does not use. */
type UnusedReferences = Readonly<Record<string, readonly string[] | undefined>>;

export interface Topics {
  problems: [{ readonly listsUnknown: boolean }, readonly DatedProblem[]];
  remarks: [object, NoticesAndCauses];
  explanation: [Place & { readonly framework?: string }, Explanation | undefined];
  projects: [object, readonly ProjectInfo[]];
  unused: [object, UnusedReferences];
  matches: [{ readonly text: string }, readonly SymbolInfo[]];
  /** Undefined once the symbol is gone. */
  symbol: [{ readonly symbol: string }, SymbolReport | undefined];
}

export type Topic = keyof Topics;
export type Questions = ParametersOf<Topics>;
export type Values = ResultsOf<Topics>;
/** The latest answer on each topic, which is shown until the next has come. */
export type Answers = {
  readonly [Name in Topic]?: { readonly question: Questions[Name]; readonly value: Values[Name] };
};

/** The most symbols that a search lists. */
export const MOST_MATCHES = 200;

export interface Engine {
  listen(listener: (event: DashboardEvent) => void): void;
  ask<Asked extends Topic>(topic: Asked, question: Questions[Asked]): Promise<Values[Asked]>;
  /** None if the file cannot be read. */
  readLines(file: string): readonly string[];
}
