// `impact --since` sees every change, however Git is set up, and writes nothing of Git's.
import { readFileSync, utimesSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace } from '../engine/workspace.js';
import { commitAll, gitIn, projectsOf, underGit } from './git.js';
import { solutionWith } from './store.js';

const FILES = {
  ...solutionWith({
    App: [[], { 'App.cs': 'class App { }\n' }],
    Lib: [[], { 'Lib.cs': 'class Lib { }\n' }],
    User: [[], { 'User.cs': 'class User { }\n' }, { items: '<Content Include="../ext/data/*.json" />' }],
  }),
  'ext/data/a.json': '{}',
  'ext/README': '',
};

function impactOf(workspace, ...input) {
  const { status, stdout, stderr } = workspace.run('impact', '--json', ...input);
  assert.is(status, 0, stderr);
  return { names: projectsOf({ projects: JSON.parse(stdout).filter(({ kind }) => kind === 'project') }), stderr };
}

test(
  'a submodule counts by its files, even if Git is told to ignore it',
  inWorkspace(FILES, async (workspace) => {
    const inner = commitAll(workspace.path('ext'));
    const git = gitIn(workspace.root);
    git('init');
    git('submodule', 'add', './ext', 'ext');
    git('config', '--file', '.gitmodules', 'submodule.ext.ignore', 'all');
    commitAll(workspace.root);
    const { graph } = await workspace.index();
    const since = async (revision) => projectsOf(await graph.impact({ since: revision }));
    assert.equal(await since('HEAD'), []);

    workspace.write({ 'ext/README': 'new' });
    assert.equal((await graph.impact({ since: 'HEAD' })).ignored, ['ext/README']);
    workspace.write({ 'ext/data/b.json': '' });
    assert.equal(await since('HEAD'), ['User']);
    commitAll(workspace.path('ext'));
    git('update-index', '--cacheinfo', `160000,${inner('rev-parse', 'HEAD')},ext`);
    git('commit', '--message', 'Bump');
    assert.equal([await since('HEAD'), await since('HEAD~')], [[], ['User']]);

    inner('checkout', 'HEAD~');
    assert.equal(await since('HEAD~'), ['User'], 'the checkout has not followed the bump');
    workspace.write({ ext: null });
    assert.equal([await since('HEAD'), await since('HEAD~')], [[], ['User']], 'it is not checked out');
  }),
);

test(
  'the index is left alone, and neither a touched file nor its line ends are a change',
  inWorkspace(
    { ...FILES, '.gitattributes': 'Lib.cs text eol=crlf', 'Lib/Lib.cs': 'class Lib { }\r\n' },
    async (workspace) => {
      const git = commitAll(workspace.root);
      const { graph } = await workspace.index();
      for (const file of ['App/App.cs', 'Lib/Lib.cs']) utimesSync(workspace.path(file), 1, 1);
      const index = readFileSync(workspace.path('.git/index'));
      assert.equal(projectsOf(await graph.impact({ since: 'HEAD' })), []);
      assert.ok(index.equals(readFileSync(workspace.path('.git/index'))));

      git('update-index', '--assume-unchanged', 'App/App.cs');
      workspace.write({ 'App/App.cs': 'class App { /* x */ }', 'Lib/an é.txt': '' });
      assert.equal(projectsOf(await graph.impact({ since: 'HEAD' })), ['App', 'Lib']);
    },
  ),
);

test(
  "a hook's variables do not mislead it",
  inWorkspace(FILES, (workspace) => {
    commitAll(workspace.folder);
    workspace.write({ 'App/App.cs': 'class App2 { }' });
    const hooks = [
      { GIT_DIR: workspace.path('../.git'), GIT_INDEX_FILE: workspace.path('../.git/index') },
      { GIT_DIR: '.git', GIT_INDEX_FILE: '.git/index', GIT_WORK_TREE: '.', GIT_LITERAL_PATHSPECS: '1' },
    ];
    for (const variables of hooks) {
      Object.assign(workspace.environment, variables);
      assert.equal(impactOf(workspace, '--since', 'HEAD'), { names: ['App'], stderr: '' });
    }
    workspace.move('../.git', '../store');
    workspace.write({ '../store/info/exclude': 'store' });
    Object.assign(workspace.environment, { GIT_DIR: '../store', GIT_WORK_TREE: '..' });
    assert.equal(impactOf(workspace, '--since', 'HEAD'), { names: ['App'], stderr: '' });
  }),
);

test(
  'a shallow clone without the merge base says so',
  inWorkspace(FILES, (workspace) => {
    const git = commitAll(workspace.root);
    git('branch', 'base');
    workspace.write({ 'App/App.cs': 'class App2 { }' });
    commitAll(workspace.root);
    git('clone', '--depth=1', '--no-single-branch', pathToFileURL(workspace.root).href, '../clone');
    const { names, stderr } = impactOf(workspace, '--since', 'origin/base', '--solution', '../clone');
    assert.equal(names, ['App']);
    assert.match(stderr, 'shallow clone lacks the merge base');
  }),
);

test(
  'a file whose only mention of a changed type is now in error must be compiled again',
  inWorkspace(
    solutionWith({
      Lib: [[], { 'Mark.cs': 'public class MarkAttribute : System.Attribute { }', 'Near.cs': '[Mark] class Near { }' }],
      App: [['Lib'], { 'Far.cs': '[Mark] class Far { }', 'Other.cs': 'class Other { }' }],
    }),
    async (workspace) => {
      const after = underGit(workspace, await workspace.index());
      const recompiled = async (text) =>
        (await after({ 'Lib/Mark.cs': text })).files
          .filter(({ effect }) => effect === 'recompile')
          .map(({ file }) => file);
      const users = ['App/Far.cs', 'Lib/Mark.cs', 'Lib/Near.cs'];
      assert.equal(await recompiled('public class MarkAttribute { }'), users);
      assert.equal(await recompiled('class MarkAttribute : System.Attribute { }'), users);
    },
  ),
);

test.run();
