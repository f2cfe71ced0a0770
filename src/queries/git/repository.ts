// Runs Git in the repository that holds a folder, without writing to it.
import { spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { QueryError } from '../errors.js';

/** Git sets these for a hook. They describe the hook's working folder, and mislead a Git that runs anywhere else. */
const LOCATION_VARIABLE = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|IMPLICIT_WORK_TREE)$/i;
/** These keep Git from writing its index and from starting a program that the repository names. */
const READ_ONLY = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];
const FILTER_SETTING = /^filter\..*\.(clean|process|required)$/s;
const EMPTY_VARIABLE = 'SHARPWATCH_EMPTY';
/** The second allows no protocol, for versions of Git that lack the first. */
const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

export class Repository {
  private constructor(
    /** The top of the working tree. */
    readonly folder: string,
    /** The way from there to the folder that it was found from: empty, or ending in a slash. */
    readonly prefix: string,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly overrides: readonly string[] = [],
  ) {}

  /** Throws a QueryError without Git, and outside a repository. */
  static around(folder: string): Repository {
    const { GIT_DIR, GIT_WORK_TREE = '.' } = process.env;
    const discovering = withoutLocation(process.env);
    try {
      return Repository.locate(folder, discovering);
    } catch (error) {
      if (!GIT_DIR) throw error;
      // A working tree that has no .git of its own, as a deployment hook checks out.
      const location = { GIT_DIR: resolve(GIT_DIR), GIT_WORK_TREE: resolve(GIT_WORK_TREE) };
      return Repository.locate(folder, { ...discovering, ...location });
    }
  }

  /** The same repository, but a partial clone does not fetch what it lacks: that writes to it, and runs its transport. */
  offline(): Repository {
    return new Repository(this.folder, this.prefix, { ...this.environment, ...OFFLINE }, this.overrides);
  }

  /** Undefined if the submodule is not checked out. */
  submodule(path: string): Repository | undefined {
    const environment = withoutLocation(this.environment);
    const found = unlessGitFails(() => Repository.locate(resolve(this.folder, path), environment));
    return found?.prefix === '' ? found : undefined;
  }

  run(input: readonly string[], stdin?: string): Buffer {
    return runGit(this.folder, this.environment, input, stdin, this.overrides);
  }

  /** The one line of output; undefined if the command fails. */
  ask(...input: string[]): string | undefined {
    return unlessGitFails(() => this.run(input).toString().trim());
  }

  /** The output of a command that ends each of its records with a NUL. */
  records(...input: string[]): string[] {
    return this.run(input).toString().split('\0').slice(0, -1);
  }

  /** Leaves out those that the repository lacks. */
  readBlobs(ids: readonly string[]): Map<string, Buffer> {
    const blobs = new Map<string, Buffer>();
    if (ids.length === 0) return blobs;
    const output = this.run(['cat-file', '--batch'], ids.join('\n'));
    for (let offset = 0; offset < output.length;) {
      const start = output.indexOf('\n', offset) + 1;
      const [id, kind, size] = output.toString('latin1', offset, start - 1).split(' ');
      offset = kind === 'missing' ? start : start + Number(size) + 1;
      if (kind === 'blob') blobs.set(id, output.subarray(start, offset - 1));
    }
    return blobs;
  }

  private static locate(folder: string, environment: NodeJS.ProcessEnv): Repository {
    const output = runGit(folder, environment, [
      'rev-parse',
      '--is-inside-work-tree',
      '--show-toplevel',
      '--show-prefix',
    ]);
    const [isInside, top, prefix] = output.toString().split('\n');
    if (isInside !== 'true') throw new QueryError(`${folder} is not in a Git working tree`);
    const overrides = withoutFilters(folder, environment);
    return new Repository(resolve(top), prefix, { ...environment, [EMPTY_VARIABLE]: '' }, overrides);
  }
}

export function unlessGitFails<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

function withoutLocation(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(environment).filter(([name]) => !LOCATION_VARIABLE.test(name)));
}

/** Git's options that switch off every configured filter. It would run one on each file that it compares or hashes. */
function withoutFilters(folder: string, environment: NodeJS.ProcessEnv): string[] {
  const keys = runGit(folder, environment, ['config', '-z', '--name-only', '--list']).toString().split('\0');
  const switches = new Set(keys.filter((key) => FILTER_SETTING.test(key)));
  // `-c` would end the key at its first equals sign.
  return [...switches].flatMap((key) =>
    key.includes('=') ? `--config-env=${key}=${EMPTY_VARIABLE}` : ['-c', `${key}=`],
  );
}

function runGit(
  folder: string,
  env: NodeJS.ProcessEnv,
  input: readonly string[],
  stdin?: string,
  overrides: readonly string[] = [],
): Buffer {
  // Windows looks for a program in the working folder first, and a clone may hold a git.exe.
  const options = { cwd: dirname(process.execPath), env, input: stdin, maxBuffer: Infinity };
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    ['-C', folder, ...READ_ONLY, ...overrides, ...input],
    options,
  );
  if (error) throw new QueryError(`comparing with a commit needs Git: ${error.message}`);
  if (status !== 0)
    throw new QueryError(`git ${input[0]} failed in ${folder}: ${stderr.toString().trim().split('\n')[0]}`);
  return stdout;
}
