// Sums up the batches and slices of one update in terms of the user's files, each once however many frameworks compile it.
import { posix } from 'node:path';
import type { DeclarationChange } from '../../store/model.js';
import type { UpdateEvent } from '../events.js';
import type { InputChange } from '../inputs/inputs.js';
import type { UnitFile } from '../units/live-unit.js';
import type { Increment } from './increment.js';

export type WorkDone = Pick<
  UpdateEvent,
  'changed' | 'rebound' | 'reasons' | 'checked' | 'checkReasons' | 'reached' | 'parsed' | 'declarations'
>;

export class UpdateReport {
  readonly inputChanges: InputChange[] = [];
  parsed = 0;
  private readonly changed = new Set<string>();
  private readonly reasons = new Map<string, string>();
  private readonly checkReasons = new Map<string, string>();
  private readonly reached = new Set<string>();
  private readonly declarations = new Map<string, DeclarationChange>();

  /** A first index would list everything, so it lists nothing. */
  constructor(readonly isFirst: boolean) {}

  addIncrement({ reasons, added, removed }: Increment, changes: readonly InputChange[]): void {
    if (this.isFirst) return;
    const inputs = changes.filter(({ isCertain }) => isCertain);
    const folders = new Set(inputs.filter(({ role }) => role === 'folder').map(({ path }) => path));
    // A file that joins a project was created only if a folder changed; else the project took it in.
    const created = added.filter(({ path, isGenerated }) => !isGenerated && isBelowAny(path, folders));
    for (const { path } of [...inputs.filter(({ role }) => role !== 'folder'), ...created]) this.changed.add(path);
    for (const change of changes) this.inputChanges.push(change);
    for (const { unit } of removed) this.reached.add(unit.project);
    this.addFiles(this.reasons, reasons);
  }

  addChecked(reasons: ReadonlyMap<UnitFile, string>): void {
    if (!this.isFirst) this.addFiles(this.checkReasons, reasons);
  }

  addDeclarations(changes: readonly DeclarationChange[]): void {
    for (const later of this.isFirst ? [] : changes) {
      const key = `${later.symbol} ${later.file}`;
      const earlier = this.declarations.get(key)?.change;
      if (earlier === 'added' && later.change === 'removed') this.declarations.delete(key);
      else if (earlier === 'removed') this.declarations.set(key, { ...later, change: 'altered' });
      else if (earlier !== 'added') this.declarations.set(key, later);
    }
  }

  describe(): WorkDone {
    return {
      changed: [...this.changed].sort(),
      rebound: [...this.reasons.keys()].sort(),
      reasons: Object.fromEntries(this.reasons),
      checked: [...this.checkReasons.keys()].sort(),
      checkReasons: Object.fromEntries(this.checkReasons),
      reached: [...this.reached].sort(),
      parsed: this.parsed,
      declarations: [...this.declarations.values()],
    };
  }

  private addFiles(byPath: Map<string, string>, reasons: ReadonlyMap<UnitFile, string>): void {
    for (const [{ path, isGenerated, unit }, reason] of reasons) {
      this.reached.add(unit.project);
      if (!isGenerated && !byPath.has(path)) byPath.set(path, reason);
    }
  }
}

function isBelowAny(path: string, folders: ReadonlySet<string>): boolean {
  const parent = posix.dirname(path);
  return parent !== path && (folders.has(parent) || isBelowAny(parent, folders));
}
