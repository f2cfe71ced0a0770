// What has changed since a Git revision, with paths from the solution's root.
import { posix } from 'node:path';
import { QueryError } from '../errors.js';
import { Repository, unlessGitFails } from './repository.js';
import { compareWorkingTree, type FileChange } from './working-tree.js';

export type { FileChange };

/** Since the commit where HEAD parted from `revision`. The warning says so if that commit cannot be found. */
export function changesSince(root: string, revision: string): { changes: FileChange[]; warning?: string } {
  const repository = Repository.around(root);
  const named = commitNamed(repository, revision);
  const base = repository.ask('merge-base', named, 'HEAD');
  const changes = changesFromRoot(repository, base ?? named);
  if (base !== undefined) return { changes };
  const cause = isShallow(repository)
    ? `this shallow clone lacks the merge base of HEAD and ${revision} (\`git fetch --unshallow\` gets it)`
    : `HEAD and ${revision} have no merge base`;
  return { changes, warning: `${cause}, so every difference from ${revision} counts as a change` };
}

export interface Revision {
  readonly commit: string;
  /** From that commit to the working tree. */
  readonly changes: readonly FileChange[];
  /** Whether the commit has a file or folder at a path from the root. */
  has(path: string): boolean;
}

/** The commit itself; or, for `A...B`, the merge base, where either side is HEAD by default. It fetches nothing. */
export function readRevision(root: string, revision: string): Revision {
  const repository = Repository.around(root).offline();
  const sides = /^([^:]*?)\.\.\.(.*)$/s.exec(revision);
  const commit = sides
    ? mergeBase(repository, sides[1] || 'HEAD', sides[2] || 'HEAD')
    : commitNamed(repository, revision);
  const has = (path: string) => {
    const fromTop = posix.join(repository.prefix, path);
    return fromTop === '.' || repository.ask('rev-parse', '--verify', '--quiet', `${commit}:${fromTop}`) !== undefined;
  };
  return { commit, changes: changesFromRoot(repository, commit), has };
}

/** Reads what `HEAD` has at a path. It gives nothing without Git, outside a repository, and for an untracked file. */
export function committedFileReader(root: string): (file: string) => Buffer | undefined {
  let repository: Repository | undefined;
  return (file) =>
    unlessGitFails(() => {
      repository ??= Repository.around(root);
      return repository.run(['cat-file', 'blob', `HEAD:${posix.join(repository.prefix, file)}`]);
    });
}

function commitNamed(repository: Repository, revision: string): string {
  const resolve = (text: string) => repository.ask('rev-parse', '--verify', '--quiet', '--end-of-options', text);
  // In two steps, since a suffix would become part of the pattern in `:/text`. Git answers `^A` with `^ID`.
  const object = revision.includes('\0') ? undefined : resolve(revision);
  const commit = object !== undefined && /^[\da-f]+$/.test(object) ? resolve(`${object}^{commit}`) : undefined;
  if (commit !== undefined) return commit;
  const remedy = isShallow(repository)
    ? '; this is a shallow clone, so fetch it first, or run `git fetch --unshallow`'
    : '';
  throw new QueryError(`Git knows no commit ${revision || "''"}${remedy}`);
}

function mergeBase(repository: Repository, left: string, right: string): string {
  const base = repository.ask('merge-base', commitNamed(repository, left), commitNamed(repository, right));
  if (base !== undefined) return base;
  const remedy = isShallow(repository) ? ' in this shallow clone; run `git fetch --unshallow`' : '';
  throw new QueryError(`${left} and ${right} have no merge base${remedy}`);
}

function isShallow(repository: Repository): boolean {
  return repository.ask('rev-parse', '--is-shallow-repository') === 'true';
}

function changesFromRoot(repository: Repository, commit: string): FileChange[] {
  return compareWorkingTree(repository, commit).map((change) => ({
    ...change,
    file: posix.relative(`/${repository.prefix}`, `/${change.file}`) || '.',
  }));
}
