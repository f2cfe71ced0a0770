// What has changed since a Git revision, with paths from the solution's root.
import { posix } from 'node:path';
import { QueryError } from '../errors.js';
import { Repository, unlessGitFails } from './repository.js';
import { compareWorkingTree, type FileChange } from './working-tree.js';

export type { FileChange };

/** Since the commit where HEAD parted from `revision`. The warning says so if that commit cannot be found. */
export function changesSince(root: string, revision: string): { changes: FileChange[]; warning?: string } {
  const repository = Repository.around(root);
  const named = repository.ask('rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`);
  if (named === undefined) throw new QueryError(`Git knows no commit ${revision}; in a shallow clone, fetch it first`);
  const base = repository.ask('merge-base', named, 'HEAD');
  const changes = compareWorkingTree(repository, base ?? named).map((change) => ({
    ...change,
    file: posix.relative(`/${repository.prefix}`, `/${change.file}`) || '.',
  }));
  if (base !== undefined) return { changes };
  const cause =
    repository.ask('rev-parse', '--is-shallow-repository') === 'true'
      ? `this shallow clone lacks the merge base of HEAD and ${revision} (\`git fetch --unshallow\` gets it)`
      : `HEAD and ${revision} have no merge base`;
  return { changes, warning: `${cause}, so every difference from ${revision} counts as a change` };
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
