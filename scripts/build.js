// Bundles the command line, the library and the workers into dist/.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { build } from 'esbuild';

const workers = existsSync('workers') ? readdirSync('workers').map((name) => `workers/${name}`) : [];

/** Stored results are computed again when this changes. */
function digestAnalyzer() {
  const hash = createHash('sha1');
  for (const folder of ['src', 'data']) {
    const paths = readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
    for (const path of paths.sort()) if (statSync(path).isFile()) hash.update(readFileSync(path));
  }
  return hash.digest('hex');
}

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['cli/main.ts', 'cli/dashboard/engine/thread.ts', 'src/index.ts', ...workers].filter((path) =>
    existsSync(path),
  ),
  outbase: '.',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  define: { ANALYZER_DIGEST: JSON.stringify(digestAnalyzer()) },
  // Inlines the constants that the parser compares with on every token.
  minifySyntax: true,
  logLevel: 'warning',
});
