// Builds dist/cli: the launcher, the script that it runs, and V8's code cache for that script.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const PROGRAM = 'dist/cli/program.js';

/** By import path: the text that takes a module's place. */
const STAND_INS = {
  // Ink is an ES module with top-level await, which only the launcher can import.
  '../dashboard/launch.js':
    'export const runDashboard = async (options) => (await importDashboard()).runDashboard(options);',
};

const standIns = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /launch\.js$/ }, ({ path }) =>
      path in STAND_INS ? { path, namespace: 'stand-in' } : undefined,
    );
    // Commander loads child_process, and with it the network modules, for a kind of command that we do not have.
    bundler.onResolve({ filter: /child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'stand-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path] ?? '' }));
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
    plugins: [standIns],
    metafile: true,
  });
  writeLicences(Object.keys(metafile.inputs));
  writeCodeCache();
}

function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].map((folder) => {
    const name = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${name}`, 'utf8')}`;
  });
  writeFileSync('dist/cli/BUNDLED-LICENSES.txt', licences.join('\n\n'));
}

/** Compiles every function at once, so that the cache holds them all. The flag is put back, as the cache records flags. */
function writeCodeCache() {
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync(PROGRAM, 'utf8'));
  setFlagsFromString('--lazy');
  writeFileSync('dist/cli/program.cache', script.createCachedData());
}
