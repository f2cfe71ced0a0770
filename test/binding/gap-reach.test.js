import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { generatorGaps } from '../../src/binding/index.js';
import { BodyBinder } from '../../src/bodies/index.js';
import { readAssembly } from '../../src/metadata/index.js';
import { bindAlone, codesOf, Workbench } from './workbench.js';

const FIXTURE = fileURLToPath(new URL('../metadata/fixtures/Fixture.dll', import.meta.url));
const test = suite('the reach of a gap');

/** The codes in an App that references Lib and the assembly Fixture, and lacks one package. */
function codesWithout(id, text) {
  const gap = { cause: '', remedy: '', supplies: 'types', namespaces: [id.split('.')[0]], packages: [id] };
  const workbench = new Workbench();
  const lib = workbench.addProject('Lib', {}, { gaps: [gap] });
  const references = [lib, workbench.table.addMetadata(readAssembly(FIXTURE))];
  const app = workbench.addProject('App', { 'A.cs': text }, { references, gaps: [gap] });
  const source = { text, defines: new Set(), languageVersion: 14 };
  const bodies = new BodyBinder(workbench.table).bindFile(app, 'A.cs', source);
  return [...codesOf(workbench.bind(app, 'A.cs')), ...codesOf(bodies)];
}

test('a missing package may bring any namespace, even if it is a plug-in that another project asks for', () => {
  for (const id of ['Acme.AutoPaint', 'Fixture.AutoPaint'])
    assert.equal(codesWithout(id, 'using Asserts;'), ['SW0001']);
});

test('a static class is not blamed where an unknown using directive may bring a nearer type', () => {
  const textWith = (usings) => `static class Reader { } namespace Shop { ${usings} class Scanner : Reader { } }`;
  assert.equal(codesWithout('Acme', textWith('')), ['CS0709']);
  assert.equal(codesWithout('Acme', textWith('using Acme;')), ['SW0001']);
});

test("MessagePack's generator brings no namespace but its own", () => {
  const gaps = generatorGaps([{ name: 'MessagePack', generators: ['MessagePack.SourceGenerator.Any'] }]);
  assert.equal(codesOf(bindAlone('using Asserts;', { gaps })), ['CS0246']);
  assert.equal(codesOf(bindAlone('namespace MessagePack; class A { GeneratedMessagePackResolver r; }', { gaps })), [
    'SW0001',
  ]);
});

test('a generator of metrics brings types, but no namespace', () => {
  const gaps = generatorGaps([{ name: 'Telemetry', generators: ['Microsoft.Gen.Metrics.Any'] }]);
  assert.equal(codesOf(bindAlone('using Asserts;', { gaps })), ['CS0246']);
  assert.equal(codesOf(bindAlone('using Hits = Shop.HitCounter; namespace Shop { }', { gaps })), ['SW0001']);
});

test("an enum from another version of an assembly is still a constant among an attribute's `params`", () => {
  const workbench = new Workbench();
  const text = `class RowAttribute(params object[] cells) : System.Attribute;
    [Row(Fixture.Season.Winter)] class Cart { }`;
  const app = workbench.addProject(
    'App',
    { 'A.cs': text },
    {
      references: [workbench.table.addMetadata(readAssembly(FIXTURE))],
      gaps: [{ cause: '', remedy: '', supplies: 'types', namespaces: ['Fixture'], otherVersions: ['fixture'] }],
    },
  );
  assert.equal(codesOf(workbench.bind(app, 'A.cs')), []);
});

test('a name in error in a file that a build may leave out causes no error in another file', () => {
  const text = 'class Shop { void Try(Cart cart) { cart.Add("a"); cart.Weigh(); } }';
  const codesWith = (gaps) => {
    const workbench = new Workbench();
    const files = { 'A.cs': text, 'B.cs': 'class Cart : Basket { public void Add(Item item) { } }' };
    const app = workbench.addProject('App', files, { gaps });
    const source = { text, defines: new Set(), languageVersion: 14 };
    return codesOf(new BodyBinder(workbench.table).bindFile(app, 'A.cs', source));
  };
  assert.equal(codesWith([]), ['CS1503', 'CS1061']);
  assert.equal(codesWith([{ cause: '', remedy: '', supplies: 'members', files: ['B.cs'] }]), []);
});

test.run();
