// Declares the commands that ask about symbols.
import { type Command, InvalidArgumentError } from 'commander';
import type { CommandGroup } from '../program.js';

const KINDS =
  `type member namespace class struct interface enum delegate record record-struct field constant enum-member
  method constructor finalizer property indexer event operator`.split(/\s+/);
const USES = ['base', 'signature', 'body', 'attribute', 'using'];
const ACCESSES = ['call', 'read', 'write', 'name'];

export const SYMBOL_COMMANDS: CommandGroup = {
  heading: 'Symbols (a name may be Cart, Shop.Cart, Cache<>, Cart.Add, T:Shop.Cart or FILE:LINE:COLUMN):',
  areQueries: true,
  commands: [
    {
      usage: 'find <text>',
      summary: 'search names by prefix, CamelHumps and substring',
      examples: ['find OrdRepo', 'find Shop.Cart --kind class,interface --project Shop'],
      addOptions: (command) =>
        command
          .option('--kind <kinds>', `any of ${KINDS.join(', ')}`, listOf(KINDS))
          .option('--project <name>', 'only what this project declares')
          .option('--limit <count>', 'at most this many (default: 50 as text, all as JSON)', parseCount),
      load: () => import('../commands/find.js'),
    },
    {
      usage: 'def <name>',
      summary: 'show where a symbol is declared, or which assembly has it',
      examples: ['def Cart', 'def Cart.Add', 'def Shop/Cart.cs:12:9'],
      load: () => import('../commands/def.js'),
    },
    {
      usage: 'refs <name>',
      summary: 'list the references to a type, namespace or member',
      examples: ['refs Item', 'refs Cart.Total --access write', 'refs "List<>" --use signature,base --project Shop'],
      addOptions: (command) =>
        command
          .option('--use <uses>', `any of ${USES.join(', ')}`, listOf(USES))
          .option('--project <name>', 'only those in this project')
          .option('--access <kinds>', `for a member, any of ${ACCESSES.join(', ')}`, listOf(ACCESSES))
          .option('--exact', 'leave out the overrides, implementations and bases of the member')
          .option('--possible', 'also list the unknown uses of its name, and its name in Razor and XAML files'),
      load: () => import('../commands/refs.js'),
    },
    {
      usage: 'callers <name>',
      summary: 'show what calls a member, as a tree',
      examples: ['callers Cart.Add', 'callers ICatalog.Find --depth 3'],
      addOptions: addCallOptions,
      load: () => import('../commands/callers.js'),
    },
    {
      usage: 'callees <name>',
      summary: 'show what a member calls, as a tree',
      examples: ['callees Checkout.Place --depth 2'],
      addOptions: addCallOptions,
      load: () => import('../commands/callees.js'),
    },
    {
      usage: 'implementations <name>',
      summary: 'show what overrides or implements a member, or implements a type',
      examples: ['implementations ICatalog.Find', 'implementations IDiscount'],
      load: () => import('../commands/implementations.js'),
    },
    {
      usage: 'members <name>',
      summary: 'list the members of a type or namespace',
      examples: ['members Cart'],
      load: () => import('../commands/members.js'),
    },
    {
      usage: 'bases <name>',
      summary: 'show the base classes and interfaces of a type, as a tree',
      examples: ['bases Cart'],
      load: () => import('../commands/bases.js'),
    },
    {
      usage: 'derived <name>',
      summary: 'show the types that derive from a class or implement an interface, as a tree',
      examples: ['derived IDisposable'],
      load: () => import('../commands/derived.js'),
    },
    {
      usage: 'attributed <name>',
      summary: 'list what carries an attribute, with the evaluated arguments',
      examples: ['attributed Obsolete', 'attributed RouteAttribute --derived --json'],
      addOptions: (command) => command.option('--derived', "include the solution's attributes that derive from it"),
      load: () => import('../commands/attributed.js'),
    },
    {
      usage: 'explain <file:line:column>',
      summary: 'show the lookup of the name at a place, scope by scope',
      examples: ['explain Shop/Cart.cs:12:9'],
      load: () => import('../commands/explain.js'),
    },
    {
      usage: 'sql [query] [values...]',
      summary: 'run read-only SQL over the views; without a query, list them',
      examples: [
        'sql "SELECT kind, count(*) FROM symbols GROUP BY kind"',
        'sql "SELECT * FROM refs WHERE symbol = ?" T:Core.Item',
      ],
      load: () => import('../commands/sql.js'),
    },
  ],
};

function addCallOptions(command: Command): void {
  command
    .option('--depth <count>', 'follow this many calls (default: 1)', parseCount)
    .option('--exact', 'leave out virtual and interface dispatch');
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
