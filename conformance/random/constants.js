// Random constant expressions of a given type, with every operator. A few are not constant at all.

/** The declarations that the expressions name. */
export const CONSTANTS = [
  '[Flags] public enum Tone { None, Low, High = Low << 1, Both = Low | High }',
  'public static class K',
  '{',
  '    public const int Small = 3;',
  '    public const int Large = Small * 100;',
  '    public const long Wide = Large + 1L;',
  '    public const string Text = "k" + nameof(Small);',
  '    public const bool Yes = Small < Large;',
  '    public static readonly int Late = 1;',
  '    public static string Describe() => Text;',
  '}',
];

export function constantExpressions({ chance, pick, oneOf }) {
  const leaves = {
    int: ['0', '1', '7', '200', '300', '-1', '0x10', '0b11', 'K.Small', 'K.Large', 'sizeof(long)', 'default(int)'],
    long: ['1L', '5000000000', 'K.Wide', 'uint.MaxValue'],
    byte: ['1', '255', '(byte)9', 'byte.MaxValue'],
    double: ['1.5', '2f', '1e3', 'Math.PI', 'double.NaN'],
    char: ["'a'", "'\\n'", '(char)66'],
    bool: ['true', 'false', 'K.Yes'],
    string: ['"s"', '@"v"', '"""r"""', 'null', 'K.Text', 'nameof(K)', 'nameof(Tone.Low)'],
    Tone: ['Tone.Low', 'Tone.Both', '0', '(Tone)5', 'default(Tone)'],
    Type: ['typeof(int)', 'typeof(K)', 'typeof(List<>)', 'typeof(List<Tone>)', 'typeof(int[])', 'null'],
  };
  const variables = {
    int: ['K.Late', 'K.Text.Length'],
    string: ['K.Describe()', 'string.Empty', '$"{K.Small}"'],
    Type: ['K.Text.GetType()'],
  };

  const branches = {
    int: (of) => [
      () => `(${of('int')} ${pick(['+', '-', '&', '|', '^'])} ${of('int')})`,
      () => `(${of('int')} ${pick(['*', '/', '%', '<<', '>>', '>>>'])} ${pick(['1', '2', '5'])})`,
      () => `${pick(['-', '+', '~'])}(${of('int')})`,
      () => `unchecked((int)(${of(pick(['long', 'char', 'Tone']))}))`,
    ],
    long: (of) => [() => `(${of('long')} ${pick(['+', '|'])} ${of('int')})`],
    // An int converts to byte only while its value fits, so these test the evaluator through the choice of constructor.
    byte: (of) => [() => of('int'), () => `unchecked((byte)(${of('int')}))`],
    double: (of) => [() => `(${of('double')} ${pick(['+', '-', '*', '/'])} ${of('int')})`],
    bool: (of) => [
      () => `(${of('int')} ${pick(['<', '<=', '>', '>=', '==', '!='])} ${of('int')})`,
      () => `(${of('bool')} ${pick(['&&', '||', '^', '&', '=='])} !${of('bool')})`,
      () => `(K.Text == ${of('string')})`,
    ],
    string: (of) => [
      () => `("p" + ${of('string')})`,
      () => '$"{K.Text}!"',
      () => `(${of('bool')} ? "y" : ${of('string')})`,
    ],
    Tone: (of) => [
      () => `(Tone.High ${pick(['|', '&', '^'])} ${of('Tone')})`,
      () => '~Tone.Low',
      () => '(Tone.Low + 1)',
    ],
  };

  return function expression(type, depth = 0) {
    const of = (inner) => expression(inner, depth + 1);
    if (type === 'object')
      return chance(0.05) ? pick(['1m', 'new object()']) : of(pick([...Object.keys(leaves), 'int[]']));
    if (type.endsWith('[]')) {
      const items = `${of(type.slice(0, -2))}, ${of(type.slice(0, -2))}`;
      return pick([`new ${type} { ${items} }`, `new ${type} { ${items} }`, `new ${type} { }`, 'null']);
    }
    if (variables[type] && chance(0.03)) return pick(variables[type]);
    return branches[type] && depth < 3 && chance(0.4) ? oneOf(...branches[type](of)) : pick(leaves[type]);
  };
}
