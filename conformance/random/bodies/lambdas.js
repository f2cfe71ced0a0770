// Anonymous functions and method groups as the arguments of rival overloads, and in LINQ.
import { block } from '../layout.js';
import { distinctBy, neighbor, PRELUDE, Variables } from './vocabulary.js';

/** For each type of parameter, expressions over it (`#`) by their type. Some names mean another member on each type. */
const USES = {
  string: { int: '#.Length', char: '#[0]', string: '#.Trim()', bool: '#.Contains("a")' },
  'int[]': { int: '#.Length', long: '#.LongLength', 'int[]': '#' },
  int: { int: '# + 1', long: '# * 2L', double: '# / 2.0', string: '#.ToString()', bool: '#.Equals(1)' },
  long: { long: '# + 1', string: '#.ToString()', int: '#.CompareTo(1)' },
  Dog: { long: '#.Length', int: '#.Legs', string: '#.Name', Dog: '#' },
  Cat: { double: '#.Length', int: '#.Legs', string: '#.Name' },
  Animal: { int: '#.Legs', string: '#.Name', Animal: '#' },
  IPet: { string: '#.Name', int: '#.GetHashCode()' },
};
const INPUTS = Object.keys(USES);

/** `I` is the parameter's type and `R` the result's. */
const DELEGATES = {
  'Func<I, R>': {},
  'Expression<Func<I, R>>': { isTree: true },
  'Converter<I, R>': {},
  'Func<I, Task<R>>': { isAsync: true },
  'Func<I, ValueTask<R>>': { isAsync: true },
  'Func<I, Task>': { isAsync: true, isVoid: true },
  'Action<I>': { isVoid: true },
  'Func<I, int, R>': { hasIndex: true },
  'Func<I, Func<R>>': { isCurried: true },
  Delegate: { needsTypes: true },
  Expression: { needsTypes: true, isTree: true },
  object: { needsTypes: true },
};
const COMMON_DELEGATES = [...Object.keys(DELEGATES), ...Array(6).fill('Func<I, R>'), 'Action<I>', 'Func<I, Task<R>>'];

export function lambdas(dice) {
  const variables = new Variables(dice);
  const helpers = [];
  const groups = dice.repeat(6, 6, (index) => ({ name: `M${index}`, rivals: rivalsOf(dice) }));
  const calls = groups.flatMap(({ name, rivals }) =>
    dice.repeat(3, 5, () => {
      const rival = dice.pick(rivals);
      const argument =
        dice.chance(0.25) && !rival.traits.isTree ? methodGroup(dice, helpers, rival) : lambda(dice, variables, rival);
      return `Is(${name}(${rival.hasSeed ? `${variables.of(rival.input)}, ` : ''}${argument}));`;
    }),
  );
  const statements = [...calls, ...dice.repeat(6, 6, () => `Is(${query(dice, variables)});`)];
  const methods = groups.flatMap(({ name, rivals }) => rivals.map((rival) => declare(name, rival)));
  return [
    PRELUDE,
    block('class Program', [...methods, ...helpers, ...variables.method('static void Run', statements)]),
  ];
}

function rivalsOf(dice) {
  const [firstInput, firstShape, hasSeed] = [dice.pick(INPUTS), dice.pick(COMMON_DELEGATES), dice.chance(0.4)];
  const firstOutput = dice.pick(Object.keys(USES[firstInput]));
  const rivals = dice.repeat(1, 4, () => {
    const input = dice.chance(0.15) ? dice.pick(INPUTS) : firstInput;
    const natural = USES[input][firstOutput] && dice.chance(0.6) ? firstOutput : dice.pick(Object.keys(USES[input]));
    const shape = dice.chance(0.5) ? firstShape : dice.pick(COMMON_DELEGATES);
    const output = dice.oneOf(
      () => natural,
      () => natural,
      () => neighbor(dice, natural),
      () => 'TOut',
    );
    const parameter = hasSeed && dice.chance(0.6) ? 'TIn' : input;
    const type = shape.replace(/\bI\b/, parameter).replace(/\bR\b/, output);
    const list = hasSeed ? `${parameter} seed, ${type} function` : `${type} function`;
    return { input, natural, output, hasSeed, list, traits: DELEGATES[shape] };
  });
  return distinctBy(rivals, ({ list }) => list);
}

function declare(name, { list }) {
  const typeParameters = ['TIn', 'TOut'].filter((parameter) => list.includes(parameter));
  const generic = typeParameters.length > 0 ? `<${typeParameters.join(', ')}>` : '';
  return `static ${typeParameters.at(-1) ?? 'bool'} ${name}${generic}(${list}) => throw null;`;
}

