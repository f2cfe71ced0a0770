#!/usr/bin/env node
// The executable. It runs the bundled command line from V8's code cache, since loading and compiling modules
// would take longer than most queries. Another version of V8 rejects the cache and compiles the source instead.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** The build wraps the bundle in a function of these. A script has no `import()` of its own. */
type Program = (require: NodeJS.Require, filename: string, importDashboard: () => Promise<unknown>) => void;

const DASHBOARD = '../dashboard/launch.js';
const filename = join(__dirname, 'program.js');
// A command that only reads calls few functions, and compiles them sooner than the code of the analyzer would load.
const cachedData = readFileSync(join(__dirname, process.argv.includes('--no-refresh') ? 'brief.cache' : 'whole.cache'));
const program = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext() as Program;
program(require, filename, () => import(DASHBOARD));
