// Random attribute classes, applied with random names, targets and arguments in every context (22.3).
import { CONSTANTS, constantExpressions } from './constants.js';
import { block } from './layout.js';

const STEMS = ['X', 'Y', 'Z'];
const TYPES = [
  'int',
  'int',
  'long',
  'byte',
  'double',
  'char',
  'bool',
  'string',
  'string',
  'Tone',
  'Type',
  'object',
  'int[]',
  'string[]',
];
const USAGES = [
  'Assembly',
  'Module',
  'Class',
  'Struct',
  'Enum',
  'Constructor',
  'Method',
  'Property',
  'Field',
  'Event',
  'Interface',
  'Parameter',
  'Delegate',
  'ReturnValue',
  'GenericParameter',
];
const TARGETS = ['type', 'method', 'field', 'property', 'event', 'param', 'return', 'typevar', 'assembly', 'elsewhere'];
const HEADER = ['using System;', 'using System.Collections.Generic;'];
const PROPERTIES = [
  'public int Count { get; set; }',
  'public string Label;',
  'public object Tag { get; init; }',
  'public Tone Tone;',
];
const UNUSABLE = [
  'public int Fixed { get; }',
  'public static int Shared;',
  'private int Hidden;',
  'public decimal Price;',
];
const NAMED = { Count: 'int', Label: 'string', Tag: 'object', Tone: 'Tone' };

