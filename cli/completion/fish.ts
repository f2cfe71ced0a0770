// Completion for fish.
import type { CommandWords, OptionWords, Values, Vocabulary } from './vocabulary.js';

export function fishScript({ commands, unnamed }: Vocabulary): string {
  const names = commands.map(({ name }) => name).join(' ');
  return [
    'function __sharpwatch_runs',
    '    set -l words (commandline -opc)',
    '    contains -- "$words[2]" $argv',
    'end',
    ...commands.map(({ name, summary }) =>
      complete('test (count (commandline -opc)) = 1', `-a ${name} -d ${quoted(summary)}`),
    ),
    ...commands.flatMap((command) => linesFor(command, `__sharpwatch_runs ${command.name}`)),
    ...linesFor(unnamed, `not __sharpwatch_runs ${names}`),
  ].join('\n');
}

function linesFor({ options, values }: CommandWords, condition: string): string[] {
  const argument = values === 'path' ? [] : [`-f -a ${quoted(values.join(' '))}`];
  return [...argument, ...options.map(describeOption)].map((rest) => complete(condition, rest));
}

function describeOption({ flags, summary, values }: OptionWords): string {
  const names = flags.map((flag) => (flag.startsWith('--') ? `-l ${flag.slice(2)}` : `-s ${flag.slice(1)}`));
  return [...names, ...(values ? [describeValues(values)] : []), `-d ${quoted(summary)}`].join(' ');
}

function describeValues(values: Values): string {
  if (values === 'text') return '-x';
  return values === 'path' ? '-r' : `-x -a ${quoted(values.join(' '))}`;
}

function complete(condition: string, rest: string): string {
  return `complete -c sharpwatch -n ${quoted(condition)} ${rest}`;
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
