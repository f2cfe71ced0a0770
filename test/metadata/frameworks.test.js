// The embedded index: what the shipped files answer, and that writing and reading agree.
import { readFileSync, statSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Comparison } from '../../scripts/framework-index/compare.js';
import { IndexWriter } from '../../scripts/framework-index/writer.js';
import { loadFramework, MetadataError, readAssembly } from '../../src/metadata/index.js';
import { DATA, findType, FIXTURE, fixtureBytes, inTemporaryFolder, show, withFile } from './support.js';

const CORE = 'Microsoft.NETCore.App';
const DESKTOP = 'Microsoft.WindowsDesktop.App';

const load = (pack, version, assemblyNames, folder = DATA) => loadFramework({ pack, version, assemblyNames }, folder);
const has = ({ assemblies }, namespace, name) => findType(assemblies, namespace, name) !== undefined;
const named = ({ assemblies }, wanted) => assemblies.find(({ name }) => name === wanted);

function writeIndex(versions) {
  const writer = new IndexWriter();
  for (const version of versions)
    writer.addFramework({ pack: CORE, version, assemblies: [readAssembly(FIXTURE)], facades: [] });
  return writer.finish();
}

function loadIndex(bytes) {
  return inTemporaryFolder((folder) => {
    writeFileSync(join(folder, 'netcore.bin'), bytes);
    return load(CORE, '1.0', undefined, folder);
  });
}

function differencesFromIndexedFixture(dll) {
  const comparison = new Comparison();
  comparison.compareAssembly(dll, loadIndex(writeIndex(['1.0'])).assemblies[0]);
  return comparison.differences;
}

test('covers each supported version exactly, within 15 MB', () => {
  const modern = ['3.1', '5.0', '6.0', '7.0', '8.0', '9.0', '10.0'];
  const coverage = {
    [CORE]: modern,
    'Microsoft.AspNetCore.App': modern,
    [DESKTOP]: modern,
    [`${DESKTOP}.WPF`]: modern,
    [`${DESKTOP}.WindowsForms`]: modern,
    NETStandard: ['2.0', '2.1'],
    NETFramework: ['2.0', '3.5', '4.0', '4.5', '4.5.2', '4.6.1', '4.6.2', '4.7', '4.7.1', '4.7.2', '4.8', '4.8.1'],
  };
  for (const [pack, versions] of Object.entries(coverage)) {
    for (const version of versions) assert.ok(load(pack, version).isExact, `${pack} ${version}`);
  }
  assert.ok(readdirSync(DATA).reduce((sum, file) => sum + statSync(join(DATA, file)).size, 0) < 15e6);
});

test('a type or member is there from the version that added it', () => {
  const versions = ['5.0', '6.0', '7.0', '8.0', '9.0', '10.0'];
  const since = (isIn) => versions.filter((version) => isIn(load(CORE, version))).join(' ');
  assert.is(
    since((core) => has(core, 'System', 'DateOnly')),
    '6.0 7.0 8.0 9.0 10.0',
  );
  assert.is(
    since((core) => has(core, 'System.Threading', 'Lock')),
    '9.0 10.0',
  );
  assert.is(
    since((core) => findType(core.assemblies, 'System', 'Random').membersNamed('Shuffle').length > 0),
    '8.0 9.0 10.0',
  );
  assert.equal(
    ['2.0', '2.1'].map((version) => has(load('NETStandard', version), 'System', 'Index')),
    [false, true],
  );
});

test('the next later version stands in for a missing one, else the latest', () => {
  for (const [pack, asked, served] of [
    [CORE, '2.1', '3.1'],
    [CORE, '11.0', '10.0'],
    [CORE, 'latest', '10.0'],
    ['NETStandard', '1.3', '2.0'],
    ['NETFramework', '4.6', '4.6.1'],
  ]) {
    const { assemblies, isExact } = load(pack, asked);
    assert.is(isExact, false, `${pack} ${asked}`);
    assert.is(assemblies[0], load(pack, served).assemblies[0], `${pack} ${asked}`);
  }
  assert.ok(load(CORE, '8.0.0').isExact);
});

