// All reading of files, folders and the environment: each is read once, and recorded as an input of the solution.
import { basename, dirname, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ComputedTable, Clock, type Equality } from '../caching/computed.js';
import { decodeText } from './decoding.js';
import { REAL_FILE_SYSTEM, trueCase, type FileSystem, type Listing } from './file-system.js';
import type { SolutionInputs } from '../model.js';
import { childPath, isBelow } from './paths.js';
import { damageOf, Unreadable } from './unreadable.js';
import { parseXml, type XmlElement } from './xml.js';

/** The names that a folder's listing can rule out. It cannot for a path, or for `.git`, which the watcher ignores. */
const LISTED_NAME = /^[\w.-]+\.(props|targets|json|config|rsp)$/i;
const NEVER_SEARCHED = /[\\/](bin|obj|\.git|node_modules|\.sharpwatch)([\\/]|$)/;

export class Disk {
  readonly clock = new Clock();
  private readonly tables: Pick<ComputedTable<unknown>, 'sweep'>[] = [];
  private readonly fileTables: { readonly entries: ReadonlyMap<string, { markDirty(): void }> }[] = [];
  private readonly kinds = this.table((path) => this.fileSystem.kindOf(path));
  private readonly listings = this.table((folder) => this.fileSystem.listFolder(folder), isDeepStrictEqual);
  private readonly foldedNames = this.table((folder) => foldedNamesOf(this.list(folder)), isDeepStrictEqual);
  private readonly spellings = this.table((path) => this.spell(path));
  private readonly variables = this.table((name) => this.variableNames.get(name.toLowerCase()));
  private readonly searches = this.table((_, search: () => unknown) => search(), isDeepStrictEqual);
  private readonly variableNames: ReadonlyMap<string, string>;

  readonly text = this.reader(decodeText);
  /** The files that a restore writes are much alike, and equal ones share a tree. */
  private readonly documents = this.table(parseDocument);
  readonly xml = this.reader((bytes) => this.documents.get(decodeText(bytes)));

  constructor(
    readonly root: string,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly fileSystem: FileSystem = REAL_FILE_SYSTEM,
  ) {
    this.variableNames = new Map(Object.keys(environment).map((name) => [name.toLowerCase(), name]));
  }

  /** A table of computations that lives as long as its entries are used. */
  table<T, Argument = void>(
    compute: (key: string, argument: Argument) => T,
    isSame?: Equality<T>,
  ): ComputedTable<T, Argument> {
    const table = new ComputedTable(this.clock, compute, isSame);
    this.tables.push(table);
    return table;
  }

  /** A function that reads a file and keeps what `parse` makes of it. `parse` must not keep the buffer, which is reused. */
  reader<T>(parse: (bytes: Buffer) => T): (path: string) => T | Unreadable {
    const table = this.table((path) => {
      const bytes = this.fileSystem.readBytes(path);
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

  /** `find` for files that are usually absent. Other letter cases are tried only among the solution's own files. */
  probe(path: string): string | undefined {
    return this.isOwn(path) ? this.find(path) : this.kinds.get(path) && path;
  }

  /** `find` for sources and assemblies: it depends on the folder's listing, so an edit to the file causes no reload. */
  findListed(path: string): string | undefined {
    const folder = this.list(dirname(path)) ? dirname(path) : this.probe(dirname(path));
    const name = folder && nameAmong(this.list(folder)?.files, basename(path));
    return name && childPath(folder, name);
  }

  /** `probe` for a file that MSBuild looks for beside every project. It checks the folder's listing first, which is already an input. */
  probeIn(folder: string, name: string): string | undefined {
    const path = childPath(folder, name);
    const names = this.isOwn(path) ? this.foldedNames.get(folder) : undefined;
    return names && !names.has(fold(name)) ? undefined : this.probe(path);
  }

  /** The nearest file of that name in a folder or those above it. */
  findAbove(start: string, name: string): string | undefined {
    const isListed = LISTED_NAME.test(name);
    for (let folder = start; ; folder = dirname(folder)) {
      const found = isListed ? this.probeIn(folder, name) : this.probe(childPath(folder, name));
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
    for (const { entries } of tables) entries.get(path)?.markDirty();
    // Its parent folders may have been created or deleted with it.
    for (let child = path; child !== dirname(child); child = dirname(child)) {
      this.kinds.entries.get(dirname(child))?.markDirty();
      this.listings.entries.get(dirname(child))?.markDirty();
    }
    if (path.endsWith('.cs') && !this.listings.entries.has(path)) return;
    const prefix = path.endsWith(sep) ? path : path + sep;
    for (const { entries } of tables)
      for (const [key, computed] of entries) if (key.startsWith(prefix)) computed.markDirty();
  }

  /** Drops all that the current revision has not used. */
  sweep(): void {
    for (const table of this.tables) table.sweep();
  }

  inputs(): SolutionInputs {
    const files = new Set<string>();
    const folders = new Set(this.listings.entries.keys());
    for (const { entries } of this.fileTables) for (const path of entries.keys()) files.add(path);
    this.kinds.entries.forEach((kind, path) => (kind.get() === 'folder' ? folders : files).add(path));
    const names = [...this.variables.entries].map(([asked, actual]) => actual.get() ?? asked).sort();
    return {
      files: [...files].sort(),
      folders: [...folders].sort(),
      environment: Object.fromEntries(names.map((name) => [name, this.environment[name] ?? null])),
    };
  }

  private isOwn(path: string): boolean {
    return isBelow(this.root, path) && !NEVER_SEARCHED.test(path.slice(this.root.length));
  }

  private spell(path: string): string | undefined {
    if (this.kinds.get(path)) return trueCase(path);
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

function parseDocument(text: string): XmlElement | Unreadable {
  const parsed = parseXml(text);
  if (!('failure' in parsed)) return parsed;
  return damageOf(text) ?? new Unreadable(`is not valid XML: ${parsed.failure}`, parsed.line);
}

function fold(names: string): string {
  return names.toLowerCase().normalize();
}

function foldedNamesOf(listing: Listing | undefined): Set<string> | undefined {
  return listing && new Set(fold([...listing.files, ...listing.folders, ...listing.others].join('/')).split('/'));
}

function nameAmong(names: readonly string[] | undefined, wanted: string): string | undefined {
  if (!names || names.includes(wanted)) return names && wanted;
  const folded = fold(wanted);
  return names.find((name) => fold(name) === folded);
}
