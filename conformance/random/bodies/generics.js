// Generic methods whose type arguments are inferred from lower, upper and exact bounds, with rivals and constraints.
import { block } from '../layout.js';
import { distinctBy, narrower, neighbor, NUMBERS, PETS, PRELUDE, TYPES, Variables } from './vocabulary.js';

/** For each shape of parameter type, the shapes of its arguments. `#` stands for the type parameter or its argument. */
const SHAPES = {
  '#': ['#'],
  '#[]': ['#[]'],
  'List<#>': ['List<#>'],
  'IList<#>': ['#[]', 'List<#>'],
  'IEnumerable<#>': ['#[]', 'List<#>', 'IEnumerable<#>', 'HashSet<#>'],
  'IEnumerable<IEnumerable<#>>': ['#[][]', 'List<List<#>>'],
  'ReadOnlySpan<#>': ['#[]', 'Span<#>', 'ReadOnlySpan<#>'],
  'Span<#>': ['#[]', 'Span<#>'],
  'Box<#>': ['Box<#>'],
  'Box<#[]>': ['Crate<#>'],
  'IFeeder<#>': ['IFeeder<#>', 'Crate<#>'],
  'IFeeder<#[]>': ['IFeeder<IEnumerable<#>>', 'IFeeder<#[]>'],
  'Action<#>': ['Action<#>'],
  'Func<#>': ['Func<#>'],
  'Action<Action<#>>': ['Action<Action<#>>'],
  '(#, int)': ['(#, int)', '(#, byte)'],
  'Task<#>': ['Task<#>'],
  'ref #': ['ref #'],
  'in #': ['#', 'in #'],
};
const COMMON_SHAPES = [...Object.keys(SHAPES), '#', '#', '#', '#', '#', '#', '#[]', 'IEnumerable<#>', 'IEnumerable<#>'];

/** With the type arguments that satisfy each. */
const CONSTRAINTS = {
  class: [...PETS, 'string', 'object', 'int[]'],
  struct: [...NUMBERS, 'Fish', 'Color', 'Meters'],
  unmanaged: [...NUMBERS, 'Color'],
  IPet: ['Dog', 'Cat', 'Fish', 'IPet'],
  Animal: ['Animal', 'Dog', 'Cat'],
  'new()': ['Dog', 'Fish', 'int', 'object'],
  'IComparable<#>': [...NUMBERS, 'string'],
};

export function generics(dice) {
  const variables = new Variables(dice);
  const groups = dice.repeat(6, 6, (index) => ({ name: `M${index}`, rivals: rivalsOf(dice) }));
  const statements = groups.flatMap(({ name, rivals }) =>
    dice.repeat(4, 6, () => call(dice, variables, name, dice.pick(rivals))),
  );
  const methods = groups.flatMap(({ name, rivals }) => rivals.map((rival) => declare(name, rival)));
  return [PRELUDE, block('class Program', [...methods, ...variables.method('static void Run', statements)])];
}

function rivalsOf(dice) {
  const first = dice.repeat(1, 3, (index) => ({
    shape: dice.pick(COMMON_SHAPES),
    of: index > 0 && dice.chance(0.25) ? 'U' : 'T',
  }));
  const rivals = dice.repeat(1, 3, (index) => {
    const parameters = first.map((parameter) =>
      index > 0 && dice.chance(0.6) ? rivalParameter(dice, parameter) : parameter,
    );
    const typeParameters = ['T', 'U'].filter((name) => parameters.some(({ of }) => of === name));
    const constraints = Object.fromEntries(
      dice.some(typeParameters, 0.2).map((name) => [name, dice.pick(Object.keys(CONSTRAINTS))]),
    );
    const isLifted = (name) => constraints[name] === 'struct' && dice.chance(0.7);
    return {
      parameters: parameters.map((each) => (each.shape === '#' && isLifted(each.of) ? { ...each, shape: '#?' } : each)),
      typeParameters,
      constraints,
      isParams: parameters.at(-1).shape === '#[]' && dice.chance(0.5),
      result: typeParameters.length > 0 ? dice.pick(typeParameters) : 'bool',
    };
  });
  const signatureOf = ({ parameters, typeParameters }) =>
    parameters
      .map(({ shape, of }) =>
        shape.replace('in ', 'ref ').replace('#', typeParameters.includes(of) ? typeParameters.indexOf(of) : of),
      )
      .join();
  return distinctBy(rivals, signatureOf);
}

function rivalParameter(dice, { shape, of }) {
  const overlapping = Object.keys(SHAPES).filter((other) =>
    SHAPES[other].some((argument) => SHAPES[shape].includes(argument)),
  );
  return dice.oneOf(
    () => ({ shape: dice.pick(overlapping), of }),
    () => ({ shape: '#', of }),
    () => ({ shape, of: of === 'T' ? 'U' : 'T' }),
    () => ({ shape, of: dice.pick(['int', 'long', 'Dog', 'Animal', 'object']) }),
  );
}

function declare(name, { parameters, typeParameters, constraints, isParams, result }) {
  const list = parameters.map(
    ({ shape, of }, index) =>
      `${isParams && index === parameters.length - 1 ? 'params ' : ''}${shape.replace('#', of)} p${index}`,
  );
  const clauses = Object.entries(constraints).map(
    ([parameter, constraint]) => ` where ${parameter} : ${constraint.replace('#', parameter)}`,
  );
  const generic = typeParameters.length > 0 ? `<${typeParameters.join(', ')}>` : '';
  return `static ${result} ${name}${generic}(${list.join(', ')})${clauses.join('')} => throw null;`;
}

function call(dice, variables, name, { parameters, typeParameters, constraints, isParams }) {
  const choose = (parameter) =>
    dice.pick(CONSTRAINTS[constraints[parameter]] ?? dice.pick([TYPES, PETS, ['int', 'long', 'double', 'object']]));
  const chosen = Object.fromEntries(typeParameters.map((parameter) => [parameter, choose(parameter)]));
  const list = parameters.flatMap(({ shape, of }, index) => {
    const type = chosen[of] ?? of;
    if (isParams && index === parameters.length - 1 && dice.chance(0.7))
      return dice.repeat(1, 3, () => variables.valueFor(type));
    return argumentFor(dice, variables, shape, type);
  });
  const written = typeParameters.length > 0 && dice.chance(0.08) ? `<${Object.values(chosen).join(', ')}>` : '';
  return `Is(${name}${written}(${list.join(', ')}));`;
}

function argumentFor(dice, variables, shape, type) {
  const value = () => variables.valueFor(type);
  if (shape === '#') return dice.chance(0.6) ? variables.of(narrower(dice, type)) : value();
  if (shape === '#?') return variables.of(`${type}${dice.maybe(0.8, '?')}`);
  if (shape === '(#, int)' && dice.chance(0.5)) return `(${value()}, 1)`;
  if (shape === 'Func<#>' && dice.chance(0.5)) return `() => ${value()}`;
  if (shape === 'Action<#>' && dice.chance(0.3)) return dice.pick([`(${type} x) => { }`, 'x => { }']);
  if (SHAPES[shape].includes('#[]') && dice.chance(0.15)) return `[${dice.repeat(1, 2, value).join(', ')}]`;
  const bound = dice.chance(PETS.includes(type) ? 0.4 : 0.05) ? neighbor(dice, type) : type;
  const [, modifier = '', argumentShape] = dice.pick(SHAPES[shape]).match(/^(ref |in )?(.+)$/);
  return modifier + variables.of(argumentShape.replace('#', bound));
}
