// What the DLL reader answers for fixtures/Fixture.cs.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findGenerators, readAssembly } from '../../src/metadata/index.js';
import { findType, FIXTURE, fixtureBytes, show, showPassed, withFile } from './support.js';

const assembly = readAssembly(FIXTURE);
const type = (name, arity) => findType([assembly], 'Fixture', name, arity);
const member = (typeName, name) => type(typeName).membersNamed(name)[0];
const tabulate = (names, read) => Object.fromEntries(names.map((name) => [name, read(name)]));

test('reads the identity and the friends, without their keys', () => {
  assert.is(assembly.name, 'Fixture');
  assert.equal(assembly.version, [1, 2, 3, 4]);
  assert.equal(assembly.friends, ['Fixture.Tests', 'Signed.Friend']);
});

test('lists top-level types by namespace, leaving out names that C# cannot write', () => {
  assert.equal(assembly.namespaces.toSorted(), [
    '',
    'Fixture',
    'Fixture.Generators',
    'Fixture.Modern',
    'Microsoft.CodeAnalysis',
  ]);
  const names = (namespace) => assembly.typesIn(namespace).map(({ name }) => name);
  assert.equal(names(''), ['Rootless']);
  assert.is(
    names('Fixture').join(' '),
    'IShelf Spot Alarm Season Größe Backroom Hidden Crate Crate Signatures Limits TagAttribute Stamp Postmark',
  );
  assert.equal(names('fixture'), []);
});

test('follows forwarders by namespace, name and arity', () => {
  assert.is(assembly.forwardedTo('System', 'Uri', 0), 'System.Runtime');
  assert.is(assembly.forwardedTo('System.Collections.Generic', 'Stack', 1), 'System.Collections');
  assert.is(assembly.forwardedTo('System.Collections.Generic', 'Stack', 0), undefined);
  assert.is(assembly.forwardedTo('System', 'Ur', 0), undefined);
  assert.is(assembly.forwardedTo('', 'Enumerator', 0), undefined);
});

test('tells kinds and modifiers', () => {
  const kinds = [type('IShelf', 1), type('Spot'), type('Alarm'), type('Season'), type('Crate')].map(({ kind }) => kind);
  assert.equal(kinds, ['interface', 'struct', 'delegate', 'enum', 'class']);
  assert.equal(
    tabulate(['Crate', 'Limits', 'Postmark', 'Stamp'], (name) => [type(name).isAbstract, type(name).isSealed]),
    { Crate: [true, false], Limits: [true, true], Postmark: [false, true], Stamp: [false, false] },
  );
  assert.equal([type('Backroom').accessibility, type('Crate').accessibility], ['internal', 'public']);
  assert.equal([type('Backroom').isEmbedded, type('Hidden').isEmbedded], [false, true]);
});

test('lists nested types of every accessibility, but no closures', () => {
  assert.equal(
    type('Crate').nestedTypes.map(({ accessibility, name }) => `${accessibility} ${name}`),
    [
      'public Lid',
      'protected Hinge',
      'protected internal Nail',
      'internal Label',
      'private protected Strap',
      'private Secret',
    ],
  );
});

test("a nested type's arity and type parameters are its own", () => {
  const [slot, corner] = type('Crate', 1).nestedTypes;
  assert.equal([slot.arity, slot.typeParameterNames], [1, ['TKey']]);
  assert.equal([corner.arity, corner.typeParameterNames], [0, []]);
  assert.is(show(corner.base), '[Fixture]Fixture.Crate`1/Slot`1<!0, System.Int32>');
  assert.is(
    show(slot.membersNamed('Contents')[0].type),
    '[System.Collections]System.Collections.Generic.Dictionary`2<!1, !0>',
  );
});

test('reads bases and interfaces', () => {
  assert.is(show(type('Crate', 1).base), '[Fixture]Fixture.Crate');
  assert.equal(type('Crate', 1).interfaces.map(show), [
    '[Fixture]Fixture.IShelf`1<!0[]>',
    '[System.Runtime]System.IDisposable',
  ]);
  assert.is(type('IShelf', 1).base, undefined);
});

test('offers only the members that C# can name', () => {
  assert.is(
    type('Crate').memberNames.toSorted().join(' '),
    '.ctor Capacity Code Depot Dropped Later Made Name Owner Pack Seal Stack Weight op_Addition serial this[]',
  );
  for (const name of ['get_Name', 'get_Item', 'Item', '.cctor', '<Name>k__BackingField', 'Pac', 'Packs', '']) {
    assert.equal(type('Crate').membersNamed(name), [], name);
  }
  assert.equal(type('Crate', 1).memberNames, ['Top', '.ctor']);
  assert.is(member('Größe', 'Höhe').kind, 'field');
});

