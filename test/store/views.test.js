// The documented views, and the comparison that `verify` makes of them.
import Sqlite from 'better-sqlite3';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, project, SHOP } from '../engine/workspace.js';

const FILES = {
  ...SHOP,
  'Shop/Shop.csproj': project({
    references: ['Core'],
    items: '<PackageReference Include="Wrapping" Version="1.2.0" />',
  }),
  'Shop/Cart.cs': `using Core;
namespace Shop;
[System.Obsolete("It's gone; --")]
class Cart : Item {
  const int Most = 2 * 3;
  Item Add() => new Item();
}`,
};

test(
  'the views answer by fully qualified name',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    const rows = (sql) => solution.query(sql).map(Object.values);
    assert.equal(rows(`SELECT use, from_type, line, "column" FROM refs WHERE symbol = 'T:Core.Item' ORDER BY 3, 4`), [
      ['base', 'T:Shop.Cart', 4, 14],
      ['signature', 'T:Shop.Cart', 6, 3],
      ['body', 'T:Shop.Cart', 6, 21],
    ]);
    assert.equal(rows("SELECT symbol, kind, value FROM declarations WHERE container = 'T:Shop.Cart' ORDER BY line"), [
      ['F:Shop.Cart.Most', 'constant', '6'],
      ['M:Shop.Cart.Add', 'method', null],
    ]);
    assert.equal(rows("SELECT symbol, project FROM bases WHERE base = 'T:Core.Item'"), [
      ['T:Shop.Cart', 'Shop/Shop.csproj'],
    ]);
    assert.equal(
      rows(
        "SELECT symbol, json_extract(arguments, '$.positional[0]') FROM attributes WHERE attribute = 'T:System.ObsoleteAttribute'",
      ),
      [['T:Shop.Cart', "It's gone; --"]],
    );
    assert.equal(rows("SELECT symbol, assembly, is_declared FROM symbols WHERE name = 'Item' ORDER BY 1"), [
      ['T:Core.Item', 'Core', 1],
      ['T:Tools.Item', 'Tools', 1],
    ]);
    assert.equal(rows('SELECT project, referenced_project, is_direct FROM project_references'), [
      ['Shop/Shop.csproj', 'Core/Core.csproj', 1],
    ]);
    assert.equal(rows('SELECT project, name, version FROM packages'), [['Shop/Shop.csproj', 'Wrapping', '1.2.0']]);
    assert.equal(rows("SELECT file FROM lookups WHERE name = 'Money'").flat().includes('Shop/Till.cs'), true);
  }),
);

test(
  'a question about one symbol or file scans no table',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    const questions = [
      'symbols WHERE symbol',
      'declarations WHERE symbol',
      'declarations WHERE container',
      'declarations WHERE file',
      'refs WHERE symbol',
      'refs WHERE file',
      'bases WHERE symbol',
      'bases WHERE base',
      'attributes WHERE attribute',
      'diagnostics WHERE file',
    ];
    for (const question of questions) {
      const plan = solution.query(`EXPLAIN QUERY PLAN SELECT * FROM ${question} = 'x'`).map(({ detail }) => detail);
      assert.equal(
        plan.filter((step) => /^SCAN \w(?! VIRTUAL)\b/.test(step)),
        [],
        question,
      );
    }
  }),
);

test(
  'queries cannot write',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    assert.throws(() => solution.query('DELETE FROM unit RETURNING id'), /readonly/);
  }),
);

test(
  'verify shows a row that differs from a fresh analysis',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    new Sqlite(workspace.databasePath).exec("UPDATE declaration SET line = 9 WHERE value = '6'").close();
    const differences = (await solution.verify())
      .filter(({ view }) => view !== 'declaration_ranges')
      .map(({ onlyIn, view, row }) => [onlyIn, view, row.symbol, row.line]);
    assert.equal(differences, [
      ['fresh', 'declarations', 'F:Shop.Cart.Most', 5],
      ['stored', 'declarations', 'F:Shop.Cart.Most', 9],
    ]);
  }),
);

test.run();
