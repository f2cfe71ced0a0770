// A solution's files as they were at a Git revision: the disk, with the files that have changed since put back.
// What Git ignores, such as the output of a restore, is the same for both.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { FileSystem } from '../../projects/io/file-system.js';
import { formerFileSystem } from '../../queries/build/former-file-system.js';
import { QueryError } from '../../queries/errors.js';
import type { FileChange, Revision } from '../../queries/git/revisions.js';
import { unlessGitFails } from '../../queries/git/repository.js';

/** A repository need not ignore these. Hiding them would make the revision a bare clone, in which little is an error. */
const BUILD_OUTPUT = /(^|\/)(obj|bin)\/|(^|\/)project\.assets\.json$|\.nuget\.g\.(props|targets)$/i;
/** A build can write sources too, but those that it does not compile from `obj` are the user's. */
const SOURCE_OUTSIDE_OBJ = /^(?!(.*\/)?obj\/).*\.cs$/is;

export class FormerTree {
  readonly fileSystem: FileSystem;
  /** By path from the root. */
  readonly changes = new Map<string, FileChange>();
  /** Changed links and submodules, whose former content is not to be had. */
  readonly uncompared: string[] = [];
  private readonly standIns = new Map<string, string>();

  /** Former files are written into `scratchFolder` as they are asked for. */
  constructor(
    root: string,
    { commit, changes }: Revision,
    private readonly scratchFolder: string,
  ) {
    for (const change of changes) {
      const { file, isFolder, readFormer } = change;
      if (isFolder || (change.change !== 'added' && !readFormer)) this.uncompared.push(file);
      else if (readFormer) this.changes.set(file, { ...change, readFormer: () => readOrFail(change, commit) });
      else if (!BUILD_OUTPUT.test(file) || SOURCE_OUTSIDE_OBJ.test(file)) this.changes.set(file, change);
    }
    this.fileSystem = formerFileSystem(root, [...this.changes.values()]);
  }

  /** Where the former content of a changed file can be read, by any thread. For a new file, nothing is there. */
  readonly standInFor = (file: string): string | undefined => {
    const change = this.changes.get(file);
    if (change && !this.standIns.has(file)) this.standIns.set(file, this.write(change));
    return this.standIns.get(file);
  };

  private write({ file, readFormer }: FileChange): string {
    // A commit's own paths could lead out of the folder, or differ only in case.
    const folder = join(this.scratchFolder, String(this.standIns.size));
    const path = join(folder, posix.basename(file).replace(/[^\w.-]/g, '_'));
    mkdirSync(folder);
    if (readFormer) writeFileSync(path, readFormer()!);
    return path;
  }
}

function readOrFail({ file, readFormer }: FileChange, commit: string): Buffer {
  const bytes = unlessGitFails(readFormer!);
  if (bytes) return bytes;
  throw new QueryError(
    `the repository lacks ${file} as of ${commit}; in a partial clone, \`git diff --stat ${commit}\` fetches it`,
  );
}
