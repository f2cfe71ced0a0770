// Predefined, lifted and user-defined operators, casts, and the expressions whose type comes from their operands.
import { block } from '../layout.js';
import { distinctBy, narrower, neighbor, NUMBERS, PRELUDE, TYPES, Variables } from './vocabulary.js';

const OWNERS = { S0: 'struct S0', S1: 'struct S1', C0: 'class C0', C1: 'class C1 : C0' };
const OWN_TYPES = Object.keys(OWNERS);
const OPERANDS = ['int', 'long', 'double', 'uint', 'byte', 'decimal', 'int?', 'string', 'Color', 'object', 'Meters'];
const ARITHMETIC = ['+', '+', '-', '*', '/', '%'];
const BITWISE = ['&', '|', '^'];
const SHIFTS = ['<<', '>>', '>>>'];
const PAIRED = { '==': '!=', '<': '>' };
const INTEGERS = NUMBERS.filter((type) => !['float', 'double', 'decimal'].includes(type));

export function operators(dice) {
  const variables = new Variables(dice);
  const symbols = dice.shuffle([...new Set([...ARITHMETIC, ...BITWISE, '<<', '==', '<'])]).slice(0, 3);
  const declared = distinctBy(
    OWN_TYPES.flatMap((owner) => dice.repeat(3, 7, () => declaredOperator(dice, owner, symbols))),
    ({ owner, symbol, operands, result, isConversion }) => [owner, isConversion ? result : symbol, ...operands].join(),
  );
  const statements = [
    ...dice.repeat(22, 22, () => useOf(dice, variables, dice.pick(declared))),
    ...dice.repeat(18, 18, () => `Is(${predefined(dice, variables)});`),
  ];
  const types = Object.entries(OWNERS).flatMap(([name, header]) =>
    block(`public ${header}`, declared.filter(({ owner }) => owner === name).flatMap(declare)),
  );
  const probes = [...OWN_TYPES, 'S0?', 'S1?'].map((type) => `public static void Is(${type} value) { }`);
  const program = [
    ...types,
    ...block('public static class OwnProbe', probes),
    ...block('class Program', variables.method('static void Run', statements)),
  ];
  return [PRELUDE, ['using static OwnProbe;', ...program]];
}

function declaredOperator(dice, owner, symbols) {
  const strangers = OWN_TYPES.filter((type) => type !== owner && !(type[0] === 'C' && owner[0] === 'C'));
  const other = () => dice.pick(dice.chance(0.3) ? OWN_TYPES : OPERANDS);
  const result = dice.pick([owner, owner, owner, 'int', 'bool', 'string']);
  const binary = () => {
    const symbol = dice.pick(symbols);
    return {
      symbol,
      operands: symbol === '<<' || dice.chance(0.75) ? [owner, other()] : [other(), owner],
      result: PAIRED[symbol] ? 'bool' : result,
    };
  };
  const conversion = () => {
    const [from, to] = dice.shuffle([
      owner,
      dice.pick([...strangers, ...OPERANDS.filter((type) => type !== 'object')]),
    ]);
    return {
      symbol: dice.pick(['implicit', 'implicit', 'explicit']),
      operands: [from],
      result: to,
      isConversion: true,
    };
  };
  const unary = () => {
    const symbol = dice.pick(['-', '!', '~', '++']);
    return { symbol, operands: [owner], result: symbol === '++' ? owner : result };
  };
  const compound = () => ({
    symbol: `${symbols.find((symbol) => !PAIRED[symbol])}=`,
    operands: [other()],
    result: 'void',
  });
  const operator = dice.oneOf(
    binary,
    binary,
    binary,
    binary,
    conversion,
    conversion,
    unary,
    dice.chance(0.4) ? compound : binary,
  );
  const mayBeChecked = ['+', '-', '*', '/', '++', 'explicit'].includes(operator.symbol);
  return { ...operator, owner, hasCheckedForm: mayBeChecked && dice.chance(0.2) };
}

function declare({ symbol, operands, result, isConversion, hasCheckedForm }) {
  const list = `(${operands.map((type, index) => `${type} p${index}`).join(', ')}) => throw null;`;
  const forms = hasCheckedForm ? ['', 'checked '] : [''];
  if (isConversion) return forms.map((form) => `public static ${symbol} operator ${form}${result}${list}`);
  const names = PAIRED[symbol] ? [symbol, PAIRED[symbol]] : forms.map((form) => form + symbol);
  return names.map((name) => `public ${result === 'void' ? '' : 'static '}${result} operator ${name}${list}`);
}

