// `verify`: compares the stored results with a fresh analysis.
import type { Difference } from '../../src/index.js';
import type { CommonOptions } from '../options.js';
import { ExitStatus } from '../outcome.js';
import { withSolution } from '../solution.js';
import { printJsonArray, printLines } from '../standard-output.js';
import { counted } from '../text/counts.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';

export function run(path: string | undefined, options: CommonOptions & { json?: boolean }): Promise<ExitStatus> {
  return withSolution(options, path, async (solution) => {
    const differences = await solution.verify();
    const verdict =
      differences.length === 0
        ? `The stored results of ${counted(solution.totals()!.files, 'file')} equal a fresh analysis.`
        : `${counted(differences.length, 'difference')} (- stored, + fresh). Delete the database to have it rebuilt.`;
    await (options.json ? printJsonArray(differences) : printLines([...differences.map(formatDifference), verdict]));
    return differences.length === 0 ? ExitStatus.Fine : ExitStatus.Findings;
  });
}

function formatDifference({ onlyIn, view, row }: Difference): string {
  const text = printable(`${view} ${JSON.stringify(row)}`);
  return onlyIn === 'stored' ? paint('red', `- ${text}`) : paint('green', `+ ${text}`);
}
