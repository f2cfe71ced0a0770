// Puts a test's workspace under Git.
import { execFileSync } from 'node:child_process';

const SETTINGS = [
  'user.name=test',
  'user.email=test@example.invalid',
  'commit.gpgsign=false',
  'protocol.file.allow=always',
];

export function gitIn(folder) {
  return (...input) =>
    execFileSync('git', [...SETTINGS.flatMap((setting) => ['-c', setting]), ...input], { cwd: folder, stdio: 'pipe' })
      .toString()
      .trim();
}

export function commitAll(folder) {
  const git = gitIn(folder);
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Change');
  return git;
}

/** Commits the workspace, and gives a function that makes edits, asks for their impact and takes them back. */
export function underGit(workspace, solution, request = {}) {
  const git = commitAll(workspace.folder);
  return async (edits) => {
    workspace.write(edits);
    await solution.refresh();
    const impact = await solution.graph.impact({ since: 'HEAD', ...request });
    git('checkout', '.');
    git('clean', '-fd');
    return impact;
  };
}

export const projectsOf = ({ projects }) => projects.map((row) => row.project.split('/').at(-2)).sort();
