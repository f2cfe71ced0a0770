// Odd names, links, permissions and trees that go away: none may leave results stale, or be passed over in silence.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, problemsOf, SHOP, withErrors } from './workspace.js';

const BROKEN = 'class Broken : Absent { }';
const onLinux = process.platform === 'linux' ? test : test.skip;
const withLinks = process.platform === 'win32' ? test.skip : test;
/** Longer than a stamp is too recent to be trusted. */
const STAMP_AGE_MS = 60;

const FOLDER_NAMES = ['Legacy.Db', 'trade-journal', 'old~', '4913', 'a.tmp', '#x#', 'X.cs', '[a]{b,c}(!d)', 'é 名'];
// A backslash comes last, since it makes the watcher poll.
if (process.platform !== 'win32') FOLDER_NAMES.push('new\nline', '*', 'a\\b');

test(
  'a folder of any name is watched from when it is made until it is removed',
  inWorkspace(SHOP, async (workspace) => {
    await workspace.watch();
    for (const name of FOLDER_NAMES) {
      for (const [content, errors] of [
        [BROKEN, 1],
        ['class Mended { }', 0],
        [BROKEN, 1],
      ]) {
        workspace.write({ [`Core/${name}/A.cs`]: content });
        await workspace.log.next(withErrors(errors));
      }
      workspace.write({ [`Core/${name}`]: null });
      await workspace.log.next(withErrors(0));
    }
  }),
);

const LINKS = {
  'a file': { link: 'Core/Linked.cs', target: '../far/away/A.cs', file: '../far/away/A.cs' },
  'a folder': { link: 'Core/Linked.db', target: '../far/away', file: '../far/away/deep/A.cs' },
  'another link': { link: 'Core/Linked.cs', via: '../via.cs', target: '../far/A.cs', file: '../far/A.cs' },
};
const FOLLOWERS = {
  'the next run': async (workspace) => async (errors) => {
    await sleep(STAMP_AGE_MS);
    assert.is((await workspace.index()).totals().errors, errors);
  },
  'a watcher': async (workspace) => {
    await workspace.watch({ recursive: false });
    return (errors) => workspace.log.next(withErrors(errors));
  },
  'a recursive watcher': async (workspace) => {
    await workspace.watch({ recursive: true });
    return (errors) => workspace.log.next(withErrors(errors));
  },
};
for (const [kind, { link, via, target, file }] of Object.entries(LINKS)) {
  for (const [follower, follow] of Object.entries(FOLLOWERS)) {
    if (follower === 'a recursive watcher' && kind !== 'a folder') continue;
    withLinks(
      `${follower} sees the target of a link to ${kind} come and go`,
      inWorkspace(SHOP, async (workspace) => {
        const expect = await follow(workspace);
        if (via) symlinkSync(workspace.path(target), workspace.path(via));
        symlinkSync(workspace.path(via ?? target), workspace.path(link));
        await sleep(STAMP_AGE_MS);
        if (follower === 'the next run') await expect(0);
        for (const removed of [target, '../far']) {
          workspace.write({ [file]: BROKEN });
          await expect(1);
          workspace.write({ [removed]: null });
          await expect(0);
        }
      }),
    );
  }
}

test(
  'a recursive watcher follows saves, new folders, renamed folders and files above the root',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.watch({ recursive: true });
    workspace.write({ 'Core/Money.cs': 'namespace Core;\n#if CASH\npublic struct Money { }\n#endif' });
    await workspace.log.next(withErrors(1));
    workspace.write({ 'Core/A/B/Broken.cs': BROKEN });
    await workspace.log.next(withErrors(2));
    workspace.move('Core/A', 'Elsewhere');
    await workspace.log.next(withErrors(1));
    const props = '<Project><PropertyGroup><DefineConstants>CASH</DefineConstants></PropertyGroup></Project>';
    workspace.write({ '../Directory.Build.props': props });
    await workspace.log.next(withErrors(0));
    assert.equal(await solution.verify(), []);
  }),
);

onLinux(
  'a folder that cannot be listed is an error, and the names that it could supply are unknown',
  inWorkspace({ ...SHOP, 'Shop/Safe.cs': 'class Safe : Secret { }' }, async (workspace) => {
    // Unlike permissions, a name that is not UTF-8 holds back the superuser too.
    const folder = Buffer.concat([Buffer.from(workspace.path('Shop/')), Buffer.from([0xff])]);
    mkdirSync(folder);
    writeFileSync(Buffer.concat([folder, Buffer.from('/Secret.cs')]), 'class Secret { }');
    const solution = await workspace.index();
    const problems = problemsOf(solution);
    renameSync(folder, workspace.path('Shop/Plain'));
    assert.equal(problems, ['Shop/Safe.cs:1 SW0001', 'Shop/\uFFFD/*.cs:1 SW0002']);
    await solution.refresh();
    assert.equal(problemsOf(solution), []);
  }),
);

const REMOVALS = {
  deleted: ({ root }) => rmSync(root, { recursive: true }),
  renamed: ({ root, folder }) => renameSync(root, join(folder, 'moved')),
};
for (const [fate, remove] of Object.entries(REMOVALS)) {
  (process.platform === 'win32' ? test.skip : test)(
    `a root that is ${fate} is an error, is not made again, and is watched when it returns`,
    inWorkspace(SHOP, async (workspace) => {
      const solution = await workspace.watch();
      remove(workspace);
      await workspace.log.next(({ introduced }) => introduced?.[0]?.code === 'SW0100');
      assert.not.ok(existsSync(workspace.root));
      workspace.write({ ...SHOP, 'Core/A.cs': BROKEN, 'Tools/A.cs': BROKEN });
      await workspace.log.next(withErrors(2));
      workspace.write({ 'Core/A.cs': '// Mended.' });
      await workspace.log.next(withErrors(1));
      assert.equal(await solution.verify(), []);
    }),
  );
}

onLinux(
  'a watcher whose working directory was deleted takes up a tree that needs the pool',
  inWorkspace(SHOP, async (workspace) => {
    const { log } = workspace.start('watch', '--json');
    await log.next('ready');
    REMOVALS.deleted(workspace);
    await log.next(withErrors(1));
    workspace.write({ ...manyFiles('Core', 100), ...SHOP });
    await log.next(({ files }) => files === 105);
  }),
);

test(
  'a watcher does not leave its folder as all that remains of a tree',
  inWorkspace(SHOP, async (workspace) => {
    await workspace.watch();
    workspace.write({ 'Shop.slnx': null, Core: null, Shop: null, Tools: null });
    await workspace.log.next(({ introduced }) => introduced?.[0]?.code === 'SW0100');
    await sleep(0);
    assert.equal(readdirSync(workspace.root), []);
  }),
);

test.run();
