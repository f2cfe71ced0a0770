import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  DeclarationKind,
  MemberKind,
  Modifier,
  RefModifier,
  refusedSummary,
  summarize,
  unpackSummary,
} from '../../src/summary/index.js';
import { declarationsOf, showType, summaryOf } from './support.js';

const outlineOf = (text) => summaryOf(text).outline;
const membersOf = (members) => outlineOf(`class C {\n${members} }`).types[0].readMembers();

test('namespaces nest, with their own directives', () => {
  const { namespaces } = outlineOf(
    'extern alias X; global using static A.B; namespace N.M { using L = A<int>[]; namespace O { } }',
  );
  assert.equal(
    namespaces.map(({ parent, name }) => [parent, name.map(({ text }) => text).join('.')]),
    [
      [-1, ''],
      [0, 'N.M'],
      [1, 'O'],
    ],
  );
  assert.is(namespaces[0].externAliases[0].text, 'X');
  const [imported, alias] = namespaces.flatMap((body) => body.readUsings());
  assert.equal(
    [imported.isGlobal, imported.isStatic, imported.column, showType(imported.target)],
    [true, true, 17, 'A.B'],
  );
  assert.equal([alias.isGlobal, alias.alias.text, showType(alias.target)], [false, 'L', '[]A<int>']);
});

test('a directive or a global attribute that comes too late is left out', () => {
  const { namespaces, globalAttributes } = outlineOf('using A; [assembly: B] class C; using D; [module: E]');
  assert.equal(
    namespaces[0].readUsings().map(({ target }) => showType(target)),
    ['A'],
  );
  assert.equal(
    globalAttributes.map(({ target }) => target.text),
    ['assembly'],
  );
});

test('each kind of type', () => {
  const { types } = outlineOf(
    'class A { extension(int) { } } struct B; interface C; enum D; delegate void E(); record F; record class G; record struct H;',
  );
  assert.is(
    types.map(({ kind }) => DeclarationKind[kind]).join(' '),
    'Class Extension Struct Interface Enum Delegate RecordClass RecordClass RecordStruct',
  );
  assert.equal([types[1].parent, types[1].parameters[0].name.text, types[0].parameters], [0, '', undefined]);
});

test('the header of a type', () => {
  const [type] = outlineOf(
    'file readonly ref partial struct S<[A] T>(int a) : B(a), I<T> where T : class?, J, new();',
  ).types;
  assert.is(type.modifiers, Modifier.File | Modifier.Readonly | Modifier.Ref | Modifier.Partial);
  assert.equal(type.bases.map(showType), ['B', 'I<T>']);
  assert.is(type.typeParameters[0].attributes.length, 1);
  assert.equal([type.constraints[0].keyword, type.constraints[0].types.map(showType)], ['class', ['J']]);
});

test('each kind of member, placed where the compiler places it', () => {
  const members = membersOf(`int a, b;
C() { }
~C() { }
void I<int>.M() { }
int P => 1;
int this[int i] { get; }
event A E, F;
event A G { add { } remove { } }
static C operator +(C a) => a;
static implicit operator long(C a) => 0;`);
  assert.equal(
    members.map(({ kind, name }) => `${MemberKind[kind]} ${name.text} ${name.column}`),
    [
      'Field a 5',
      'Field b 8',
      'Constructor C 1',
      'Finalizer C 2',
      'Method M 13',
      'Property P 5',
      'Indexer this 5',
      'Event E 9',
      'Event F 12',
      'Event G 9',
      'Operator op_UnaryPlus 19',
      'Conversion op_Implicit 26',
    ],
  );
  assert.equal(
    members.filter((member) => member.isLaterDeclarator).map(({ name }) => name.text),
    ['b', 'F'],
  );
  assert.is(showType(members[4].explicitInterface), 'I<int>');
  assert.equal(
    members[5].accessors.map(({ keyword, column, hasBody }) => [keyword, column, hasBody]),
    [['get', 10, true]],
  );
  assert.equal([members[6].hasBody, members[9].hasBody], [false, true]);
});

