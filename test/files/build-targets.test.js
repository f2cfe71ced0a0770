// What targets and unknown values do to results: each case beside a mistake that must still be caught.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, problemsOf, project, solutionOf } from '../engine/workspace.js';

function expects(name, files, problems) {
  test(
    name,
    inWorkspace(files, async (workspace) => assert.equal(problemsOf(await workspace.index()).sort(), problems)),
  );
}

const withBody = (body, options) => project(options).replace('</Project>', `${body}</Project>`);
const withTarget = (steps) => withBody(`<Target Name="Choose" BeforeTargets="CoreCompile">${steps}</Target>`);
const output = (to) =>
  `<Exec Command="choose" ConsoleToMSBuild="true"><Output TaskParameter="ConsoleOutput" ${to} /></Exec>`;
const TYPO = { 'Typo.cs': 'class Typo { Missing field; }' };
const UNKNOWN_DEFINES = withTarget(
  `${output('PropertyName="More"')}<PropertyGroup><DefineConstants>$(DefineConstants);$(More)</DefineConstants></PropertyGroup>`,
);

expects(
  'a symbol that a task may define makes unknown only what its #if could change',
  {
    ...TYPO,
    'App.csproj': UNKNOWN_DEFINES,
    'Extra.cs':
      '#if EXTRAS\nclass Extra { }\n#else\n#error Extras are needed\n#endif\nclass Box {\n#if EXTRAS\npublic class Lid { }\n#endif\n}',
    'Use.cs': 'class Use : Extra {\nBox.Lid lid; }',
    'Modern.cs': '#if NET8_0_OR_GREATER && DEBUG\nclass Modern : Missing { }\n#endif',
  },
  ['Extra.cs:4 SW0001', 'Modern.cs:2 CS0246', 'Typo.cs:1 CS0246', 'Use.cs:1 SW0001', 'Use.cs:2 SW0001'],
);

expects(
  'such a type is unknown in the projects that reference it too',
  {
    'All.slnx': solutionOf('Lib', 'App'),
    'Lib/Lib.csproj': UNKNOWN_DEFINES,
    'Lib/Extra.cs': '#if EXTRAS\nnamespace Lib.More { public class Extra { } }\n#endif',
    'App/App.csproj': project({ references: ['Lib'] }),
    'App/Use.cs': 'class Use : Lib.More.Extra { }',
    'App/Typo.cs': TYPO['Typo.cs'],
  },
  ['App/Typo.cs:1 CS0246', 'App/Use.cs:1 SW0001'],
);

expects(
  'a file that a target may remove conflicts with nothing',
  {
    ...TYPO,
    'App.csproj': withTarget(
      `${output('PropertyName="Mode"')}<ItemGroup Condition="'$(Mode)' == 'new'"><Compile Remove="Archive/**" /></ItemGroup>`,
    ),
    'Archive/Cart.cs': 'namespace Shop { class Cart { } partial class Till { } }\nnamespace Old { class Price { } }',
    'Cart.cs': 'namespace Shop { class Cart { } class Till { } class Price { } }',
    'Use.cs': 'using Shop; using Old; class Use { Cart cart; Price price; }',
  },
  ['Archive/Cart.cs:1 SW0001', 'Typo.cs:1 CS0246'],
);

expects(
  'a file that a target may add supplies only its own names',
  {
    'App/App.csproj': withTarget(
      `${output('PropertyName="Mode"')}<ItemGroup><Compile Include="../Extra.cs" Condition="'$(Mode)' == 'full'" /></ItemGroup>`,
    ),
    'Extra.cs': 'delegate void Extra<T>(T value);',
    'App/Use.cs': 'class Use { Extra<int> extra;\nMissing field; }',
  },
  ['App/Use.cs:1 SW0001', 'App/Use.cs:2 CS0246'],
);

expects(
  'a project that the solution does not build fails no check',
  {
    'All.slnx': `<Solution><Project Path="App/App.csproj" /><Project Path="Draft/Draft.csproj"><Build Project="false" /></Project></Solution>`,
    'App/App.csproj': project(),
    'App/Typo.cs': TYPO['Typo.cs'],
    'Draft/Draft.csproj': project(),
    'Draft/Typo.cs': TYPO['Typo.cs'],
  },
  ['App/Typo.cs:1 CS0246', 'Draft/Typo.cs:1 SW0001'],
);

test(
  'an edit that begins to test an uncertain symbol is noticed',
  inWorkspace(
    { 'App.csproj': UNKNOWN_DEFINES, 'A.cs': 'class A { }', 'Use.cs': 'class Use : Extra { }' },
    async (workspace) => {
      assert.equal(problemsOf(await workspace.index()), ['Use.cs:1 CS0246']);
      workspace.write({ 'A.cs': '#if EXTRAS\nclass Extra { }\n#endif' });
      assert.equal(problemsOf(await workspace.index()), ['Use.cs:1 SW0001']);
      workspace.write({ 'A.cs': '' });
      assert.equal(problemsOf(await workspace.index()), ['Use.cs:1 CS0246']);
    },
  ),
);

test.run();
