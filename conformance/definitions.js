// Asks the language server for the definition at random identifiers, and compares its answers with Roslyn's.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LspClient } from '../test/servers/lsp-client.js';
import { allRecords } from './records.js';
import { share } from './report.js';
import { SHARPWATCH } from './workbench.js';

/** Returns whether all agreed. It works on a copy, since the server writes outlines under the root. */
export async function compareDefinitions(bench, solution, count, { seed, show }) {
  const question = ['definitions', solution, String(seed), String(count)];
  const places = await allRecords(bench.ask(question, question));
  places.sort((a, b) => a.at.file.localeCompare(b.at.file));

  const { path, root } = bench.copy(solution);
  const client = new LspClient(root, [process.execPath, SHARPWATCH, 'lsp', path]);
  const byKind = new Map();
  const faults = { wrong: [], missing: [] };
  try {
    await client.initialize();
    for (const place of places) {
      const { file, line, column } = place.at;
      const position = { line: line - 1, character: column - 1 };
      const found = await client.request('textDocument/definition', {
        textDocument: { uri: client.uriOf(file) },
        position,
      });
      const isRight = found?.length > 0 && agrees(client, place, found);
      const [right, all] = byKind.get(place.kind) ?? [0, 0];
      byKind.set(place.kind, [right + Number(isRight), all + 1]);
      const expected = place.sites.length > 0 ? placeText(place.sites[0]) : `${place.outermostType}.${place.name}`;
      const actual = found?.length > 0 ? client.describe(found[0]) : 'nothing';
      if (!isRight)
        faults[found?.length > 0 ? 'wrong' : 'missing'].push(
          `${placeText(place.at)} ${place.text}: ${expected}, not ${actual}`,
        );
    }
  } finally {
    await client.stop();
  }
  for (const [kind, list] of Object.entries(faults))
    for (const fault of list.slice(0, show)) console.log(`${kind}: ${fault}`);
  console.log([...byKind].map(([kind, [right, all]]) => `${kind} ${right}/${all}`).join(', '));
  const right = places.length - faults.wrong.length - faults.missing.length;
  console.log(`agree ${share(right, places.length)}; wrong ${faults.wrong.length}; missing ${faults.missing.length}`);
  return right === places.length;
}

function placeText({ file, line, column }) {
  return `${file}:${line}:${column}`;
}

/** In source, each answer must be one of the declarations. In metadata, it must be that member in its type's outline. */
function agrees(client, { sites, name, outermostType, parameters }, found) {
  const written = sites.filter(({ file }) => existsSync(join(client.root, file)));
  const toPlace = ({ uri, range: { start } }) => ({
    file: client.fileOf(uri),
    line: start.line + 1,
    column: start.character + 1,
  });
  if (sites.length > 0) return found.every((location) => written.map(placeText).includes(placeText(toPlace(location))));
  const [location] = found;
  const { file, line } = toPlace(location);
  const text = client.textOf(location.uri).split('\n')[line - 1];
  const list = (parameters ?? []).map((parameter) => ` ${parameter}( = [^]*)?`).join(', [^]*');
  return (
    file.startsWith('.sharpwatch/') &&
    new RegExp(`(^|\\.)${outermostType}(_\\d+)?\\.cs$`).test(basename(file)) &&
    (name === null || client.describe(location).endsWith(` ${name}`)) &&
    (parameters === null || new RegExp(`\\(${list && '[^]*'}${list}\\)( where .*)?;$`).test(text))
  );
}
