// Declares the commands that ask about the build graph.
import { Option } from 'commander';
import type { CommandGroup } from '../program.js';

const LEVELS = ['project', 'namespace', 'type', 'member'];

export const GRAPH_COMMANDS: CommandGroup = {
  heading: 'The build graph:',
  areQueries: true,
  commands: [
    {
      usage: 'graph [from] [to]',
      summary: 'show the dependencies among projects, namespaces, types or members, in build order',
      examples: ['graph', 'graph --level namespace --only "Shop.*" --format mermaid', 'graph --why Shop Core'],
      addOptions: (command) =>
        command
          .addOption(new Option('--level <level>', 'what the nodes are (default: project)').choices(LEVELS))
          .addOption(formatOption(['dot', 'mermaid']))
          .option(
            '--only <patterns>',
            'keep the nodes whose names match; * is any text',
            (text: string, earlier: string[] = []) => [...earlier, ...text.split(',')],
          )
          .option('--why', 'show how [from] depends on [to], and the references behind each step'),
      load: () => import('../commands/graph.js'),
    },
    {
      usage: 'impact [changes...]',
      summary: 'list the files and projects that a change to files or symbols can affect',
      examples: [
        'impact Core/Item.cs Cart.Add',
        'impact --since origin/main --tests --format slnf > tests.slnf',
        'impact --since origin/main --tests --format filter',
      ],
      addOptions: (command) =>
        command
          .option('--since <revision>', 'take the changes from Git: all since HEAD parted from that revision')
          .addOption(formatOption(['slnf', 'filter']))
          .option('--tests', 'only the test projects')
          .option('--why', 'list every file, each with its whole chain of reasons'),
      load: () => import('../commands/impact.js'),
    },
    {
      usage: 'cycles',
      summary: 'list the cycles among projects and namespaces, and the references that would break each',
      examples: ['cycles', 'cycles --level project --strict'],
      addOptions: (command) =>
        command
          .addOption(new Option('--level <level>', 'only these (default: both)').choices(['project', 'namespace']))
          .option('--strict', 'exit with 1 if there is one'),
      load: () => import('../commands/cycles.js'),
    },
    {
      usage: 'unused',
      summary: 'list the project references, or the types and members, that can be removed',
      examples: ['unused', 'unused --kept', 'unused --symbols'],
      addOptions: (command) =>
        command
          .option('--symbols', 'list dead types and members in place of references')
          .option('--kept', 'also list those that only seem unused, with the reason')
          .option('--strict', 'exit with 1 if one can be removed'),
      load: () => import('../commands/unused.js'),
    },
    {
      usage: 'baseline',
      summary: 'print the baseline for sharpwatch.json that accepts the present violations of its rules',
      examples: ['baseline'],
      load: () => import('../commands/baseline.js'),
    },
  ],
};

function formatOption(others: readonly string[]): Option {
  return new Option('--format <format>', 'the form of the output')
    .choices(['text', 'json', ...others])
    .conflicts('json');
}
