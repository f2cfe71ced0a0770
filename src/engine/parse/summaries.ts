// Supplies the summaries that one batch needs: from the store by content, from the pool, or parsed on this thread.
import { statSync } from 'node:fs';
import type { Notice } from '../../store/model.js';
import type { SummaryKey, SummaryTable } from '../../store/summaries.js';
import { unpackSummary } from '../../summary/index.js';
import type { PackedSummary, Summary } from '../../summary/summary.js';
import type { Inputs } from '../inputs/inputs.js';
import { hashOf } from '../inputs/observe.js';
import { type ParsedFile, parseFile, type ParseRequest, refuseFile } from './parse-file.js';
import type { Paths } from '../paths.js';
import type { Crash, ParserPool } from './pool.js';
import { holdsFor, type Variant } from './variant.js';

export interface FileSummary {
  readonly key: SummaryKey;
  readonly packed: PackedSummary;
  readonly summary: Summary;
}

export interface ListedSource {
  readonly path: string;
  readonly isGenerated: boolean;
  /** Of a derived source, which is not on disk. */
  readonly text?: string;
}

export interface SummarySources {
  readonly paths: Paths;
  readonly inputs: Inputs;
  readonly table: SummaryTable;
  readonly pool: ParserPool;
  /** True while the table holds nothing from earlier batches. */
  readonly isFirst: boolean;
}

interface SourceState {
  readonly file: ListedSource;
  /** Those that were announced. */
  readonly variants: Variant[];
  task: Promise<void> | undefined;
  parsed: ParsedFile | undefined;
  /** Frameworks that agree on the file share one of these. */
  readonly made: FileSummary[];
}

/** Up to this much is parsed sooner than a thread starts. */
const MOST_FILES_INLINE = 16;
const LARGEST_FILE_INLINE = 1 << 20;
const FILES_PER_TASK = 32;

export class Summaries {
  /** How many files on disk were parsed. */
  parsedCount = 0;
  readonly notices: Notice[] = [];
  private readonly states = new Map<string, SourceState>();
  private readonly wanted = new Set<SourceState>();
  private dispatchedCount = 0;
  private unfinishedTasks = 0;

  constructor(private readonly sources: SummarySources) {}

  /** How many sources have been handed to the pool. */
  get dispatched(): number {
    return this.dispatchedCount;
  }

  get hasFullTask(): boolean {
    return this.wanted.size >= FILES_PER_TASK;
  }

  get hasAllArrived(): boolean {
    return this.unfinishedTasks === 0;
  }

  isWanted(file: ListedSource): boolean {
    return this.wanted.has(this.stateOf(file));
  }

  hashOf({ path, text }: ListedSource): string {
    return text === undefined ? this.sources.inputs.track('source', path).hash : hashOf(text);
  }

  /** Announces a later `get`, so that the pool can work ahead. */
  want(file: ListedSource, variant: Variant): void {
    const state = this.stateOf(file);
    if (state.task || this.findStored(file, variant)) return;
    state.variants.push(variant);
    this.wanted.add(state);
  }

  /** Hands the wanted files to the pool, if they are worth it. */
  dispatch(): void {
    const wanted = [...this.wanted];
    if (!this.isWorthPool(wanted)) return;
    this.wanted.clear();
    this.dispatchedCount += wanted.length;
    for (let start = 0; start < wanted.length; start += FILES_PER_TASK) {
      const states = wanted.slice(start, start + FILES_PER_TASK);
      const requests = states.map(({ file, variants }) => this.requestFor(file, variants));
      this.unfinishedTasks++;
      const task = this.sources.pool.parse(requests).then((results) => {
        states.forEach((state, index) => this.receive(state, results[index]));
        this.unfinishedTasks--;
      });
      // Whoever waits for one of its files sees a failure; a batch that was cancelled waits for none.
      task.catch(() => undefined);
      for (const state of states) state.task = task;
    }
  }

  /** What must settle before `get` is called for the file, if anything. */
  arrivalOf(file: ListedSource): Promise<void> | undefined {
    const { parsed, task } = this.stateOf(file);
    return parsed ? undefined : task;
  }

  get(file: ListedSource, variant: Variant): FileSummary {
    const state = this.stateOf(file);
    let found = state.made.find(({ key }) => holdsFor(variant, key));
    if (!found) {
      found = this.takeParsed(state, variant) ?? this.takeStored(file, variant) ?? this.parseNow(state, variant);
      state.made.push(found);
    }
    return found;
  }

  private stateOf(file: ListedSource): SourceState {
    // A derived source may have another text in each framework.
    const key = file.text === undefined ? file.path : `${file.path}\0${file.text}`;
    let state = this.states.get(key);
    if (!state) this.states.set(key, (state = { file, variants: [], task: undefined, parsed: undefined, made: [] }));
    return state;
  }

  private isWorthPool(wanted: readonly SourceState[]): boolean {
    const { pool, paths } = this.sources;
    if (pool.size === 0) return false;
    const onDisk = wanted.filter(({ file }) => file.text === undefined);
    const isMany = this.dispatchedCount > 0 || onDisk.length > MOST_FILES_INLINE;
    return isMany || onDisk.some(({ file }) => isLarge(paths.contentOf(file.path)));
  }

  private requestFor({ path, text }: ListedSource, variants: readonly Variant[]): ParseRequest {
    return { path: this.sources.paths.contentOf(path), text, variants };
  }

  private takeParsed({ parsed }: SourceState, variant: Variant): FileSummary | undefined {
    const found = parsed?.summaries.find((summary) => holdsFor(variant, summary));
    if (!parsed || !found) return undefined;
    const key = this.sources.table.add(parsed.observation.hash, found.conditions, found.packed);
    return { key, packed: found.packed, summary: unpackSummary(found.packed) };
  }

  private takeStored(file: ListedSource, variant: Variant): FileSummary | undefined {
    const key = this.findStored(file, variant);
    if (!key) return undefined;
    const { packed } = this.sources.table.read(key.id);
    return { key, packed, summary: unpackSummary(packed) };
  }

  private findStored(file: ListedSource, variant: Variant): SummaryKey | undefined {
    const { table, isFirst } = this.sources;
    return isFirst ? undefined : table.keysFor(this.hashOf(file)).find((key) => holdsFor(variant, key));
  }

  private parseNow(state: SourceState, variant: Variant): FileSummary {
    this.receive(state, parseFile(this.requestFor(state.file, [variant])));
    return this.takeParsed(state, variant)!;
  }

  private receive(state: SourceState, result: ParsedFile | Crash): void {
    const { path, text } = state.file;
    if ('crash' in result) {
      const reason = `parsing it brought down a worker (${result.crash})`;
      this.notices.push({ file: path, severity: 'notice', message: `${reason}, so it is left out` });
      result = refuseFile(state.variants, { stamp: '', hash: this.hashOf(state.file) }, reason);
    }
    if (text === undefined) {
      this.sources.inputs.noteParsed(path, result.observation);
      if (!state.parsed) this.parsedCount++;
    }
    state.parsed = result;
  }
}

function isLarge(path: string): boolean {
  try {
    return statSync(path).size > LARGEST_FILE_INLINE;
  } catch {
    return false;
  }
}
