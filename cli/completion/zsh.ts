// Completion for zsh. The script works both when it is sourced and as a file named _sharpwatch in $fpath.
import type { CommandWords, OptionWords, Values, Vocabulary } from './vocabulary.js';

export function zshScript({ commands, unnamed }: Vocabulary): string {
  return `#compdef sharpwatch
_sharpwatch() {
  local -a subcommands=(
${commands.map(({ name, summary }) => `    ${quoted(`${name}:${summary}`)}`).join('\n')}
  )
  if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
    _alternative 'commands:command:{_describe command subcommands}' 'files:path:_files'
    return
  fi
  case $words[2] in
${[...commands, unnamed].map(commandCase).join('\n')}
  esac
}
if [[ $funcstack[1] == _sharpwatch ]]; then _sharpwatch "$@"; else compdef _sharpwatch sharpwatch; fi`;
}

function commandCase({ name, options, values }: CommandWords): string {
  const specifications = [...options.flatMap(specificationsOf), `*:argument:${actionFor(values)}`];
  const start = name ? `${name}) shift words; ((CURRENT--));` : '*)';
  return `    ${start} _arguments \\\n      ${specifications.map(quoted).join(' \\\n      ')};;`;
}

/** The star lets an option be given again. */
function specificationsOf({ flags, summary, values }: OptionWords): string[] {
  const description = `[${summary.replace(/[\\[\]:]/g, '\\$&')}]`;
  if (!values) return flags.map((flag) => flag + description);
  return flags.map((flag) => `*${flag}${flag.startsWith('--') ? '=' : ''}${description}:value:${actionFor(values)}`);
}

function actionFor(values: Values): string {
  if (values === 'text') return ' ';
  return values === 'path' ? '_files' : `(${values.join(' ')})`;
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
