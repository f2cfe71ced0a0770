import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { earlySymbolsOf, Editor, StoredSolution } from '../../src/editor/index.js';
import { inWorkspace, manyFiles, project, solutionOf } from '../engine/workspace.js';
import { SHOP } from './shop.js';

const test = suite('symbols during a first index');
const CART = 'Shop/Cart.cs';

/** Bulk comes last in the build order, and gives the index many turns after Shop is in. */
const FILES = {
  ...SHOP,
  'Shop.slnx': solutionOf('Core', 'Shop', 'Bulk'),
  'Bulk/Bulk.csproj': project({ references: ['Shop'] }),
  ...manyFiles('Bulk', 2000),
};

function placeIn(text, marked) {
  const lines = text.slice(0, text.indexOf(marked.replace('|', '')) + marked.indexOf('|')).split('\n');
  return { file: CART, line: lines.length, column: lines.at(-1).length + 1 };
}

test(
  'answer as the database will, and follow the buffers',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.open();
    let symbols;
    solution.on(() => {
      if (solution.totals() === undefined) symbols ??= earlySymbolsOf(solution, CART);
      assert.is(earlySymbolsOf(solution, 'Shop/Absent.cs'), undefined);
    });
    await solution.refresh({ bodies: false });
    assert.equal(
      symbols.units.map(({ project }) => project),
      ['Core/Core.csproj', 'Shop/Shop.csproj'],
    );
    assert.is(earlySymbolsOf(solution, CART), undefined);

    const stored = new StoredSolution({ path: workspace.root, environment: workspace.environment });
    try {
      const editor = new Editor(stored);
      editor.setEarlySymbols(structuredClone(symbols));
      assert.equal([CART, 'Bulk/Bulk0.cs'].map(editor.hasEarlySymbols, editor), [true, false]);
      const text = SHOP[CART].replace('// here', 'items[0].Added(); items[0].');
      editor.setBuffer(CART, text);
      const answersOf = (inspector) => ({
        definition: inspector.definitions(placeIn(text, 'item.Pr|ice(')).map(({ file, line }) => `${file}:${line}`),
        hover: inspector.hover(placeIn(text, 'new It|em(')),
        added: inspector.definitions(placeIn(text, '.Ad|ded(')).length,
        members: inspector.completions(placeIn(text, '(); items[0].|')).map(({ name }) => name),
      });
      const early = answersOf(editor.earlyInspector);
      assert.equal([early.definition, early.added], [['Core/Item.cs:20'], 0]);
      assert.ok(early.members.includes('Label'));
      editor.setBuffer('Core/Item.cs', SHOP['Core/Item.cs'].replace('public int Weight;', 'public void Added() { }'));
      assert.is(answersOf(editor.earlyInspector).added, 1);
      editor.setBuffer('Core/Item.cs', undefined);
      assert.equal(answersOf(editor.earlyInspector), early);
      assert.equal(answersOf(editor.inspector), early);
      assert.is(editor.earlyInspector, undefined);
    } finally {
      await stored.solution.close();
    }
  }),
);

test.run();
