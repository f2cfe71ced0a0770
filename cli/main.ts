// The command line: declares the commands. Each is a file in commands/, loaded only when it runs.
import { Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { createProgram, defineCommand, runProgram } from './program.js';
import { defineQueries } from './queries.js';

const program = createProgram(manifest.version);

defineCommand(program, {
  usage: 'watch [path]',
  summary: 'keep the database current, with a dashboard on a terminal (the default command)',
  examples: ['watch Shop.sln', 'watch --json | jq .errors'],
  isDefault: true,
  load: () => import('./commands/watch.js'),
})
  .option('--json', 'print one JSON event a line')
  .option('--plain', 'print lines on a terminal too, in place of the dashboard')
  .option('--poll', 'look for changes at intervals, where the file system sends no events');

defineCommand(program, {
  usage: 'check [path]',
  summary: 'print the diagnostics; exit with 1 if there are errors',
  examples: ['check', 'check Shop.sln --format json', 'check --strict -p:DefineConstants=CI'],
  load: () => import('./commands/check.js'),
})
  .addOption(
    new Option('--format <format>', 'the form of the report').choices(['text', 'json', 'sarif']).default('text'),
  )
  .option('--unknown', 'list the unknown names, which are otherwise summed up by cause')
  .option('--strict', 'list the unknown names, and fail on them too');

defineCommand(program, {
  usage: 'export [path]',
  summary: 'print every project, declaration, reference and diagnostic, one JSON object a line',
  examples: ['export Shop.sln > shop.jsonl'],
  load: () => import('./commands/export.js'),
});

defineCommand(program, {
  usage: 'verify [path]',
  summary: 'compare the stored results with a fresh analysis; exit with 1 if they differ',
  examples: ['verify Shop.sln'],
  load: () => import('./commands/verify.js'),
}).option('--json', 'print the differences as one JSON array');

defineQueries(program);

void runProgram(program);
