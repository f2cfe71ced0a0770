// The few values that describe the database as a whole.
import type { Statement } from 'better-sqlite3';
import { parseStored } from './errors.js';
import type { Notice, Totals } from './model.js';
import type { Database } from './open.js';

interface MetaValues {
  /** Grows with each batch, so that a process can tell when another has written. */
  generation: number;
  /** The build of sharpwatch that computed the results. */
  analyzer: string;
  /** What the projects were evaluated with; null after an evaluation that failed. */
  evaluation: Evaluation | null;
  totals: Totals;
  projectNotices: readonly Notice[];
  assemblyNotices: readonly Notice[];
}

export interface Evaluation {
  readonly root: string;
  /** The solution and the options. */
  readonly setup: string;
  /** The environment variables that were asked for, and a digest of their values, which may be secret. */
  readonly variables: readonly string[];
  readonly variablesDigest: string;
}

export class Meta {
  private readonly select: Statement<[string], string>;
  private readonly upsert: Statement<[string, string]>;

  constructor(database: Database) {
    this.select = database.prepare<[string], string>('SELECT value FROM meta WHERE name = ?').pluck();
    this.upsert = database.prepare(
      'INSERT INTO meta VALUES (?, ?) ON CONFLICT DO UPDATE SET value = excluded.value WHERE value <> excluded.value',
    );
  }

  get<Name extends keyof MetaValues>(name: Name): MetaValues[Name] | undefined {
    const json = this.select.get(name);
    return json === undefined ? undefined : parseStored(json);
  }

  notices(): Notice[] {
    return [...(this.get('projectNotices') ?? []), ...(this.get('assemblyNotices') ?? [])];
  }

  set<Name extends keyof MetaValues>(name: Name, value: MetaValues[Name]): void {
    this.upsert.run(name, JSON.stringify(value));
  }
}
