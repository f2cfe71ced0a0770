// `completion`: prints a shell's completion script, made from the definitions of the commands.
import { bashScript } from '../completion/bash.js';
import { fishScript } from '../completion/fish.js';
import { powerShellScript } from '../completion/powershell.js';
import { vocabularyOf } from '../completion/vocabulary.js';
import { zshScript } from '../completion/zsh.js';
import { COMMAND_GROUPS, type SHELLS } from '../definitions/index.js';
import { ExitStatus } from '../outcome.js';
import { createProgram } from '../program.js';
import { printLines } from '../standard-output.js';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript, powershell: powerShellScript };

export async function run(shell: (typeof SHELLS)[number]): Promise<ExitStatus> {
  await printLines([SCRIPTS[shell](vocabularyOf(createProgram(COMMAND_GROUPS)))]);
  return ExitStatus.Fine;
}
