// Shares out the files to be bound. A binder's caches are per unit, so each thread stays with a unit while it can.
import type { LiveUnit, UnitFile } from '../units/live-unit.js';

export class WorkList {
  private readonly byUnit = new Map<LiveUnit, UnitFile[]>();
  private readonly claims = new Map<object, LiveUnit>();

  constructor(files: Iterable<UnitFile>) {
    for (const file of files) {
      const list = this.byUnit.get(file.unit);
      if (list) list.push(file);
      else this.byUnit.set(file.unit, [file]);
    }
  }

  /** Up to `most` files of one unit; none when all are taken. `taker` is any object that stands for a thread. */
  take(taker: object, most: number): UnitFile[] {
    let unit = this.claims.get(taker);
    if (!unit || !this.byUnit.has(unit)) unit = this.chooseUnit();
    if (!unit) return [];
    this.claims.set(taker, unit);
    const list = this.byUnit.get(unit)!;
    const taken = list.splice(-most);
    if (list.length === 0) this.byUnit.delete(unit);
    return taken;
  }

  /** The largest that nobody has, so that small ones even out the end; else the largest. */
  private chooseUnit(): LiveUnit | undefined {
    const claimed = new Set(this.claims.values());
    const units = [...this.byUnit].sort(([, left], [, right]) => right.length - left.length).map(([unit]) => unit);
    return units.find((unit) => !claimed.has(unit)) ?? units[0];
  }
}
