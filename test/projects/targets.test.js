// Targets before the compiler. Where the result is certain, it is the one that `dotnet build` has.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { empty, Fixture, imported, items, load, project, properties } from './fixture.js';

const test = suite('targets');

const target = (steps, attributes = 'BeforeTargets="CoreCompile"', name = 'Step') =>
  `<Target Name="${name}" ${attributes}>${steps}</Target>`;
const define = (symbol, condition = 'true') =>
  properties(`<DefineConstants Condition="${condition}">$(DefineConstants);${symbol}</DefineConstants>`);
const task = (output) => `<Tool><Output TaskParameter="Result" ${output} /></Tool>`;
const SOURCES = {
  'A.cs': '#if EXTRA\n#endif',
  'B.cs': '#if OTHER\n#endif',
  'C.cs': '#if NET8_0\n#endif',
  'Old/D.g.cs': '',
};

/** The symbols that the project adds, its files, the uncertain ones among them, and the gaps that any code could fill. */
function outcomeOf(body, files = {}) {
  const fixture = new Fixture({ 'App.csproj': project(body), ...SOURCES, ...files });
  const { defines, gaps, files: compiled } = fixture.load().unit();
  const names = (paths) =>
    paths
      .map((path) => fixture.relative(path).replace(/^.*\/|\..*/g, ''))
      .sort()
      .join('');
  return {
    defines: defines.filter((name) => !/^(NET|DEBUG|TRACE)/.test(name)).join(' '),
    files: names(compiled),
    uncertain: names(gaps.flatMap((gap) => gap.files ?? [])),
    open: gaps.filter((gap) => !gap.namePattern).map((gap) => gap.cause),
  };
}

function yields(name, body, expected, files) {
  test(name, () =>
    assert.equal(outcomeOf(body, files), { defines: '', files: 'ABCD', uncertain: '', open: [], ...expected }),
  );
}

yields(
  'a task does not keep other steps from being read',
  target('<Exec Command="echo" />', 'BeforeTargets="BeforeBuild"', 'Say') +
    target(`<Exec Command="echo" />${define('EXTRA')}${items('<Compile Remove="Old/**" />')}`),
  { defines: 'EXTRA', files: 'ABC' },
);
yields(
  'a removal is batched over its own items',
  target(items(`<Compile Remove="@(Compile)" Condition="$([System.String]::Copy('%(Filename)').EndsWith('.g'))" />`)),
  { files: 'ABC' },
);
yields(
  'items pass through other lists and targets',
  target(items('<Compile Remove="@(_Gone)" />'), 'BeforeTargets="CoreCompile" DependsOnTargets="Find"') +
    target(items(`<_Gone Include="@(Compile)" Condition="'%(Compile.Filename)' == 'B'" />`), '', 'Find'),
  { files: 'ACD' },
);
yields(
  'metadata is set for a batch',
  target(
    items(
      `<Compile Condition="'%(Filename)' == 'A'"><Skip>true</Skip></Compile><Compile Remove="@(Compile->WithMetadataValue('Skip', 'true'))" />`,
    ),
  ),
  { files: 'BCD' },
);
yields(
  'a property is batched, and takes item lists at once',
  items('<Flag Include="ONE;TWO" />') +
    target(define('F_%(Flag.Identity)') + define("@(Flag->'G_%(Identity)')") + items('<Flag Include="LATE" />')),
  { defines: 'F_TWO G_ONE G_TWO' },
);
yields(
  'CreateProperty, CreateItem and CallTarget are followed',
  target('<CallTarget Targets="Old" />') +
    target(
      `<CreateProperty Value="$(DefineConstants);EXTRA"><Output TaskParameter="Value" PropertyName="DefineConstants" /></CreateProperty><CreateItem Include="../E.cs"><Output TaskParameter="Include" ItemName="Compile" /></CreateItem>`,
      '',
      'Old',
    ),
  { defines: 'EXTRA', files: 'ABCDE' },
  empty('../E.cs'),
);
yields(
  "a target sees the framework's symbols once the SDK has added them",
  target(define('EARLY', "$(DefineConstants.Contains('NET10_0'))"), 'BeforeTargets="BeforeBuild"', 'Early') +
    target(define('LATE', "$(DefineConstants.Contains('NET10_0'))")),
  { defines: 'LATE' },
);
yields(
  "the order is the build's, not the file's",
  target(define('$(Word)')) + target(properties('<Word>EXTRA</Word>'), 'AfterTargets="ResolveReferences"', 'First'),
  { defines: 'EXTRA' },
);
yields(
  'hooks run when their target is switched off, but its dependencies do not',
  target(define('NO'), 'BeforeTargets="CoreCompile" Condition="false" DependsOnTargets="Needed"') +
    target(define('NEVER'), '', 'Needed') +
    target(define('EXTRA'), 'AfterTargets="Step"', 'Hook'),
  { defines: 'EXTRA' },
);
yields(
  'what comes after the compiler has no effect',
  ['BeforeTargets="Build"', 'BeforeTargets="Compile"', 'AfterTargets="CoreCompile"', 'BeforeTargets="Publish"']
    .map((hook, index) => target(define('NO'), hook, `Late${index}`))
    .join('') + target(define('NO'), '', 'BeforeBuild'),
  {},
);
yields(
  'lists of dependencies are followed where the SDK keeps them',
  properties(
    '<CoreCompileDependsOn>$(CoreCompileDependsOn);Kept</CoreCompileDependsOn><BuildDependsOn>Lost;$(BuildDependsOn)</BuildDependsOn>',
  ) + ['Kept', 'Lost', 'First', 'Last'].map((name) => target(define(name.toUpperCase()), '', name)).join(''),
  { defines: 'FIRST KEPT OWN' },
  {
    'Directory.Build.targets': imported(
      properties('<CompileDependsOn>First;$(CompileDependsOn);Last</CompileDependsOn>') +
        target(define('OWN'), '', 'BeforeBuild'),
    ),
  },
);

