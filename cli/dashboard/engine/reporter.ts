// Turns the engine's events into the dashboard's.
import type { ProgressEvent, Sharpwatch, SharpwatchEvent, Totals } from '../../../src/index.js';
import type { DashboardEvent } from './protocol.js';
import { SaveLog } from './save-log.js';
import { firstIndex } from './saves.js';

/** Work that changes nothing ends without an event, so it is taken to have ended after this long. */
const SILENCE_MS = 1000;
const PROGRESS_STEPS = 25;

export class Reporter {
  readonly log = new SaveLog();
  private isReady = false;
  private step: string | undefined;
  private silence: NodeJS.Timeout | undefined;

  /** The solution does not exist yet when the first notices come. */
  constructor(
    private readonly send: (event: DashboardEvent) => void,
    private readonly solution: () => Pick<Sharpwatch, 'namesOnly' | 'staleFiles' | 'pendingUpdate'>,
  ) {}

  report(event: SharpwatchEvent): void {
    if (event.event === 'notice') return this.send({ kind: 'notice', notice: event });
    if (event.event === 'progress') return this.reportProgress(event);
    clearTimeout(this.silence);
    this.step = undefined;
    this.isReady = true;
    const save = event.event === 'ready' ? firstIndex(event, Date.now()) : this.log.record(event, Date.now());
    this.send({ kind: 'results', save, totals: totalsOf(event), unchecked: this.countUnchecked() });
  }

  private endProgress(): void {
    // The silence may be that of a long step, after which this timer is the first to run.
    if (this.solution().pendingUpdate()) return void this.silence?.refresh();
    this.step = undefined;
    this.send({ kind: 'progress', unchecked: this.countUnchecked() });
  }

  private reportProgress(progress: ProgressEvent): void {
    if (this.isReady) {
      // Polling scans all the time.
      if (progress.phase === 'scan') return;
      clearTimeout(this.silence);
      this.silence = setTimeout(() => this.endProgress(), SILENCE_MS).unref();
    }
    if (progress.committed) return this.reportCommit(progress, progress.committed);
    // A frame costs as much as binding several files, so progress that would look the same is not sent.
    const step = `${progress.phase} ${Math.floor((PROGRESS_STEPS * progress.done) / (progress.total || 1))}`;
    if (step === this.step) return;
    this.step = step;
    this.send({ kind: 'progress', progress, unchecked: progress.phase === 'bodies' ? this.countUnchecked() : 0 });
  }

  private reportCommit(progress: ProgressEvent, totals: Totals): void {
    const update = this.isReady ? this.solution().pendingUpdate() : undefined;
    const save = update && this.log.preview(update, Date.now());
    this.send({ kind: 'results', save, totals, progress, unchecked: this.countUnchecked() });
  }

  private countUnchecked(): number {
    const solution = this.solution();
    return solution.namesOnly ? 0 : solution.staleFiles();
  }
}

function totalsOf({ projects, files, symbols, errors, warnings, unknown }: Totals): Totals {
  return { projects, files, symbols, errors, warnings, unknown };
}
