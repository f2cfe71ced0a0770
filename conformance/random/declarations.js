// Random programs in which types, parts and members collide in their declaration spaces (7.3).
import { block } from './layout.js';

const TYPE_NAMES = ['A', 'B', 'C', 'D'];
const MEMBER_NAMES = ['A', 'F', 'F', 'G', 'G', 'H', 'J', 'K', 'L', 'P', 'P', 'Q', 'T', 'Item'];
const RESERVED_NAMES = [
  'get_P',
  'set_P',
  'add_Q',
  'remove_Q',
  'get_Item',
  'set_Item',
  'op_Addition',
  'op_Implicit',
  'Finalize',
];
/** Within a row, the spellings are one type to a signature. */
const SPELLINGS = [
  ['int', 'int', 'Int32', 'Whole'],
  ['string', 'string?'],
  ['object', 'dynamic'],
  ['int?', 'Nullable<int>'],
  ['(int, string)', '(int a, string b)', 'ValueTuple<int, string>'],
  ['nint', 'IntPtr'],
  ['int[]'],
  ['int[,]'],
  ['List<int>', 'List<Whole>'],
];
const HEADER = [
  '#nullable enable annotations',
  'using System;',
  'using System.Collections.Generic;',
  'using Whole = int;',
];

export function declarations({ chance, pick, maybe, oneOf, repeat }) {
  // Two rows for each program make equal signatures common.
  const spellings = [...pick(SPELLINGS), ...pick(SPELLINGS)];
  const type = (inScope = []) => (inScope.length > 0 && chance(0.35) ? pick(inScope) : pick(spellings));
  const memberName = () => (chance(0.12) ? pick(RESERVED_NAMES) : pick(MEMBER_NAMES));
  const angled = (names) => (names.length > 0 ? `<${names.join(', ')}>` : '');
  const typeParameters = (probability) =>
    chance(probability) ? pick(chance(0.08) ? [['T', 'T'], ['A']] : [['T'], ['T'], ['U'], ['T', 'U']]) : [];
  const parameterName = (index) => (chance(0.06) ? pick(['x', 'T', 'value']) : 'xyz'[index]);
  const parameters = (inScope, least, refKinds = ['ref ', 'out ', 'in ', 'ref readonly ']) =>
    repeat(
      least,
      pick([1, 1, 2]),
      (index) => `${maybe(0.2, pick(refKinds))}${type(inScope)} ${parameterName(index)}`,
    ).join(', ');
  const accessors = () =>
    pick([['get'], ['set'], ['get', 'set'], ['get', 'init']])
      .map((accessor) => `${accessor} => throw null;`)
      .join(' ');

  function method(inScope) {
    const own = typeParameters(0.25);
    const returned = pick(['void', 'int']);
    return `${maybe(0.2, 'static ')}${returned} ${memberName()}${angled(own)}(${parameters([...inScope, ...own], 0)}) => throw null;`;
  }

  /** Members that are likely to differ in one respect, or in none. */
  function rivals(name, self, inScope) {
    const refKind = () => maybe(0.5, pick(['ref ', 'out ', 'in ']));
    const several = (make) => repeat(2, 3, make);
    const reserved = (accessor) => `void ${accessor}(${pick(['', `${type()} x`, 'Action x'])}) { }`;
    return oneOf(
      () => several(() => `void Run(${refKind()}${type(inScope)} x) => throw null;`),
      () => several(() => `void Map<V>(${type([...inScope, 'V', 'V[]'])} x) { }`),
      () => several(() => `public ${name}(${refKind()}${type(inScope)} x) => throw null;`),
      () => several(() => `int this[${type(inScope)} x] => 0;`),
      () => several(() => operator(self)),
      () => [`${type()} R { ${accessors()} }`, reserved(pick(['get_R', 'set_R']))],
      () => ['event Action E;', reserved(pick(['add_E', 'remove_E']))],
    );
  }

  function partialMember(name) {
    const [head, definition, implementation] = oneOf(
      () => [`partial void ${pick(['F', 'G'])}(${parameters([], 0, ['ref '])})`, ';', ' { }'],
      () => [`public partial int ${pick(['F', 'H'])}(${parameters([], 0)})`, ';', ' => throw null;'],
      () => [`public partial int ${pick(['P', 'H'])}`, ' { get; }', ' { get => 0; }'],
      () => [`public partial int this[${type()} x]`, ' { get; }', ' { get => 0; }'],
      () => ['public partial event Action Q', ';', ' { add { } remove { } }'],
      () => [`public partial ${name}(${type()} x)`, ';', ' { }'],
    );
    const both = [definition, implementation];
    return pick([both, both, both, [definition], [implementation], [...both, pick(both)]]).map((rest) => head + rest);
  }

  function operator(self) {
    const direction = pick(['implicit', 'explicit']);
    return oneOf(
      () =>
        `public static int operator ${pick(['+', '+', '-', '*'])}(${self} x, ${maybe(0.2, 'in ')}${type()} y) => 0;`,
      () => `public static int operator ${pick(['+', '-'])}(${self} x) => 0;`,
      () => `public void operator ${pick(['+=', '-='])}(${type()} y) { }`,
      () => `public static ${direction} operator ${pick(['int', 'Whole', 'long'])}(${self} x) => 0;`,
      () => `public static ${direction} operator ${self}(${pick(['int', 'Whole', 'long'])} x) => throw null;`,
    );
  }

  function member({ name, kind, own, inScope, isPartial, depth }) {
    const makers = [
      () => method(inScope),
      () => method(inScope),
      () => method(inScope),
      () => `static ${type(inScope)} ${memberName()}${maybe(0.15, `, ${memberName()}`)};`,
      () => `const int ${memberName()} = 1;`,
      () => `${type(inScope)} ${pick(MEMBER_NAMES)} { ${accessors()} }`,
      () => `${type(inScope)} this[${parameters(inScope, 1, ['in '])}] { ${accessors()} }`,
      () => `event Action ${pick(MEMBER_NAMES)}${pick([';', ' { add { } remove { } }'])}`,
    ];
    if (kind !== 'interface')
      makers.push(
        () => rivals(name, name + angled(own), inScope),
        () => rivals(name, name + angled(own), inScope),
        () => operator(name + angled(own)),
        () => (chance(0.25) ? `static ${name}() { }` : `public ${name}(${parameters(inScope, 0)}) => throw null;`),
      );
    if (kind === 'class') makers.push(() => (chance(0.3) ? `~${name}() { }` : method(inScope)));
    if (isPartial && kind !== 'interface') makers.push(() => partialMember(name));
    if (depth < 2) makers.push(() => typeDeclaration(inScope, depth + 1));
    return oneOf(...makers);
  }

  function typeDeclaration(outer, depth) {
    const name = pick(depth === 0 ? TYPE_NAMES : [...TYPE_NAMES, 'F', 'P']);
    const own = typeParameters(0.25);
    const access = maybe(
      0.3,
      pick(depth === 0 ? ['public ', 'public ', 'internal ', 'file '] : ['public ', 'private ']),
    );
    if (chance(0.07))
      return block(
        `${access}enum ${name}`,
        repeat(1, 4, () => `${chance(0.05) ? 'value__' : pick(MEMBER_NAMES)},`),
      );
    if (chance(0.05)) return [`${access}delegate void ${name}${angled(own)}(${parameters(own, 0)});`];
    const kind = chance(0.75) ? 'class' : pick(['struct', 'interface', 'record', 'record struct']);
    const isPartial = chance(0.8);
    const base =
      kind === 'class' ? maybe(0.2, pick([' : Exception', ' : Exception', ' : EventArgs', ' : object'])) : '';
    const context = { name, kind, own, inScope: [...outer, ...own], isPartial, depth };
    const head = `${access}${isPartial ? 'partial ' : ''}${kind} ${name}${angled(own)}${base}`;
    return block(
      head,
      repeat(0, 5 - depth, () => member(context)),
    );
  }

  const types = () => repeat(1, 2, () => typeDeclaration([], 0));
  const namespace = () => block(`namespace ${chance(0.85) ? 'N' : pick(['N.A', 'B'])}`, types());
  return [0, 1, 2].map(() => [...HEADER, ...(chance(0.5) ? types() : []), ...namespace()]);
}