yields(
  "a condition on a task's output leaves its one symbol in doubt",
  target(task('PropertyName="Mode"') + define('EXTRA', "'$(Mode)' == 'full'")),
  { uncertain: 'A' },
);
yields(
  'a certain operand decides such a condition',
  target(
    task('PropertyName="Mode"') +
      define('EXTRA', "'$(Mode)' == '' and '$(Configuration)' == 'Release'") +
      define('OTHER', '$(Mode) > 2 or true'),
  ),
  { defines: 'OTHER' },
);
yields("a task's output may be any symbol but the framework's", target(task('ItemName="Flag"') + define('@(Flag)')), {
  uncertain: 'AB',
});
yields(
  'so may what the SDK computes',
  target(
    define('EXTRA', "'@(ReferencePath->WithMetadataValue('Filename', 'Lib'))' != ''") +
      define('OTHER', "'$(SourceRevisionId)' != ''"),
  ),
  { uncertain: 'AB' },
);
yields(
  'a name that only the project could set is certainly empty',
  target(define('EXTRA', "'$(Mine)@(Mine)' != ''")),
  {},
);
yields(
  'a file that a task may write may exist',
  target(`<Exec Command="make" />${define('EXTRA', "Exists('made.txt')")}`),
  { uncertain: 'A' },
);
yields('a hook on an unknown target may run', target(define('EXTRA'), 'BeforeTargets="MarkupCompilePass1"'), {
  defines: 'EXTRA',
  uncertain: 'A',
});
yields("a task's output may remove any file", target(task('ItemName="Gone"') + items('<Compile Remove="@(Gone)" />')), {
  uncertain: 'ABCD',
});
yields(
  'the known end of a pattern narrows that',
  target(task('PropertyName="Folder"') + items('<Compile Remove="$(Folder)/**/*.g.cs" />')),
  { uncertain: 'D' },
);
yields(
  'a generator that removes what it adds removes nothing else',
  target(task('ItemName="Made"') + items('<Compile Remove="@(Made)" /><Compile Include="@(Made)" />')),
  { open: ['the build target Step in App.csproj computes @(Made)'] },
);
yields('a task may add sources itself', target(task('ItemName="Compile"')), {
  open: ['the build target Step in App.csproj adds code'],
});
yields(
  'a pattern that finds nothing yet may find what a task writes',
  target(`<Exec Command="make" />${items('<Compile Include="../made/*.cs" />')}`),
  { open: ['the build target Step in App.csproj adds code'] },
);

yields(
  'inside a target, a removal compares the text of paths',
  target(items('<Compile Remove="$(MSBuildProjectDirectory)/A.cs;./B.cs;c.CS;./Old/*.cs" />')),
  { files: 'ABD' },
);
yields(
  'a target without inputs is skipped',
  target(define('NO'), 'BeforeTargets="CoreCompile" Inputs="@(Nothing)" Outputs="out.txt"'),
  {},
);
yields(
  'a dependency on a late target of the SDK runs its hooks early',
  target('', 'BeforeTargets="CoreCompile" DependsOnTargets="GetTargetPath"') +
    target(define('EXTRA'), 'AfterTargets="GetTargetPath"', 'Hook'),
  { defines: 'EXTRA' },
);
yields(
  "a property may name a task's output",
  properties('<Name>DefineConstants</Name>') + target(task('PropertyName="$(Name)"')),
  { uncertain: 'AB' },
);
yields(
  'a caller may undo what a called target does',
  target(`<CallTarget Targets="Called" />${define('OTHER')}`) + target(define('EXTRA'), '', 'Called'),
  { defines: 'EXTRA OTHER', uncertain: 'A' },
);
yields(
  'sources that pass through a task are still analyzed',
  target(task('ItemName="Kept"') + items('<Compile Remove="@(Compile)" /><Compile Include="@(Kept)" />')),
  { uncertain: 'ABCD', open: ['the build target Step in App.csproj computes @(Kept)'] },
);
yields(
  "the SDK's own items are not known",
  items(`<Compile Remove="B.cs" Condition="'@(SupportedTargetFramework)' != ''" />`),
  { uncertain: 'B' },
);

test('lines that a target writes are a derived source', () => {
  const write = '<WriteLinesToFile File="$(Info)" Lines="@(Line)" Overwrite="true" />';
  const lines = items('<Line Include="class Info {" /><Line Include="const int Size = $(Size)%3B }" />');
  const body =
    properties('<Size>3</Size>') +
    target(
      properties('<Info>$(IntermediateOutputPath)Info.cs</Info>') +
        lines +
        write +
        items('<Compile Include="$(Info)" />'),
    );
  const solution = load({ 'App.csproj': project(body) });
  assert.equal([solution.derived('Info.cs'), solution.causes()], ['class Info {\nconst int Size = 3; }\n', []]);
});

test('a new file is filtered by a target on the next load', () => {
  const fixture = new Fixture({
    'App.csproj': project(target(items(`<Compile Remove="@(Compile)" Condition="'%(Filename)' == 'B'" />`))),
  });
  const loader = fixture.loader();
  loader.load();
  fixture.write(empty('A.cs', 'B.cs'));
  loader.invalidate([fixture.path('A.cs'), fixture.path('B.cs')]);
  assert.equal(loader.load().units[0].files, [fixture.path('A.cs')]);
});

test.run();
