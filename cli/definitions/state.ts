// Declares the commands that take a path, and report the state of the solution there.
import { Option } from 'commander';
import type { CommandGroup } from '../program.js';

export const STATE_COMMANDS: CommandGroup = {
  heading: 'Commands:',
  areQueries: false,
  commands: [
    {
      usage: 'watch [path]',
      summary: 'keep the database current, with a dashboard on a terminal (the default command)',
      examples: ['watch Shop.sln', 'watch --json | jq .errors'],
      isDefault: true,
      addOptions: (command) =>
        command
          .option('--json', 'print one JSON event a line')
          .option('--plain', 'print lines on a terminal too, in place of the dashboard')
          .option('--poll', 'look for changes at intervals, where the file system sends no events'),
      load: () => import('../commands/watch.js'),
    },
    {
      usage: 'check [path]',
      summary: 'print the diagnostics; exit with 1 if there are errors',
      examples: [
        'check',
        'check Shop.sln --format json',
        'check --since origin/main... --strict',
        'check -p:DefineConstants=CI',
      ],
      addOptions: (command) =>
        command
          .addOption(
            new Option('--format <format>', 'the form of the report')
              .choices(['text', 'json', 'sarif'])
              .default('text'),
          )
          .option('--since <revision>', 'only the problems and unknown names that a Git revision does not have')
          .option('--unknown', 'list the unknown names, which are otherwise summed up by cause')
          .option('--strict', 'list the unknown names, and fail on them too'),
      load: () => import('../commands/check.js'),
    },
    {
      usage: 'export [path]',
      summary: 'print every project, declaration, reference and diagnostic, one JSON object a line',
      examples: ['export Shop.sln > shop.jsonl', 'export --members'],
      addOptions: (command) => command.option('--members', 'add a record for each use of a member'),
      load: () => import('../commands/export.js'),
    },
    {
      usage: 'verify [path]',
      summary: 'compare the stored results with a fresh analysis; exit with 1 if they differ',
      examples: ['verify Shop.sln'],
      addOptions: (command) => command.option('--json', 'print the differences as one JSON array'),
      load: () => import('../commands/verify.js'),
    },
  ],
};
