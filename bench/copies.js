// Builds one solution out of several copies of another, each with namespaces of its own.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copySolution } from './processes.js';

/** `column` runs a query on the original's database. The first copy keeps its names. */
export function multiplySolution(original, folder, count, column) {
  const projects = column("SELECT DISTINCT project FROM projects WHERE project NOT LIKE '../%'");
  const files = column("SELECT DISTINCT file FROM files WHERE file NOT LIKE '../%'");
  const namespaces = column("SELECT DISTINCT substr(container, 3) FROM declarations WHERE container LIKE 'N:_%'");
  const roots = [...new Set(namespaces.map((name) => name.split('.')[0]))].filter(
    (name) => !/^(System|Microsoft)$/.test(name),
  );
  const rootName = new RegExp(`(?<![\\w."])(${roots.join('|')})(?=\\.|;|\\s*\\{)`, 'g');
  const lines = [];
  for (let copy = 0; copy < count; copy++) {
    const root = join(folder, `copy${copy}`);
    copySolution(original, root);
    for (const file of copy === 0 ? [] : files) {
      const path = join(root, file);
      writeFileSync(path, readFileSync(path, 'latin1').replace(rootName, `$1${copy}`), 'latin1');
    }
    lines.push(...projects.map((project) => `  <Project Path="copy${copy}/${project}" />`));
  }
  const solution = join(folder, 'Copies.slnx');
  writeFileSync(solution, `<Solution>\n${lines.join('\n')}\n</Solution>\n`);
  return solution;
}
