// The command line. Each command is declared in definitions/, and has a file in commands/ that loads only when it runs.
import { GRAPH_COMMANDS } from './definitions/graph.js';
import { SERVER_COMMANDS } from './definitions/servers.js';
import { STATE_COMMANDS } from './definitions/state.js';
import { SYMBOL_COMMANDS } from './definitions/symbols.js';
import { runProgram } from './program.js';

void runProgram([STATE_COMMANDS, SYMBOL_COMMANDS, GRAPH_COMMANDS, SERVER_COMMANDS]);
