// Everything on disk that the results depend on, and what has changed among it.
import type { Input, InputRole, InputTable } from '../../store/inputs.js';
import { holdsLinks, isUnchanged, type Observation, observe } from './observe.js';
import type { Paths } from '../paths.js';

export type InputKey = Pick<Input, 'role' | 'path'>;

export interface InputChange extends InputKey {
  /** False for an input that was invalidated and looks as it did. The work on it is redone all the same. */
  readonly isCertain: boolean;
}

/** Ends a hash that the results may not have been computed from. Nothing on disk matches it. */
const INVALIDATED = '?';
const ROLES: readonly InputRole[] = ['source', 'assembly', 'project', 'folder', 'settings'];

export class Inputs {
  /** Grows whenever an input is added or dropped, or a folder begins or ceases to hold links. */
  membership = 0;
  private readonly byRole = Object.fromEntries(ROLES.map((role) => [role, new Map()])) as Record<
    InputRole,
    Map<string, Input>
  >;
  private readonly unsaved = new Set<Input>();
  private readonly invalidated: InputKey[] = [];
  private dropped: Input[] = [];

  constructor(
    private readonly table: InputTable,
    private readonly paths: Paths,
    stored: readonly Input[],
  ) {
    for (const input of stored) this.byRole[input.role].set(input.path, input);
  }

  get(role: InputRole, path: string): Input | undefined {
    return this.byRole[role].get(path);
  }

  all(): Input[] {
    return ROLES.flatMap((role) => [...this.byRole[role].values()]);
  }

  /** Looks at the given inputs again, takes in what it sees, and returns those whose content differs. */
  scan(keys: Iterable<InputKey> = this.all()): InputChange[] {
    const changed = [];
    for (const { role, path } of keys) {
      const before = this.get(role, path);
      if (!before) continue;
      const absolute = this.paths.contentOf(path);
      if (isUnchanged(absolute, before.stamp)) continue;
      const now = observe(role, absolute);
      if (now.hash !== before.hash) changed.push({ role, path, isCertain: now.hash + INVALIDATED !== before.hash });
      if (now.hash !== before.hash || now.stamp !== before.stamp) this.set(role, path, now);
    }
    return changed;
  }

  /** Looks only at the stamp, and takes nothing in. */
  mayHaveChanged({ role, path }: InputKey): boolean {
    const input = this.get(role, path);
    return input !== undefined && !isUnchanged(this.paths.contentOf(path), input.stamp);
  }

  /** Makes it an input, if it is not one yet. */
  track(role: InputRole, path: string): Input {
    return this.get(role, path) ?? this.set(role, path, observe(role, this.paths.contentOf(path)));
  }

  /** Records what a source held when it was parsed. If it was seen otherwise before, results may mix the two. */
  noteParsed(path: string, observation: Observation): void {
    const before = this.get('source', path);
    if (!before) this.set('source', path, observation);
    else if (before.hash !== observation.hash) this.invalidate(before);
  }

  /** Makes the next scan find it changed. */
  invalidate({ role, path, hash }: Input): void {
    this.set(role, path, { stamp: '', hash: hash + INVALIDATED });
    this.invalidated.push({ role, path });
  }

  /** Those that were invalidated since the last call. */
  takeInvalidated(): InputKey[] {
    return this.invalidated.splice(0);
  }

  private set(role: InputRole, path: string, { stamp, hash }: Observation): Input {
    const input = { role, path, stamp, hash };
    const before = this.get(role, path);
    if (before) this.unsaved.delete(before);
    if (!before || holdsLinks(before.stamp) !== holdsLinks(stamp)) this.membership++;
    this.byRole[role].set(path, input);
    this.unsaved.add(input);
    return input;
  }

  drop(role: InputRole, path: string): void {
    const input = this.get(role, path);
    if (!input) return;
    this.byRole[role].delete(path);
    this.unsaved.delete(input);
    this.dropped.push(input);
    this.membership++;
  }

  keepOnly(role: InputRole, paths: ReadonlySet<string>): void {
    for (const path of this.byRole[role].keys()) if (!paths.has(path)) this.drop(role, path);
  }

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }

  /** Belongs in the transaction that writes the results. */
  save(): void {
    this.table.remove(this.dropped);
    this.table.write(this.unsaved);
    this.dropped = [];
    this.unsaved.clear();
  }

  /** After a scan that found no change: spares the next one the reading of files that were only touched. */
  saveStamps(): void {
    this.table.restamp([...this.unsaved]);
    this.unsaved.clear();
  }
}
