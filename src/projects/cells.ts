// Remembered computations that know what they read, so that a reload repeats only the work that a change reaches.

/** Shared by all cells of one loader. */
export class Clock {
  revision = 1;
  /** The reads of the computation that is running. */
  reads: Set<Readable> | undefined;
}

interface Readable {
  changedSince(revision: number): boolean;
}

export type Equality<T> = (previous: T, next: T) => boolean;

export class Cell<T> implements Readable {
  private value!: T;
  private reads: ReadonlySet<Readable> | undefined;
  private verifiedAt = 0;
  private changedAt = 0;
  private isDirty = true;
  private isRetired = false;

  /** A new value that `isSame` as the last is dropped, which spares the cells that read it. */
  constructor(
    private readonly clock: Clock,
    private readonly compute: () => T,
    private readonly isSame: Equality<T> = Object.is,
  ) {}

  get(): T {
    this.refresh();
    this.clock.reads?.add(this);
    return this.value;
  }

  changedSince(revision: number): boolean {
    if (this.isRetired) return true;
    this.refresh();
    return this.changedAt > revision;
  }

  get isInUse(): boolean {
    return this.verifiedAt === this.clock.revision;
  }

  markDirty(): void {
    this.isDirty = true;
  }

  /** From now on it counts as changed, so that its readers ask its table for a successor. */
  retire(): void {
    this.isRetired = true;
  }

  private refresh(): void {
    if (this.isInUse) return;
    if (this.isDirty || this.hasChangedRead()) this.recompute();
    this.verifiedAt = this.clock.revision;
  }

  /** In the order of reading: after a changed read, the later ones may no longer be wanted. */
  private hasChangedRead(): boolean {
    for (const read of this.reads!) if (read.changedSince(this.verifiedAt)) return true;
    return false;
  }

  private recompute(): void {
    const { clock } = this;
    const outer = clock.reads;
    this.isDirty = true;
    this.reads = clock.reads = new Set();
    try {
      const value = this.compute();
      if (this.changedAt === 0 || !this.isSame(this.value, value)) {
        this.value = value;
        this.changedAt = clock.revision;
      }
      this.isDirty = false;
    } finally {
      clock.reads = outer;
    }
  }
}

/** One cell for each key, made on demand. */
export class CellTable<T, Argument = void> {
  readonly cells = new Map<string, Cell<T>>();

  constructor(
    private readonly clock: Clock,
    private readonly compute: (key: string, argument: Argument) => T,
    private readonly isSame?: Equality<T>,
  ) {}

  /** `key` must determine `argument`. */
  get(key: string, argument: Argument): T {
    let cell = this.cells.get(key);
    if (!cell) this.cells.set(key, (cell = new Cell(this.clock, () => this.compute(key, argument), this.isSame)));
    return cell.get();
  }

  /** Forgets what this revision did not use: nobody will tell us when that changes. */
  sweep(): void {
    for (const [key, cell] of this.cells) {
      if (cell.isInUse) continue;
      cell.retire();
      this.cells.delete(key);
    }
  }
}
