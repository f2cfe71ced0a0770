// The filter selects every test class that can run a change, and few others.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace } from '../engine/workspace.js';
import { underGit } from './git.js';
import { solutionWith } from './store.js';

/** The test framework is not restored, so its attributes are unknown names. */
const TESTS = {
  properties: '<IsTestProject>true</IsTestProject>',
  items: '<PackageReference Include="xunit" Version="2.9.0" />',
};
const LIBRARY = `namespace Lib;
public interface IClock { int Now(); }
public class Clock : IClock { public int Now() => 1; public override string ToString() => "clock";
  public int Shown => 10; [System.Text.Json.Serialization.JsonIgnore] public int Hidden => 11; }
public static class Maths {
  public static int Add() => 2;
  public static int Sub() => 3;
  public static int Seed() => 4;
  public static int Case() => 5;
  public static int Boot() => 6;
  public static int Pick(object value) => 7;
#if RELEASE
  static int Fast() => 8;
#endif
}`;
const FILES = solutionWith({
  Lib: [[], { 'Lib.cs': LIBRARY }],
  Tests: [
    ['Lib'],
    {
      'Tests.cs': `using Lib; using Xunit;
namespace Checks;
public class Adds { [Fact] public void A() => Maths.Add(); public class Inner { [Fact] public void A() => Maths.Sub(); } }
public abstract class Common { [Fact] public void A() => Maths.Sub(); }
public class Inherits : Common { }
public class Times { [Fact] public int A(IClock clock) => clock.Now(); }
public class Prints { [Fact] public string A() => $"{new Clock()}"; }
public class Picks { [Fact] public int A() => Maths.Pick(1); }
public class Data { int seed = Maths.Seed(); public static int Cases => Maths.Case(); }
public class UsesFixture { public UsesFixture(Data data) { } [Fact] public void A() { } }
public class UsesCases { [Theory, MemberData("Cases", MemberType = typeof(Data))] public void A() { } }
static class Start { [System.Runtime.CompilerServices.ModuleInitializer] internal static void Run() => Maths.Boot(); }`,
    },
    TESTS,
  ],
});

test(
  'by the members that differ since a revision',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    const after = underGit(workspace, solution, { tests: true });
    const selected = async (from, to) => {
      const { filter } = (await after({ 'Lib/Lib.cs': LIBRARY.replace(from, to) })).tests;
      return filter.replaceAll('FullyQualifiedName~Checks.', '');
    };
    assert.is(await selected('=> 2;', '=>\n2; // two'), 'FullyQualifiedName=_');
    assert.is(await selected('=> 2', '=> 0'), 'Adds.');
    assert.is(await selected('=> 3', '=> 0'), 'Adds+Inner.|Inherits.');
    assert.is(await selected('=> 1;', '=> 0;'), 'Times.');
    assert.is(await selected('"clock"', '""'), 'Prints.');
    assert.is(await selected('=> 10', '=> 0'), 'Prints.', 'a serializer may read it');
    assert.is(await selected('=> 11', '=> 0'), 'FullyQualifiedName=_');
    assert.is(await selected('=> 4', '=> 0'), 'UsesCases.|UsesFixture.');
    assert.is(await selected('=> 5', '=> 0'), 'UsesCases.|UsesFixture.');
    assert.is(await selected('=> 6', '=> 0'), '', 'the whole namespace');
    assert.is(await selected('=> 7;', '=> 7; public static int Pick(int value) => 0;'), 'Picks.');
    assert.is(await selected('=> 7;', '=> 7; public static int Fresh() => 0;'), 'FullyQualifiedName=_');
    assert.match(await selected('=> 8', '=> 0'), /^$|Adds/, 'inactive code');
  }),
);

const DOUBLE = `using Xunit; namespace Near;
class Stopped : Lib.IClock { public int Now() => 0; }
public class Fakes { [Fact] public int A() => Lib.Timer.Read(new Stopped()); }`;
const WITH_DOUBLE = solutionWith({
  Lib: [
    [],
    { 'Lib.cs': `${LIBRARY} public static class Timer { public static int Read(IClock clock) => clock.Now(); }` },
  ],
  Near: [['Lib'], { 'Near.cs': DOUBLE }, TESTS],
  Heir: [['Near'], { 'Heir.cs': 'public class Borrows { [Xunit.Fact] int A() => Lib.Timer.Read(null); }' }, TESTS],
  Shy: [
    ['Lib'],
    { 'Shy.cs': 'public class Shy { }' },
    { items: '<ProjectReference Include="../Near/Near.csproj" PrivateAssets="all" />' },
  ],
  Behind: [['Shy'], { 'Behind.cs': 'public class Loads { [Xunit.Fact] int A() => Lib.Timer.Read(null); }' }, TESTS],
  Far: [['Lib'], { 'Far.cs': 'public class Reads { [Xunit.Fact] int A() => Lib.Timer.Read(null); }' }, TESTS],
});

test(
  'a test double runs only in the test projects that reference it',
  inWorkspace(WITH_DOUBLE, async (workspace) => {
    const { graph } = await workspace.index();
    const selected = async (...changes) =>
      (await graph.impact({ changes, tests: true })).tests.projects.flatMap(({ classes }) => classes).sort();
    assert.equal(await selected('Stopped.Now'), ['T:Borrows', 'T:Loads', 'T:Near.Fakes']);
    assert.equal(await selected('Stopped.Now', 'Lib.Clock.Now'), ['T:Borrows', 'T:Loads', 'T:Near.Fakes', 'T:Reads']);
  }),
);

const MANY = Array.from(
  { length: 200 },
  (_, n) => `public class AVeryLongNameOfTests${n} { [Fact] public void A() => Lib.Maths.Add(); }`,
);

test(
  'whole projects stand in where the classes are too many or cannot be told',
  inWorkspace({ ...FILES, 'Tests/Many.cs': `using Xunit; namespace Checks.Many; ${MANY.join('\n')}` }, (workspace) => {
    const many = workspace.run('impact', 'Maths.Add', '--tests', '--format', 'filter');
    assert.is(many.stdout, 'FullyQualifiedName~Checks.\n');
    assert.match(many.stderr, 'would be too long');
    assert.is(workspace.run('impact', 'Lib/Lib.csproj', '--format', 'filter').stdout, 'FullyQualifiedName~Checks.\n');
    const [row] = JSON.parse(workspace.run('impact', 'Maths.Sub', '--tests', '--json').stdout);
    assert.equal([row.isWhole, row.classes], [false, ['T:Checks.Adds.Inner', 'T:Checks.Inherits']]);
  }),
);

test.run();
