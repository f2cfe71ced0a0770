import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { generatorGaps } from '../../src/binding/index.js';
import { bindAlone, codesOf, symbolsOf, Workbench } from './workbench.js';

const test = suite('unknown names');
const gap = (reach) => ({ cause: 'something is unseen', remedy: 'restore', ...reach });
const PACKAGES = { gaps: [gap({ supplies: 'types' })] };
const ONE_PACKAGE = { gaps: [gap({ supplies: 'types', namespaces: ['Acme'] })] };

test('a missing type is an error only where nothing is unseen', () => {
  const text = 'class Till { Coin coin; }';
  assert.equal(codesOf(bindAlone(text)), ['CS0246']);
  const [unknown] = bindAlone(text, PACKAGES).diagnostics;
  assert.equal([unknown.code, unknown.severity, unknown.cause], ['SW0001', 'info', 'something is unseen']);
});

test('an assembly cannot supply a variable, nor a nested type of a class in view', () => {
  assert.equal(codesOf(bindAlone('class Till { int Sum() => total; }', PACKAGES)), ['CS0103']);
  assert.equal(codesOf(bindAlone('class Till { Till.Drawer drawer; }', PACKAGES)), ['CS0426']);
});

test('an unknown base can supply both', () => {
  const result = bindAlone('class Till : Machine { int Sum() => total; Till.Drawer drawer; }', PACKAGES);
  assert.equal(codesOf(result), ['SW0001', 'SW0001', 'SW0001']);
});

test('a missing package matters only to the files that could see into it', () => {
  assert.equal(codesOf(bindAlone('using System; class Till { Coin coin; }', ONE_PACKAGE)), ['CS0246']);
  assert.equal(codesOf(bindAlone('using Acme.Money; class Till { Coin coin; }', ONE_PACKAGE)), ['SW0001', 'SW0001']);
  assert.equal(codesOf(bindAlone('class Till { Acme.Coin coin; }', ONE_PACKAGE)), ['SW0001']);
});

test('under an unknown base, a type is believed only if what follows fits it', () => {
  const text = (call) => `using System.IO; class Page : Controller { object Get() => ${call}; }`;
  assert.ok(symbolsOf(bindAlone(text('File.Exists("a")'), PACKAGES)).includes('T:System.IO.File'));
  const regex = 'System.Text.RegularExpressions';
  const overloaded = `using ${regex}; class Page : Controller { object Get() => Regex.Replace("a", "b", "c"); }`;
  assert.ok(symbolsOf(bindAlone(overloaded, PACKAGES)).includes(`T:${regex}.Regex`));
  for (const call of ['File("a")', 'File.Length', 'File']) {
    const result = bindAlone(text(call), PACKAGES);
    assert.equal(codesOf(result), ['SW0001', 'SW0001'], call);
    assert.not.ok(symbolsOf(result).includes('T:System.IO.File'), call);
  }
});

test('an unknown import can hide an outer namespace', () => {
  const text = 'namespace Shop.Settings { } namespace Shop.Web { using Acme; class Page { Settings settings; } }';
  assert.equal(codesOf(bindAlone(text, PACKAGES)), ['SW0001', 'SW0001']);
});

test("the SDK's generators complete only partial types that carry their attributes", () => {
  const regex = '[System.Text.RegularExpressions.GeneratedRegex("a")]';
  const member = 'private static partial System.Text.RegularExpressions.Regex Word();';
  assert.equal(codesOf(bindAlone(`partial class Parser { ${regex} ${member} }`)), []);
  assert.equal(codesOf(bindAlone(`partial class Parser { ${member} }`)), ['CS8795']);
});

test('a generator of members leaves missing types in other classes errors', () => {
  const gaps = generatorGaps([{ name: 'Toolkit', generators: ['CommunityToolkit.Mvvm.SourceGenerators.Any'] }]);
  const text =
    'class ObservableProperty : System.Attribute { } partial class Model { [ObservableProperty] [property: System.Obsolete] int size; int Twice => Size * 2; } class View { Modle m; }';
  assert.equal(codesOf(bindAlone(text, { gaps })), ['SW0001', 'CS0246']);
});

test('a polyfill generator supplies its types only where their namespace is imported', () => {
  const options = { gaps: generatorGaps([{ name: 'PolySharp', generators: ['PolySharp.SourceGenerators.Any'] }]) };
  assert.equal(codesOf(bindAlone('using System.Runtime.CompilerServices; [Union] class A { }', options)), ['SW0001']);
  assert.equal(codesOf(bindAlone('using System.Diagnostics.CodeAnalysis; class A { Coin c; }', options)), ['CS0246']);
  assert.equal(codesOf(bindAlone('using System; [Union] class A { }', options)), ['CS0246']);
});

