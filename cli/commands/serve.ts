// `lsp` and `mcp`. Each server is a bundle of its own, so that no other command loads it.
import { createRequire } from 'node:module';
import type { EngineOptions } from '../host/protocol.js';
import type { CommonOptions } from '../options.js';
import { type ExitStatus, UsageError } from '../outcome.js';
import { toOpenOptions } from '../solution.js';

interface Server {
  serve(options: EngineOptions): Promise<ExitStatus>;
}

export function runnerOf(name: 'lsp' | 'mcp') {
  async function run(path: string | undefined, options: CommonOptions & { poll?: boolean }): Promise<ExitStatus> {
    if (!options.refresh) throw new UsageError(`${name} keeps the database up to date, so it cannot take --no-refresh`);
    const server = createRequire(import.meta.url)(`../servers/${name}.cjs`) as Server;
    return server.serve({ ...toOpenOptions(options, path), poll: options.poll });
  }
  return { run };
}