export function attributes(dice) {
  const { chance, pick, some, maybe, repeat } = dice;
  const constant = constantExpressions(dice);
  const classes = [];

  function constructorShape() {
    const types = repeat(0, 2, () => (chance(0.02) ? pick(['decimal', 'int?']) : pick(TYPES)));
    const last = types.at(-1) ?? '';
    return { types, isParams: last.endsWith('[]') && chance(0.6), isOptional: !last.endsWith('[]') && chance(0.25) };
  }

  function constructorOf(name, { types, isParams, isOptional }) {
    const parameters = types.map((type, index) => {
      const isLast = index === types.length - 1;
      return `${isLast && isParams ? 'params ' : ''}${type} ${'ab'[index]}${isLast && isOptional ? ' = default' : ''}`;
    });
    return `${chance(0.04) ? 'private' : 'public'} ${name}(${parameters.join(', ')}) { }`;
  }

  function attributeClass(name) {
    const isGeneric = chance(0.1);
    const shapes = [...new Map(repeat(0, 3, constructorShape).map((shape) => [shape.types.join(), shape])).values()];
    const base = chance(0.07) ? 'object' : pick(['Root', 'Root', 'Repeatable', 'OnMembers']);
    const valid = ['Class', ...some(USAGES, 0.6)].map((usage) => `AttributeTargets.${usage}`).join(' | ');
    const usage = `[AttributeUsage(${chance(0.4) ? 'AttributeTargets.All' : valid}${maybe(0.5, `, AllowMultiple = ${constant('bool')}`)})]`;
    classes.push({ name, isGeneric, shapes });
    const head = `public ${maybe(0.04, 'abstract ')}class ${name}${isGeneric ? '<T>' : ''} : ${base}`;
    return [
      ...(chance(0.7) ? [usage] : []),
      ...block(
        head,
        shapes.map((shape) => constructorOf(name, shape)),
      ),
    ];
  }

  function argumentsFor({ shapes }) {
    const { types, isParams, isOptional } =
      shapes.length > 0 && chance(0.92) ? pick(shapes) : { types: chance(0.15) ? [pick(TYPES)] : [] };
    let positional = types.map((type) => constant(TYPES.includes(type) && chance(0.92) ? type : pick(TYPES)));
    if (isParams && chance(0.6)) positional.splice(-1, 1, ...repeat(0, 3, () => constant(types.at(-1).slice(0, -2))));
    else if (isOptional && chance(0.5)) positional.pop();
    else if (chance(0.2)) {
      positional = positional.map(
        (value, index) => `${maybe(0.7, `${chance(0.85) ? 'ab'[index] : pick(['a', 'b', 'c'])}: `)}${value}`,
      );
      if (chance(0.4)) positional.reverse();
    }
    const named = repeat(0, pick([0, 0, 1, 2]), () => {
      const name = chance(0.85) ? pick(Object.keys(NAMED)) : pick(['Fixed', 'Shared', 'Hidden', 'Price', 'Absent']);
      return `${name} = ${constant(NAMED[name] ?? 'int')}`;
    });
    return (chance(0.03) ? [...named, ...positional] : [...positional, ...named]).join(', ');
  }

  function attribute(typeArguments) {
    if (chance(0.12))
      return pick(['Obsolete', 'Obsolete("old", false)', 'Serializable', 'Flags', 'ThreadStatic', 'Missing']);
    const applied = pick(classes);
    const name = chance(0.7) ? applied.name.replace(/Attribute$/, '') : applied.name;
    const generic = applied.isGeneric !== chance(0.03) ? `<${pick(typeArguments)}>` : '';
    const list = argumentsFor(applied);
    return `${maybe(0.1, 'global::')}${maybe(0.06, '@')}${name}${generic}${list || chance(0.2) ? `(${list})` : ''}`;
  }

  /** Writes `code` under some attribute sections, most of them for its `likely` targets. */
  function on(likely, code, typeArguments = ['int', 'string', 'List<int>', 'dynamic']) {
    const target = () => maybe(0.35, `${pick(chance(0.75) ? likely.split(' ') : TARGETS)}: `);
    const sections = repeat(0, pick([1, 1, 2, 2]), () => `[${target()}${attribute(typeArguments)}${maybe(0.05, ',')}]`);
    return [...sections, ...[code].flat()];
  }

  const open = ['int', 'T', 'List<T>'];
  const MEMBERS = [
    () => on('field', 'int first, second;', open),
    () => on('property field', 'int Auto { get; set; }', open),
    () =>
      on(
        'property field',
        block('int Full', [...on('method return', 'get => 0;'), ...on('method param return', 'set { }')]),
      ),
    () => on('property', block('int this[int index]', on('method return', 'get => 0;'))),
    () => on('event field method', 'event Action Simple;'),
    () => on('event field method', block('event Action Custom', [...on('method param', 'add { }'), 'remove { }'])),
    () => on('method return', ['int Run<', ...on('typevar', 'U>('), ...on('param', 'int count) => 0;')], open),
    () => on('method return', 'Host() { }'),
    () => on('method', '~Host() { }'),
    () => on('method return', 'public static int operator -(Host<T> host) => 0;'),
    () => [...on('method', 'partial void Split();'), ...on('method', 'partial void Split() { }')],
    () =>
      block('void Body()', [
        ...on('method return', 'void Local() { }'),
        'var lambda =',
        ...on('method return', '() => 0;'),
      ]),
  ];
  const OTHERS = [
    () => on('type', 'struct Value { }'),
    () => on('type', 'interface IShape { }'),
    () => on('type', block('enum Level', on('field', 'One,'))),
    () => on('type return', ['delegate int Callback(', ...on('param', 'int count);')]),
    () => on('type method', ['record Entry(', ...on('param property field', 'int Key);')]),
    () => on('type method', ['class Primary(', ...on('param field', 'int key) { }')]),
  ];
  const hostPart = (members) => on('type', ['partial class Host<', ...on('typevar', block('T>', members))]);

  const names = STEMS.flatMap((stem) => (chance(0.07) ? [stem, `${stem}Attribute`] : [stem + maybe(0.8, 'Attribute')]));
  const definitions = [
    ...CONSTANTS,
    ...block('public class Root : Attribute', [...PROPERTIES, ...UNUSABLE]),
    '[AttributeUsage(AttributeTargets.All, AllowMultiple = true)] public class Repeatable : Root { }',
    '[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Field)] public class OnMembers : Root { }',
    ...names.flatMap(attributeClass),
  ];
  const globals = () => repeat(0, 1, () => `[${pick(['assembly', 'assembly', 'module'])}: ${attribute(['int'])}]`);
  return [
    [...HEADER, ...definitions],
    [...HEADER, ...globals(), ...hostPart(some(MEMBERS, 0.5).flatMap((make) => make()))],
    [...HEADER, ...globals(), ...hostPart([]), ...some(OTHERS, 0.5).flatMap((make) => make())],
  ];
}
