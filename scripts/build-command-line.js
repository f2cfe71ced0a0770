// Builds dist/cli: the launcher, the script that it runs, and V8's code caches for that script.
import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build, transform } from 'esbuild';

const PROGRAM = 'dist/cli/program.js';

const ADDON = 'better-sqlite3/build/Release/better_sqlite3.node';

/**
 * Finding and compiling the driver's files would add a tenth to a query, so the bundle holds a copy of them.
 * The copy is used only with the addon of its own version; any other installation loads in the ordinary way.
 */
const DRIVER = `
  function matchesCopy() {
    try {
      const { version } = requireInstalled('better-sqlite3/package.json');
      return version === '${createRequire(import.meta.url)('better-sqlite3/package.json').version}' && requireInstalled('${ADDON}');
    } catch {
      return false;
    }
  }
  export const Sqlite = matchesCopy() ? require('better-sqlite3') : requireInstalled('better-sqlite3');`;

/** Each puts `contents` in the place of the module that `importer` knows by that path. */
const STAND_INS = [
  // Ink is an ES module with top-level await, which only the launcher can import.
  {
    path: /dashboard\/launch\.js$/,
    importer: /commands/,
    contents: 'export const runDashboard = async (...input) => (await importDashboard()).runDashboard(...input);',
  },
  // Commander loads child_process, and with it the network modules, for a kind of command that we do not have.
  { path: /child_process$/, importer: /commander/, contents: '' },
  { path: /^\.\/sqlite\.js$/, importer: /store/, contents: DRIVER },
  { path: /^bindings$/, importer: /better-sqlite3/, contents: `module.exports = () => requireInstalled('${ADDON}');` },
];

const standIns = {
  name: 'stand-ins',
  setup(bundler) {
    for (const { path: filter, importer, contents } of STAND_INS) {
      bundler.onResolve({ filter }, (request) =>
        importer.test(request.importer)
          ? { path: request.path, namespace: 'stand-in', pluginData: contents }
          : undefined,
      );
    }
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ pluginData }) => ({
      contents: pluginData,
      resolveDir: '.',
    }));
  },
};

export async function buildCommandLine(common) {
  const { metafile } = await build({
    ...common,
    entryPoints: ['cli/main.ts'],
    outfile: PROGRAM,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    define: { ...common.define, 'import.meta.url': 'programUrl' },
    banner: {
      js: `(typeof module === 'object' ? module : {}).exports = (function (require, programPath, importDashboard) {'use strict'; const requireInstalled = require; const programUrl = require('node:url').pathToFileURL(programPath).href;`,
    },
    footer: { js: '})' },
    // The UMD build of jsonc-parser hides its imports from the bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    plugins: [standIns],
    metafile: true,
  });
  writeLicences(Object.keys(metafile.inputs), 'dist/cli');
  const source = readFileSync(PROGRAM, 'utf8');
  const digest = createHash('sha1').update(source).digest('hex').slice(0, 16);
  await build({
    ...common,
    entryPoints: ['cli/launcher.ts'],
    outfile: 'dist/cli/main.js',
    format: 'cjs',
    minifySyntax: false,
    sourcemap: false,
    define: { PROGRAM_DIGEST: JSON.stringify(digest) },
  });
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
  const { cacheName, createCache } = await importTypeScript('cli/code-cache.ts');
  for (const kind of ['brief', 'whole']) writeFileSync(`dist/cli/${cacheName(kind)}`, createCache(source, kind));
}

async function importTypeScript(path) {
  const { code } = await transform(readFileSync(path, 'utf8'), { loader: 'ts' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

export function writeLicences(inputs, destination) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].map((folder) => {
    const name = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${name}`, 'utf8')}`;
  });
  writeFileSync(`${destination}/BUNDLED-LICENSES.txt`, licences.join('\n\n'));
}
