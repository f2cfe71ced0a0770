// All reading of files, folders and the environment: each is read once, and recorded as an input of the solution.
import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { CellTable, Clock, type Equality } from './cells.js';
import { decodeText } from './decoding.js';
import type { SolutionInputs } from './model.js';
import { childPath, isBelow } from './paths.js';
import { parseXml, type XmlElement } from './xml.js';

export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** Those of `folders` that are symbolic links. */
  readonly links: readonly string[];
}

/** Why a file has no content for us. `cause` follows the file's name, as in "is not valid XML". */
export class Unreadable {
  constructor(
    readonly cause: string,
    readonly line?: number,
  ) {}
}

const MAX_FILE_MEGABYTES = 64;
const ABSENT = new Unreadable('does not exist');
const NEVER_SEARCHED = /[\\/](bin|obj|\.git|node_modules|\.sharpwatch)([\\/]|$)/;

/** The everyday accidents, which say more than the syntax error that they lead to. */
export function damageOf(text: string): Unreadable | undefined {
  if (text.trim() === '') return new Unreadable('is empty');
  if (text.includes('\0')) return new Unreadable('is a binary file');
  const marker = text.search(/^<{7} /m);
  return marker < 0
    ? undefined
    : new Unreadable('has an unresolved merge conflict', text.slice(0, marker).split(/\r\n?|\n/).length);
}

export class Disk {
  readonly clock = new Clock();
  private readonly tables: Pick<CellTable<unknown>, 'sweep'>[] = [];
  private readonly fileTables: { readonly cells: ReadonlyMap<string, { markDirty(): void }> }[] = [];
  private readonly kinds = this.table(kindOf);
  private readonly listings = this.table(listFolder, isDeepStrictEqual);
  private readonly spellings = this.table((path) => this.spell(path));
  private readonly variables = this.table((name) => this.variableNames.get(name.toLowerCase()));
  private readonly searches = this.table((_, search: () => unknown) => search(), isDeepStrictEqual);
  private readonly variableNames: ReadonlyMap<string, string>;

  readonly text = this.reader(decodeText);
  readonly xml = this.reader((bytes): XmlElement | Unreadable => {
    const text = decodeText(bytes);
    const parsed = parseXml(text);
    if (!('problem' in parsed)) return parsed;
    return damageOf(text) ?? new Unreadable(`is not valid XML: ${parsed.problem}`, parsed.line);
  });

  constructor(
    readonly root: string,
    private readonly environment: NodeJS.ProcessEnv,
  ) {
    this.variableNames = new Map(Object.keys(environment).map((name) => [name.toLowerCase(), name]));
  }

  /** A table of computations that lives as long as its entries are used. */
  table<T, Argument = void>(
    compute: (key: string, argument: Argument) => T,
    isSame?: Equality<T>,
  ): CellTable<T, Argument> {
    const table = new CellTable(this.clock, compute, isSame);
    this.tables.push(table);
    return table;
  }

  /** A function that reads a file and keeps what `parse` makes of it. */
  reader<T>(parse: (bytes: Buffer) => T): (path: string) => T | Unreadable {
    const table = this.table((path) => {
      const bytes = readBytes(path);
      return bytes instanceof Unreadable ? bytes : parse(bytes);
    }, isDeepStrictEqual);
    this.fileTables.push(table);
    return (path) => table.get(path);
  }

  /** The result of a search or computation, shared by all who ask with the same key. */
  remember<T>(key: string, search: () => T): T {
    return this.searches.get(key, search) as T;
  }

  list(folder: string): Listing | undefined {
    return this.listings.get(folder);
  }

  isFile(path: string): boolean {
    return this.kinds.get(path) === 'file';
  }

  /** The path as the disk spells it, if it exists in any letter case. */
  find(path: string): string | undefined {
    return this.spellings.get(path);
  }

  /** `find` for what is mostly absent: other spellings are tried only among the solution's own files. */
  probe(path: string): string | undefined {
    const isOwn = isBelow(this.root, path) && !NEVER_SEARCHED.test(path.slice(this.root.length));
    return isOwn ? this.find(path) : this.kinds.get(path) && path;
  }

  /** `find` for sources and assemblies: their folder becomes the input, and so their content does not. */
  findListed(path: string): string | undefined {
    const folder = this.list(dirname(path)) ? dirname(path) : this.probe(dirname(path));
    const name = folder && nameAmong(this.list(folder)?.files, basename(path));
    return name && childPath(folder, name);
  }

