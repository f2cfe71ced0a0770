// A server's view of a database that another thread or process keeps up to date. It never indexes.
import { statSync } from 'node:fs';
import type { OpenOptions, Sharpwatch } from '../engine/api.js';
import { Inputs } from '../engine/inputs/inputs.js';
import { OpenSolution } from '../engine/open-solution.js';
import { resolveSetup, type Setup } from '../engine/setup.js';
import { ANALYZER, isEvaluationCurrent } from '../engine/update/provenance.js';
import { InputTable } from '../store/inputs.js';
import { Meta } from '../store/meta.js';
import { hasStaleFiles } from '../store/reads/member-uses.js';
import { inOneState, selectValues } from '../store/reads/statements.js';

export class StoredSolution {
  readonly setup: Setup;
  /** Ask for it anew each time: it is replaced with the database's file. */
  solution: Sharpwatch;
  databasePath: string;
  private inode: number | undefined;
  private openings = 0;

  constructor(options: OpenOptions) {
    this.setup = resolveSetup(options);
    this.solution = new OpenSolution(this.setup);
    this.databasePath = this.solution.database.name;
    this.inode = this.currentInode();
  }

  /** Differs after each commit, and once the file has been replaced. */
  get version(): string {
    const [generation] = selectValues(this.solution.database, "SELECT value FROM meta WHERE name = 'generation'");
    return `${this.openings} ${String(generation)}`;
  }

  /** Whether this build has indexed the solution, and so can read the summaries. */
  get isIndexed(): boolean {
    return new Meta(this.solution.database).get('analyzer') === ANALYZER;
  }

  get hasStaleBodies(): boolean {
    return !this.setup.options.namesOnly && hasStaleFiles(this.solution.database);
  }

  /** Whether the names are those of the files as they are on disk now. It stats every input. */
  isCurrent(): boolean {
    const { database } = this.solution;
    return inOneState(database, () => {
      if (this.currentInode() !== this.inode || !this.isIndexed) return false;
      if (!isEvaluationCurrent(new Meta(database).get('evaluation'), this.setup)) return false;
      const table = new InputTable(database);
      return new Inputs(table, this.setup.paths, table.readAll()).scan().length === 0;
    });
  }

  /** Turns to another file, or to the one that has taken the place of the present. */
  async reopenIfReplaced(path = this.databasePath): Promise<void> {
    const isSamePath = path === this.databasePath;
    if (isSamePath && (this.currentInode() ?? this.inode) === this.inode) return;
    const former = this.solution;
    this.solution = new OpenSolution({ ...this.setup, databasePath: path });
    this.databasePath = path;
    this.inode = this.currentInode();
    this.openings++;
    await former.close();
  }

  private currentInode(): number | undefined {
    return statSync(this.databasePath, { throwIfNoEntry: false })?.ino;
  }
}
