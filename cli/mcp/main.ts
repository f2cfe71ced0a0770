// `sharpwatch mcp`: offers the tools, and runs each call against a database that reflects every earlier save.
import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import manifest from '../../package.json' with { type: 'json' };
import { NameError } from '../../src/index.js';
import type { EngineOptions } from '../host/protocol.js';
import { ExitStatus, messageOf } from '../outcome.js';
import { ServedSolution } from '../servers/served-solution.js';
import { printable } from '../text/escapes.js';
import { check, impact } from './check-tools.js';
import { describeSymbol } from './describe-tool.js';
import { page } from './pages.js';
import { sql } from './sql-tool.js';
import { findReferences, searchSymbols } from './symbol-tools.js';
import type { Tool, ToolContext } from './tool.js';
import { LineTransport } from './transport.js';

const TOOLS: readonly Tool[] = [searchSymbols, describeSymbol, findReferences, check, impact, sql];

export async function serve(options: EngineOptions): Promise<ExitStatus> {
  const runner = new ToolRunner(options);
  const transport = new LineTransport(process.stdin, process.stdout);
  const handle = serveStdio(() => createServer(runner), { transport });
  await new Promise((end) => {
    void transport.drained.then(end);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, end);
  });
  await handle.close();
  await runner.close();
  process.stdin.destroy();
  return ExitStatus.Fine;
}

function createServer(runner: ToolRunner): McpServer {
  const server = new McpServer({ name: 'sharpwatch', version: manifest.version });
  for (const tool of TOOLS) {
    const { name, description, input: inputSchema } = tool;
    server.registerTool(name, { description, inputSchema, annotations: { readOnlyHint: true } }, (input, { mcpReq }) =>
      runner.call(tool, input, mcpReq.signal),
    );
  }
  return server;
}

class ToolRunner {
  private served: ServedSolution | undefined;
  private reading: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: EngineOptions) {
    try {
      this.open();
    } catch {
      // An agent drops a server that ends. Each call tries again, and gives the cause.
    }
  }

  async call(tool: Tool, input: Record<string, unknown>, signal: AbortSignal) {
    try {
      return textResult(await this.run(tool, input, signal), false);
    } catch (error) {
      if (!(error instanceof NameError)) return textResult([messageOf(error)], true);
      const { message, reason, candidates } = error;
      const advice = reason === 'ambiguous' ? '; call again with one of them' : '; the nearest names are';
      const heading = candidates.length === 0 ? `${message}.` : `${message}${advice}:`;
      return textResult([heading, ...page(candidates, input, (name) => name)], false);
    }
  }

  async close(): Promise<void> {
    await this.served?.close();
  }

  private open(): ServedSolution {
    return (this.served ??= new ServedSolution(this.options));
  }

  private run(tool: Tool, input: Record<string, unknown>, signal: AbortSignal): Promise<readonly string[]> {
    const served = this.open();
    const context: ToolContext = { served, signal, read: (reader) => this.read(served, reader) };
    return served.withRetries(async () => {
      await served.whenCurrent({ bodies: false }, signal);
      return tool.run(context, input);
    });
  }

  /** One at a time, since a connection has only one snapshot, and a later call must not be given an earlier one's. */
  private read<Result>(served: ServedSolution, reader: () => Result | Promise<Result>): Promise<Result> {
    const result = this.reading.then(() => served.solution.read(reader));
    this.reading = result.catch(() => undefined);
    return result;
  }
}

function textResult(lines: readonly string[], isError: boolean) {
  const text = lines.map((line) => printable(line.replaceAll('\t', '    '))).join('\n');
  return { content: [{ type: 'text' as const, text }], ...(isError && { isError }) };
}
