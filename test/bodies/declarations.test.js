// The checks of declarations where something is unseen, their messages, and what they depend on.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { hierarchies } from '../../conformance/random/bodies/hierarchies.js';
import { Dice } from '../../conformance/random/dice.js';
import { Binder, ChangeSet } from '../../src/binding/index.js';
import { BodyBinder, lookupKeyOf } from '../../src/bodies/index.js';
import { codesOf, Workbench } from '../binding/workbench.js';

const test = suite('checks of declarations');
const PACKAGE = { cause: 'Kit is not restored', remedy: 'restore', supplies: 'types', packages: ['Kit'] };
const GENERATOR = { cause: 'a generator has not run', remedy: 'build', supplies: 'members' };

const sourceOf = (text) => ({ text, defines: new Set(), languageVersion: 14 });

function bindBodies(text, ...gaps) {
  const workbench = new Workbench();
  const app = workbench.addProject('App', { 'A.cs': text }, { gaps });
  return new BodyBinder(workbench.table).bindFile(app, 'A.cs', sourceOf(text));
}

const SHAPE = 'interface IShape { void Draw(); }';

for (const [gap, text, ...codes] of [
  [PACKAGE, 'class Square : Control { public override void Draw() { } }'],
  [PACKAGE, 'class Square : Control { protected override string ToString() => ""; }'],
  [
    PACKAGE,
    'class Shape : Control { public void Draw() { } } class Square : Shape { public override void Draw() { } }',
    'CS0506',
  ],
  [PACKAGE, `${SHAPE} class Square : Control, IShape { }`],
  [PACKAGE, `${SHAPE} class Square : IShape, IControl { }`, 'CS0535'],
  [PACKAGE, 'class Square : System.IDisposable, IControl { }'],
  [PACKAGE, 'interface IShape { void Draw(Pen pen); } class Square : IShape { public void Draw(Kit.Pen pen) { } }'],
  [
    PACKAGE,
    'interface IShape { void Draw(Pen pen); } class Square : IShape { public void Draw(Pen pen, int width) { } }',
    'CS0535',
  ],
  [
    PACKAGE,
    'class Box<T> where T : System.IDisposable { Box<Pen> pens; Box<Square> squares; } class Square : Control { }',
  ],
  [GENERATOR, `${SHAPE} partial class Square : IShape { public override void Move() { } }`],
  [GENERATOR, `${SHAPE} class Square : IShape { public override void Move() { } }`, 'CS0535', 'CS0115'],
  [GENERATOR, 'abstract class Shape { public abstract void Draw(); } partial class Square : Shape { }'],
  [GENERATOR, 'class Box<T> where T : System.Exception { } partial class Page<U> { Box<U> own; Box<Page<U>> page; }'],
  [GENERATOR, 'partial class Ink { } public class Pen { public Ink Color; }'],
])
  test(`when ${gap.cause}: ${text}`, () => assert.equal(codesOf(bindBodies(text, gap)), codes));

const OUTER = `class Reply<T> where T : class { } [System.Obsolete] class Quill { } sealed class Leaf { } class Ink { }
  interface IShape { void Draw(); void Move(); } abstract class Shape { public abstract void Draw(); public abstract void Move(); }`;

for (const [inner, code, isConfirmed] of [
  ['class Desk { Reply<bool> reply; }', 'CS0452'],
  ['class Desk { Quill quill; }', 'CS0612'],
  ['class Twig : Leaf { }', 'CS0509'],
  ['public class Pen { public Ink Color; }', 'CS0052'],
  ['class Square : IShape { }', 'CS0535'],
  ['class Square : Shape { }', 'CS0534'],
  ['abstract class Square : Shape { public override void Turn() { } }', 'CS0115'],
  ['class Square : IShape { public void Draw() { } }', 'CS0535', true],
  ['class Square : Shape { public override void Draw() { } }', 'CS0534', true],
])
  test(`an unknown using directive that is nearer than the type: ${inner}`, () => {
    assert.equal(codesOf(bindBodies(`using Kit; ${OUTER} namespace Inner { ${inner} }`, PACKAGE)), [code]);
    assert.equal(
      codesOf(bindBodies(`${OUTER} namespace Inner { using Kit; ${inner} }`, PACKAGE)),
      isConfirmed ? [code] : [],
    );
  });

