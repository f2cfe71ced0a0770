// Completion for bash 3.2 and later. It does not need the bash-completion package.
import type { CommandWords, Values, Vocabulary } from './vocabulary.js';

export function bashScript({ commands, unnamed }: Vocabulary): string {
  return `_sharpwatch() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= options= words= paths=
  # Bash splits --format=json into three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  ((COMP_CWORD > 1)) && command=\${COMP_WORDS[1]}
  case $command in
${[...commands, unnamed].map(commandCase).join('\n')}
  esac
  ((COMP_CWORD == 1)) && words='${commands.map(({ name }) => name).join(' ')}'
  [[ $current == -* ]] && words=$options paths=
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  local path
  [[ $paths ]] && while IFS= read -r path; do COMPREPLY+=("$path"); done < <(compgen -f -- "$current")
  return 0
}
complete -o filenames -F _sharpwatch sharpwatch`;
}

function commandCase({ name, options, values }: CommandWords): string {
  return [
    `    ${name || '*'})`,
    `      options='${options.flatMap(({ flags }) => flags).join(' ')}'`,
    '      case $previous in',
    ...options.flatMap((option) =>
      option.values ? `        ${option.flags.join('|')}) ${offer(option.values)};;` : [],
    ),
    `        *) ${offer(values)};;`,
    '      esac;;',
  ].join('\n');
}

function offer(values: Values): string {
  if (values === 'text') return '';
  return values === 'path' ? 'paths=yes' : `words='${values.join(' ')}'`;
}
