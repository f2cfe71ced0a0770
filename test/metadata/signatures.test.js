// What the DLL reader answers about signatures, for the namespace Fixture.Modern of fixtures/Fixture.cs.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readAssembly } from '../../src/metadata/index.js';
import { findType, FIXTURE, show, showPassed } from './support.js';

const assembly = readAssembly(FIXTURE);
const type = (name, arity) => findType([assembly], 'Fixture.Modern', name, arity);
const member = (typeName, name) => type(typeName).membersNamed(name)[0];
const short = (text) => text.replace(/\[[\w.]+\]|\w+\./g, '');
const pipe = type('IPipe', 2);

function describeTypeParameter(parameter) {
  const { variance, name, primaryConstraint, constraintTypes, hasConstructorConstraint, allowsRefStruct } = parameter;
  const types = constraintTypes.map((each) => short(show(each)));
  const words = [
    variance,
    name,
    primaryConstraint,
    ...types,
    hasConstructorConstraint && 'new()',
    allowsRefStruct && 'ref',
  ];
  return words.filter(Boolean).join(' ');
}

test('reads variance and constraints as they were written', () => {
  assert.equal(pipe.typeParameters.map(describeTypeParameter), ['in TIn', 'out TOut class IDisposable new()']);
  assert.equal(member('Calls', 'Constrained').typeParameters.map(describeTypeParameter), [
    'TRaw unmanaged',
    'TValue struct IShelf`1<!!0>',
    'TAny ref',
  ]);
});

test('virtual, abstract, override and sealed are as C# declares them', () => {
  const modifiers = (owner, names) =>
    names.map((name) =>
      ['isVirtual', 'isAbstract', 'isOverride', 'isSealed'].filter((flag) => owner.membersNamed(name)[0][flag]).join(),
    );
  assert.equal(modifiers(type('Vehicle'), ['Copy', 'Wheels', 'Start']), ['isAbstract', 'isVirtual', 'isVirtual']);
  assert.equal(modifiers(type('Van'), ['Copy', 'Wheels', 'Start', 'Dispose']), [
    'isOverride',
    'isOverride',
    'isOverride,isSealed',
    '',
  ]);
  assert.equal(modifiers(pipe, ['Run', 'Flush', 'Width', 'Clogged']), [
    'isAbstract',
    'isVirtual',
    'isAbstract',
    'isAbstract',
  ]);
});

test('each accessor has its own accessibility', () => {
  const accessors = ({ getter, setter, isInitOnly }) => [getter, setter, isInitOnly];
  assert.equal(accessors(member('Vehicle', 'Wheels')), ['public', 'protected', false]);
  assert.equal(accessors(member('Van', 'Wheels')), ['public', undefined, false]);
  assert.equal(accessors(member('Order', 'Customer')), ['public', 'public', true]);
});

test('lists explicit implementations, but neither implicit ones nor covariant overrides', () => {
  assert.equal(
    type('Van')
      .explicitImplementations.map((each) => `${short(show(each.interface))} ${each.name}`)
      .toSorted(),
    ['IPipe`2<Int32, Van> Clogged', 'IPipe`2<Int32, Van> Run', 'IPipe`2<Int32, Van> this[]'],
  );
});

test('an indexer keeps its metadata name, and has no `value` parameter', () => {
  const { kind, metadataName, parameters } = member('Money', 'this[]');
  assert.equal([kind, metadataName], ['indexer', 'Coins']);
  assert.equal(
    parameters.map(({ name, isParams }) => [name, isParams]),
    [
      ['kind', false],
      ['years', true],
    ],
  );
  assert.equal(type('Money').membersNamed('Coins'), []);
});

test('tells operators and conversions from methods that are only named like them', () => {
  const names = ['op_Implicit', 'op_Explicit', 'op_CheckedUnaryNegation', 'op_AdditionAssignment', 'op_Division'];
  assert.equal(
    names.map((name) => member('Money', name).kind),
    ['conversion', 'conversion', 'operator', 'operator', 'method'],
  );
});

test('finds dynamic among type arguments, in a base, and behind ref and custom modifiers', () => {
  assert.is(short(show(member('Calls', 'Bag').type)), 'Dictionary`2<Object, dynamic[]>');
  assert.is(short(show(type('Calls').base)), 'List`1<ValueTuple`2<Int32, dynamic>>');
  const peek = member('Calls', 'Peek');
  assert.equal([peek, ...peek.parameters].map(showPassed), [
    'ref readonly dynamic',
    'in dynamic',
    'ref readonly System.Int32',
  ]);
});

