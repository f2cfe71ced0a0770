// Times the phases of one update, and lets the event loop run during a long one.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Listener } from '../api.js';
import type { Phase } from '../events.js';

const SLICE_MS = 20;

export class PhaseTimer {
  private readonly start = performance.now();
  private readonly phases: Record<Phase, number> = { scan: 0, projects: 0, parse: 0, bind: 0, bodies: 0, store: 0 };
  private phase: Phase = 'scan';
  private phaseStart = this.start;
  private sliceStart = this.start;

  constructor(
    private readonly emit: Listener,
    readonly signal: AbortSignal,
  ) {}

  enter(phase: Phase): void {
    const now = performance.now();
    this.phases[this.phase] += now - this.phaseStart;
    this.phase = phase;
    this.phaseStart = now;
  }

  get isYieldDue(): boolean {
    return performance.now() - this.sliceStart >= SLICE_MS;
  }

  /** Reports progress, lets timers, keys and workers run, and throws if the work is no longer wanted. */
  async yield(phase: Phase, done: number, total: number): Promise<void> {
    this.emit({ event: 'progress', phase, done, total });
    await nextTurn();
    this.signal.throwIfAborted();
    this.sliceStart = performance.now();
  }

  finish(): { phases: Record<Phase, number>; ms: number } {
    this.enter(this.phase);
    const phases = Object.entries(this.phases).map(([phase, ms]) => [phase, rounded(ms)]);
    return { phases: Object.fromEntries(phases), ms: rounded(this.phaseStart - this.start) };
  }
}

export function rounded(ms: number): number {
  return Math.round(ms * 10) / 10;
}
