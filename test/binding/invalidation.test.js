// Programs full of collisions, cycles and errors are edited at random. After each edit, binding again only what
// the change sets name must give what binding everything afresh, and in another order, gives.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Dice } from '../../conformance/random/dice.js';
import { GENERATORS } from '../../conformance/random/index.js';
import { Binder, ChangeSet } from '../../src/binding/index.js';
import { codesOf, Workbench } from './workbench.js';

const test = suite('invalidation');
const SEEDS = Number(process.env.INVALIDATION_SEEDS ?? 8);
const EDITS = 8;
const PACKAGES = [{ cause: 'its packages are not restored', remedy: 'restore', supplies: 'types' }];

const visible = ({ lookups: _lookups, ...result }) => JSON.stringify(result, undefined, 1);

/** The first files are a library in some programs, and some have unseen packages. */
function createSolution(program, dice) {
  const workbench = new Workbench();
  const entries = program.map((lines, index) => [`File${index}.cs`, lines.join('\n')]);
  const split = dice.chance(0.5) ? dice.below(entries.length) : 0;
  const gaps = dice.chance(0.25) ? PACKAGES : [];
  const library = workbench.addProject('Lib', Object.fromEntries(entries.slice(0, split)), { gaps });
  const app = workbench.addProject('App', Object.fromEntries(entries.slice(split)), { references: [library], gaps });
  return { workbench, files: entries.map(([path], index) => ({ path, project: index < split ? library : app })) };
}

function edited(lines, donor, dice) {
  const at = dice.below(lines.length);
  const isWhole = (line) => !/^\s*[{}]\s*$/.test(line);
  const replaceLine = (change) => lines.with(at, change(lines[at] ?? ''));
  if (lines.length === 0) return donor;
  return dice.oneOf(
    () => donor,
    () => ['', ...lines],
    () => lines.filter((line, index) => index !== at || !isWhole(line)),
    () => lines.map((line) => (dice.chance(0.3) ? line.replace(/ : .*/, '') : line)),
    () => lines.map((line) => (dice.chance(0.2) ? line.replace(/public |partial |static /, '') : line)),
    () => lines.map((line) => (dice.chance(0.5) ? line.replace(/^using /, 'global using ') : line)),
    () => replaceLine((line) => line.replace(/\b[A-E]\b/, dice.pick([...'ABCDE']))),
    () => replaceLine((line) => line.replace(/\d+|true/, '0')),
  );
}

function bindAffected({ workbench, files }, results, file, changes) {
  const binder = new Binder(workbench.table);
  const bound = new Set();
  for (let round = [file]; round.length > 0; changes = new ChangeSet()) {
    for (const { project, path } of round) {
      const result = binder.bindFile(project, path);
      changes.noteFile(project, path, results.get(path).facts, result.facts);
      results.set(path, result);
      bound.add(path);
    }
    round = files.filter(
      ({ project, path }) => !bound.has(path) && changes.reasonFor(project, results.get(path).lookups),
    );
  }
}

function bindAll({ workbench }, files) {
  const binder = new Binder(workbench.table);
  return new Map(files.map(({ project, path }) => [path, binder.bindFile(project, path)]));
}

function checkSeed(generate, seed) {
  const dice = new Dice(seed);
  const program = generate(dice);
  const solution = createSolution(program, new Dice(seed));
  const results = bindAll(solution, solution.files);
  for (let edit = 0; edit < EDITS; edit++) {
    const index = dice.below(program.length);
    const file = solution.files[index];
    program[index] = edited(program[index], generate(dice)[index] ?? [], dice);
    const changes = new ChangeSet();
    changes.noteNamespaces(
      file.project,
      solution.workbench.write(file.project, { [file.path]: program[index].join('\n') }),
    );
    changes.noteMoved(file.path);
    bindAffected(solution, results, file, changes);
    const fresh = createSolution(program, new Dice(seed));
    for (const [path, result] of bindAll(fresh, dice.shuffle(fresh.files))) {
      assert.fixture(
        visible(results.get(path)),
        visible(result),
        `seed ${seed}, edit ${edit} of ${file.path}: ${path}`,
      );
    }
  }
}

for (const [name, generate] of Object.entries(GENERATORS)) {
  test(`edits of random ${name} equal a fresh run`, () => {
    for (let seed = 1; seed <= SEEDS; seed++) checkSeed(generate, seed);
  });
}

test("an attribute is bound again when its argument's type loses a conversion", () => {
  const workbench = new Workbench();
  const app = workbench.addProject('App', {
    'Size.cs': 'class Size { public static implicit operator int(Size size) => 0; }',
    'Mark.cs': 'class Mark : System.Attribute { public Mark(int size) { } public static Size Usual; }',
    'Use.cs': '[Mark(Mark.Usual)] class Use { }',
  });
  const [size, use] = [workbench.bind(app, 'Size.cs'), workbench.bind(app, 'Use.cs')];
  workbench.write(app, { 'Size.cs': 'class Size { }' });
  const changes = new ChangeSet();
  changes.noteFile(app, 'Size.cs', size.facts, workbench.bind(app, 'Size.cs').facts);
  assert.equal([codesOf(use), codesOf(workbench.bind(app, 'Use.cs'))], [['CS0182'], ['CS1503']]);
  assert.is(changes.reasonFor(app, use.lookups), 'Size.conversion vanished from Size.cs');
});

test.run();
