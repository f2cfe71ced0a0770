// Builds dist/servers: the language server, the MCP server, and the thread and process that they start.
import { build } from 'esbuild';
import { writeLicences } from './build-command-line.js';

/** Each is one CommonJS script with its protocol's library inside, which starts several times sooner than modules do. */
export async function buildServers(common) {
  const { metafile } = await build({
    ...common,
    entryPoints: {
      lsp: 'cli/lsp/main.ts',
      mcp: 'cli/mcp/main.ts',
      sql: 'cli/mcp/sql-process.ts',
      thread: 'cli/servers/thread.ts',
    },
    outdir: 'dist/servers',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minifyWhitespace: true,
    external: ['better-sqlite3'],
    define: { ...common.define, 'import.meta.url': 'scriptUrl' },
    banner: { js: "'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;" },
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    metafile: true,
  });
  writeLicences(Object.keys(metafile.inputs), 'dist/servers');
}
