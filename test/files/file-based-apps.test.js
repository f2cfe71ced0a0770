// .NET 10's file-based apps, and their directives where they do not belong.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readAppHeader } from '../../src/projects/solution/app-directives.js';
import { inWorkspace, problemsOf, project, solutionOf } from '../engine/workspace.js';
import { load } from '../projects/fixture.js';

function expects(name, files, problems, path = '.') {
  test(
    name,
    inWorkspace(files, async (workspace) =>
      assert.equal(problemsOf(await workspace.index({ path: workspace.path(path) })).sort(), problems),
    ),
  );
}

const PROGRAM = 'Console.WriteLine(new Options());\nrecord Options();';
const LIBRARY = { 'Lib/Lib.csproj': project(), 'Lib/Coin.cs': 'public class Coin { }' };
const APPS = {
  'tally.cs': `#!/usr/bin/env dotnet\n${PROGRAM}\nclass A { WebApplication app; }`,
  'tools/serve.cs': `// A server.\n#:sdk Microsoft.NET.Sdk.Web\n${PROGRAM}\nclass A { WebApplication app; }`,
  'plain.cs': PROGRAM,
};

expects('each app in a folder is a program of its own', APPS, ['tally.cs:4 CS0246']);
expects('an app can be checked alone', APPS, [], 'tools/serve.cs');
expects(
  'an app needs no directive, and sees no file beside it',
  { 'a.cs': 'new Coin();', 'Coin.cs': 'class Coin { }' },
  ['a.cs:1 CS0246'],
  'a.cs',
);
expects(
  'a lone program without directives sees its whole folder',
  { 'a.cs': 'new Coin();', 'Coin.cs': 'class Coin { }' },
  [],
);
expects(
  'the other files beside apps are still checked',
  { 'a.cs': `#!/bin/x\n${PROGRAM}`, 'B.cs': 'class B { List<int> list;\nOptions options; }' },
  ['B.cs:2 CS0246'],
);
expects(
  '#:project takes a file, a folder or a property',
  {
    ...LIBRARY,
    'a.cs': '#:project Lib/Lib.csproj\nnew Coin();',
    'x/b.cs': '#:project ..\\Lib\nnew Coin();\nnew Note();',
    'c.cs': '#:project $(MSBuildProjectDirectory)/Lib/\nnew Coin();',
  },
  ['x/b.cs:3 CS0246'],
);
expects('an unrestored package leaves names unknown', { 'a.cs': '#:package Acme@1.*\nnew Anvil();' }, [
  'a.cs:2 SW0001',
]);
expects(
  '#:property and Directory.Build.props apply',
  {
    'Directory.Build.props': '<Project><PropertyGroup><DefineConstants>ONE</DefineConstants></PropertyGroup></Project>',
    'a.cs':
      '#:property DefineConstants = $(DefineConstants);TWO\n#:property ImplicitUsings=disable\n#if ONE && TWO\nConsole.Beep();\n#endif',
  },
  ['a.cs:4 CS0103'],
);
expects(
  '#:include brings files and their directives, and #:ref a library',
  {
    'a.cs': '#:include parts/*.cs\n#:exclude parts/Old.cs\n#:ref lib.cs\nnew Part(); new Coin();\nnew Old();',
    'parts/Part.cs': '#:sdk Microsoft.NET.Sdk.Web\nclass Part { WebApplication app; }',
    'parts/Old.cs': 'class Old { }',
    'lib.cs': '#:property OutputType=Library\npublic class Coin { }',
  },
  ['a.cs:5 CS0246'],
);
expects(
  'a malformed directive is an error on its line, and the app is still checked',
  { 'a.cs': '#:pakage A\n#:property B\n#:package C 1.0\n#:sdk\nnew Anvil();' },
  ['a.cs:1 SW0100', 'a.cs:2 SW0100', 'a.cs:3 SW0100', 'a.cs:4 SW0100', 'a.cs:5 CS0246'],
);
expects(
  'directives must come first',
  {
    'a.cs': '\n#!/bin/x\n#if A\n#:none\n#endif\n#:package Acme@1\nnew Anvil();',
    'b.cs': '#!/bin/x\nusing System;\n#:package Acme@1\n# :x',
  },
  ['a.cs:2 CS9378', 'a.cs:6 CS9299', 'a.cs:7 CS0246', 'b.cs:3 CS9297', 'b.cs:4 CS1024'],
);

const WITH_DIRECTIVES = { 'App/A.cs': '#!/bin/x\n#:property A=b\nclass A { }' };
expects('a project rejects the directives', { ...WITH_DIRECTIVES, 'App/App.csproj': project() }, [
  'App/A.cs:1 CS9314',
  'App/A.cs:2 CS9298',
]);
expects(
  'unless it turns on the feature',
  { ...WITH_DIRECTIVES, 'App/App.csproj': project({ properties: '<Features>strict;FileBasedProgram</Features>' }) },
  [],
);
expects(
  'a solution holds only what it lists',
  { ...LIBRARY, 'All.slnx': solutionOf('Lib'), 'a.cs': '#!/bin/x\nnew Nothing();' },
  [],
);

test('an app is a unit that is named after its file', () => {
  const solution = load({ 'R&D (1)/my app.cs': '#:package Acme@2.0\n#:property TargetFramework=net8.0' });
  const { assemblyName, framework, packages, isExecutable } = solution.unit('my app');
  assert.equal(
    [solution.units.length, solution.files('my app'), assemblyName, framework, packages, isExecutable],
    [1, ['R&D (1)/my app.cs'], 'my app', 'net8.0', [{ name: 'Acme', version: '2.0' }], true],
  );
});

test('a file that is named on its own and is no program gets a notice', () => {
  const { messages } = load(LIBRARY, { path: 'Lib/Coin.cs' });
  assert.match(messages[0], 'checked alone');
});

test('top-level statements are told from declarations', () => {
  const isProgram = (text) => readAppHeader(Buffer.from(text)).hasTopLevelStatements;
  const usings = '/* a */ extern alias X; global using static A.B; using C = D<int>;\n#if E\nusing F.G;\n';
  for (const code of [
    'Run();',
    'using var f = Open();',
    'using (f) { }',
    'static void Run() { }',
    'record.Play();',
    'file.Close();',
  ])
    assert.ok(isProgram(usings + code), code);
  for (const code of [
    '',
    'namespace A;',
    '[assembly: A]',
    'static partial class A { }',
    'readonly record struct A;',
    'using Sys',
  ])
    assert.not.ok(isProgram(usings + code), code);
});

test(
  'a watcher follows an edit of the directives, and a file that becomes an app',
  inWorkspace({ 'a.cs': 'Console.Beep();', 'B.cs': 'class B { }' }, async (workspace) => {
    const solution = await workspace.watch();
    const after = (text, errors) => {
      workspace.write({ 'a.cs': text });
      return workspace.log.next((event) => event.event === 'update' && event.errors === errors);
    };
    assert.equal(problemsOf(solution), ['a.cs:1 CS0103']);
    assert.equal((await after('#!/bin/x\nConsole.Beep();', 0)).changed, ['a.cs']);
    await after('#!/bin/x\nWebApplication.Create();', 1);
    await after('#:sdk Microsoft.NET.Sdk.Web\nWebApplication.Create();', 0);
    assert.equal(problemsOf(solution), []);
  }),
);

test.run();
