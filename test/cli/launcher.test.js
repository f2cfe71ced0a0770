// A code cache is run only by the Node that made it.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, inWorkspace } from '../engine/workspace.js';

test(
  "another Node's cache is passed over, and one is made in the user's cache folder",
  inWorkspace({ file: '' }, (workspace) => {
    const copy = workspace.path('dist/cli');
    cpSync(dirname(CLI), copy, { recursive: true });
    const run = (cacheFolder) => {
      const env = {
        ...process.env,
        NODE_OPTIONS: '',
        NODE_PATH: join(CLI, '../../../node_modules'),
        XDG_CACHE_HOME: cacheFolder,
      };
      const { status, stdout, stderr } = spawnSync(process.execPath, [join(copy, 'main.js'), '--version'], { env });
      assert.equal([status, String(stderr)], [0, '']);
      assert.match(String(stdout), /^\d+\.\d+/);
    };
    run(workspace.path('cache'));
    assert.equal(readdirSync(workspace.root).sort(), ['dist', 'file']);

    for (const name of readdirSync(copy).filter((each) => each.endsWith('.cache')))
      renameSync(join(copy, name), join(copy, name.replace(process.version, 'v0.0.0')));
    run(workspace.path('cache'));
    const made = readdirSync(workspace.path('cache/sharpwatch'));
    assert.is(made.length, 1);
    assert.match(made[0], `${process.version}-${process.platform}-${process.arch}`);
    const timeOf = () => statSync(workspace.path(`cache/sharpwatch/${made[0]}`)).mtimeMs;
    const time = timeOf();
    run(workspace.path('cache'));
    assert.is(timeOf(), time);

    run(workspace.path('file/cannot-be-made'));
  }),
);

test('the bundle is ASCII, since one other character makes every start decode all of it', () => {
  const source = readFileSync(join(CLI, '../program.js'), 'utf8');
  const index = source.search(/\P{ASCII}/u);
  assert.is(index, -1, `escape the last character of ${source.slice(index - 40, index + 1)}`);
});

test(
  'with SHARPWATCH_DEBUG a stack names the sources',
  inWorkspace({}, (workspace) => {
    workspace.environment.SHARPWATCH_DEBUG = '1';
    assert.match(workspace.run('check', 'Absent.sln').stderr, /at .*src.projects.locate\.ts:\d+/);
  }),
);

test.run();
