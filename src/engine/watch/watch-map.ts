// Which folders must be watched for a set of inputs, and which inputs an event in one of them invalidates.
import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Input } from '../../store/inputs.js';
import type { FolderEvent } from './folder-events.js';
import type { InputKey } from '../inputs/inputs.js';
import { isScratchEntry, linksIn } from '../inputs/listing.js';
import { holdsLinks } from '../inputs/observe.js';
import type { Paths } from '../paths.js';

/** A file or folder that is an input, or on the way to one. */
interface Entry {
  readonly path: string;
  readonly inputs: InputKey[];
  readonly children: Map<string, Entry>;
  /** The symbolic links that lead here. What happens to a target is reported only in the target's folder. */
  readonly links: Entry[];
  /** What was last seen there; undefined when it must be looked at again. */
  sight?: Sight;
}

interface Sight {
  /** Of a link, that of its target. */
  readonly kind: 'folder' | 'file' | 'absent';
  /** Where a link leads. */
  readonly target?: string;
}

export interface Invalidation {
  readonly inputs: readonly InputKey[];
  /** Folders that may have been replaced, so that their watches report nothing. */
  readonly folders: readonly string[];
}

const PLAIN_FILE: Sight = { kind: 'file' };
const PLAIN_FOLDER: Sight = { kind: 'folder' };
const ABSENT: Sight = { kind: 'absent' };
const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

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
    const attach = (input: InputKey, path: string) => {
      if (!earlier.get(keyOf(path))?.inputs.some(({ role }) => role === input.role)) newcomers.push(input);
      const entry = this.entryAt(path, earlier);
      entry.inputs.push(input);
      folders.add(this.nearestFolderAbove(entry));
      return entry;
    };
    for (const { role, path, stamp } of inputs) {
      const entry = attach({ role, path }, this.paths.absolute(path));
      if (role === 'folder' && entry.sight?.kind === 'folder') folders.add(entry.path);
      if (holdsLinks(stamp)) for (const link of linksIn(entry.path)) attach({ role, path }, link);
    }
    for (const entry of this.entries.values()) if (entry.links.length > 0) folders.add(this.nearestFolderAbove(entry));
    // The renaming of a folder above the root is reported only in that folder and its parent.
    for (let folder = this.paths.root; folder !== dirname(folder); folder = dirname(folder))
      folders.add(this.nearestFolderAbove(this.entryAt(folder, earlier)));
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
    if (isRename && (child || !isScratchEntry(join(folder, name)))) {
      invalid.inputs.push(...parent.inputs);
      // A new link that leads nowhere adds no input, but its target must be watched for.
      if (!child && look(join(folder, name)).target !== undefined) this.isStale = true;
    }
    if (child && isRename) this.invalidateBelow(child, invalid);
    else if (child) invalid.inputs.push(...withLinks(child).flatMap(({ inputs }) => inputs));
    return invalid;
  }

  /** Forgets what was seen, for when events may have been lost. Returns the folders whose watches may be dead. */
  reset(): string[] {
    const paths = [...this.entries.values()].map(({ path }) => path);
    this.entries = new Map();
    this.isStale = true;
    return paths;
  }

  has(folder: string): boolean {
    return this.entries.has(keyOf(folder));
  }

  /** The inputs that events in a folder would have told of. */
  inputsIn(folder: string): InputKey[] {
    const entry = this.entries.get(keyOf(folder));
    if (!entry) return [];
    const reached = new Set(entry.children.values());
    for (const { children, links, sight } of reached) {
      for (const link of links) reached.add(link);
      if (sight?.kind !== 'folder') for (const child of children.values()) reached.add(child);
    }
    return [entry, ...reached].flatMap(({ inputs }) => inputs);
  }

  private invalidateBelow(top: Entry, invalid: { inputs: InputKey[]; folders: string[] }): void {
    const reached = new Set([top]);
    for (const entry of reached) {
      invalid.inputs.push(...entry.inputs);
      for (const link of entry.links) reached.add(link);
      const isPlainSave = entry.sight === PLAIN_FILE && look(entry.path) === PLAIN_FILE;
      if (isPlainSave) continue;
      entry.sight = undefined;
      this.isStale = true;
      invalid.folders.push(entry.path);
      for (const child of entry.children.values()) reached.add(child);
    }
  }

  private entryAt(path: string, earlier: ReadonlyMap<string, Entry>): Entry {
    const key = keyOf(path);
    let entry = this.entries.get(key);
    if (!entry) {
      const sight = earlier.get(key)?.sight ?? look(path);
      entry = { path, inputs: [], children: new Map(), links: [], sight };
      this.entries.set(key, entry);
      if (dirname(path) !== path) this.entryAt(dirname(path), earlier).children.set(keyOf(basename(path)), entry);
      if (sight.target !== undefined) this.entryAt(sight.target, earlier).links.push(entry);
    }
    return entry;
  }

  private nearestFolderAbove({ path }: Entry): string {
    const parent = this.entries.get(keyOf(dirname(path)))!;
    return parent.path === path || parent.sight?.kind === 'folder' ? parent.path : this.nearestFolderAbove(parent);
  }
}

function keyOf(path: string): string {
  return IGNORES_CASE ? path.toLowerCase() : path;
}

function withLinks(entry: Entry): Entry[] {
  const reached = new Set([entry]);
  for (const { links } of reached) for (const link of links) reached.add(link);
  return [...reached];
}

function look(path: string): Sight {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return ABSENT;
    if (!stats.isSymbolicLink()) return stats.isDirectory() ? PLAIN_FOLDER : PLAIN_FILE;
    const target = resolve(realpathSync(dirname(path)), readlinkSync(path));
    const kind = !existsSync(path) ? 'absent' : statSync(path).isDirectory() ? 'folder' : 'file';
    return { kind, target };
  } catch {
    return ABSENT;
  }
}