function resultFor(dice, variables, { input, natural, output }) {
  return dice.chance(0.75)
    ? USES[input][natural].replace('#', 'x')
    : variables.valueFor(output === 'TOut' ? natural : output);
}

function lambda(dice, variables, rival) {
  const { input, natural, traits } = rival;
  const value = () => `${traits.isCurried ? '() => ' : ''}${resultFor(dice, variables, rival)}`;
  const hasTypes = traits.needsTypes || dice.chance(0.25);
  const parameters = hasTypes ? `(${input} x${traits.hasIndex ? ', int i' : ''})` : traits.hasIndex ? '(x, i)' : 'x';
  if (traits.isTree) return `${parameters} => ${value()}`;
  const isAsync = traits.isAsync && dice.chance(0.7);
  const result = () => (traits.isAsync && !isAsync ? `Task.FromResult(${value()})` : value());
  const body =
    traits.isVoid && (isAsync || !traits.isAsync)
      ? dice.oneOf(
          () => `{ _ = ${value()}; }`,
          () => 'x.ToString()',
          () => '{ }',
          () => `Is(${value()})`,
        )
      : dice.pick([
          result,
          result,
          result,
          () => `{ return ${result()}; }`,
          () => `{ if (${variables.of('bool')}) return ${result()}; return ${result()}; }`,
          () => dice.pick(['throw null', '{ while (true) { } }', result()]),
        ])();
  const prefix = isAsync ? 'async ' : '';
  if (hasTypes && body.startsWith('{') && dice.chance(0.4)) return `${prefix}delegate ${parameters} ${body}`;
  const isPlain = !traits.isAsync && !traits.isVoid && !traits.isCurried;
  return `${prefix}${hasTypes && isPlain ? dice.maybe(0.15, `${natural} `) : ''}${parameters} => ${body}`;
}

/** Declares the group's overloads in `helpers`. */
function methodGroup(dice, helpers, { input, natural, output, traits }) {
  const name = `G${helpers.length}`;
  const result = output === 'TOut' ? natural : output;
  const wrapped = traits.isAsync
    ? `Task<${result}>`
    : traits.isCurried
      ? `Func<${result}>`
      : traits.isVoid
        ? 'void'
        : result;
  const rest = traits.hasIndex ? ', int i' : '';
  const first = dice.pick([input, input, input, 'T']);
  const others = dice.repeat(0, traits.needsTypes ? 0 : 2, () =>
    dice.oneOf(
      () => neighbor(dice, input),
      () => 'object',
      () => 'T',
    ),
  );
  for (const type of new Set([first, ...others])) {
    const returns = type === first || dice.chance(0.6) ? wrapped : dice.pick(['void', 'object', 'int']);
    helpers.push(`static ${returns} ${name}${type === 'T' ? '<T>' : ''}(${type} x${rest}) => throw null;`);
  }
  return name;
}

function query(dice, variables) {
  const element = dice.pick(INPUTS);
  const source = variables.of(dice.pick(['#[]', 'List<#>', 'IEnumerable<#>', 'IQueryable<#>']).replace('#', element));
  const use = (name) => dice.pick(Object.values(USES[element])).replace('#', name);
  const number = (name) =>
    dice.pick(['int', 'long', 'double'].flatMap((type) => USES[element][type] ?? [])).replace('#', name);
  return dice.oneOf(
    () => `${source}.${dice.pick(['Sum', 'Max', 'Min', 'Average'])}(x => ${number('x')})`,
    () => `${source}.Select(x => ${use('x')}).${dice.pick(['First', 'ToArray', 'ToList', 'Max'])}()`,
    () => `${source}.Select((x, i) => (Key: ${use('x')}, i)).Last().Key`,
    () => `${source}.GroupBy(x => ${use('x')}, x => ${number('x')}).Select(g => g.Sum()).First()`,
    () => `${source}.OrderBy(x => ${use('x')}).ThenBy(x => ${use('x')}).Select(x => new { Item = x }).First().Item`,
    () => `${source}.SelectMany(x => ${source}, (x, y) => ${number('x')} + ${number('y')}).Single()`,
    () => `${source}.Aggregate(${dice.pick(['0.0', '0.0', '(double?)0'])}, (sum, x) => sum + ${number('x')})`,
    () => `${source}.Sum(x => ${source}.Sum(y => ${number('x')} * ${number('y')}))`,
    () => `${source}.ToDictionary(x => ${use('x')}, x => ${use('x')}).First().Value`,
    () => `(from x in ${source} let y = ${number('x')} where y > 0 orderby ${use('x')} select y).First()`,
    () =>
      `(from x in ${source} join y in ${source} on ${number('x')} equals ${number('y')} group ${use('y')} by x into g select g.First()).First()`,
  );
}
