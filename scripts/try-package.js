// Installs the package in an empty folder, and uses it there with no .NET in view.
//   node scripts/try-package.js         from the tarball that `npm pack` makes of the working tree
//   node scripts/try-package.js --git   from the Git URL of this clone, which gives its last commit
//   --node EXECUTABLE                   on that Node, with addons compiled against the headers beside it
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { LspClient } from '../test/servers/lsp-client.js';
import { PseudoTerminal } from './dashboard/pseudo-terminal.js';

/** Enough that the threads parse them. */
const LOOSE_FILES = 200;

const { values: options } = parseArgs({ options: { git: { type: 'boolean' }, node: { type: 'string' } } });
const clone = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'sharpwatch package-'));
const executable = join(folder, 'node_modules', manifest.name, manifest.bin.sharpwatch);
const empty = join(folder, 'empty');
const withoutDotnet = { DOTNET_ROOT: empty, NUGET_PACKAGES: empty, PATH: empty, XDG_CACHE_HOME: join(folder, 'cache') };
const nodePath = options.node ? resolve(options.node) : process.execPath;

try {
  mkdirSync(empty);
  const source = options.git ? `git+${pathToFileURL(clone).href.replace(/\/$/, '')}` : pack();
  install(source, options.node ? environmentOfOtherNode() : process.env);
  tryCheck();
  tryLibrary();
  await tryDashboard();
  await tryServers();
  console.log(`The package installs from ${options.git ? 'Git' : 'a tarball'}, and runs on ${node(['-v']).trim()}.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

function pack() {
  npm(['pack', clone]);
  return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
}

/** In it npm runs on that Node, and compiles addons against its headers. */
function environmentOfOtherNode() {
  const home = dirname(dirname(nodePath));
  const headers = existsSync(join(home, 'include/node')) && {
    npm_config_nodedir: home,
    npm_config_build_from_source: 'true',
  };
  return { ...process.env, ...headers, PATH: dirname(nodePath) + delimiter + process.env.PATH };
}

function install(source, env) {
  const host = { private: true, allowScripts: { 'better-sqlite3': true } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(host));
  // Where SQLite must be compiled, optimizing it would take most of this script's time.
  npm(['install', source], { ...env, CFLAGS: '-O0', CXXFLAGS: '-O0' });
  assert.equal(npm(['exec', '--no', '--', 'sharpwatch', '--version'], env).trim(), manifest.version);
}

function tryCheck() {
  const filter = (path) => !path.endsWith('.sharpwatch');
  cpSync(join(clone, 'examples/shop'), join(folder, 'shop'), { recursive: true, filter });
  assert.match(node([executable, 'check', 'shop']), /^0 errors, 0 warnings in /);

  writeLooseFiles('checked');
  const report = node([executable, 'check', 'checked'], 1);
  assert.match(report, /F0\.cs\(1,\d+\): error CS0246.*\n1 error, 0 warnings in /);
}

function tryLibrary() {
  writeLooseFiles('imported');
  const script = `
    import { open } from 'sharpwatch';
    const solution = await open({ path: 'imported' });
    await solution.refresh();
    console.log(solution.symbols.references('System.Uri').length);
    await solution.close();`;
  assert.equal(Number(node(['--input-type=module', '-e', script])), LOOSE_FILES);

  writeFileSync(join(folder, 'typed.mts'), script);
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  node([compiler, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts']);
}

async function tryDashboard() {
  writeLooseFiles('watched');
  const command = [nodePath, executable, 'watched'];
  const terminal = new PseudoTerminal(command, { cwd: folder, environment: withoutDotnet });
  try {
    await terminal.shows(/1 error[^]*F0\.cs/);
    writeFileSync(join(folder, 'watched/Missing.cs'), 'class Missing { }');
    await terminal.shows(/0 errors[^]*1 fixed/);
    terminal.type('q');
    assert.equal(await terminal.ended, 0);
    assert.ok(!terminal.isOnAlternateScreen, 'the dashboard kept the screen');
  } finally {
    await terminal.close();
  }
}

async function tryServers() {
  writeLooseFiles('served');
  const [cwd, env] = [join(folder, 'served'), { ...process.env, ...withoutDotnet }];
  const editor = new LspClient(cwd, [nodePath, executable, 'lsp'], env);
  try {
    await editor.initialize();
    assert.match((await editor.ask('hover', 'F1.cs', '|Uri')).contents.value, /class System\.Uri/);
  } finally {
    assert.equal(await editor.stop(), 0);
  }

  const hello = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'trial', version: '1' } };
  const count = { name: 'sql', arguments: { query: 'SELECT file FROM files' } };
  const input = Object.entries({ initialize: hello, 'tools/call': count })
    .map(([method, params], id) => `${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`)
    .join('');
  assert.match(run(nodePath, [executable, 'mcp'], { cwd, env, input }, 0).stdout, new RegExp(`"${LOOSE_FILES} rows`));
}

/** Each file names a type of the framework. Only the first has an error: it names the type `Missing`. */
function writeLooseFiles(name) {
  mkdirSync(join(folder, name));
  for (let n = 0; n < LOOSE_FILES; n++) {
    const previous = n === 0 ? 'Missing' : `C${n - 1}`;
    writeFileSync(join(folder, name, `F${n}.cs`), `class C${n} { System.Uri link; ${previous} previous; }`);
  }
}

/** On Windows npm is a batch file, which only a shell runs. */
function npm(input, env) {
  const shell = process.platform === 'win32';
  return run('npm', shell ? input.map((word) => `"${word}"`) : input, { shell, env }, 0).stdout;
}

function node(input, status = 0) {
  const { stdout, stderr } = run(nodePath, input, { env: { ...process.env, ...withoutDotnet } }, status);
  assert.equal(stderr, '');
  return stdout;
}

function run(command, input, spawnOptions, status) {
  const result = spawnSync(command, input, { cwd: folder, encoding: 'utf8', ...spawnOptions });
  assert.equal(
    result.status,
    status,
    `${command} ${input.join(' ')}\n${result.error ?? result.stdout + result.stderr}`,
  );
  return result;
}
