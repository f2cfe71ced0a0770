// What is to be analyzed, and how: the options of `open`, resolved.
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import type { FileSystem } from '../projects/io/file-system.js';
import { locateSolution, type SolutionLocation } from '../projects/locate.js';
import { OWN_FILE, OWN_FOLDER } from '../store/files.js';
import type { OpenOptions } from './api.js';
import { Paths } from './paths.js';

export interface Setup {
  readonly location: SolutionLocation;
  readonly paths: Paths;
  readonly options: OpenOptions;
  /** Undefined for a temporary database. */
  readonly databasePath: string | undefined;
  readonly workers: number;
  /** Equal for two setups that give the same results. */
  readonly identity: string;
  /** What projects are evaluated from, if not the disk as it is. */
  readonly fileSystem?: FileSystem;
}

/** Each worker holds its own copy of the symbols, and one thread writes what they all bind. */
const MOST_DEFAULT_WORKERS = 6;

export function resolveSetup(options: OpenOptions): Setup {
  const cwd = options.cwd ?? process.cwd();
  const location = locateSolution(options.path, cwd);
  const paths = new Paths(location.root);
  const properties = Object.entries(options.properties ?? {}).sort(([left], [right]) => (left < right ? -1 : 1));
  return {
    location,
    paths,
    options,
    databasePath:
      options.database === undefined ? join(location.root, OWN_FOLDER, OWN_FILE) : resolve(cwd, options.database),
    workers: options.workers ?? Math.min(Math.max(availableParallelism() - 1, 1), MOST_DEFAULT_WORKERS),
    identity: JSON.stringify([paths.relative(location.path), options.framework, options.configuration, properties]),
  };
}