test('gives each tuple its names, those beyond the seventh included', () => {
  const wide = member('Calls', 'Wide').type;
  const rest = wide.typeArguments[7];
  assert.is(wide.tupleNames.join(' '), 'Inner B C D E F G H Last');
  assert.equal(wide.typeArguments[0].tupleNames, ['X', undefined]);
  assert.equal([rest.tupleNames, rest.typeArguments[1].tupleNames], [undefined, ['Y', 'Z']]);
  assert.equal(type('Calls').base.typeArguments[0].tupleNames, ['Id', 'Value']);
});

test("reads how a function pointer's parameters are passed", () => {
  assert.is(short(show(member('Calls', 'Callback').type)), 'delegate*<in Int32, out Int64, ref Byte, Void>');
});

test('a fixed buffer is a pointer to its element', () => {
  assert.is(short(show(member('Packet', 'Words').type)), 'Int16*');
});

test('reads default values, and tells null from the default of a struct', () => {
  assert.equal(
    member('Calls', 'Defaults').parameters.map(({ defaultValue }) => defaultValue),
    [3n, null, 1.5, undefined, null, 3n],
  );
});

test('reads what overload resolution needs beyond types', () => {
  assert.equal([member('Calls', 'Ranked').overloadPriority, member('Calls', 'Log').overloadPriority], [-2, 0]);
  assert.equal(
    member('Calls', 'Log').parameters.map(({ handlerArguments }) => handlerArguments),
    [[], ['', 'level'], ['level']],
  );
  assert.equal([member('Calls', 'Loose').isVararg, member('Calls', 'Log').isVararg], [true, false]);
});

test('reads required members and the constructors that set them', () => {
  assert.equal([member('Order', 'Customer').isRequired, member('Order', 'Bare').isRequired], [true, false]);
  assert.equal(
    type('Order')
      .membersNamed('.ctor')
      .map((each) => each.setsRequiredMembers),
    [false, true],
  );
});

test('reads [Obsolete] and [Experimental], but not the marks for older compilers', () => {
  assert.equal(
    ['Bare', 'Client', 'Post', 'Beam'].map((name) => Object.values(member('Order', name).obsolete)),
    [
      ['warning', undefined, undefined],
      ['error', 'Use Customer', undefined],
      ['warning', 'Slow', 'SHOP1'],
      ['experimental', undefined, 'SHOP2'],
    ],
  );
  assert.equal([type('Handler').obsolete, member('Order', '.ctor').obsolete], [undefined, undefined]);
});

test('reads the attributes that give a type a role in the language', () => {
  const having = (property) =>
    assembly
      .typesIn('Fixture.Modern')
      .filter((each) => each[property])
      .map(({ name }) => name)
      .join();
  assert.equal(
    ['isRefStruct', 'isInterpolatedStringHandler', 'isTaskLike', 'hasRequiredMembers', 'isComImport'].map(having),
    ['Handler', 'Handler', 'Promise', 'Order', 'IOffice'],
  );
  assert.is(show(type('Quad').inlineArrayElement), '[Fixture]Fixture.Spot');
  assert.is(show(type('IOffice').coClass), '[Fixture]Fixture.Modern.Van');
  const builder = type('Basket').collectionBuilder;
  assert.equal([show(builder.type), builder.methodName], ['[Fixture]Fixture.Modern.Basket/Builder', 'Create']);
});

test('reads extension blocks with their receivers, type parameters and members', () => {
  const describe = ({ typeParameters, receiver, members }) => [
    typeParameters.map(describeTypeParameter).join(),
    `${short(showPassed(receiver))} ${receiver.name}`,
    members.map(({ kind, name }) => `${kind} ${name}`).join(', '),
  ];
  assert.equal(type('Sequences').extensionBlocks.map(describe), [
    ['TItem class', 'IEnumerable`1<!0> items', 'property IsEmpty, method Doubled, operator op_Addition'],
    ['', 'ref Spot spot', 'method Move'],
  ]);
  assert.equal(type('Sequences').nestedTypes, []);
});

test("the method that implements a block's member is no second extension method", () => {
  assert.equal(
    type('Sequences')
      .membersNamed('Doubled')
      .map((each) => [show(each.type), each.isExtension]),
    [
      ['!!1', false],
      ['System.Int32', true],
    ],
  );
  assert.is(member('Sequences', 'Move').isExtension, false);
});

test('finds the classes that declare an extension member of a name', () => {
  assert.equal(assembly.extensionNames.toSorted(), ['Doubled', 'IsEmpty', 'Move', 'op_Addition']);
  const containers = (name) => assembly.extensionContainers(name).map((each) => `${each.namespace}.${each.type.name}`);
  assert.equal([containers('Doubled'), containers('Tripled')], [['Fixture.Limits', 'Fixture.Modern.Sequences'], []]);
  assert.is(assembly.extensionContainers('Move')[0].type, type('Sequences'));
});

test.run();
