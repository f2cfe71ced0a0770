// Builds dist/: the library, the dashboard and the workers as modules, and the command line as one cached script.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { build } from 'esbuild';
import { buildCommandLine } from './build-command-line.js';
import { buildServers } from './build-servers.js';

/** Stored results are computed again when this changes. */
function digestAnalyzer() {
  const hash = createHash('sha1');
  for (const folder of ['src', 'data']) {
    const paths = readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
    for (const path of paths.sort()) if (statSync(path).isFile()) hash.update(readFileSync(path));
  }
  return hash.digest('hex');
}

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  define: { ANALYZER_DIGEST: JSON.stringify(digestAnalyzer()) },
  // Inlines the constants that the parser compares with on every token.
  minifySyntax: true,
  // Enough for a stack trace to name files and lines. The sources would be in the package several times over.
  sourcemap: true,
  sourcesContent: false,
  logLevel: 'warning',
};
const modules = { ...common, outdir: 'dist', format: 'esm', packages: 'external' };

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...modules,
    entryPoints: {
      'src/index': 'src/index.ts',
      'src/editor/index': 'src/editor/index.ts',
      'dashboard/launch': 'cli/dashboard/launch.ts',
      'dashboard/thread': 'cli/dashboard/engine/thread.ts',
    },
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  }),
  // V8 takes the functions of a CommonJS script for constants, and those of a module for variables.
  build({
    ...common,
    entryPoints: ['workers/parse.ts', 'workers/bind.ts'],
    outdir: 'dist/workers',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    define: { ...common.define, 'import.meta.url': 'workerUrl' },
    banner: { js: "'use strict'; const workerUrl = require('node:url').pathToFileURL(__filename).href;" },
  }),
  buildCommandLine(common),
  buildServers(common),
]);
