// Builds dist/cli: the launcher, the script that it runs, and V8's code caches for that script.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const PROGRAM = 'dist/cli/program.js';

const ADDON = 'better-sqlite3/build/Release/better_sqlite3.node';

/** Each puts `contents` in the place of the module that `importer` knows by that path. */
const STAND_INS = [
  // Ink is an ES module with top-level await, which only the launcher can import.
  {
    path: /dashboard\/launch\.js$/,
    importer: /commands/,
    contents: 'export const runDashboard = async (options) => (await importDashboard()).runDashboard(options);',
  },
  // Commander loads child_process, and with it the network modules, for a kind of command that we do not have.
  { path: /child_process$/, importer: /commander/, contents: '' },
  // Finding and compiling the driver's files would take a tenth of a query. Only its addon stays outside, which is why
  // package.json names one exact version.
  { path: /^\.\/sqlite\.js$/, importer: /store/, contents: "export { default as Sqlite } from 'better-sqlite3';" },
  { path: /^bindings$/, importer: /better-sqlite3/, contents: `module.exports = () => require('${ADDON}');` },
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
  await build({
    ...common,
    entryPoints: ['cli/launcher.ts'],
    outfile: 'dist/cli/main.js',
    format: 'cjs',
    minifySyntax: false,
  });
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
  const { metafile } = await build({
    ...common,
    entryPoints: ['cli/main.ts'],
    outfile: PROGRAM,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    define: { ...common.define, 'import.meta.url': 'programUrl' },
    banner: {
      js: `(function (require, programPath, importDashboard) {'use strict'; const programUrl = require('node:url').pathToFileURL(programPath).href;`,
    },
    footer: { js: '})' },
    external: [ADDON],
    plugins: [standIns],
    metafile: true,
  });
  writeLicences(Object.keys(metafile.inputs));
  writeCodeCaches();
}

function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].map((folder) => {
    const name = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${name}`, 'utf8')}`;
  });
  writeFileSync('dist/cli/BUNDLED-LICENSES.txt', licences.join('\n\n'));
}

/**
 * One cache holds every function, and the other leaves them to be compiled when they are called.
 * The scripts have two names, or V8 would reuse the first for the second. The flag is put back, as a cache records flags.
 */
function writeCodeCaches() {
  const source = readFileSync(PROGRAM, 'utf8');
  writeFileSync('dist/cli/brief.cache', new Script(source, { filename: 'brief' }).createCachedData());
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: 'whole' });
  setFlagsFromString('--lazy');
  writeFileSync('dist/cli/whole.cache', script.createCachedData());
}
