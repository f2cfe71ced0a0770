// Rival overloads of methods, constructors and indexers, called with named, optional, params and by-reference arguments.
import { block } from '../layout.js';
import { distinctBy, isSpan, neighbor, PRELUDE, TYPES, TYPES_AND_SPANS, Variables } from './vocabulary.js';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
const COLLECTIONS = [
  '#[]',
  '#[]',
  '#[]',
  'ReadOnlySpan<#>',
  'Span<#>',
  'IEnumerable<#>',
  'List<#>',
  'IReadOnlyList<#>',
];
const ARGUMENT_MODIFIERS = { ref: ['ref'], out: ['out'], in: ['', '', 'in', 'ref'], 'ref readonly': ['in', 'ref', ''] };

export function overloads(dice) {
  const variables = new Variables(dice);
  const groups = ['M0', 'M1', 'M2', 'M3', 'M4', 'Derived', 'this'].map((name) => ({
    name,
    rivals: rivalsOf(dice, name),
  }));
  const declared = (isInBase) =>
    groups.flatMap(({ name, rivals }) =>
      rivals.filter((rival) => rival.isInBase === isInBase).map((rival) => declare(name, rival)),
    );
  const overrides = groups.flatMap(({ name, rivals }) =>
    rivals
      .filter(({ isInBase, modifier }) => isInBase && modifier === 'virtual' && dice.chance(0.6))
      .map((rival) => declare(name, { ...rival, modifier: 'override', priority: 0 })),
  );
  const statements = groups.flatMap(({ name, rivals }) =>
    dice.repeat(4, 6, () => {
      const rival = dice.pick(rivals);
      const list = argumentsFor(dice, variables, rival);
      if (name === 'Derived') return `_ = new Derived(${list});`;
      const receiver =
        rival.modifier === 'static' ? 'Derived' : variables.of(rival.isInBase && dice.chance(0.3) ? 'Base' : 'Derived');
      return name === 'this' ? `_ = ${receiver}[${list}];` : `${receiver}.${name}(${list});`;
    }),
  );
  const program = [
    ...block('public class Base', declared(true)),
    ...block('public class Derived : Base', [...declared(false), ...overrides]),
    ...block('class Program', variables.method('static void Run', statements)),
  ];
  return [PRELUDE, program];
}

function rivalsOf(dice, name) {
  const first = dice.repeat(1, 3, (index) => ({ name: NAMES[index], type: dice.pick(TYPES_AND_SPANS) }));
  const isMethod = name.startsWith('M');
  const rivals = dice.repeat(2, 5, () => {
    let parameters = first;
    for (let count = dice.below(3); count >= 0; count--) parameters = vary(dice, parameters, name);
    return {
      parameters: inValidOrder(parameters),
      isInBase: name !== 'Derived' && dice.chance(0.25),
      modifier: name === 'Derived' ? '' : dice.pick(['', '', '', 'virtual', 'virtual', isMethod ? 'static' : '']),
      priority: dice.chance(0.08) ? dice.pick([-1, 1, 2]) : 0,
    };
  });
  return distinctBy(rivals, ({ parameters, isInBase }) =>
    [isInBase, ...parameters.map((each) => [typeOf(each), Boolean(each.passing)])].join(),
  );
}

function vary(dice, parameters, name) {
  const chosen = dice.below(parameters.length);
  const changed = (index, change) =>
    parameters.map((parameter, at) => (at === index ? { ...parameter, ...change } : parameter));
  const retyped = () => changed(chosen, { type: neighbor(dice, parameters[chosen].type, TYPES_AND_SPANS) });
  const added = (traits) => [...parameters, { name: NAMES[parameters.length], type: dice.pick(TYPES), ...traits }];
  return dice.oneOf(
    retyped,
    retyped,
    retyped,
    () => added({ isOptional: true }),
    () => added({ collection: dice.pick(COLLECTIONS) }),
    () => changed(parameters.length - 1, { isOptional: true }),
    () => changed(parameters.length - 1, { collection: dice.pick(COLLECTIONS) }),
    () => changed(chosen, { passing: name === 'this' ? 'in' : dice.pick(['in', 'in', 'ref', 'out', 'ref readonly']) }),
    () => (name.startsWith('M') ? changed(chosen, { isGeneric: true }) : retyped()),
    () => dice.shuffle(parameters),
  );
}

/** Drops the traits that a parameter cannot have in its position, or together. */
function inValidOrder(parameters) {
  const valid = [];
  for (const parameter of parameters.toReversed()) {
    const { type, passing } = parameter;
    const collection = valid.length === 0 && !passing && !isSpan(type) ? parameter.collection : undefined;
    const mayBeOptional =
      !collection && (!passing || passing === 'in') && valid.every((later) => later.isOptional || later.collection);
    valid.unshift({
      ...parameter,
      collection,
      isOptional: mayBeOptional && parameter.isOptional,
      isGeneric: parameter.isGeneric && !isSpan(type),
    });
  }
  return valid;
}

function typeOf({ type, isGeneric, collection = '#' }) {
  return collection.replace('#', isGeneric ? 'T' : type);
}

function declare(name, { parameters, modifier, priority }) {
  const list = parameters
    .map((each) =>
      [each.collection ? 'params' : each.passing, typeOf(each), each.name, each.isOptional && '= default']
        .filter(Boolean)
        .join(' '),
    )
    .join(', ');
  const typeParameters = parameters.some(({ isGeneric }) => isGeneric) ? '<T>' : '';
  const header =
    { Derived: `Derived(${list})`, this: `int this[${list}]` }[name] ?? `void ${name}${typeParameters}(${list})`;
  return [priority && `[OverloadResolutionPriority(${priority})]`, 'public', modifier, header, '=> throw null;']
    .filter(Boolean)
    .join(' ');
}

function argumentsFor(dice, variables, { parameters }) {
  const positional = [];
  const named = [];
  let needsNames = false;
  for (const [index, parameter] of parameters.entries()) {
    const { name, type, collection, isOptional } = parameter;
    const isOmitted = index > 0 && isOptional && dice.chance(0.5);
    needsNames ||= isOmitted || dice.chance(0.1);
    if (isOmitted) continue;
    if (collection && !needsNames && dice.chance(0.75)) {
      positional.push(...dice.repeat(index === 0 ? 1 : 0, 3, () => variables.valueFor(type)));
      continue;
    }
    const value = collection
      ? dice.oneOf(
          () => variables.of(`${type}[]`),
          () => variables.of(collection.replace('#', type)),
          () => `[${variables.valueFor(type)}]`,
        )
      : argumentFor(dice, variables, parameter);
    if (needsNames) named.push(`${name}: ${value}`);
    else positional.push(dice.chance(0.04) ? `${name}: ${value}` : value);
  }
  return [...positional, ...dice.shuffle(named)].join(', ');
}

function argumentFor(dice, variables, { type, passing }) {
  const modifier = passing ? dice.pick(ARGUMENT_MODIFIERS[passing]) : '';
  if (modifier === 'out' && dice.chance(0.4)) return dice.pick(['out _', 'out var _', `out ${type} _`]);
  return modifier ? `${modifier} ${variables.of(type)}` : variables.valueFor(type);
}
