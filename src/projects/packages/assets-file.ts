// Reads what a restore wrote to project.assets.json.
import { Unreadable } from '../io/unreadable.js';
import { isInert } from './known-packages.js';
import { Assets, parseAssets, type ResolvedPackage } from './package.js';

export interface AssetsFile {
  /** By framework. */
  readonly targets: ReadonlyMap<string, readonly AssetsEntry[]>;
  /** By framework, what the project itself asked for. */
  readonly requests: ReadonlyMap<string, readonly RestoredRequest[]>;
  readonly packageFolders: readonly string[];
  /** Packages that the restore could not find, and the frameworks that wanted them. */
  readonly failures: readonly { readonly id: string; readonly frameworks: readonly string[] }[];
}

export interface AssetsEntry extends Omit<ResolvedPackage, 'folder' | 'analyzers'> {
  /** False for projects, and for packages that supply no names. */
  readonly isUsable: boolean;
  readonly isProject: boolean;
  /** Version ranges, by key. */
  readonly dependencies: ReadonlyMap<string, string>;
}

export interface RestoredRequest {
  readonly key: string;
  readonly version: string;
  readonly assets: number;
  /** Added by an SDK. */
  readonly isImplicit: boolean;
}

interface EntryJson {
  type?: string;
  dependencies?: Record<string, unknown>;
  compile?: object;
  contentFiles?: Record<string, { buildAction?: string }>;
  frameworkReferences?: unknown[];
  frameworkAssemblies?: unknown[];
}

interface FrameworkJson {
  targetAlias?: string;
  dependencies?: Record<string, { version?: string; include?: string; autoReferenced?: boolean }>;
}

interface FileJson {
  targets: Record<string, Record<string, EntryJson>>;
  packageFolders?: object;
  project?: { frameworks?: Record<string, FrameworkJson> };
  logs?: { code?: string; libraryId?: string; targetGraphs?: unknown[] }[];
}

const ENTRY_END = '\n      }';
const TARGETS = '\n  "targets": {';
const FOLDERS = '\n  "packageFolders": {';
const PROJECT = '\n  "project": {';
/** Hundreds of lines for each framework, of no use here. */
const PRUNED_PACKAGES = /(?<=\n {8}"packagesToPrune": \{)[^}]*/g;
const LOGS = '\n  "logs": [';

/**
 * Two thirds of an assets file is the `libraries` section, which is not needed, and its `targets` are nearly the same
 * in every project. NuGet's fixed indentation lets us skip the first and parse each distinct target entry once.
 */
export class AssetsReader {
  /** By `id/version`. */
  private readonly known = new Map<string, { text: string; entry: AssetsEntry }[]>();

  read(bytes: Buffer): AssetsFile | Unreadable {
    try {
      const isAsWritten = bytes.includes(TARGETS) && /\n\}\s*$/.test(bytes.toString('latin1', bytes.length - 8));
      return isAsWritten ? this.readByLayout(bytes) : readWhole(bytes);
    } catch {
      return new Unreadable('is not valid JSON of the expected form');
    }
  }

  private readByLayout(bytes: Buffer): AssetsFile {
    const text = sectionAt(bytes, bytes.indexOf(TARGETS), TARGETS)!;
    const targets = new Map<string, AssetsEntry[]>();
    let entries: AssetsEntry[] | undefined;
    const key = /\n( {4}| {6})"([^"]*)": \{/g;
    for (let match; (match = key.exec(text));) {
      if (match[1].length === 4) {
        targets.set(match[2], (entries = []));
        continue;
      }
      const known = this.entryAt(text, match.index, match[2]);
      entries!.push(known.entry);
      key.lastIndex = match.index + known.text.length;
    }
    const foldersStart = bytes.lastIndexOf(FOLDERS);
    const logs = sectionAt(bytes, bytes.indexOf(LOGS, Math.max(foldersStart, 0)), LOGS);
    const project = sectionAt(bytes, bytes.indexOf(PROJECT, Math.max(foldersStart, 0)), PROJECT);
    return fileOf(targets, {
      project: JSON.parse(project?.replace(PRUNED_PACKAGES, '') ?? '{}'),
      packageFolders: JSON.parse(sectionAt(bytes, foldersStart, FOLDERS) ?? '{}'),
      logs: JSON.parse(logs ?? '[]'),
    });
  }

  private entryAt(section: string, start: number, name: string): { text: string; entry: AssetsEntry } {
    const variants = this.known.get(name) ?? [];
    for (const variant of variants)
      if (section.slice(start, start + variant.text.length) === variant.text) return variant;
    // Through a buffer, since a slice would keep the whole file's text alive.
    const copy = (text: string) => Buffer.from(text).toString();
    const text = copy(section.slice(start, section.indexOf(ENTRY_END, start) + ENTRY_END.length));
    const variant = { text, entry: entriesOf(JSON.parse(`{${text}}`))[0] };
    if (!variant.entry) throw new SyntaxError('an entry is not closed');
    this.known.set(copy(name), [variant, ...variants]);
    return variant;
  }
}

