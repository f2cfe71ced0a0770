// Bundles the command line, the library and the workers into dist/.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const workers = existsSync('workers') ? readdirSync('workers').map((name) => `workers/${name}`) : [];

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['cli/main.ts', 'src/index.ts', ...workers].filter((path) => existsSync(path)),
  outbase: '.',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
