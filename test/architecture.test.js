import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('architecture');
const ROOT = fileURLToPath(new URL('..', import.meta.url));

const SUMMARY_MODEL = ['mentions', 'names', 'outline', 'summary'].map((name) => `src/summary/${name}`);

/** What each folder may import, as docs/architecture.md has it. A file stands for its plain data types. */
const MAY_IMPORT = {
  'src/syntax': [],
  'src/summary': ['src/syntax'],
  'src/metadata': [],
  'src/projects': [],
  'src/symbols': [...SUMMARY_MODEL, 'src/metadata/model'],
  'src/binding': ['src/symbols', ...SUMMARY_MODEL, 'src/metadata/model'],
  'src/bodies': ['src/binding', 'src/symbols', 'src/summary', 'src/syntax', 'src/metadata/model'],
  'src/store': ['src/binding/results', 'src/bodies/results', 'src/projects/model', 'src/summary/summary'],
  'src/engine': ['src'],
  'src/queries': [
    'src/store',
    'src/syntax',
    'src/summary',
    'src/projects',
    'src/binding/results',
    'src/binding/dependencies/keys',
    'src/bodies/lookup-keys',
  ],
  'src/editor': ['src'],
  workers: ['src'],
  cli: ['src/index', 'src/editor/index', 'package'],
};
const WITHOUT_IO = ['src/syntax', 'src/summary', 'src/symbols', 'src/binding', 'src/bodies'];

function importsIn(folder) {
  return readdirSync(ROOT + folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      [
        ...readFileSync(ROOT + file, 'utf8').matchAll(
          /(?:^(import|export) type [^;']*?from|^import|\bfrom|\bimport\() ?'([\w.@][^' ]*)'/gm,
        ),
      ].map(([, typeOnly, name]) => ({
        file,
        isTypeOnly: typeOnly !== undefined,
        isLocal: name.startsWith('.'),
        target: name.startsWith('.') ? posix.join(posix.dirname(file), name).replace(/\.js(on)?$/, '') : name,
      })),
    );
}

for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
  test(`${folder} imports only what it may`, () => {
    const isAllowed = (target) => [folder, ...allowed].some((path) => `${target}/`.startsWith(`${path}/`));
    const imports = importsIn(folder);
    assert.ok(imports.length > 0);
    assert.equal(
      imports.filter(({ isLocal, target }) => isLocal && !isAllowed(target)),
      [],
    );
  });
}

/** The parts of src/binding, lowest first. At run time each imports only those before it, and those on its own line. */
const BINDING_ORDER = [
  ['context', 'fast-paths', 'results', 'warning-severity', 'file-output', 'polyfills', 'generators'],
  ['model'],
  ['dependencies', 'referenced-types'],
  ['lookup', 'names'],
  ['signatures'],
  ['members'],
  ['conversions'],
  ['inference'],
  ['overloads'],
  ['expressions'],
  ['constants'],
  ['attributes'],
  ['declarations'],
  ['dependencies/change-set', 'explain', 'unit-view', 'session', 'bind-mentions', 'bind-file', 'binder', 'index'],
];
/** Looking a name up needs bases, aliases and imports, which are names in turn. */
const KNOT = ['aliases', 'bases', 'imports'].map(
  (name) => `src/binding/lookup/${name} imports src/binding/names/type-names`,
);

const bindingImports = () =>
  importsIn('src/binding')
    .filter(({ isTypeOnly, target }) => !isTypeOnly && target.startsWith('src/binding/'))
    .map(({ file, target }) => ({ source: file.replace(/\.ts$/, ''), target }));

test('the parts of src/binding import in their order', () => {
  const rankOf = (module) => {
    const rank = BINDING_ORDER.findLastIndex((parts) =>
      parts.some((part) => `${module}/`.startsWith(`src/binding/${part}/`)),
    );
    assert.ok(rank >= 0, `${module} has no place in the order`);
    return rank;
  };
  assert.equal(
    bindingImports().filter(({ source, target }) => rankOf(target) > rankOf(source)),
    [],
  );
});

test("src/binding has no import cycle but the language's own", () => {
  let imports = bindingImports().filter(({ source, target }) => !KNOT.includes(`${source} imports ${target}`));
  // Without a cycle, dropping the imports of modules that import nothing leaves none in the end.
  for (let count = Infinity; imports.length < count;) {
    count = imports.length;
    const sources = new Set(imports.map(({ source }) => source));
    imports = imports.filter(({ target }) => sources.has(target));
  }
  assert.equal(imports, []);
});

test('parsing and binding do no I/O', () => {
  const outside = WITHOUT_IO.flatMap(importsIn).filter(({ isLocal }) => !isLocal);
  assert.equal(
    outside.filter(({ target }) => !/^node:(buffer|util)$/.test(target)),
    [],
  );
});

test.run();