test('describes fields, properties and events', () => {
  const describe = ({ accessibility, isStatic, kind, isPubliclyAssignable }) =>
    `${accessibility}${isStatic ? ' static' : ''} ${kind}${isPubliclyAssignable ? ', assignable' : ''}`;
  const expected = {
    Weight: 'public field, assignable',
    Capacity: 'public field',
    Depot: 'protected static field, assignable',
    Name: 'public property, assignable',
    Code: 'public property, assignable',
    Owner: 'public property',
    Seal: 'public property',
    Made: 'internal static property',
    Dropped: 'public event',
  };
  assert.equal(
    tabulate(Object.keys(expected), (name) => type('Crate').membersNamed(name).map(describe).join()),
    expected,
  );
  assert.is(show(member('Crate', 'Dropped').type), '[Fixture]Fixture.Alarm');
});

test('describes overloads and their parameters', () => {
  const describe = ({ name, isOptional, isParams, ...passed }) =>
    `${isParams ? 'params ' : ''}${showPassed(passed)} ${name}${isOptional ? '=' : ''}`;
  const [plain, generic] = type('Crate').membersNamed('Pack');
  assert.equal([plain.arity, plain.parameters, generic.arity], [0, [], 1]);
  assert.equal(generic.parameters.map(describe), [
    '!!0 item',
    'ref System.Int32 count',
    'out System.Int32 left',
    'in System.Int32 size',
    'System.Int32 limit=',
    'params System.String[] tags',
  ]);
  assert.is(member('Crate', 'Stack').parameters[0].isParams, true);
  assert.equal(
    type('Crate')
      .membersNamed('.ctor')
      .map(({ accessibility, kind }) => `${accessibility} ${kind}`),
    ['protected constructor', 'public constructor'],
  );
  assert.equal([member('Limits', 'Doubled').isExtension, member('Limits', 'Tripled').isExtension], [true, false]);
});

test('decodes modifiers, arrays, pointers and nested references', () => {
  const expected = {
    Volatile: 'System.Int32',
    Cube: 'System.String[,,]',
    Pointer: 'System.Int32*',
    Cursor: '[System.Collections]System.Collections.Generic.List`1/Enumerator<System.Int32>',
    Reference: 'System.Int32',
  };
  assert.equal(
    tabulate(Object.keys(expected), (name) => show(member('Signatures', name).type)),
    expected,
  );
  assert.equal(
    member('Signatures', 'AfterOddTypes').parameters.map(({ type }) => show(type)),
    ['delegate*<System.Int32, System.Int64, System.Void>', 'System.Int32[,]', '[Fixture]Fixture.Spot'],
  );
});

test('reads constants of every type', () => {
  const expected = {
    Tiny: -8n,
    Negative: -70000n,
    Unsigned: 2n ** 32n - 1n,
    Lowest: -(2n ** 63n),
    Highest: 2n ** 64n - 1n,
    Letter: 0xe9n,
    Yes: true,
    Half: 0.5,
    NegativeZero: -0,
    NotANumber: NaN,
    Price: -12.75,
    Text: 'a\0b\ud800',
    Empty: '',
    Nothing: null,
    Computed: undefined,
  };
  for (const [name, value] of Object.entries(expected))
    assert.ok(Object.is(member('Limits', name).constant, value), name);
});

test('an enum has its members in declaration order, and an underlying type', () => {
  assert.equal(type('Season').memberNames, ['Winter', 'Autumn', 'Spring']);
  assert.is(member('Season', 'Spring').constant, 200n);
  assert.is(show(type('Season').enumUnderlyingType), 'System.Byte');
  assert.is(type('Spot').enumUnderlyingType, undefined);
});

test("reads a type's own AttributeUsage", () => {
  assert.equal(type('TagAttribute').attributeUsage, { validOn: 4 | 64, allowMultiple: true, inherited: false });
  assert.is(type('Stamp').attributeUsage, undefined);
});

test('the same question gives the same object', () => {
  assert.is(assembly.typesIn('Fixture'), assembly.typesIn('Fixture'));
  assert.is(type('Crate').nestedTypes, type('Crate').nestedTypes);
  assert.is(type('Crate', 1).base, type('Crate', 1).base);
  assert.is(member('Crate', 'Pack'), member('Crate', 'Pack'));
});

test('finds the source generators for C#', () => {
  assert.equal(findGenerators(FIXTURE), [
    'Fixture.Generators.Plain',
    'Fixture.Generators.Bilingual',
    'Fixture.Generators.Outer.Inner',
  ]);
});

test('an attribute of another name marks no generator', () => {
  const bytes = fixtureBytes();
  bytes.write('D', bytes.indexOf('GeneratorAttribute\0'));
  assert.equal(withFile(bytes, findGenerators), []);
});

test.run();
