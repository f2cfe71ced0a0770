// Checks that `impact` holds every file that a breaking edit gives a new error, in each of the three ways to ask.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll } from './git.js';
import { allRecords } from './records.js';
import { median, share } from './report.js';

export async function scoreImpact(bench, original, count, { seed, show }) {
  const { path, root } = bench.copy(original);
  const edits = await allRecords(bench.ask(['breaks', original, seed, count], ['breaks', path, `${seed}`, `${count}`]));
  commitAll(root);
  const solution = await bench.open(path);

  const outcomes = { symbol: [], file: [], since: [] };
  for (const edit of edits) {
    const { file, line, column, start, end, text } = edit;
    const absolute = join(root, file);
    const ask = async (way, request) => outcomes[way].push(judge(edit, await solution.graph.impact(request)));
    await ask('symbol', { changes: [`${absolute}:${line}:${column}`] });
    await ask('file', { changes: [absolute] });
    const bytes = readFileSync(absolute);
    const source = new TextDecoder().decode(bytes);
    writeFileSync(absolute, source.slice(0, start) + text + source.slice(end));
    await solution.refresh();
    await ask('since', { since: 'HEAD' });
    writeFileSync(absolute, bytes);
    await solution.refresh();
  }

  const byProjects = edits.map(({ file }) => filesOfDependentProjects(solution, file));
  console.log(
    `${edits.length} edits break a median of ${median(edits.map(({ broken }) => broken.length))} files; ` +
      `the dependent projects hold a median of ${median(byProjects)}`,
  );
  for (const [way, judged] of Object.entries(outcomes)) {
    for (const miss of judged.flatMap(({ misses }) => misses).slice(0, show)) console.log(`missed by ${way}: ${miss}`);
    const covered = judged.filter(({ misses }) => misses.length === 0).length;
    console.log(
      `by ${way}: covered ${share(covered, edits.length)}; median ${median(judged.map(({ recompiled }) => recompiled))} ` +
        `files to compile again, ${median(judged.map(({ affected }) => affected))} with those that may behave differently`,
    );
  }
  return (
    edits.length === count &&
    Object.values(outcomes)
      .flat()
      .every(({ misses }) => misses.length === 0)
  );
}

/** A broken file counts as covered only among those to compile again. */
function judge({ kind, file, line, broken }, { files }) {
  const recompiled = new Set(files.filter(({ effect }) => effect === 'recompile').map((row) => row.file));
  const misses = broken
    .filter((other) => !recompiled.has(other))
    .map((other) => `${other}, after ${kind} at ${file}:${line}`);
  return { misses, recompiled: recompiled.size, affected: files.length };
}

function filesOfDependentProjects(solution, file) {
  const sql = `WITH own AS (SELECT project FROM files WHERE file = ?)
    SELECT count(DISTINCT file) AS count FROM files WHERE project IN own
      OR project IN (SELECT project FROM project_references WHERE referenced_project IN own)`;
  return solution.query(sql, file)[0].count;
}
