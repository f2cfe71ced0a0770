// Supplies the summaries that one batch needs: from the store by content, from the pool, or parsed on the spot.
import { statSync } from 'node:fs';
import type { Notice } from '../store/model.js';
import type { SummaryKey, SummaryTable } from '../store/summaries.js';
import { unpackSummary } from '../summary/index.js';
import type { Summary } from '../summary/summary.js';
import type { Inputs } from './inputs.js';
import { hashOf, observe } from './observe.js';
import {
  type ParsedFile,
  type ParsedSummary,
  parseFile,
  type ParseRequest,
  parseText,
  refuseFile,
} from './parse-file.js';
import type { Paths } from './paths.js';
import type { Crash, ParserPool } from './pool.js';
import { holdsFor, type Variant } from './variant.js';

export interface FileSummary {
  readonly key: SummaryKey;
  readonly summary: Summary;
}

export interface SourceFile {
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

/** Up to this much is parsed sooner than a thread starts. */
const MOST_FILES_ON_THE_SPOT = 16;
const LARGEST_FILE_ON_THE_SPOT = 1 << 20;
const FILES_PER_TASK = 32;

export class Summaries {
  /** The files on disk that were parsed. */
  readonly parsed = new Map<string, ParsedFile>();
  readonly notices: Notice[] = [];
  private readonly wanted = new Map<string, Variant[]>();
  private readonly tasks = new Map<string, Promise<void>>();
  /** Frameworks that agree on a file share one summary of it. */
  private readonly made = new Map<string, FileSummary[]>();
  private unfinishedTasks = 0;

  constructor(private readonly sources: SummarySources) {}

  /** How many files have been handed to the pool. */
  get dispatched(): number {
    return this.tasks.size;
  }

  get hasAllArrived(): boolean {
    return this.unfinishedTasks === 0;
  }

  isWanted(path: string): boolean {
    return this.wanted.has(path);
  }

  hashOf({ path, text }: SourceFile): string {
    return text === undefined ? this.sources.inputs.track('source', path).hash : hashOf(text);
  }

  /** Announces a later `get`, so that the pool can work ahead. */
  want(file: SourceFile, variant: Variant): void {
    if (file.text !== undefined || this.tasks.has(file.path) || this.findStored(file, variant)) return;
    const variants = this.wanted.get(file.path);
    if (variants) variants.push(variant);
    else this.wanted.set(file.path, [variant]);
  }

  /** Hands the wanted files to the pool, if they are worth it. */
  dispatch(): void {
    const { pool, paths } = this.sources;
    if (pool.size === 0) return;
    const wanted = [...this.wanted].map(([path, variants]) => ({ stored: path, path: paths.absolute(path), variants }));
    if (this.tasks.size === 0 && wanted.length <= MOST_FILES_ON_THE_SPOT && !wanted.some(isLarge)) return;
    this.wanted.clear();
    for (let start = 0; start < wanted.length; start += FILES_PER_TASK) {
      const requests = wanted.slice(start, start + FILES_PER_TASK);
      this.unfinishedTasks++;
      const task = pool.parse(requests).then((results) => {
        requests.forEach((request, index) => this.receive(request.stored, request, results[index]));
        this.unfinishedTasks--;
      });
      // Whoever waits for one of its files hears of a failure; a batch that was called off waits for none.
      task.catch(() => undefined);
      for (const { stored } of requests) this.tasks.set(stored, task);
    }
  }

  /** What must settle before `get` is called for the file, if anything. */
  arrivalOf({ path }: SourceFile): Promise<void> | undefined {
    return this.parsed.has(path) ? undefined : this.tasks.get(path);
  }

  get(file: SourceFile, variant: Variant): FileSummary {
    const made = this.made.get(file.path) ?? [];
    const isDerived = file.text !== undefined;
    let found = made.find(({ key }) => holdsFor(variant, key) && (!isDerived || key.hash === this.hashOf(file)));
    if (!found) {
      found = this.takeParsed(file.path, variant) ?? this.takeStored(file, variant) ?? this.parseNow(file, variant);
      this.made.set(file.path, [...made, found]);
    }
    return found;
  }

  private takeParsed(path: string, variant: Variant): FileSummary | undefined {
    const file = this.parsed.get(path);
    const parsed = file?.summaries.find((summary) => holdsFor(variant, summary));
    return parsed && this.store(file!.observation.hash, parsed);
  }

  private takeStored(file: SourceFile, variant: Variant): FileSummary | undefined {
    const key = this.findStored(file, variant);
    return key && { key, summary: unpackSummary(this.sources.table.read(key.id).packed) };
  }

  private findStored(file: SourceFile, variant: Variant): SummaryKey | undefined {
    const { table, isFirst } = this.sources;
    return isFirst ? undefined : table.keysFor(this.hashOf(file)).find((key) => holdsFor(variant, key));
  }

  private parseNow({ path, text }: SourceFile, variant: Variant): FileSummary {
    if (text !== undefined) return this.store(hashOf(text), parseText(text, variant));
    const request = { path: this.sources.paths.absolute(path), variants: [variant] };
    this.receive(path, request, parseFile(request));
    return this.takeParsed(path, variant)!;
  }

  private receive(path: string, request: ParseRequest, result: ParsedFile | Crash): void {
    if ('crash' in result) {
      const reason = `parsing it brought down a worker (${result.crash})`;
      this.notices.push({ file: path, severity: 'notice', message: `${reason}, so it is left out` });
      result = refuseFile(request.variants, observe('source', request.path), reason);
    }
    this.sources.inputs.noteParsed(path, result.observation);
    this.parsed.set(path, result);
  }

  private store(hash: string, { conditions, packed }: ParsedSummary): FileSummary {
    return { key: this.sources.table.add(hash, conditions, packed), summary: unpackSummary(packed) };
  }
}

function isLarge({ path }: ParseRequest): boolean {
  try {
    return statSync(path).size > LARGEST_FILE_ON_THE_SPOT;
  } catch {
    return false;
  }
}
