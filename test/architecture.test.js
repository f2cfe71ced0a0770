import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('architecture');
const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** What each folder may import, as docs/architecture.md has it. A file stands for its plain data types. */
const MAY_IMPORT = {
  'src/syntax': [],
  'src/summary': ['src/syntax'],
  'src/metadata': [],
  'src/projects': [],
  'src/symbols': ['src/summary', 'src/metadata/model'],
  'src/binding': ['src/symbols', 'src/summary', 'src/metadata/model'],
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
  ],
  workers: ['src'],
  cli: ['src/index', 'package'],
};
const WITHOUT_IO = ['src/syntax', 'src/summary', 'src/symbols', 'src/binding', 'src/bodies'];

function importsIn(folder) {
  return readdirSync(ROOT + folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      [...readFileSync(ROOT + file, 'utf8').matchAll(/(?:^import|\bfrom|\bimport\() ?'([\w.@][^' ]*)'/gm)].map(
        ([, name]) => ({
          file,
          isLocal: name.startsWith('.'),
          target: name.startsWith('.') ? posix.join(posix.dirname(file), name).replace(/\.js(on)?$/, '') : name,
        }),
      ),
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

test('parsing and binding do no I/O', () => {
  const outside = WITHOUT_IO.flatMap(importsIn).filter(({ isLocal }) => !isLocal);
  assert.equal(
    outside.filter(({ target }) => !/^node:(buffer|util)$/.test(target)),
    [],
  );
});

test.run();
