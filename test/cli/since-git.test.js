// check --since: how it treats the repository, and what it says when Git cannot give the revision.
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, SHOP } from '../engine/workspace.js';
import { commitAll, gitIn } from '../queries/git.js';

const BROKEN_TILL = { 'Shop/Till.cs': 'class Till { Absent takings; }' };

function snapshotOf(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => !name.includes('.sharpwatch'))
    .sort()
    .map((name) => [name, statSync(join(folder, name))])
    .map(([name, stats]) => (stats.isFile() ? [name, stats.mtimeMs, readFileSync(join(folder, name), 'hex')] : name));
}

function assertRefused({ status, stdout, stderr }, message) {
  assert.equal([status, stdout], [2, '']);
  assert.match(stderr, message);
}

/** Two commits, of which the second breaks a file, and a clone of them. */
function cloneOf(workspace, ...flags) {
  const git = commitAll(workspace.root);
  git('config', 'uploadpack.allowFilter', 'true');
  workspace.write(BROKEN_TILL);
  git('commit', '--all', '--message', 'Break');
  git('clone', ...flags, pathToFileURL(workspace.root).href, '../clone');
  return join(workspace.folder, 'clone');
}

test(
  'it changes nothing in the tree or in .git, and runs nothing that the repository configures',
  inWorkspace(
    { ...SHOP, '.gitattributes': 'Till.cs filter=a diff=a\nCart.cs filter=b=c\nItem.cs filter=d\n' },
    (workspace) => {
      const git = commitAll(workspace.root);
      const marker = join(workspace.folder, 'ran').replaceAll('\\', '/');
      const command = `echo > "${marker}"; cat`;
      const keys =
        'filter.a.clean filter.a.smudge filter.b=c.clean filter.d.process diff.a.textconv diff.external core.fsmonitor';
      for (const key of keys.split(' ')) git('config', key, command);
      git('config', 'filter.a.required', 'true');
      for (const hook of ['post-index-change', 'post-checkout', 'reference-transaction'])
        writeFileSync(workspace.path(`.git/hooks/${hook}`), `#!/bin/sh\n${command}`, { mode: 0o755 });
      workspace.write(BROKEN_TILL);
      for (const file of ['Shop/Cart.cs', 'Core/Item.cs']) utimesSync(workspace.path(file), 1, 1);
      const before = snapshotOf(workspace.root);

      const { status, stdout, stderr } = workspace.run('check', '--since', 'HEAD');
      assert.equal([status, stderr], [1, '']);
      assert.match(stdout, '1 new error,');
      assert.not(existsSync(marker));
      assert.equal(snapshotOf(workspace.root), before);
    },
  ),
);

test(
  'a revision is a commit, never an option or a range',
  inWorkspace(SHOP, (workspace) => {
    commitAll(workspace.root);
    for (const revision of [
      'nowhere',
      '',
      '--output=written',
      '--all',
      '-h',
      '^HEAD',
      'HEAD..HEAD',
      'HEAD:Shop',
      '--all...',
    ])
      assertRefused(workspace.run('check', `--since=${revision}`), 'Git knows no commit');
    assert.not(existsSync(workspace.path('written')));
  }),
);

test(
  'a branch means its tip, and with three dots the commit where HEAD parted from it',
  inWorkspace({ ...SHOP, ...BROKEN_TILL }, async (workspace) => {
    const git = commitAll(workspace.root);
    git('checkout', '-b', 'fixed');
    workspace.write(SHOP);
    git('commit', '--all', '--message', 'Fix');
    git('checkout', '-');
    const solution = await workspace.index();
    const countSince = async (revision) => (await solution.problemsSince(revision)).problems.length;
    assert.equal([await countSince('fixed'), await countSince('fixed...'), await countSince(':/Fix')], [1, 0, 1]);
  }),
);

test(
  'all problems are new in a solution that the revision lacks, even if Git ignores it',
  inWorkspace({ ...SHOP, ...BROKEN_TILL, '../.gitignore': 'root/' }, (workspace) => {
    commitAll(workspace.folder);
    const { status, stderr } = workspace.run('check', '--since', 'HEAD');
    assert.is(status, 1);
    assert.match(stderr, 'all problems count as new: at HEAD, Shop.slnx does not exist');
  }),
);

test(
  'it says that there is no repository, or no Git',
  inWorkspace(SHOP, (workspace) => {
    workspace.environment.GIT_CEILING_DIRECTORIES = workspace.folder;
    assertRefused(workspace.run('check', '--since', 'HEAD'), 'not a git repository');
    commitAll(workspace.root);
    workspace.environment.PATH = workspace.folder;
    assertRefused(workspace.run('check', '--since', 'HEAD'), 'needs Git');
  }),
);

test(
  'a shallow clone is told to fetch the commit, and needs no more than that',
  inWorkspace(SHOP, (workspace) => {
    const clone = cloneOf(workspace, '--depth=1');
    assertRefused(workspace.run('check', clone, '--since', 'HEAD~1'), /shallow clone.*git fetch/);
    gitIn(clone)('fetch', '--depth=2');
    assert.is(workspace.run('check', clone, '--since', 'HEAD~1').status, 1);
  }),
);

test(
  'a partial clone is not made to fetch, and is told how to',
  inWorkspace(SHOP, (workspace) => {
    const clone = cloneOf(workspace, '--filter=blob:none');
    const before = snapshotOf(clone);
    assertRefused(workspace.run('check', clone, '--since', 'HEAD~1'), /lacks Shop\/Till\.cs.*git diff --stat/);
    assert.equal(snapshotOf(clone), before);
    gitIn(clone)('diff', '--stat', 'HEAD~1');
    assert.is(workspace.run('check', clone, '--since', 'HEAD~1').status, 1);
  }),
);

test.run();
