// What a server asks of its engine thread.
import type { EarlySymbols } from '../../src/editor/index.js';

export interface EngineRequests {
  /** Answered, like the next, with the path of the database in use. */
  readonly refresh: readonly [{ readonly bodies: boolean }, string];
  readonly databasePath: readonly [undefined, string];
  readonly earlySymbols: readonly [path: string, EarlySymbols | undefined];
}
