// Compares a working tree, and its submodules, with a commit. `git diff` would rewrite the index, and would obey
// the settings that hide a submodule or an edited file, so this uses Git's plumbing.
import { lstatSync, readlinkSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from './repository.js';

export interface FileChange {
  readonly file: string;
  /** A renamed file is one that is deleted and one that is added. */
  readonly change: 'added' | 'deleted' | 'changed';
  /** A submodule or a nested repository whose files cannot be compared one by one. */
  readonly isFolder?: boolean;
  /** Absent if the file is new, or if the change is only assumed. */
  readonly readFormer?: () => Buffer | undefined;
}

interface TreeEntry {
  readonly mode: string;
  readonly id: string;
}

const SUBMODULE = '160000';
const SYMBOLIC_LINK = '120000';
/** How `ls-files -v` tags a file that Git has been told not to look at: assume-unchanged and skip-worktree. */
const UNWATCHED_TAG = /^[a-zS]/;

/** Commits, staged and unstaged edits and untracked files alike. Paths start at the top of the repository. */
export function compareWorkingTree(repository: Repository, commit: string): FileChange[] {
  const former = readTree(repository, commit);
  const index = readIndex(repository);
  const candidates = new Set([
    ...repository.records('diff-index', '-z', '--name-only', '--no-renames', '--ignore-submodules=all', commit, '--'),
    ...repository.records('ls-files', '-z', '--others', '--exclude-standard').map((path) => path.replace(/\/$/, '')),
  ]);
  for (const [path, { mode, tag }] of index)
    if (mode === SUBMODULE || (UNWATCHED_TAG.test(tag) && statOf(repository, path))) candidates.add(path);
  for (const [path, { mode }] of former) if (mode === SUBMODULE) candidates.add(path);

  const changes: FileChange[] = [];
  const present = new Map<string, TreeEntry>();
  const formerOfChanged: string[] = [];
  let blobs: Map<string, Buffer> | undefined;
  const addWithFormer = (file: string, change: FileChange['change'], { id }: TreeEntry) => {
    // Sources are all wanted, so one process reads them. Other files may be large, and few are asked for.
    const isSource = /\.cs$/i.test(file);
    if (isSource) formerOfChanged.push(id);
    const read = () => (isSource ? (blobs ??= repository.readBlobs(formerOfChanged)) : repository.readBlobs([id]));
    changes.push({ file, change, readFormer: () => read().get(id) });
  };
  for (const file of candidates) {
    const before = former.get(file);
    const staged = index.get(file);
    const stats = statOf(repository, file);
    if (before?.mode === SUBMODULE || staged?.mode === SUBMODULE)
      changes.push(...compareSubmodule(repository, file, before, staged));
    else if (!before) {
      if (stats) changes.push({ file, change: 'added', isFolder: stats.isDirectory() });
    } else if (!stats || stats.isDirectory()) addWithFormer(file, 'deleted', before);
    else if (staged && staged.mode !== before.mode) addWithFormer(file, 'changed', before);
    else if (stats.isFile() && before.mode !== SYMBOLIC_LINK) present.set(file, before);
    else if (!isSameLink(repository, file, stats, before)) changes.push({ file, change: 'changed' });
  }
  // The index only says that their times differ. A file may be stored with its line ends converted or as it is.
  for (const [file, before] of differing(repository, differing(repository, present, []), ['--no-filters']))
    addWithFormer(file, 'changed', before);
  return changes.sort((left, right) => (left.file < right.file ? -1 : 1));
}

function compareSubmodule(repository: Repository, path: string, before?: TreeEntry, staged?: TreeEntry): FileChange[] {
  const submodule = repository.submodule(path);
  if (submodule && before && submodule.ask('cat-file', '-t', before.id) === 'commit') {
    const changes = compareWorkingTree(submodule, before.id).map((each) => ({ ...each, file: `${path}/${each.file}` }));
    // After a pull, the recorded commit has moved and the checkout has not followed yet.
    const isBehind = staged?.id !== before.id && staged?.id !== submodule.ask('rev-parse', 'HEAD');
    if (!isBehind) return changes;
  } else if (!submodule && staged?.id === before?.id) return [];
  return [{ file: path, change: !before ? 'added' : staged ? 'changed' : 'deleted', isFolder: true }];
}

function readTree(repository: Repository, commit: string): Map<string, TreeEntry> {
  return new Map(
    repository.records('ls-tree', '-z', '-r', commit).map((record) => {
      const tab = record.indexOf('\t');
      const [mode, , id] = record.slice(0, tab).split(' ');
      return [record.slice(tab + 1), { mode, id }];
    }),
  );
}

function readIndex(repository: Repository): Map<string, TreeEntry & { readonly tag: string }> {
  return new Map(
    repository.records('ls-files', '-z', '-v', '--stage').map((record) => {
      const tab = record.indexOf('\t');
      const [tag, mode, id] = record.slice(0, tab).split(' ');
      return [record.slice(tab + 1), { tag, mode, id }];
    }),
  );
}

function differing(repository: Repository, files: Map<string, TreeEntry>, flags: string[]): Map<string, TreeEntry> {
  if (files.size === 0) return files;
  const quoted = [...files.keys()].map((path) => `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"\n`);
  const output = repository.run(['hash-object', ...flags, '--stdin-paths'], quoted.join(''));
  const ids = output.toString().split('\n');
  return new Map([...files].filter(([, { id }], index) => ids[index] !== id));
}

/** Where links are not supported, Git checks one out as a file that holds the target. */
function isSameLink(repository: Repository, file: string, stats: Stats, before: TreeEntry): boolean {
  if (before.mode !== SYMBOLIC_LINK) return false;
  if (stats.isFile()) return differing(repository, new Map([[file, before]]), ['--no-filters']).size === 0;
  const target = repository.readBlobs([before.id]).get(before.id)?.toString();
  return stats.isSymbolicLink() && readlinkSync(join(repository.folder, file)).replaceAll('\\', '/') === target;
}

function statOf(repository: Repository, path: string): Stats | undefined {
  try {
    return lstatSync(join(repository.folder, path));
  } catch {
    return undefined;
  }
}
