// The commands, the SQL and the settings that the documents show work on the example solution.
import { cpSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace } from '../engine/workspace.js';

function blocksOf(page, language) {
  const text = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\s([^]*?)^\`\`\``, 'gm'))].map(([, block]) => block);
}

function inExample(body) {
  return inWorkspace({}, (workspace) => {
    cpSync(new URL('../../examples/shop', import.meta.url), workspace.root, { recursive: true });
    workspace.write({ '.sharpwatch': null });
    return body(workspace);
  });
}

test(
  'each command prints what the manual shows',
  inExample((workspace) => {
    const examples = blocksOf('commands', 'console').flatMap((block) => block.split('$ sharpwatch ').slice(1));
    assert.ok(examples.length > 0);
    for (const example of examples) {
      const [command, ...shown] = example.split('\n');
      const input = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      assert.fixture(workspace.run(...input).stdout.replaceAll('\\', '/'), shown.join('\n'), command);
    }
  }),
);

test(
  'each recipe gives rows, and the layer rules hold',
  inExample(async (workspace) => {
    const [settings] = blocksOf('configuration', 'json');
    workspace.write({ 'sharpwatch.json': settings });
    const solution = await workspace.index();
    assert.equal(solution.problems(), []);
    assert.equal(await solution.graph.baseline(), JSON.parse(settings).baseline);
    const recipes = blocksOf('sql-recipes', 'sql');
    assert.ok(recipes.length > 0);
    for (const sql of recipes) assert.ok([...solution.table(sql).rows].length > 0, sql);
  }),
);

test.run();
