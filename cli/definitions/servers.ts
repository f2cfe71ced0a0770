// Declares the commands that serve another program on standard input and output.
import { type Command, Option } from 'commander';
import type { CommandGroup } from '../program.js';

function addServerOptions(command: Command): void {
  command
    .option('--poll', 'look for changes at intervals, where the file system sends no events')
    // Clients add these unasked.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <pid>').hideHelp());
}

export const SERVER_COMMANDS: CommandGroup = {
  heading: 'Servers:',
  areQueries: false,
  commands: [
    {
      usage: 'lsp [path]',
      summary: 'serve an editor, by the Language Server Protocol',
      examples: ['lsp', 'lsp Shop.sln -f net10.0'],
      addOptions: addServerOptions,
      load: async () => (await import('../commands/serve.js')).runnerOf('lsp'),
    },
    {
      usage: 'mcp [path]',
      summary: 'serve a coding agent, by the Model Context Protocol',
      examples: ['mcp', 'mcp Shop.sln'],
      addOptions: addServerOptions,
      load: async () => (await import('../commands/serve.js')).runnerOf('mcp'),
    },
  ],
};
