// The command line. Each command is declared in definitions/, and has a file in commands/ that loads only when it runs.
import { COMMAND_GROUPS } from './definitions/index.js';
import { runProgram } from './program.js';

void runProgram(COMMAND_GROUPS);
