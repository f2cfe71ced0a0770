// Completion for PowerShell, which offers paths by itself where the script offers nothing.
import type { CommandWords, Values, Vocabulary } from './vocabulary.js';

export function powerShellScript({ commands, unnamed }: Vocabulary): string {
  return `Register-ArgumentCompleter -Native -CommandName sharpwatch -ScriptBlock {
  param($current, $line, $cursor)
  $commands = @{
${[...commands, unnamed].map(commandEntry).join('\n')}
  }
  $words = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  $command = $commands["$($words[1])"]
  if (-not $command) { $command = $commands[''] }
  $offered =
    if ($current -like '-*') { $command.Options }
    elseif ($words.Count -eq 1) { $commands.Keys -ne '' }
    elseif ($command.Choices.ContainsKey($words[-1])) { $command.Choices[$words[-1]] }
    else { $command.Arguments }
  $offered | Where-Object { $_.StartsWith($current) } | Sort-Object | ForEach-Object {
    [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)
  }
}`;
}

function commandEntry({ name, options, values }: CommandWords): string {
  const choices = options.flatMap((option) =>
    option.flags.flatMap((flag) => (option.values ? `'${flag}' = ${listOf(option.values)}` : [])),
  );
  const flags = listOf(options.flatMap((option) => option.flags));
  return `    '${name}' = @{ Options = ${flags}; Arguments = ${listOf(values)}; Choices = @{ ${choices.join('; ')} } }`;
}

function listOf(values: Values): string {
  return `@(${typeof values === 'string' ? '' : values.map((value) => `'${value}'`).join(', ')})`;
}
