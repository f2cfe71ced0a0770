// Base lists and using directives can depend on each other in circles. This remembers results so that each
// is what it would be had it been asked for first: the order in which files are bound never shows.

export interface Settled<Value> {
  readonly value: Value;
  /** It lies on a cycle, so it holds only when nothing else is being resolved. */
  readonly isOnCycle: boolean;
}

interface Frame {
  readonly key: object;
  /** The depth of the outermost frame that this one's work ran into. */
  outermostMet: number;
  /** How often work that this frame started has run into it. */
  timesMet: number;
}

/** Past this depth a cycle is not unrolled again, which bounds the work on densely circular code. */
const UNROLL_LIMIT = 12;

export class RecursionGuard {
  /** Rises whenever a cycle shapes an answer. */
  cyclesMet = 0;
  /** Whether nothing is being resolved. */
  isIdle = true;
  private readonly frames: Frame[] = [];

  /** How often the innermost resolution has been run into by the work that it started. */
  get timesInnermostMet(): number {
    return this.frames.at(-1)?.timesMet ?? 0;
  }

  get innermostKey(): object | undefined {
    return this.frames.at(-1)?.key;
  }

  isResolving(key: object): boolean {
    const { frames } = this;
    const depth = frames.findIndex((frame) => frame.key === key);
    if (depth >= 0 && depth < frames.length - 1) {
      const innermost = frames[frames.length - 1];
      innermost.outermostMet = Math.min(innermost.outermostMet, depth);
      frames[depth].timesMet++;
      this.cyclesMet++;
    }
    return depth >= 0;
  }

  settle<Key extends object, Value>(known: Map<Key, Settled<Value>>, key: Key, resolve: (key: Key) => Value): Value {
    const settled = known.get(key);
    if (settled !== undefined) {
      if (!settled.isOnCycle) return settled.value;
      if (this.isIdle || this.frames.length > UNROLL_LIMIT) return settled.value;
    }
    const frame = this.enter(key);
    const value = resolve(key);
    if (this.leave(frame)) known.set(key, { value, isOnCycle: frame.timesMet > 0 });
    return value;
  }

  /** Resolves afresh and remembers nothing, for a file that reports on its own declarations. */
  during<Value>(key: object, resolve: () => Value): Value {
    const frame = this.enter(key);
    const value = resolve();
    this.leave(frame);
    return value;
  }

  private enter(key: object): Frame {
    const frame = { key, outermostMet: this.frames.length, timesMet: 0 };
    this.frames.push(frame);
    this.isIdle = false;
    return frame;
  }

  /** Returns whether the frame's result is independent of the frames around it. */
  private leave(frame: Frame): boolean {
    this.frames.pop();
    const outer = this.frames.at(-1);
    if (outer === undefined) this.isIdle = true;
    else outer.outermostMet = Math.min(outer.outermostMet, frame.outermostMet);
    return frame.outermostMet >= this.frames.length;
  }
}
