// How commands are declared and run, and how their failures become messages and exit statuses.
import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addCommonOptions } from './options.js';
import { ExitStatus, UsageError } from './outcome.js';
import { printFailure } from './output.js';

/** A command's file exports `run`, which takes the command's arguments and then its options. */
interface CommandModule {
  run(...input: never[]): Promise<ExitStatus>;
}

export interface CommandDefinition {
  /** The name and the arguments, such as `refs <name>`. */
  readonly usage: string;
  readonly summary: string;
  /** Command lines without the leading `sharpwatch`. */
  readonly examples: readonly string[];
  readonly isDefault?: boolean;
  readonly load: () => Promise<CommandModule>;
}

export function createProgram(version: string): Command {
  return new Command('sharpwatch')
    .description('Watches a C# solution, resolves its names as the compiler does, and keeps the results in SQLite.')
    .version(version)
    .exitOverride()
    .addHelpText('after', describeExamples(['', 'check Shop.sln', 'help check']));
}

/** Adds a command with the common options. Chain the command's own options on the result. */
export function defineCommand(program: Command, definition: CommandDefinition): Command {
  const command = program
    .command(definition.usage, { isDefault: definition.isDefault })
    .description(definition.summary)
    .optionsGroup('Options:')
    .helpOption('-h, --help', 'show this help')
    .addHelpText('after', describeExamples(definition.examples))
    .action(async (...input: unknown[]) => {
      const { run } = await definition.load();
      process.exitCode = await run(...(input as never[]));
    });
  addCommonOptions(command);
  return command;
}

export async function runProgram(program: Command): Promise<void> {
  try {
    rejectMistypedCommand(program, process.argv[2]);
    await program.parseAsync();
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (!(error instanceof CommanderError)) printFailure(error);
    const isHelp = error instanceof CommanderError && error.exitCode === 0;
    process.exitCode = isHelp ? ExitStatus.Fine : ExitStatus.CouldNotRun;
  }
}

/** The default command would take the word for a path. */
function rejectMistypedCommand(program: Command, word = ''): void {
  const names = program.commands.map((command) => command.name());
  if (!/^[a-z]+$/.test(word) || word === 'help' || names.includes(word) || existsSync(word)) return;
  throw new UsageError(`${word} is neither a path nor a command; the commands are ${names.join(', ')}`);
}

function describeExamples(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  sharpwatch ${example}`.trimEnd()).join('\n')}`;
}
