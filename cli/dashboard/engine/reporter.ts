// Turns the engine's events into the dashboard's.
import type { ProgressEvent, SharpwatchEvent, Totals } from '../../../src/index.js';
import type { DashboardEvent } from './protocol.js';
import { firstIndex, SaveLog } from './saves.js';

/** Work that changes nothing ends without an event, so it is taken to have ended after this long. */
const SILENCE_MS = 1000;
const PROGRESS_STEPS = 25;

export class Reporter {
  readonly log = new SaveLog();
  private isReady = false;
  private step: string | undefined;
  private silence: NodeJS.Timeout | undefined;

  constructor(private readonly send: (event: DashboardEvent) => void) {}

  report(event: SharpwatchEvent): void {
    if (event.event === 'notice') return this.send({ kind: 'notice', notice: event });
    if (event.event === 'progress') return this.reportProgress(event);
    clearTimeout(this.silence);
    this.step = undefined;
    this.isReady = true;
    const { projects, files, symbols, errors, warnings, unknown } = event;
    const totals: Totals = { projects, files, symbols, errors, warnings, unknown };
    const save = event.event === 'ready' ? firstIndex(event, Date.now()) : this.log.record(event, Date.now());
    this.send({ kind: 'save', save, totals });
  }

  private endProgress(): void {
    this.step = undefined;
    this.send({ kind: 'progress' });
  }

  private reportProgress(progress: ProgressEvent): void {
    if (this.isReady) {
      // Polling scans all the time.
      if (progress.phase === 'scan') return;
      clearTimeout(this.silence);
      this.silence = setTimeout(() => this.endProgress(), SILENCE_MS).unref();
    }
    // A frame costs as much as binding several files, so none is asked for that would look like the last.
    const step = `${progress.phase} ${Math.floor((PROGRESS_STEPS * progress.done) / (progress.total || 1))}`;
    if (step !== this.step) this.send({ kind: 'progress', progress });
    this.step = step;
  }
}
