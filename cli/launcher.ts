#!/usr/bin/env node
// The executable. It runs the bundled command line from V8's code cache, since loading and compiling modules
// would take longer than most queries.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { findCache } from './code-cache.js';

/** The build wraps the bundle in a function of these. A script has no `import()` of its own. */
type Program = (require: NodeJS.Require, filename: string, importDashboard: () => Promise<unknown>) => void;

/** Of the bundle; the build defines it. */
declare const PROGRAM_DIGEST: string;

const DASHBOARD = '../dashboard/launch.js';
const filename = join(__dirname, 'program.js');
if (process.env.SHARPWATCH_DEBUG) process.setSourceMapsEnabled(true);
// Node reads the source maps only of what it loads itself.
const program = process.sourceMapsEnabled ? (require(filename) as Program) : loadFromCache();
program(require, filename, () => import(DASHBOARD));

function loadFromCache(): Program {
  const source = readFileSync(filename, 'utf8');
  const kind = process.argv.includes('--no-refresh') ? 'brief' : 'whole';
  const cachedData = findCache(__dirname, source, PROGRAM_DIGEST, kind);
  return new Script(source, { filename, cachedData }).runInThisContext() as Program;
}
