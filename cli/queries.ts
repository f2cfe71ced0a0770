// Declares the commands that ask about symbols and the build graph.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CommandDefinition, defineCommand } from './program.js';

const KINDS =
  `type member namespace class struct interface enum delegate record record-struct field constant enum-member
  method constructor finalizer property indexer event operator`.split(/\s+/);
const USES = ['base', 'signature', 'body', 'attribute', 'using'];

export function defineQueries(program: Command): void {
  const query = (definition: CommandDefinition) =>
    defineCommand(program, definition).option('--json', 'print one JSON array');

  program.commandsGroup('Symbols (a name may be Cart, Shop.Cart, Cache<>, Cart.Add, T:Shop.Cart or FILE:LINE:COLUMN):');
  query({
    usage: 'find <text>',
    summary: 'search names by prefix, CamelHumps and substring',
    examples: ['find OrdRepo', 'find Shop.Cart --kind class,interface --project Shop'],
    load: () => import('./commands/find.js'),
  })
    .option('--kind <kinds>', `any of ${KINDS.join(', ')}`, listOf(KINDS))
    .option('--project <name>', 'only what this project declares')
    .option('--limit <count>', 'at most this many (default: 50 as text, all as JSON)', parseCount);

  query({
    usage: 'def <name>',
    summary: 'show where a symbol is declared, or which assembly has it',
    examples: ['def Cart', 'def Cart.Add', 'def Shop/Cart.cs:12:9'],
    load: () => import('./commands/def.js'),
  });

  query({
    usage: 'refs <name>',
    summary: 'list the references to a type or namespace',
    examples: ['refs Item', 'refs "List<>" --use signature,base --project Shop'],
    load: () => import('./commands/refs.js'),
  })
    .option('--use <uses>', `any of ${USES.join(', ')}`, listOf(USES))
    .option('--project <name>', 'only those in this project');

  query({
    usage: 'members <name>',
    summary: 'list the members of a type or namespace',
    examples: ['members Cart'],
    load: () => import('./commands/members.js'),
  });

  query({
    usage: 'bases <name>',
    summary: 'show the base classes and interfaces of a type, as a tree',
    examples: ['bases Cart'],
    load: () => import('./commands/bases.js'),
  });

  query({
    usage: 'derived <name>',
    summary: 'show the types that derive from a class or implement an interface, as a tree',
    examples: ['derived IDisposable'],
    load: () => import('./commands/derived.js'),
  });

  query({
    usage: 'attributed <name>',
    summary: 'list what carries an attribute, with the evaluated arguments',
    examples: ['attributed Obsolete', 'attributed RouteAttribute --derived --json'],
    load: () => import('./commands/attributed.js'),
  }).option('--derived', "include the solution's attributes that derive from it");

  query({
    usage: 'explain <file:line:column>',
    summary: 'show the lookup of the name at a place, scope by scope',
    examples: ['explain Shop/Cart.cs:12:9'],
    load: () => import('./commands/explain.js'),
  });

  query({
    usage: 'sql [query] [values...]',
    summary: 'run read-only SQL over the views; without a query, list them',
    examples: [
      'sql "SELECT kind, count(*) FROM symbols GROUP BY kind"',
      'sql "SELECT * FROM refs WHERE symbol = ?" T:Core.Item',
    ],
    load: () => import('./commands/sql.js'),
  });

  program.commandsGroup('The build graph:');
  query({
    usage: 'graph [from] [to]',
    summary: 'show the dependencies among projects, namespaces or types, in build order',
    examples: ['graph', 'graph --level namespace --only "Shop.*" --format mermaid', 'graph --why Shop Core'],
    load: () => import('./commands/graph.js'),
  })
    .addOption(
      new Option('--level <level>', 'what the nodes are (default: project)').choices(['project', 'namespace', 'type']),
    )
    .addOption(formatOption(['dot', 'mermaid']))
    .option(
      '--only <patterns>',
      'keep the nodes whose names match; * is any text',
      (text: string, earlier: string[] = []) => [...earlier, ...text.split(',')],
    )
    .option('--why', 'show how [from] depends on [to], and the references behind each step');

  query({
    usage: 'impact [changes...]',
    summary: 'list the files and projects that a change to files or symbols can affect',
    examples: ['impact Core/Item.cs Cart.Add', 'impact --since origin/main --tests --format slnf > tests.slnf'],
    load: () => import('./commands/impact.js'),
  })
    .option('--since <revision>', 'take the changes from Git: all since HEAD parted from that revision')
    .addOption(formatOption(['slnf']))
    .option('--tests', 'only the test projects')
    .option('--why', 'list every file, each with its whole chain of reasons');

  query({
    usage: 'cycles',
    summary: 'list the cycles among projects and namespaces, and the references that would break each',
    examples: ['cycles', 'cycles --level project --strict'],
    load: () => import('./commands/cycles.js'),
  })
    .addOption(new Option('--level <level>', 'only these (default: both)').choices(['project', 'namespace']))
    .option('--strict', 'exit with 1 if there is one');

  query({
    usage: 'unused',
    summary: 'list the project references that can be removed',
    examples: ['unused', 'unused --kept'],
    load: () => import('./commands/unused.js'),
  })
    .option('--kept', 'also list those that only seem unused, with the reason')
    .option('--strict', 'exit with 1 if one can be removed');

  query({
    usage: 'baseline',
    summary: 'print the baseline for sharpwatch.json that accepts the present violations of its rules',
    examples: ['baseline'],
    load: () => import('./commands/baseline.js'),
  });
}

function formatOption(others: readonly string[]): Option {
  return new Option('--format <format>', 'the form of the output')
    .choices(['text', 'json', ...others])
    .conflicts('json');
}

/** Reads a list with commas, which adds to that of an earlier use of the option. */
function listOf(choices: readonly string[]): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => {
    const items = text.split(',').map((item) => item.trim().replace(' ', '-'));
    if (!items.every((item) => choices.includes(item)))
      throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
    return [...earlier, ...items.map((item) => item.replace('-', ' '))];
  };
}

function parseCount(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(text);
}
