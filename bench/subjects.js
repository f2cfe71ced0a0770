// What the benchmark edits in a solution.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The type is by default the one with most members. `rename` is of the form TYPE.MEMBER. */
export function chooseSubjects(solution, { type: typeName, rename }) {
  const { root } = solution;
  const types = solution.query(
    `SELECT t.name, t.symbol, t.file, t.line FROM declarations t JOIN declarations m ON m.container = t.symbol AND m.file = t.file
     WHERE t.kind = 'class' GROUP BY t.symbol, t.file ORDER BY count(*) DESC`,
  );
  const type = types.find(({ name }) => typeName === undefined || name === typeName);
  const method = type && middleMethodOf(solution, type.file);
  if (method === undefined)
    throw new Error(`the solution has no class ${typeName ?? 'at all'} whose methods have blocks`);
  const sizes = solution
    .query('SELECT DISTINCT file FROM files')
    .map(({ file }) => ({ file, size: statSync(join(root, file)).size }))
    .sort((a, b) => a.size - b.size);
  const { file: medianFile } =
    sizes.slice(sizes.length >> 1).find(({ file }) => middleMethodOf(solution, file)) ?? type;
  return {
    type,
    method,
    medianFile,
    medianMethod: middleMethodOf(solution, medianFile),
    renamed: rename && declarationsOf(solution, ...rename.split('.')),
    files: sizes.length,
    megabytes: sizes.reduce((sum, { size }) => sum + size, 0) / 1e6,
  };
}

/** Of those that have a block for a body. */
function middleMethodOf(solution, file) {
  const lines = readFileSync(join(solution.root, file), 'utf8').split('\n');
  const methods = solution
    .query(
      `SELECT DISTINCT name, symbol, line FROM declarations WHERE kind = 'method' AND file = ? ORDER BY line`,
      file,
    )
    .filter(({ line }) => /^[^;=]*\{/.test(lines.slice(line - 1, line + 20).join('\n')));
  return methods[methods.length >> 1];
}

function declarationsOf(solution, typeName, memberName) {
  const named = (name) =>
    solution.query(
      'SELECT name, symbol, container, file, line FROM declarations WHERE name = ? ORDER BY file, line',
      name,
    );
  const type = named(typeName).find(({ symbol }) => symbol.startsWith('T:'));
  const member = named(memberName).find(({ container }) => container === type?.symbol);
  if (member === undefined) throw new Error(`the solution declares no ${typeName}.${memberName}`);
  return { type, member };
}
