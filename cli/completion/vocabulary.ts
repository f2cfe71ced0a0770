// The words that a shell can complete, read from the declared commands.
import type { Command, Option } from 'commander';

/** What may stand in a place: one of some words, a path, or any text. */
export type Values = readonly string[] | 'path' | 'text';

export interface OptionWords {
  /** Such as `-f` and `--framework`. */
  readonly flags: readonly string[];
  readonly summary: string;
  /** Undefined for a switch. */
  readonly values: Values | undefined;
}

export interface CommandWords {
  /** Empty for a line that names no command, and so runs the default one. */
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionWords[];
  /** Of its arguments. A symbol can be given by its place in a file, so without choices they are paths. */
  readonly values: readonly string[] | 'path';
}

export interface Vocabulary {
  readonly commands: readonly CommandWords[];
  readonly unnamed: CommandWords;
}

const DEFAULT_COMMAND = 'watch';

export function vocabularyOf(program: Command): Vocabulary {
  const help = program.createHelp();
  const optionsOf = (command: Command) => help.visibleOptions(command).map(wordsOf);
  const commands = program.commands.map((command): CommandWords => ({
    name: command.name(),
    summary: command.description(),
    options: optionsOf(command),
    values: command.registeredArguments[0]?.argChoices ?? 'path',
  }));
  const names = commands.map(({ name }) => name);
  const { options } = commands[names.indexOf(DEFAULT_COMMAND)];
  return {
    commands: [...commands, { name: 'help', summary: 'show the help of a command', options: [], values: names }],
    unnamed: { name: '', summary: '', options: [...options, ...program.options.map(wordsOf)], values: 'path' },
  };
}

function wordsOf({ short, long, description, required, argChoices, flags }: Option): OptionWords {
  const values = argChoices ?? (/<(path|file)>/.test(flags) ? 'path' : 'text');
  return {
    flags: [short, long].filter((flag) => flag !== undefined),
    summary: description,
    values: required ? values : undefined,
  };
}
