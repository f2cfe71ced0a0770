// How commands are declared and run, and how their failures become messages and exit statuses.
import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addCommonOptions } from './options.js';
import { ExitStatus, UsageError } from './outcome.js';
import { printFailure } from './standard-error.js';
import { write } from './standard-output.js';

/** A command's file exports `run`, which takes the command's arguments and then its options. */
interface CommandModule {
  run(...input: never[]): Promise<ExitStatus>;
}

interface CommandDefinition {
  /** The name and the arguments, such as `refs <name>`. */
  readonly usage: string;
  readonly summary: string;
  /** Command lines without the leading `sharpwatch`. */
  readonly examples: readonly string[];
  readonly isDefault?: boolean;
  /** Those beyond the common ones. */
  readonly addOptions?: (command: Command) => void;
  readonly load: () => Promise<CommandModule>;
}

export interface CommandGroup {
  readonly heading: string;
  /** Every query takes `--json`. */
  readonly areQueries: boolean;
  /** Its commands then take none of the common options. */
  readonly needsNoSolution?: boolean;
  readonly commands: readonly CommandDefinition[];
}

export async function runProgram(groups: readonly CommandGroup[]): Promise<void> {
  try {
    await createProgram(groups, process.argv[2]).parseAsync();
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (!(error instanceof CommanderError)) printFailure(error);
    const isHelp = error instanceof CommanderError && error.exitCode === 0;
    process.exitCode = isHelp ? ExitStatus.Fine : ExitStatus.CouldNotRun;
  }
}

/** If the first word names a command, the others are left out: adding them takes longer than a query. */
export function createProgram(groups: readonly CommandGroup[], firstWord = ''): Command {
  const names = groups.flatMap(({ commands }) => commands.map(nameOf));
  const isNamed = names.includes(firstWord);
  if (!isNamed) rejectMistypedCommand(firstWord, names);
  const program = new Command('sharpwatch')
    .description('Watches a C# solution, resolves its names as the compiler does, and keeps the results in SQLite.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: write })
    .addHelpText('after', describeExamples(['', 'check Shop.sln', 'help check']));
  for (const group of groups)
    for (const definition of group.commands)
      if (!isNamed || nameOf(definition) === firstWord) addCommand(program, group, definition);
  return program;
}

function addCommand(
  program: Command,
  { heading, areQueries, needsNoSolution }: CommandGroup,
  definition: CommandDefinition,
): void {
  const command = program
    .commandsGroup(heading)
    .command(definition.usage, { isDefault: definition.isDefault })
    .description(definition.summary)
    .optionsGroup('Options:')
    .helpOption('-h, --help', 'show this help')
    .addHelpText('after', describeExamples(definition.examples))
    .action(async (...input: unknown[]) => {
      const { run } = await definition.load();
      process.exitCode = await run(...(input as never[]));
    });
  if (!needsNoSolution) addCommonOptions(command);
  if (areQueries) command.option('--json', 'print one JSON array');
  definition.addOptions?.(command);
}

function nameOf({ usage }: CommandDefinition): string {
  return usage.split(' ', 1)[0];
}

/** The default command would take the word for a path. */
function rejectMistypedCommand(word: string, names: readonly string[]): void {
  if (!/^[a-z]+$/.test(word) || word === 'help' || existsSync(word)) return;
  throw new UsageError(`${word} is neither a path nor a command; the commands are ${names.join(', ')}`);
}

function describeExamples(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  sharpwatch ${example}`.trimEnd()).join('\n')}`;
}
