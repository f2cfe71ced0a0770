// Memoized values that track their dependencies, so that a reload recomputes only what a change affects.

/** Shared by all computed values of one loader. */
export class Clock {
  revision = 1;
  /** The computation that is running. */
  running: Computation | undefined = undefined;
  /** How many have been started. */
  computations = 0;
}

interface Computation {
  readonly id: number;
  readonly reads: Readable[];
}

interface Readable {
  changedSince(revision: number): boolean;
}

export type Equality<T> = (previous: T, next: T) => boolean;

export class Computed<T> implements Readable {
  private value: T | undefined = undefined;
  private reads: readonly Readable[] | undefined = undefined;
  /** Keeps most duplicates out of a computation's list of reads, more cheaply than a set would. */
  private lastReader = 0;
  private verifiedAt = 0;
  private changedAt = 0;
  private isDirty = true;
  private isRetired = false;

  /** If a new value `isSame` as the last, the last is kept and its dependents are not recomputed. */
  constructor(
    private readonly clock: Clock,
    private readonly compute: () => T,
    private readonly isSame: Equality<T> = Object.is,
  ) {}

  get(): T {
    const { revision, running } = this.clock;
    if (this.verifiedAt !== revision) this.refresh();
    if (running !== undefined && running.id !== this.lastReader) {
      this.lastReader = running.id;
      running.reads.push(this);
    }
    return this.value as T;
  }

  changedSince(revision: number): boolean {
    if (this.isRetired) return true;
    if (!this.isInUse) this.refresh();
    return this.changedAt > revision;
  }

  get isInUse(): boolean {
    return this.verifiedAt === this.clock.revision;
  }

  markDirty(): void {
    this.isDirty = true;
  }

  /** From now on it counts as changed, so that its dependents get a new one from the table. */
  retire(): void {
    this.isRetired = true;
  }

  private refresh(): void {
    if (this.isDirty || this.hasChangedRead()) this.recompute();
    this.verifiedAt = this.clock.revision;
  }

  /** Checks in the order of reading, since a changed dependency may make the later ones unnecessary. */
  private hasChangedRead(): boolean {
    for (const read of this.reads!) if (read.changedSince(this.verifiedAt)) return true;
    return false;
  }

  private recompute(): void {
    const { clock } = this;
    const outer = clock.running;
    this.isDirty = true;
    const reads: Readable[] = (this.reads = []);
    clock.running = { id: ++clock.computations, reads };
    try {
      const value = this.compute();
      if (this.changedAt === 0 || !this.isSame(this.value as T, value)) {
        this.value = value;
        this.changedAt = clock.revision;
      }
      this.isDirty = false;
    } finally {
      clock.running = outer;
    }
  }
}

/** One computed value for each key, made on demand. */
export class ComputedTable<T, Argument = void> {
  readonly entries = new Map<string, Computed<T>>();

  constructor(
    private readonly clock: Clock,
    private readonly compute: (key: string, argument: Argument) => T,
    private readonly isSame?: Equality<T>,
  ) {}

  /** `key` must determine `argument`. */
  get(key: string, argument: Argument): T {
    let computed = this.entries.get(key);
    if (!computed)
      this.entries.set(key, (computed = new Computed(this.clock, () => this.compute(key, argument), this.isSame)));
    return computed.get();
  }

  /** Drops the entries that this revision did not use. Their files are no longer watched, so they could go stale. */
  sweep(): void {
    this.entries.forEach((computed, key) => {
      if (computed.isInUse) return;
      computed.retire();
      this.entries.delete(key);
    });
  }
}