function useOf(dice, variables, { owner, symbol, operands, result, isConversion }) {
  const isLifted =
    dice.chance(0.15) && !operands.some((type) => /^(C\d|string|object)$/.test(type)) && !/^(C\d|string)$/.test(result);
  const variant = (type) =>
    type === 'C0' && dice.chance(0.4) ? 'C1' : isLifted && !type.endsWith('?') ? `${type}?` : type;
  const operand = (type) =>
    OWN_TYPES.includes(type) || isLifted ? variables.of(variant(type)) : `(${variables.valueFor(type)})`;
  const [left, right] = operands.map(operand);
  const probe = (expression) => `Is(${dice.chance(0.15) ? `checked(${expression})` : expression});`;
  if (isConversion) {
    const target = OWN_TYPES.includes(result) || dice.chance(0.6) ? variant(result) : neighbor(dice, result);
    if (symbol === 'explicit' || dice.chance(0.3)) return probe(`(${target})${left}`);
    return dice.oneOf(
      () => `${variables.of(target)} = ${left};`,
      () => probe(`${variables.of('bool')} ? ${left} : ${variables.of(target)}`),
      () => probe(`${left} + ${variables.of(target)}`),
    );
  }
  if (result === 'void') return `${variables.of(owner)} ${symbol} ${left};`;
  if (right === undefined) return probe(symbol === '++' && dice.chance(0.5) ? `${left}++` : `${symbol}${left}`);
  if (operands[0] === result && result === owner && dice.chance(0.3)) return `${left} ${symbol}= ${right};`;
  return probe(`${left} ${PAIRED[symbol] && dice.chance(0.5) ? PAIRED[symbol] : symbol} ${right}`);
}

function predefined(dice, variables) {
  const value = (type) => (dice.chance(0.6) ? variables.of(type) : `(${variables.valueFor(type)})`);
  const lifted = (type) => (dice.chance(0.2) ? variables.of(`${type}?`) : value(type));
  const number = () => lifted(dice.pick([...NUMBERS, 'nint', 'Meters']));
  const integer = () => lifted(dice.pick(INTEGERS));
  const type = dice.pick(TYPES);
  const branches = () => dice.shuffle([variables.of(type), variables.valueFor(type)]);
  return dice.oneOf(
    () => `${number()} ${dice.pick([...ARITHMETIC, '<', '=='])} ${number()}`,
    () => `${number()} ${dice.pick(ARITHMETIC)} ${number()}`,
    () => `${integer()} ${dice.pick(BITWISE)} ${integer()}`,
    () => `${integer()} ${dice.pick(SHIFTS)} ${lifted(narrower(dice, 'int'))}`,
    () => `${dice.pick(['-', '+', '~'])}${integer()}`,
    () => `${lifted('Color')} ${dice.pick(['-', '|', '==', '<'])} ${lifted('Color')}`,
    () => `${lifted('Color')} ${dice.pick(['+', '-'])} ${lifted(narrower(dice, 'int'))}`,
    () => dice.shuffle([value('string'), value(type)]).join(' + '),
    () =>
      branches()
        .map((branch) => `(${branch})`)
        .join(dice.pick([' == ', ' != '])),
    () => `${variables.of('bool')} ? ${branches().join(' : ')}`,
    () => `${variables.of('int')} switch { 0 => ${branches().join(', _ => ')} }`,
    () => `new[] { ${branches().join(', ')} }[0]`,
    () => `${variables.of(`${dice.pick(NUMBERS)}?`)} ?? ${number()}`,
    () =>
      `${variables.of(dice.pick(['Dog', 'Animal', 'IPet', 'object', 'Fish?']))} ?? ${variables.of(dice.pick(['Puppy', 'Dog', 'IPet', 'object']))}`,
    () => `(${neighbor(dice, type)})${variables.of(type)}`,
    () =>
      `${variables.of(dice.pick(NUMBERS))} ${dice.pick(ARITHMETIC)}= ${dice.pick(['1', '300', variables.of('byte')])}`,
    () => `${variables.of('DateTime')} - ${lifted(dice.pick(['DateTime', 'TimeSpan']))}`,
  );
}
