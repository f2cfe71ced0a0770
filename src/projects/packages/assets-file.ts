// Reads what a restore wrote to project.assets.json.
import { Unreadable } from '../disk.js';

export interface AssetsFile {
  /** By framework, then by `id/version`. */
  readonly targets: Readonly<Record<string, Readonly<Record<string, AssetsEntry>>>>;
  readonly packageFolders: readonly string[];
  /** Packages that the restore could not find, and the frameworks that wanted them. */
  readonly failures: readonly { readonly id: string; readonly frameworks: readonly string[] }[];
}

export interface AssetsEntry {
  readonly type?: string;
  readonly compile?: object;
  readonly contentFiles?: Readonly<Record<string, { readonly buildAction?: string; readonly codeLanguage?: string }>>;
  readonly frameworkReferences?: readonly string[];
  readonly frameworkAssemblies?: readonly string[];
}

interface Sections {
  targets?: unknown;
  packageFolders?: object;
  logs?: { code?: string; libraryId?: string; targetGraphs?: string[] }[];
}

export function parseAssetsFile(bytes: Buffer): AssetsFile | Unreadable {
  try {
    const { targets, packageFolders, logs } = readSections(bytes);
    if (
      !isRecord(targets) ||
      !Object.values(targets).every((target) => isRecord(target) && Object.values(target).every(isEntry))
    )
      return new Unreadable('has no valid list of targets');
    return {
      targets: targets as AssetsFile['targets'],
      packageFolders: Object.keys(packageFolders ?? {}),
      failures: (logs ?? [])
        .filter(({ code, libraryId }) => libraryId && /^NU110[0-3]$/.test(code ?? ''))
        .map(({ libraryId, targetGraphs }) => ({
          id: String(libraryId),
          frameworks: (targetGraphs ?? []).map(String),
        })),
    };
  } catch {
    return new Unreadable('is not valid JSON of the expected form');
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isEntry(entry: unknown): boolean {
  const isNames = (names: unknown) =>
    names === undefined || (Array.isArray(names) && names.every((name) => typeof name === 'string'));
  return isRecord(entry) && isNames(entry.frameworkReferences) && isNames(entry.frameworkAssemblies);
}

/** Two thirds of the file list every file of every package. NuGet's fixed indentation lets us pass over them unread. */
function readSections(bytes: Buffer): Sections {
  const section = (name: string, start: number, closer: string): unknown => {
    if (start < 0) return undefined;
    const open = start + `\n  "${name}": `.length;
    const isEmpty = bytes[open + 1] === closer.charCodeAt(0);
    return JSON.parse(bytes.toString('utf8', open, isEmpty ? open + 2 : bytes.indexOf(`\n  ${closer}`, open) + 4));
  };
  const targetsStart = bytes.indexOf('\n  "targets": {');
  if (targetsStart < 0) return JSON.parse(bytes.toString('utf8').trimStart()) as Sections;
  const foldersStart = bytes.lastIndexOf('\n  "packageFolders": {');
  return {
    targets: section('targets', targetsStart, '}'),
    packageFolders: section('packageFolders', foldersStart, '}'),
    logs: section('logs', bytes.indexOf('\n  "logs": [', Math.max(foldersStart, 0)), ']'),
  } as Sections;
}