/** The value of a top-level key. `header` ends with its opening bracket. */
function sectionAt(bytes: Buffer, start: number, header: string): string | undefined {
  if (start < 0) return undefined;
  const open = start + header.length - 1;
  const closer = header.endsWith('{') ? '}' : ']';
  const isEmpty = bytes[open + 1] === closer.charCodeAt(0);
  return bytes.toString('utf8', open, isEmpty ? open + 2 : bytes.indexOf(`\n  ${closer}`, open) + 4);
}

function readWhole(bytes: Buffer): AssetsFile {
  const json = JSON.parse(bytes.toString().trimStart()) as FileJson;
  return fileOf(new Map(Object.entries(json.targets).map(([name, target]) => [name, entriesOf(target)])), json);
}

function fileOf(
  targets: AssetsFile['targets'],
  { packageFolders = {}, project, logs = [] }: Omit<FileJson, 'targets'>,
): AssetsFile {
  const failures = logs
    .filter(({ code, libraryId }) => libraryId && /^NU110[0-3]$/.test(code ?? ''))
    .map(({ libraryId, targetGraphs = [] }) => ({ id: String(libraryId), frameworks: targetGraphs.map(String) }));
  const requests = new Map(
    Object.entries(project?.frameworks ?? {}).map(([name, json]) => [json.targetAlias || name, requestsOf(json)]),
  );
  return { targets, requests, packageFolders: Object.keys(packageFolders), failures };
}

function requestsOf({ dependencies = {} }: FrameworkJson): RestoredRequest[] {
  return Object.entries(dependencies).map(([id, { version = '', include = '', autoReferenced = false }]) => ({
    key: id.toLowerCase(),
    version: String(version),
    assets: parseAssets(include, Assets.all),
    isImplicit: autoReferenced,
  }));
}

function entriesOf(target: Record<string, EntryJson>): AssetsEntry[] {
  return Object.entries(target).map(([name, json]) => {
    const [id, version = ''] = name.split('/');
    const contentFiles = json.contentFiles ?? {};
    const assemblies = Object.keys(json.compile ?? {}).filter((path) => !path.endsWith('_._'));
    const dependencies = Object.entries(json.dependencies ?? {});
    // The list of assemblies outranks any guess by name. That of .NET Core 2 is its targeting pack, which is read as one.
    const isUsable = assemblies.length > 0 ? id.toLowerCase() !== 'microsoft.netcore.app' : !isInert(id);
    return {
      id,
      key: id.toLowerCase(),
      version,
      assemblies,
      // Other sources reach the project as Compile items, through the props that the restore wrote.
      sources: Object.keys(contentFiles).filter(
        (path) => path.endsWith('.cs.pp') && contentFiles[path].buildAction === 'Compile',
      ),
      imports: [],
      frameworkReferences: json.frameworkReferences?.map(String) ?? [],
      frameworkAssemblies: json.frameworkAssemblies?.map(String) ?? [],
      isUsable: json.type === 'package' && isUsable,
      isProject: json.type === 'project',
      dependencies: new Map(dependencies.map(([other, range]) => [other.toLowerCase(), String(range)])),
    };
  });
}
