// Random method bodies in which locals, parameters, range variables, labels, members and types share a few names (7.3).
import { block } from './layout.js';

const VARIABLES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];
const LABELS = ['top', 'a'];
/** Each has a static `Zero`, so that `Name.Zero` reads the same whether a type or a value is meant. */
const TYPES = ['Hue', 'Size'];

export function locals({ chance, pick, some, maybe, oneOf, repeat }) {
  const declared = () => (chance(0.06) ? pick([...TYPES, 'T', 'value']) : pick(VARIABLES));
  const used = () => (chance(0.04) ? pick(['value', 'args', 'absent']) : pick(VARIABLES));

  /** Of type `object`, so that hardly any error is one of types. */
  function expression(depth = 0) {
    if (depth > 1 || chance(0.45)) return chance(0.8) ? used() : `${pick(TYPES)}.${pick(['Zero', 'Zero', 'Own'])}`;
    const inner = () => expression(depth + 1);
    return oneOf(
      () => `Use(${inner()}, ${inner()})`,
      () => `Use(${condition(depth + 1)})`,
      () => `Call(${declared()} => ${inner()})`,
      () => `Call(delegate (object ${declared()}) { return ${inner()}; })`,
      () => `Use(Use() switch { int ${declared()} => ${inner()}, var ${declared()} => Use(${inner()}) })`,
      () =>
        `Use(from ${declared()} in Items ${repeat(0, 2, () => `${queryClause(inner)} `).join('')}select ${inner()})`,
      () => `nameof(${chance(0.7) ? used() : pick(TYPES)})`,
      () => `Use(new { ${declared()} = ${inner()} })`,
    );
  }

  const queryClause = (inner) =>
    oneOf(
      () => `let ${declared()} = ${inner()}`,
      () => `from ${declared()} in Items`,
      () => `where Test(${inner()})`,
      () => `select ${inner()} into ${declared()}`,
      () => `join ${declared()} in Items on Use(${used()}) equals Use(${used()})${maybe(0.3, ` into ${declared()}`)}`,
    );

  const condition = (depth = 1) =>
    oneOf(
      () => `Test(${expression(depth)})`,
      () => `Try(out ${pick(['var', 'object'])} ${declared()})`,
      () => `Use(${expression(depth)}) is ${pick(['string', 'var', '{ }', ...TYPES])} ${declared()}`,
    );

  function simpleStatement() {
    return oneOf(
      () => `object ${declared()} = ${chance(0.5) ? 'null' : expression()};`,
      () => `Use(${expression()});`,
      () => `Use(${expression()});`,
      () =>
        oneOf(
          () => `const string ${declared()} = "";`,
          () => `var (${declared()}, ${declared()}) = (Use(), Use());`,
          () => `${pick(TYPES)} ${pick(TYPES)} = null;`,
          () => `Test(${condition()});`,
        ),
      () => (chance(0.7) ? `${pick(LABELS)}: Use();` : `if (Test()) goto ${pick(LABELS)};`),
    );
  }

  function statement(depth) {
    if (depth > 2 || chance(0.6)) return simpleStatement();
    const body = (head) => block(head, statements(depth + 1));
    const section = (label) => [label, ...statements(depth + 1).map((line) => `    ${line}`), '    break;'];
    return oneOf(
      () => body(''),
      () => [...body(`if (${condition()})`), ...(chance(0.3) ? ['else', `    Test(${condition()});`] : [])],
      () => body(`while (${condition()})`),
      () => [...body('do'), `while (${condition()});`],
      () => body(`for (object ${declared()} = null; ${condition()}; Test(${condition()}))`),
      () => body(`foreach (var ${declared()} in Items)`),
      () => body(`using (IDisposable ${declared()} = null)`),
      () => body(`lock (Use(${condition()}))`),
      () => [...body('try'), ...body(`catch (Exception ${declared()})${maybe(0.4, ` when (${condition()})`)}`)],
      () => block(`switch (Use(${expression(1)}))`, [...section(`case string ${declared()}:`), ...section('default:')]),
      () => body(`void ${pick(['Inner', 'Other'])}${maybe(0.2, '<T>')}(object ${declared()})`),
      () => [...body(`Run(${declared()} =>`), ');'],
    );
  }

  const statements = (depth) => repeat(1, depth === 0 ? 5 : 2, () => statement(depth));
  const parameters = () => repeat(0, 2, () => `object ${declared()}`).join(', ');
  const fields = (probability) => some(VARIABLES, probability).map((name) => `protected static object ${name};`);

  const library = [
    ...TYPES.map((name) => `class ${name} { public static object Zero; public object Own; }`),
    ...block('class Base', [
      ...fields(0.6),
      'public static object[] Items;',
      'public static object Use(params object[] values) => null;',
      'public static bool Test(params object[] values) => true;',
      'public static bool Try(out object value) => (value = null) == null;',
      'public static object Call(Func<object, object> function) => null;',
      'public static void Run(Action<object> action) { }',
    ]),
  ];
  const host = block(`class Host${maybe(0.3, `(${parameters()})`)} : Base`, [
    ...fields(0.5),
    ...some(TYPES, 0.4).map((name) => `${pick([name, name, ...TYPES])} ${name} { get; }`),
    `object initialized = ${expression()};`,
    ...block(`void First${maybe(0.3, '<T>')}(${parameters()})`, statements(0)),
    ...block(`void Second(${parameters()})`, statements(0)),
    ...block('object Property', block('set', statements(1))),
  ]);
  const header = ['using System;', 'using System.Linq;'];
  const program = chance(0.2) ? [[...header, 'using static Base;', ...statements(0)]] : [];
  return [[...header, ...library], [...header, ...host], ...program];
}