test('has real assembly names, bases, constants and attribute classes', () => {
  const runtime = named(load(CORE, '10.0'), 'System.Runtime');
  const type = (name) => findType([runtime], 'System', name);
  assert.equal(runtime.version, [10, 0, 0, 0]);
  assert.is(show(type('ArgumentNullException').base), '[System.Runtime]System.ArgumentException');
  assert.equal([type('Enum').kind, type('Int32').kind, type('Object').base], ['class', 'struct', undefined]);
  assert.is(type('Int32').membersNamed('MaxValue')[0].constant, 2147483647n);
  assert.is(type('Math').membersNamed('PI')[0].constant, Math.PI);
  assert.equal(type('FlagsAttribute').attributeUsage, { validOn: 16, allowMultiple: false, inherited: false });
  assert.equal(
    type('ObsoleteAttribute')
      .membersNamed('.ctor')
      .map(({ parameters }) => parameters.map(({ type, name }) => `${show(type)} ${name}`)),
    [[], ['System.String message'], ['System.String message', 'System.Boolean error']],
  );
  assert.ok(has(load('Microsoft.AspNetCore.App', '8.0'), 'Microsoft.AspNetCore.Mvc', 'ControllerBase'));
});

test('a Windows Desktop profile has its own toolkit alone', () => {
  const toolkits = (pack) => {
    const desktop = load(pack, '8.0');
    return [has(desktop, 'System.Windows', 'Window'), has(desktop, 'System.Windows.Forms', 'Form')];
  };
  assert.equal(toolkits(DESKTOP), [true, true]);
  assert.equal(toolkits(`${DESKTOP}.WPF`), [true, false]);
  assert.equal(toolkits(`${DESKTOP}.WindowsForms`), [false, true]);
});

test('.NET Framework gives mscorlib, the assemblies named in any letter case, and the facades', () => {
  const framework = load('NETFramework', '4.7.2', ['system.core', 'No.Such.Assembly']);
  const withTypes = framework.assemblies.filter(({ namespaces }) => namespaces.length > 0);
  assert.equal(withTypes.map(({ name }) => name).toSorted(), ['System.Core', 'mscorlib']);
  assert.is(named(framework, 'netstandard').forwardedTo('System.Linq', 'Enumerable', 0), 'System.Core');
  assert.is(named(framework, 'System.Runtime').forwardedTo('System', 'Func', 2), 'mscorlib');
  assert.is(named(framework, 'System.Runtime').forwardedTo('System', 'Func', 40), undefined);
});

test('the same request gives the same objects, whatever assemblies it names', () => {
  const [first, second] = [[], ['System']].map((names) => named(load('NETFramework', '4.8', names), 'mscorlib'));
  assert.is(first, second);
  assert.is(first.typesIn('System'), second.typesIn('System'));
});

test('an indexed assembly answers as its DLL does', () => {
  assert.equal(differencesFromIndexedFixture(readAssembly(FIXTURE)), []);
});

test('the comparison notices a changed constant', () => {
  const bytes = fixtureBytes();
  bytes.writeInt32LE(5, bytes.indexOf(Buffer.from(Int32Array.of(-70000).buffer)));
  assert.equal(differencesFromIndexedFixture(withFile(bytes, readAssembly)), ['Fixture.Limits.Negative, constant']);
});

test('has whole signatures, indexers, operators and extension methods by name', () => {
  for (const { assemblies } of [load(CORE, '10.0'), load('NETStandard', '2.0'), load('NETFramework', '4.8')]) {
    const [{ namespace, type }] = assemblies
      .flatMap((each) => each.extensionContainers('Select'))
      .filter((each) => each.type.name === 'Enumerable');
    const [select] = type.membersNamed('Select');
    assert.equal([namespace, select.parameters.map(({ name }) => name)], ['System.Linq', ['source', 'selector']]);
    assert.match(show(select.type), /IEnumerable`1<!!1>$/);
    assert.is(findType(assemblies, 'System', 'String').membersNamed('this[]')[0].metadataName, 'Chars');
    assert.is(findType(assemblies, 'System', 'Decimal').membersNamed('op_Addition')[0].kind, 'operator');
  }
});

test('a version with the same API costs a few bytes', () => {
  assert.ok(writeIndex(['1.0', '2.0']).length - writeIndex(['1.0']).length < 32);
});

test('a missing or incomplete index file is a MetadataError', () => {
  const isError = (cause) => (error) => error instanceof MetadataError && cause.test(error.message);
  assert.throws(
    () => inTemporaryFolder((folder) => load(CORE, '8.0', undefined, folder)),
    isError(/netcore\.bin does not exist/),
  );
  assert.throws(() => loadIndex(readFileSync(join(DATA, 'netcore.bin')).subarray(0, 5000)), isError(/not a complete/));
});

test.run();
