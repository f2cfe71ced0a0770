#!/usr/bin/env node
// The command line: declares the commands. Each is a file in commands/, loaded only when it runs.
import manifest from '../package.json' with { type: 'json' };
import { createProgram, runProgram } from './program.js';

const program = createProgram(manifest.version);

await runProgram(program);
