// Which folders must be watched for a set of inputs, and which inputs an event in one of them invalidates.
import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Input } from '../../store/inputs.js';
import type { FolderEvent } from './folder-events.js';
import type { InputKey } from '../inputs/inputs.js';
import { isScratchName } from '../inputs/observe.js';
import type { Paths } from '../paths.js';

/** A file or folder that is an input, or on the way to one. */
interface Entry {
  readonly path: string;
  readonly inputs: InputKey[];
  readonly children: Map<string, Entry>;
  /** What was last seen there; undefined when it must be looked at again. */
  kind?: 'folder' | 'file' | 'absent' | { readonly target: string };
}

export interface Invalidation {
  readonly inputs: readonly InputKey[];
  /** Folders that may have been replaced, so that their watches report nothing. */
  readonly folders: readonly string[];
}

const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';
const LONGEST_LINK_CHAIN = 8;

export class WatchMap {
  private entries = new Map<string, Entry>();
  /** Whether something has come or gone since `arrange`, in a way that may call for other folders. */
  isStale = true;

  constructor(private readonly paths: Paths) {}

  /** Returns the folders to follow, and the inputs at places that were not in the map. */
  arrange(inputs: readonly Input[]): { folders: Set<string>; newcomers: InputKey[] } {
    const earlier = this.entries;
    this.entries = new Map();
    const newcomers: InputKey[] = [];
    const folders = new Set<string>();
    for (const { role, path } of inputs) {
      let entry: Entry | undefined = this.entryAt(this.paths.absolute(path), earlier);
      if (role === 'folder' && entry.kind === 'folder') folders.add(entry.path);
      if (!earlier.get(keyOf(entry.path))?.inputs.some((input) => input.role === role)) newcomers.push({ role, path });
      // A write to the target of a link is reported only in the target's folder.
      for (let links = 0; entry && links < LONGEST_LINK_CHAIN; links++) {
        entry.inputs.push({ role, path });
        folders.add(this.nearestFolderAbove(entry));
        entry = typeof entry.kind === 'object' ? this.entryAt(entry.kind.target, earlier) : undefined;
      }
    }
    this.isStale = false;
    return { folders, newcomers };
  }

  invalidatedBy({ folder, name, isRename }: FolderEvent): Invalidation {
    const invalid = { inputs: [] as InputKey[], folders: [] as string[] };
    const parent = this.entries.get(keyOf(folder));
    if (!parent) return invalid;
    // The system reports the removal of a followed folder as that of an entry of the same name within it.
    if (name === undefined || (isRename && name === basename(folder))) {
      this.invalidateBelow(parent, invalid);
      return invalid;
    }
    const child = parent.children.get(keyOf(name));
    if (isRename && (child || !isScratchName(name))) invalid.inputs.push(...parent.inputs);
    if (child && isRename) this.invalidateBelow(child, invalid);
    else if (child) invalid.inputs.push(...child.inputs);
    return invalid;
  }

  /** The inputs that events in a folder would have told of. */
  inputsIn(folder: string): InputKey[] {
    const entry = this.entries.get(keyOf(folder));
    if (!entry) return [];
    const below = ({ inputs, children, kind }: Entry): InputKey[] =>
      kind === 'folder' ? inputs : [...inputs, ...[...children.values()].flatMap(below)];
    return [...entry.inputs, ...[...entry.children.values()].flatMap(below)];
  }

  private invalidateBelow(entry: Entry, invalid: { inputs: InputKey[]; folders: string[] }): void {
    invalid.inputs.push(...entry.inputs);
    const isPlainSave = entry.kind === 'file' && kindOf(entry.path) === 'file';
    if (isPlainSave) return;
    entry.kind = undefined;
    this.isStale = true;
    invalid.folders.push(entry.path);
    for (const child of entry.children.values()) this.invalidateBelow(child, invalid);
  }

  private entryAt(path: string, earlier: ReadonlyMap<string, Entry>): Entry {
    const key = keyOf(path);
    let entry = this.entries.get(key);
    if (!entry) {
      entry = { path, inputs: [], children: new Map(), kind: earlier.get(key)?.kind ?? kindOf(path) };
      this.entries.set(key, entry);
      if (dirname(path) !== path) this.entryAt(dirname(path), earlier).children.set(keyOf(basename(path)), entry);
    }
    return entry;
  }

  private nearestFolderAbove({ path }: Entry): string {
    const parent = this.entries.get(keyOf(dirname(path)))!;
    return parent.path === path || parent.kind === 'folder' ? parent.path : this.nearestFolderAbove(parent);
  }
}

function keyOf(path: string): string {
  return IGNORES_CASE ? path.toLowerCase() : path;
}

function kindOf(path: string): NonNullable<Entry['kind']> {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return 'absent';
    if (!stats.isSymbolicLink()) return stats.isDirectory() ? 'folder' : 'file';
    // A link to a folder is followed by the watch itself.
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return 'folder';
    return { target: resolve(realpathSync(dirname(path)), readlinkSync(path)) };
  } catch {
    return 'absent';
  }
}