test('an edge stands although a type in the signature is unknown', () => {
  const { overrides } = bindBodies(
    'interface IShape { void Draw(Pen pen); } class Square : IShape { public void Draw(Kit.Pen pen) { } }',
    PACKAGE,
  );
  assert.equal(
    overrides.map(({ kind, member, base }) => `${member.container} ${kind} ${base.container}`),
    ['T:Square implements T:IShape'],
  );
});

const wordsOf = (text) => bindBodies(text).diagnostics.map(({ message, suggestion }) => [message, suggestion]);

test('one error lists the members still to implement, and shows the signature that is there instead', () => {
  assert.equal(
    wordsOf(
      'interface IShape { void Draw(int scale); int Area { get; set; } } class Square : IShape { public void Draw() { } public int Area => 0; }',
    ),
    [["'Square' does not implement 'IShape.Draw(int scale)', 'IShape.Area.set'", "it has 'Square.Draw()'"]],
  );
});

test('an override of a renamed member is told the new name', () => {
  assert.equal(
    wordsOf(
      'class Shape { public virtual void Render(int scale) { } } class Square : Shape { public override void Draw(int scale) { } }',
    ),
    [["no base class has a member that 'Square.Draw(int scale)' could override", "did you mean 'Render'?"]],
  );
});

function bindProgram(program) {
  const workbench = new Workbench();
  const entries = program.map((lines, index) => [`File${index}.cs`, lines.join('\n')]);
  const app = workbench.addProject('App', Object.fromEntries(entries));
  const binder = new Binder(workbench.table);
  const names = entries.map(([path]) => binder.bindFile(app, path));
  const bodyBinder = new BodyBinder(workbench.table);
  return entries.map(([path, text], index) => ({
    app,
    path,
    names: names[index],
    bodies: bodyBinder.bindFile(app, path, sourceOf(text)),
  }));
}

function changedKeys(before, after) {
  const textsOf = (facts) => facts.map((fact) => JSON.stringify(fact));
  const [old, current] = [textsOf(before), textsOf(after)];
  return [
    ...before.filter((_, index) => !current.includes(old[index])),
    ...after.filter((_, index) => !old.includes(current[index])),
  ].map(lookupKeyOf);
}

test('an edit that changes the errors or edges of another file changes a fact that this file looked up', () => {
  let affected = 0;
  for (let seed = 1; seed <= Number(process.env.INVALIDATION_SEEDS ?? 15); seed++) {
    const dice = new Dice(seed);
    const program = hierarchies(dice);
    const index = 1 + dice.below(program.length - 2);
    const lines = program[index];
    const at = dice.below(lines.length);
    const edited = lines.with(
      at,
      dice.pick(
        [
          lines[at].replace(/virtual |abstract |sealed |public /, ''),
          lines[at].replace(/\b[A-D]\b/, 'E'),
          lines[at].replace(/\b(int|string|object)\b/, 'long'),
          lines[at].replace(/;$/, ' => throw null;'),
        ].filter((line) => line !== lines[at]),
      ) ?? lines[at],
    );
    const [before, after] = [bindProgram(program), bindProgram(program.with(index, edited))];
    const keys = before.flatMap(({ names }, file) => changedKeys(names.facts, after[file].names.facts));
    const changes = new ChangeSet();
    before.forEach(({ app, path, names }, file) => changes.noteFile(app, path, names.facts, after[file].names.facts));
    for (const [file, { app, path, names, bodies }] of before.entries()) {
      const visible = ({ diagnostics, overrides }) => JSON.stringify([diagnostics, overrides]);
      if (file === index || visible(bodies) === visible(after[file].bodies)) continue;
      affected++;
      assert.ok(
        keys.some((key) => bodies.lookups.includes(key)) || changes.reasonFor(app, names.lookups),
        `seed ${seed}: ${path}`,
      );
    }
  }
  assert.ok(affected > 0);
});

test.run();