test('a generator that we do not know can supply a type to the projects that reference its own', () => {
  const workbench = new Workbench();
  const core = workbench.addProject(
    'Core',
    {},
    { gaps: generatorGaps([{ name: 'Any', generators: ['Any.Generator'] }]) },
  );
  const app = workbench.addProject('App', { 'A.cs': 'class Till { Coin coin; }' }, { references: [core] });
  assert.equal(codesOf(workbench.bind(app, 'A.cs')), ['SW0001']);
});

test('an unknown name that is nearly a type of the solution carries a hint, and is no warning', () => {
  const text = 'namespace Money { class Banknote { } } class Wallet { Banknote note; Walet other; }';
  const { diagnostics } = bindAlone(text, { ...PACKAGES, warnings: { allAsErrors: true } });
  assert.equal(
    diagnostics.map(({ severity, suggestion }) => [severity, suggestion]),
    [
      ['info', 'add `using Money;`'],
      ['info', "did you mean 'Wallet'?"],
    ],
  );
});

test('a type that only an unseen part could make public causes no ambiguity', () => {
  const workbench = new Workbench();
  const gaps = [gap({ supplies: 'code' })];
  const web = workbench.addProject('Web', { 'Web.cs': 'public partial class Program { }' });
  const admin = workbench.addProject('Admin', { 'Admin.cs': 'partial class Program { }' }, { gaps });
  const tests = workbench.addProject(
    'Tests',
    { 'A.cs': 'class Host { Program program; }' },
    { references: [web, admin] },
  );
  const result = workbench.bind(tests, 'A.cs');
  assert.equal([codesOf(result), result.references[0].target.assemblyName], [[], 'Web']);
});

test('each known generator leaves a gap no wider than what it writes', () => {
  const codesWith = (generator, text) =>
    codesOf(bindAlone(text, { gaps: generatorGaps([{ name: 'Package', generators: [generator] }]) }));
  const typos = 'partial class View { Modle m; int Twice => szie * 2; }';
  for (const generator of [
    'MSTest.Analyzers.MSTestHostInjectionMetadataGenerator',
    'CommunityToolkit.Mvvm.SourceGenerators.RelayCommandGenerator',
    'Riok.Mapperly.MapperGenerator',
    'MemoryPack.Generator.MemoryPackGenerator',
    'Refit.Generator.InterfaceStubGeneratorV2',
    'PolySharp.SourceGenerators.PolyfillsGenerator',
  ]) {
    assert.equal(codesWith(generator, typos), ['CS0246', 'CS0103'], generator);
  }
  assert.equal(codesWith('Acme.Generator', typos), ['SW0001', 'SW0001']);
  assert.equal(codesWith('Vogen.ValueObjectGenerator', 'class A { VogenTypesFactory f; Modle m; }'), [
    'SW0001',
    'CS0246',
  ]);
});

test('beside one missing package, a name one letter off a type in scope is an error unless the file imports the package', () => {
  const options = { gaps: [gap({ supplies: 'code', namespaces: ['Acme'], packages: ['Acme.Money'] })] };
  assert.equal(codesOf(bindAlone('using System; [Obsolate] class Till { DateTyme when; Coin coin; }', options)), [
    'CS0246',
    'CS0246',
    'SW0001',
  ]);
  assert.equal(codesOf(bindAlone('using System; using Acme.Money; class Till { DateTyme when; }', options)), [
    'SW0001',
    'SW0001',
  ]);
  assert.equal(codesOf(bindAlone('using System; class Till { Disposable handle; }', options)), ['SW0001']);
});

test('a generator that only implements partial members hides no typo', () => {
  const regex =
    'using System.Text.RegularExpressions; partial class Parser { [GeneratedRegex("a")] private static partial Regex Word();';
  assert.equal(codesOf(bindAlone(`${regex} bool Test() => Regez.IsMatch("a", "b"); }`)), ['CS0103']);
});

test('an outer namespace is believed if an attribute follows it without its suffix', () => {
  const text =
    'namespace Shop.Common { class TagAttribute : System.Attribute { } } namespace Shop.Web { [Common.Tag] class Page { } }';
  assert.equal(codesOf(bindAlone(text, PACKAGES)), []);
});

test.run();
