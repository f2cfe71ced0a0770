// The completion scripts, in each real shell that is installed.
import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { vocabularyOf } from '../../cli/completion/vocabulary.js';
import { COMMAND_GROUPS, SHELLS } from '../../cli/definitions/index.js';
import { createProgram } from '../../cli/program.js';
import { inWorkspace } from '../engine/workspace.js';

/** Each line, and the words that complete its last one. */
const CASES = {
  'sharpwatch cal': ['callees', 'callers'],
  'sharpwatch check --si': ['--since'],
  'sharpwatch check Shop.sln --format ': ['json', 'sarif', 'text'],
  'sharpwatch graph --format m': ['mermaid'],
  'sharpwatch --pl': ['--plain'],
  'sharpwatch completion z': ['zsh'],
  'sharpwatch help imp': ['impact', 'implementations'],
  'sharpwatch check --solution Sh': ['Shop.sln'],
};

/** For each shell, its program and arguments, and a script that prints the completions of a line. */
const DRIVERS = {
  bash: [
    ['bash', '-c'],
    (line) =>
      `COMP_WORDS=('${line.split(' ').join("' '")}'); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _sharpwatch; echo "\${COMPREPLY[@]}"`,
  ],
  fish: [['fish', '--no-config', '-c'], (line) => `echo (complete -C '${line}' | cut -f1)`],
  powershell: [
    ['pwsh', '-NoProfile', '-Command'],
    (line) => `(TabExpansion2 '${line}' ${line.length}).CompletionMatches.ListItemText -join ' '`,
  ],
};

test(
  'every script has every command and option',
  inWorkspace({}, (workspace) => {
    const { commands } = vocabularyOf(createProgram(COMMAND_GROUPS));
    const words = commands.flatMap(({ name, options }) => [name, ...options.map(({ flags }) => flags.at(-1).slice(2))]);
    for (const shell of SHELLS) {
      const { status, stdout } = workspace.run('completion', shell);
      assert.equal([status, words.filter((word) => !stdout.includes(word))], [0, []], shell);
      assert.not.match(stdout, 'clientProcessId');
    }
    assert.match(workspace.run('completion', 'csh').stderr, 'bash, zsh, fish, powershell');
  }),
);

for (const [shell, [[program, ...flags], driverFor]] of Object.entries(DRIVERS)) {
  // On Windows, `bash` may be the launcher of a Linux subsystem that is not there.
  if (spawnSync(program, [...flags, 'exit 0']).status !== 0) continue;
  test(
    `${shell} completes commands, options, choices and paths`,
    inWorkspace({ 'Shop.sln': '' }, (workspace) => {
      workspace.write({ '../script.ps1': workspace.run('completion', shell).stdout });
      const load = `${shell === 'fish' ? 'source' : '.'} ../script.ps1`;
      const script = [load, ...Object.keys(CASES).map(driverFor)].join('\n');
      const { stdout, stderr } = spawnSync(program, [...flags, script], { cwd: workspace.root, encoding: 'utf8' });
      const answers = stdout
        .trimEnd()
        .split(/\r?\n/)
        .map((line) => line.split(' ').sort());
      assert.equal([answers, stderr], [Object.values(CASES), '']);
    }),
  );
}

test.run();