test('operators have their metadata names', () => {
  const names = {
    '-(C a, C b)': 'op_Subtraction',
    'checked -(C a)': 'op_CheckedUnaryNegation',
    '>>>(C a, int b)': 'op_UnsignedRightShift',
    '>=(C a, C b)': 'op_GreaterThanOrEqual',
    'true(C a)': 'op_True',
    '++(C a)': 'op_Increment',
    '++()': 'op_IncrementAssignment',
    'checked *=(int a)': 'op_CheckedMultiplicationAssignment',
    '>>=(int a)': 'op_RightShiftAssignment',
  };
  for (const [written, name] of Object.entries(names))
    assert.is(membersOf(`C operator ${written};`)[0].name.text, name);
  assert.is(membersOf('explicit operator checked int(C a);')[0].name.text, 'op_CheckedExplicit');
});

test('parameters and their types', () => {
  const [{ parameters, modifiers }] = membersOf(
    'ref int M(this scoped ref int[][,] a, ref readonly (A x, B?) b, out delegate*<A, void*> c, in global::A<B>.C d = default, params A[] e, __arglist);',
  );
  assert.is(modifiers, Modifier.Ref);
  assert.equal(
    parameters.map(({ type }) => type && showType(type)),
    ['[][,]int', '(A,B?)', 'delegate*<A,void*>', 'global::A<B>.C', '[]A', undefined],
  );
  assert.is(parameters.map(({ refKind }) => RefModifier[refKind]).join(' '), 'Ref RefReadonly Out In None None');
  assert.equal(
    ['isThis', 'hasDefault', 'isParams'].map((flag) => parameters.findIndex((parameter) => parameter[flag])),
    [0, 3, 4],
  );
});

test('a tuple has the names of its elements', () => {
  assert.equal(
    membersOf('(int, int b) x; (int, int) y;').map(({ type }) => type.elementNames),
    [[undefined, 'b'], undefined],
  );
});

test('variance, special constraints, default values and ref readonly returns', () => {
  const [type] = outlineOf(
    'delegate ref readonly int D<in A, out B, C>(int a, int b = 2) where A : class, new() where C : allows ref struct;',
  ).types;
  assert.is(type.modifiers, Modifier.Ref | Modifier.Readonly);
  assert.equal(
    type.typeParameters.map(({ variance }) => variance),
    ['in', 'out', undefined],
  );
  assert.equal(
    type.constraints.map(({ keyword, hasConstructor, allowsRefStruct }) => [keyword, hasConstructor, allowsRefStruct]),
    [
      ['class', true, false],
      [undefined, false, true],
    ],
  );
  assert.equal(
    type.parameters.map(({ defaultValue }) => defaultValue?.text),
    [undefined, '2'],
  );
});

test('a declaration has its full range, attributes included', () => {
  const members = [
    '[A] public int P { get; } = 1;',
    'event E A { add { } }',
    'event E B;',
    '~C() { }',
    'C() : this(1) { }',
    'implicit operator checked int(C c) => 1;',
    'A.B operator +(C c) { }',
    'ref int this[int i] => ref x;',
  ];
  const types = [
    'record R;',
    'record struct S(int A) { }',
    'delegate void D();',
    '[A] enum E { }',
    'extension(C c) { }',
  ];
  const text = `class C {\n${[...members, 'string a = @"\n", b;', ...types].join(' ')} }`;
  const offsetOf = (line, column) =>
    text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  const textOf = ({ range }) =>
    text.slice(offsetOf(range.startLine, range.startColumn), offsetOf(range.endLine, range.endColumn));
  const outline = outlineOf(text);
  assert.equal(outline.types.map(textOf), [text, ...types]);
  assert.equal(outline.types[0].readMembers().map(textOf), [...members, 'string a = @"\n"', 'b;']);
});

