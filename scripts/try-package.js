// Packs the project, installs the tarball in an empty folder, and uses it there with no .NET in view.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'sharpwatch-package-'));
const empty = join(folder, 'empty');
const env = { ...process.env, DOTNET_ROOT: empty, NUGET_PACKAGES: empty };

function run(command, input, { cwd = folder, status = 0 } = {}) {
  const result = spawnSync(command, input, {
    cwd,
    env,
    encoding: 'utf8',
    shell: command === 'npm' && process.platform === 'win32',
  });
  assert.equal(result.status, status, `${command} ${input.join(' ')}\n${result.stdout}${result.stderr}`);
  return result.stdout;
}

try {
  mkdirSync(empty);
  run('npm', ['pack', '--pack-destination', folder], { cwd: process.cwd() });
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ private: true, allowScripts: { 'better-sqlite3': true } }),
  );
  run('npm', ['install', `./${tarball}`]);
  assert.ok(existsSync(join(folder, 'node_modules/sharpwatch/dist/types/src/index.d.ts')), 'the package has no types');

  cpSync('examples/shop', join(folder, 'shop'), { recursive: true });
  const sharpwatch = (input, options) => run('npm', ['exec', '--no', '--', 'sharpwatch', ...input], options);
  assert.match(sharpwatch(['check', 'shop']), /^0 errors/m);

  // Enough files that the worker pool is used.
  mkdirSync(join(folder, 'loose'));
  for (let n = 0; n < 40; n++)
    writeFileSync(join(folder, `loose/F${n}.cs`), `class C${n} { System.Uri link; C${n + 1} next; }`);
  assert.match(sharpwatch(['check', 'loose'], { status: 1 }), /F39\.cs\(1,\d+\): error CS0246[^]*^1 error/m);

  const script = `import { open } from 'sharpwatch'; console.log((await open({ path: 'loose' })).totals().files);`;
  assert.equal(run(process.execPath, ['--input-type=module', '-e', script]).trim(), '40');
  console.log('The packed package installs and runs.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
