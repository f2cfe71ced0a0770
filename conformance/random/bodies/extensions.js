// Extension methods and extension blocks in nested and imported namespaces, competing with instance members.
import { block } from '../layout.js';
import { distinctBy, isSpan, narrower, neighbor, PRELUDE, TYPES, TYPES_AND_SPANS, Variables } from './vocabulary.js';

/** From the place of the calls outward. `Hidden` is not imported, and `Static` only by `using static`. */
const PLACES = ['Outer.Inner', 'Near', 'Near', 'Outer', 'Far', 'Far', 'Far', 'Static', 'Hidden'];
/** Each member has a type of its own, so that `Is` shows which was chosen: the oracle gives a block's members no ID. */
const RESULTS = ['byte', 'char', 'bool', 'string', 'int', 'long', 'double', 'decimal', 'Color', 'Cat'];
const RECEIVERS = [
  'Animal',
  'Dog',
  'IPet',
  'Fish',
  'int',
  'long',
  'string',
  'int[]',
  'Dog[]',
  'IEnumerable<Animal>',
  'ReadOnlySpan<int>',
  '(long, object)',
  'Robot',
  'Robot',
  'object',
];
/** With receivers that fit each. */
const GENERIC_RECEIVERS = {
  T: ['Dog', 'int', 'Robot'],
  'T[]': ['int[]', 'Dog[]'],
  'IEnumerable<T>': ['int[]', 'List<Dog>', 'string'],
  'ReadOnlySpan<T>': ['int[]', 'Span<int>'],
  'Box<T>': ['Box<int>', 'Crate<Dog>'],
};
/** Types that can stand before a dot. */
const STATIC_RECEIVERS = ['Animal', 'Dog', 'IPet', 'Robot', 'object', 'T', 'Box<T>'];
const KINDS = ['method', 'method', 'method', 'method', 'property', 'static method', 'operator'];

export function extensions(dice) {
  const variables = new Variables(dice);
  const groups = dice.repeat(7, 7, (index) => [rivalsOf(dice, index)]);
  const members = groups.flat();
  const statements = groups.flatMap((rivals) => {
    const visible = rivals.filter(({ place }) => place !== 'Hidden');
    return dice.repeat(3, 5, () => `Is(${use(dice, variables, dice.pick(visible.length > 0 ? visible : rivals))});`);
  });
  const classes = [...new Set(PLACES)].flatMap((place) => {
    const own = members.filter((member) => member.place === place);
    const halves =
      place === 'Static'
        ? [own]
        : [own.filter(({ isInFirstClass }) => isInFirstClass), own.filter(({ isInFirstClass }) => !isInFirstClass)];
    return block(
      `namespace ${place}`,
      halves.flatMap((half, index) => block(`public static class Extensions${index}`, half.map(declare))),
    );
  });
  const robot = block(
    'public class Robot : Animal',
    members.filter(({ place }) => place === 'instance').map(declareInstance),
  );
  const program = block('class Program', variables.method('static void Run', statements));
  return [
    PRELUDE,
    [...robot, ...classes],
    ['using Far;', 'using static Static.Extensions0;', ...block('namespace Outer.Inner', ['using Near;', ...program])],
  ];
}

function rivalsOf(dice, index) {
  const kind = dice.pick(KINDS);
  const [firstReceiver, firstParameter] = [
    dice.pick(RECEIVERS),
    dice.chance(0.6) || kind === 'operator' ? dice.pick(TYPES) : undefined,
  ];
  const results = dice.shuffle(RESULTS);
  const rivals = dice.repeat(2, 5, (position) => {
    const receiver =
      kind === 'static method'
        ? dice.pick(STATIC_RECEIVERS)
        : dice.oneOf(
            () => firstReceiver,
            () => firstReceiver,
            () => (firstReceiver === 'Robot' ? 'Animal' : neighbor(dice, firstReceiver, TYPES_AND_SPANS)),
            () => dice.pick(Object.keys(GENERIC_RECEIVERS)),
          );
    const isGeneric = receiver in GENERIC_RECEIVERS;
    const parameter =
      firstParameter &&
      (isGeneric && dice.chance(0.3) ? 'T' : dice.chance(0.5) ? firstParameter : neighbor(dice, firstParameter));
    return {
      kind,
      name: kind === 'operator' ? ['%', '^', '*', '/', '&', '|', '>>>'][index] : `E${index}`,
      receiver,
      isGeneric,
      constraint: isGeneric ? dice.pick(['', '', '', 'class', 'struct', 'IPet']) : '',
      passing: ['Fish', 'int'].includes(receiver) && kind === 'method' ? dice.pick(['', '', 'ref ', 'in ']) : '',
      parameter: kind === 'property' ? undefined : parameter,
      result: results[position],
      place: receiver === 'Robot' && kind !== 'operator' && dice.chance(0.4) ? 'instance' : dice.pick(PLACES),
      isInFirstClass: dice.chance(0.5),
      isInBlock: kind !== 'method' || dice.chance(0.4),
    };
  });
  // The static members of all the blocks of a class are implemented by methods without a receiver, which must differ.
  return distinctBy(rivals, ({ place, receiver, parameter, isGeneric }) =>
    [place, kind === 'static method' ? isGeneric : receiver, parameter].join(),
  );
}

function declareInstance({ kind, name, parameter, result }) {
  const list = kind === 'property' ? '' : `(${parameter ? `${parameter} other` : ''})`;
  return `public ${kind === 'static method' ? 'static ' : ''}${result} ${name}${list} => throw null;`;
}

function declare(member) {
  const { kind, name, receiver, isGeneric, constraint, passing, parameter, result, isInBlock } = member;
  const [generic, clause] = [isGeneric ? '<T>' : '', constraint ? ` where T : ${constraint}` : ''];
  const rest = parameter ? `, ${parameter} other` : '';
  if (!isInBlock)
    return `public static ${result} ${name}${generic}(this ${passing}${receiver} self${rest})${clause} => throw null;`;
  const declaration =
    kind === 'operator'
      ? `public static ${result} operator ${name}(${receiver} left${rest}) => throw null;`
      : declareInstance(member);
  return `extension${generic}(${passing}${receiver} self)${clause} { ${declaration} }`;
}

function use(dice, variables, { kind, name, receiver, isGeneric, constraint, passing, parameter }) {
  const fits = (type) => !constraint || (constraint === 'struct') === /int|string/.test(type);
  const wanted = isGeneric ? dice.pick(GENERIC_RECEIVERS[receiver].filter(fits)) : receiver;
  const type = passing
    ? receiver
    : /^(int|long)$/.test(wanted) && dice.chance(0.8)
      ? wanted
      : narrower(dice, wanted ?? 'int[]');
  const argument = parameter
    ? variables.valueFor(parameter === 'T' ? (/Dog/.test(type) ? 'Dog' : 'int') : parameter)
    : '';
  if (kind === 'operator') return `${variables.of(type)} ${name} (${argument})`;
  if (kind === 'static method') return `${/[[(?]/.test(type) ? wanted : type}.${name}(${argument})`;
  const mayBeNull = !isSpan(type) && /^[A-Z]|\[|string/.test(type) && !/Fish|Color/.test(type);
  const access = `${variables.of(type)}${mayBeNull ? dice.maybe(0.08, '?') : ''}.${name}`;
  if (kind === 'property') return access;
  return dice.chance(0.08) && mayBeNull && parameter && parameter !== 'T'
    ? `new Func<${parameter}, object>(x => ${access}(x))`
    : `${access}(${argument})`;
}