  /** The nearest file of that name in a folder or those above it. */
  findAbove(start: string, name: string): string | undefined {
    for (let folder = start; ; folder = dirname(folder)) {
      const found = this.probe(childPath(folder, name));
      if (found || folder === dirname(folder)) return found;
    }
  }

  /** Names are matched in any letter case, as MSBuild matches them. */
  variable(name: string): string | undefined {
    const actualName = this.variables.get(name);
    return actualName && this.environment[actualName];
  }

  invalidate(path: string): void {
    const tables = [this.kinds, this.listings, ...this.fileTables];
    for (const { cells } of tables) cells.get(path)?.markDirty();
    // The folders above may have come or gone with it.
    for (let child = path; child !== dirname(child); child = dirname(child)) {
      this.kinds.cells.get(dirname(child))?.markDirty();
      this.listings.cells.get(dirname(child))?.markDirty();
    }
    if (path.endsWith('.cs') && !this.listings.cells.has(path)) return;
    const prefix = path.endsWith(sep) ? path : path + sep;
    for (const { cells } of tables) for (const [key, cell] of cells) if (key.startsWith(prefix)) cell.markDirty();
  }

  /** Drops all that the current revision has not used. */
  sweep(): void {
    for (const table of this.tables) table.sweep();
  }

  inputs(): SolutionInputs {
    const files = new Set<string>();
    const folders = new Set(this.listings.cells.keys());
    for (const { cells } of this.fileTables) for (const path of cells.keys()) files.add(path);
    for (const [path, kind] of this.kinds.cells) (kind.get() === 'folder' ? folders : files).add(path);
    const names = [...this.variables.cells].map(([asked, actual]) => actual.get() ?? asked).sort();
    return {
      files: [...files].sort(),
      folders: [...folders].sort(),
      environment: Object.fromEntries(names.map((name) => [name, this.environment[name] ?? null])),
    };
  }

  private spell(path: string): string | undefined {
    if (this.kinds.get(path)) return process.platform === 'linux' ? path : trueCase(path);
    const folder = path === dirname(path) ? undefined : this.find(dirname(path));
    const listing = folder === undefined ? undefined : this.list(folder);
    const name = nameAmong(listing?.files, basename(path)) ?? nameAmong(listing?.folders, basename(path));
    if (name) return childPath(folder!, name);
    return folder && /proj$/i.test(path) ? this.findInTwinsOf(folder, basename(path)) : undefined;
  }

  /** One folder on Windows becomes two elsewhere if its files were committed under names that differ in case. */
  private findInTwinsOf(folder: string, fileName: string): string | undefined {
    const parent = dirname(folder);
    return this.list(parent)
      ?.folders.filter((name) => name.toLowerCase() === basename(folder).toLowerCase())
      .map((name) => this.findListed(childPath(childPath(parent, name), fileName)))
      .find((path) => path !== undefined);
  }
}

function nameAmong(names: readonly string[] | undefined, wanted: string): string | undefined {
  if (!names || names.includes(wanted)) return names && wanted;
  const folded = wanted.toLowerCase().normalize();
  return names.find((name) => name.toLowerCase().normalize() === folded);
}

/** Where the file system ignores case, two spellings must not make two projects of one. */
function trueCase(path: string): string {
  const real = realPath(path);
  return real.toLowerCase() === path.toLowerCase() ? real : path;
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  const stats = statOf(path);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

function readBytes(path: string): Buffer | Unreadable {
  const stats = statOf(path);
  if (!stats) return ABSENT;
  // Reading a pipe or a device could block for ever.
  if (!stats.isFile()) return new Unreadable('is not a regular file');
  if (stats.size > MAX_FILE_MEGABYTES << 20) return new Unreadable(`is larger than ${MAX_FILE_MEGABYTES} MB`);
  try {
    return readFileSync(path);
  } catch (error) {
    return new Unreadable(`cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

function listFolder(folder: string): Listing | undefined {
  const listing = { files: [] as string[], folders: [] as string[], links: [] as string[] };
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const target = entry.isSymbolicLink() ? statOf(childPath(folder, entry.name)) : entry;
      if (target?.isFile()) listing.files.push(entry.name);
      else if (target?.isDirectory()) {
        listing.folders.push(entry.name);
        if (target !== entry) listing.links.push(entry.name);
      }
    }
  } catch {
    return undefined;
  }
  return listing;
}
