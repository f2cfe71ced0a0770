// Base lists and using directives can depend on each other in cycles. This caches results so that each
// is what it would be had it been asked for first: no result depends on the order in which files are bound.

export interface CachedResult<Value> {
  readonly value: Value;
  /** It lies on a cycle, so it holds only when nothing else is being resolved. */
  readonly isOnCycle: boolean;
}

interface Frame {
  readonly key: object;
  /** The depth of the outermost frame that this one's work re-entered. */
  outermostReentered: number;
  /** How often work that this frame started has re-entered it. */
  reentries: number;
}

/** Past this depth a cycle is not unrolled again, which bounds the work on densely circular code. */
const UNROLL_LIMIT = 12;

export class RecursionGuard {
  /** Incremented whenever a cycle affects a result. */
  cycleCount = 0;
  /** Whether nothing is being resolved. */
  isIdle = true;
  private readonly frames: Frame[] = [];

  /** How often the innermost resolution has been re-entered by the work that it started. */
  get innermostReentries(): number {
    return this.frames.at(-1)?.reentries ?? 0;
  }

  get innermostKey(): object | undefined {
    return this.frames.at(-1)?.key;
  }

  isResolving(key: object): boolean {
    const { frames } = this;
    const depth = frames.findIndex((frame) => frame.key === key);
    if (depth >= 0 && depth < frames.length - 1) {
      const innermost = frames[frames.length - 1];
      innermost.outermostReentered = Math.min(innermost.outermostReentered, depth);
      frames[depth].reentries++;
      this.cycleCount++;
    }
    return depth >= 0;
  }

  resolveOnce<Key extends object, Value>(
    known: Map<Key, CachedResult<Value>>,
    key: Key,
    resolve: (key: Key) => Value,
  ): Value {
    const cached = known.get(key);
    if (cached !== undefined) {
      if (!cached.isOnCycle) return cached.value;
      if (this.isIdle || this.frames.length > UNROLL_LIMIT) return cached.value;
    }
    const frame = this.enter(key);
    const value = resolve(key);
    if (this.leave(frame)) known.set(key, { value, isOnCycle: frame.reentries > 0 });
    return value;
  }

  /** Resolves without the cache, for a file that reports on its own declarations. */
  during<Value>(key: object, resolve: () => Value): Value {
    const frame = this.enter(key);
    const value = resolve();
    this.leave(frame);
    return value;
  }

  private enter(key: object): Frame {
    const frame = { key, outermostReentered: this.frames.length, reentries: 0 };
    this.frames.push(frame);
    this.isIdle = false;
    return frame;
  }

  /** Returns whether the frame's result is independent of the frames around it. */
  private leave(frame: Frame): boolean {
    this.frames.pop();
    const outer = this.frames.at(-1);
    if (outer === undefined) this.isIdle = true;
    else outer.outermostReentered = Math.min(outer.outermostReentered, frame.outermostReentered);
    return frame.outermostReentered >= this.frames.length;
  }
}
