// Asks Git which files differ from an earlier commit, and what they held.
import { spawnSync } from 'node:child_process';
import { dirname, posix } from 'node:path';
import { QueryError } from '../errors.js';
import { textOf } from '../source-text.js';

export interface FileChange {
  readonly file: string;
  /** A renamed file is one that is deleted and one that is added. */
  readonly change: 'added' | 'deleted' | 'changed';
  /** Only of C# sources and package lists, and only if it is text. */
  readonly formerText?: string;
}

const COMPARED_FILE = /\.(cs|props)$/i;
const RAW_ENTRY = /:\d+ \d+ ([0-9a-f]+) [0-9a-f]+ ([A-Z])\d*\0([^\0]*)\0/g;
const CHANGES: Readonly<Record<string, FileChange['change']>> = { A: 'added', D: 'deleted' };

/** Commits, staged and unstaged edits and untracked files alike, since the commit where HEAD parted from `revision`. */
export function changesSince(root: string, revision: string): FileChange[] {
  const prefix = git(root, ['rev-parse', '--show-prefix']).toString().replace(/\n$/, '');
  const named = tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
  if (named === undefined) throw new QueryError(`Git knows no commit ${revision}; in a shallow clone, fetch it first`);
  const base = tryGit(root, ['merge-base', named, 'HEAD']) ?? named;
  const fromRoot = (path: string) => posix.relative(`/${prefix}`, `/${path}`) || '.';

  const diff = git(root, ['diff', '--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', base, '--']);
  const entries = [...diff.toString().matchAll(RAW_ENTRY)].map(([, blob, status, path]) => ({ blob, status, path }));
  const compared = entries.filter(({ status, path }) => status !== 'A' && COMPARED_FILE.test(path));
  const texts = readBlobs(
    root,
    compared.map(({ blob }) => blob),
  );
  const untracked = git(root, ['ls-files', '--others', '--exclude-standard', '--full-name', '-z', ':/']).toString();
  return [
    ...entries.map(({ blob, status, path }) => ({
      file: fromRoot(path),
      change: CHANGES[status] ?? 'changed',
      formerText: texts.get(blob),
    })),
    ...untracked.split('\0').flatMap((path): FileChange[] => (path ? [{ file: fromRoot(path), change: 'added' }] : [])),
  ];
}

/** What `HEAD` has at that path. Undefined without Git, outside a repository, and for a file that is not tracked. */
export function committedText(root: string, file: string): string | undefined {
  try {
    return textOf(git(root, ['cat-file', 'blob', `HEAD:./${file}`]));
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

function readBlobs(root: string, blobs: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  if (blobs.length === 0) return texts;
  const output = git(root, ['cat-file', '--batch'], blobs.join('\n'));
  for (let offset = 0; offset < output.length;) {
    const start = output.indexOf('\n', offset) + 1;
    const [blob, kind, size] = output.toString('latin1', offset, start - 1).split(' ');
    offset = kind === 'missing' ? start : start + Number(size) + 1;
    const text = kind === 'blob' ? textOf(output.subarray(start, offset - 1)) : undefined;
    if (text !== undefined) texts.set(blob, text);
  }
  return texts;
}

function git(root: string, input: readonly string[], stdin?: string): Buffer {
  const { status, stdout, stderr } = runGit(root, input, stdin);
  if (status !== 0)
    throw new QueryError(`git ${input[0]} failed in ${root}: ${stderr.toString().trim().split('\n')[0]}`);
  return stdout;
}

function tryGit(root: string, input: readonly string[]): string | undefined {
  const { status, stdout } = runGit(root, input);
  return status === 0 ? stdout.toString().trim() : undefined;
}

function runGit(root: string, input: readonly string[], stdin?: string) {
  // These keep Git from writing its index and from starting a program that the repository names.
  const quiet = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];
  // Windows looks for a program in the working folder first, and a clone may hold a git.exe.
  const cwd = dirname(process.execPath);
  const result = spawnSync('git', ['-C', root, ...quiet, ...input], { cwd, input: stdin, maxBuffer: Infinity });
  if (result.error) throw new QueryError(`comparing with a commit needs Git: ${result.error.message}`);
  return result;
}
