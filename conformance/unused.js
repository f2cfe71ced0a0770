// Removes the project references that `unused` names from a copy of a solution, and has Roslyn compile the rest.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CannotRun } from './process.js';
import { readRecords } from './records.js';

export async function removeUnused(bench, original, restoreArguments, { show }) {
  const { path, root } = bench.copy(original);
  const idle = await (await bench.open(path)).graph.unused({ kept: true });
  const unused = idle.filter(({ keptBecause }) => keptBecause === null);
  console.log(`${unused.length} unused, and ${idle.length - unused.length} more kept for a doubt`);
  if (unused.length === 0) return true;

  const errorsWithout = async (removed) => {
    const originals = new Map(removed.map(({ project }) => [project, readFileSync(join(root, project))]));
    for (const { project, reference } of removed) removeReference(join(root, project), reference);
    // The transitive references come from the restore. It may fail for some package, as it did before.
    spawnSync('dotnet', ['restore', path, '--disable-build-servers', ...restoreArguments], { stdio: 'ignore' });
    const errors = new Set();
    for await (const { file, line, code } of readRecords(bench.ask(['errors', original, removed], ['errors', path])))
      errors.add(`${file}:${line} ${code}`);
    for (const [project, bytes] of originals) writeFileSync(join(root, project), bytes);
    return errors;
  };
  const before = await errorsWithout([]);
  let isSound = true;
  for (const removed of [...unused.map((one) => [one]), ...(unused.length > 1 ? [unused] : [])]) {
    const errors = [...(await errorsWithout(removed))].filter((error) => !before.has(error));
    const what = removed.length > 1 ? 'all together' : `${removed[0].project} without ${removed[0].reference}`;
    console.log(`${what}: ${errors.length} new errors, beside ${before.size} earlier ones`);
    for (const error of errors.slice(0, show)) console.log(`  ${error}`);
    isSound &&= errors.length === 0;
  }
  return isSound;
}

/** An item that removes it works wherever the reference was added, unless that is a later import. */
function removeReference(project, reference) {
  const text = readFileSync(project, 'utf8');
  const end = text.lastIndexOf('</Project>');
  if (end < 0) throw new CannotRun(`${project} has no end tag`);
  const name = basename(reference);
  const item = `<ProjectReference Remove="@(ProjectReference->WithMetadataValue('Filename', '${name.replace(/\.\w+$/, '')}'))" />`;
  writeFileSync(project, `${text.slice(0, end)}<ItemGroup>${item}</ItemGroup>${text.slice(end)}`);
  const { stdout } = spawnSync('dotnet', ['msbuild', project, '-getItem:ProjectReference'], { encoding: 'utf8' });
  const remaining = JSON.parse(stdout).Items.ProjectReference;
  if (remaining.some(({ Filename, Extension }) => Filename + Extension === name))
    throw new CannotRun(`the reference to ${name} could not be removed from ${project}`);
}
