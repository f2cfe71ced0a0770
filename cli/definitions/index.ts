// Every command, in the order of the help.
import { Argument } from 'commander';
import type { CommandGroup } from '../program.js';
import { GRAPH_COMMANDS } from './graph.js';
import { SERVER_COMMANDS } from './servers.js';
import { STATE_COMMANDS } from './state.js';
import { SYMBOL_COMMANDS } from './symbols.js';

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;

const SHELL_COMMANDS: CommandGroup = {
  heading: 'The shell:',
  areQueries: false,
  needsNoSolution: true,
  commands: [
    {
      usage: 'completion',
      summary: 'print the script that makes a shell complete commands and options',
      examples: ['completion bash >> ~/.bashrc', 'completion fish > ~/.config/fish/completions/sharpwatch.fish'],
      addOptions: (command) => command.addArgument(new Argument('<shell>', 'the shell').choices(SHELLS)),
      load: () => import('../commands/completion.js'),
    },
  ],
};

export const COMMAND_GROUPS = [STATE_COMMANDS, SYMBOL_COMMANDS, GRAPH_COMMANDS, SERVER_COMMANDS, SHELL_COMMANDS];
