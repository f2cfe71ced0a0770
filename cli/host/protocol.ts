// The messages between a front end and the thread that runs the engine for it.
import type { OpenOptions, WatchOptions } from '../../src/index.js';

export type EngineOptions = Omit<OpenOptions, 'onEvent'> & Pick<WatchOptions, 'poll' | 'shared'>;

/** A front end's requests: for each method, its parameters and its result. Both must survive structured cloning. */
export type Methods<Self> = { readonly [Method in keyof Self]: readonly [parameters: unknown, result: unknown] };

export type ParametersOf<Api extends Methods<Api>> = { readonly [Method in keyof Api]: Api[Method][0] };
export type ResultsOf<Api extends Methods<Api>> = { readonly [Method in keyof Api]: Api[Method][1] };

export interface ThreadData {
  readonly options: EngineOptions;
  /** A reader only answers requests, from what the watcher has stored. */
  readonly role: 'watcher' | 'reader';
}

export interface OpenedSolution {
  readonly solution: string;
  readonly root: string;
}

export type ToThread =
  | { readonly kind: 'request'; readonly id: number; readonly method: string; readonly parameters: unknown }
  | { readonly kind: 'stop' };

export type Response =
  | { readonly kind: 'value'; readonly id: number; readonly value: unknown }
  /** A list comes as JSON arrays, since receiving many thousands of objects at once would block the front end. */
  | { readonly kind: 'list'; readonly id: number; readonly parts: readonly string[] }
  | { readonly kind: 'failure'; readonly id: number; readonly failure: Failure };

/** Cloning an error would lose its class and its fields. */
export type Failure =
  | {
      readonly type: 'name';
      readonly message: string;
      readonly reason: 'absent' | 'ambiguous';
      readonly candidates: readonly string[];
    }
  | { readonly type: 'query' | 'other'; readonly message: string };

export type FromThread<Message> =
  | Response
  | ({ readonly kind: 'opened' } & OpenedSolution)
  | { readonly kind: 'notification'; readonly message: Message };