test('attributes and their arguments', () => {
  const [section] = membersOf('[return: N.@A(1, b: 2, C = 3), D] void M();')[0].attributes;
  assert.equal(
    [section.target.text, ...section.attributes.map(({ isVerbatim }) => isVerbatim)],
    ['return', true, false],
  );
  assert.equal(
    section.attributes[0].arguments.map(({ label, member, value }) => [label?.text, member?.text, value.text]),
    [
      [undefined, undefined, '1'],
      ['b', undefined, '2'],
      [undefined, 'C', '3'],
    ],
  );
});

test('constant expressions', () => {
  const valueOf = (expression) => membersOf(`const int K = ${expression};`)[0].value;
  const kinds = {
    '(A.B)!': 'name',
    'int.MaxValue': 'keywordMember',
    '~1': 'unary',
    '(byte)1': 'cast',
    'a ? 1 : 2': 'conditional',
    'unchecked(1)': 'unchecked',
    'typeof(A<>)': 'typeof',
    default: 'default',
    'new A()': 'new',
    '[1]': 'collection',
    'new A(1)': 'notConstant',
    'F()': 'notConstant',
    'a ?? b': 'notConstant',
    '"a"u8': 'notConstant',
    '': 'opaque',
  };
  for (const [expression, kind] of Object.entries(kinds)) assert.is(valueOf(expression).kind, kind, expression);
  assert.is(valueOf('nameof(A.B)').value, 'B');
  const sum = valueOf('1 * 2 + 3 * 4 >> 5');
  assert.equal(
    [sum.operators, sum.operands.map(({ kind }) => kind)],
    [
      ['*', '+', '>>'],
      ['number', 'number', 'binary', 'number'],
    ],
  );
  const array = valueOf('new int[2] { 1, 2 }');
  assert.equal([showType(array.type), array.size.text, array.elements.length], ['[]int', '2', 2]);
});

test('top-level statements are told from declarations', () => {
  assert.equal(outlineOf('using A;\nusing var b = c;\nclass D;').topLevelStatements, { line: 2, column: 1 });
  assert.is(outlineOf('using A;\nrecord B(int C);').topLevelStatements, undefined);
});

test('newer keywords are names in older code, and the summary says that the version matters', () => {
  const text = 'class extension { extension() { } record r; int P => field; }';
  assert.equal(declarationsOf(text, [], 8), ['extension', 'extension:extension', 'extension:r', 'extension:P']);
  assert.equal(
    [13, 14].map((version) => summaryOf(text, [], version).outline.types[0].readMembers().at(-1).usesBackingField),
    [false, true],
  );
  assert.equal(summarize(text, new Set()).testedDefines, ['#version']);
  assert.equal(summarize('class C { required int field; }', new Set()).testedDefines, []);
});

test('a union of the next version is a struct', () => {
  const { outline, diagnostics } = summaryOf('class C { public union Pet(Cat, Dog); }');
  assert.equal([outline.types[1].name.text, outline.types[1].kind, diagnostics], ['Pet', DeclarationKind.Struct, []]);
});

test('a summary survives its transfer to another thread, and the parse of the next file', () => {
  const packed = summarize('class First;', new Set());
  summarize('class Second;', new Set());
  const moved = structuredClone(packed, { transfer: [packed.words.buffer] });
  assert.is(unpackSummary(moved).outline.types[0].name.text, 'First');
  assert.equal(declarationsOf('class Third;'), ['Third']);
});

test('a refused file has an empty outline and one error', () => {
  const summary = unpackSummary(refusedSummary('it is "odd"'));
  assert.equal([summary.isRefused, summary.outline.types, summary.readMentions()], [true, [], []]);
  assert.equal(summary.diagnostics, [
    {
      line: 1,
      column: 1,
      length: 0,
      code: 'SW0002',
      severity: 'error',
      message: 'This file is not analyzed: it is "odd"',
    },
  ]);
});

test.run();
