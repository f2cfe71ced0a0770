// Puts a copy under Git, so that `--since HEAD` sees an edit to it.
import { run } from './process.js';

export function commitAll(cwd) {
  const author = ['-c', 'user.name=conformance', '-c', 'user.email=conformance@example.invalid'];
  for (const input of [
    ['init', '--quiet'],
    ['add', '--all'],
    [...author, 'commit', '--quiet', '--no-gpg-sign', '--message', 'Start'],
  ])
    run('git', ['-c', 'core.safecrlf=false', ...input], { cwd, output: 'ignore' });
}
