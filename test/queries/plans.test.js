// No query reads a large table from end to end.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace } from '../engine/workspace.js';
import { STORE } from './store.js';

/** A row for each project, and one for each broken rule. */
const SMALL_TABLES = /^SCAN (unit|finding)\b/;
/** Searching within names, listing all files and making a whole graph each read one whole index and no table. */
const WHOLE_INDEXES =
  /^SCAN (symbol USING COVERING INDEX symbol_name|binding USING COVERING INDEX binding_path|declaration USING COVERING INDEX declaration_container)$/;
/** Whether a file is stale is settled by the first row. */
const FIRST_ROW = /^SCAN stale_body$/;
const NO_TABLE = /^SCAN (\(subquery|json_each|CONSTANT ROW)/;

test(
  'every statement of every query uses an index',
  inWorkspace({ ...STORE, 'sharpwatch.json': '{ "noCycles": "namespace" }' }, async (workspace) => {
    const { database, symbols, graph } = await workspace.index();
    const prepare = database.prepare.bind(database);
    const plans = new Map();
    database.prepare = (sql) => {
      const statement = prepare(sql);
      const all = statement.all.bind(statement);
      statement.all = (...values) => {
        plans.set(sql, prepare(`EXPLAIN QUERY PLAN ${sql}`).all(...values));
        return all(...values);
      };
      return statement;
    };

    for (const query of [
      'find',
      'definitions',
      'references',
      'members',
      'bases',
      'derived',
      'attributes',
      'attributed',
    ])
      for (const name of ['Item', 'T:Core.TagAttribute', 'Cart.cs:4:25']) symbols[query](name);
    for (const query of ['references', 'possibleReferences', 'callers', 'callees', 'unknownCallees', 'implementations'])
      for (const name of ['Item.Item', 'IPriced.Price', 'Cart.Add', 'Cart.cs:8:47']) symbols[query](name);
    graph.why('Cart.Add', 'Item.Item');
    await graph.unusedSymbols();
    symbols.members('Core');
    assert.throws(() => symbols.definitions('Itme'));
    graph.projects();
    graph.nodes();
    graph.cycles();
    await graph.unused();
    await graph.baseline();
    await graph.impact({ changes: ['Core/Item.cs', 'Cart.Add', 'IDisposable', 'Data/Data.csproj', 'Spare'] });

    assert.ok(plans.size > 30, `only ${plans.size} statements ran`);
    const isSlow = (step) =>
      /AUTOMATIC|ANY\(/.test(step) ||
      (step.startsWith('SCAN') &&
        ![SMALL_TABLES, WHOLE_INDEXES, FIRST_ROW, NO_TABLE].some((allowed) => allowed.test(step)));
    const slow = [...plans].flatMap(([sql, plan]) =>
      plan.filter(({ detail }) => isSlow(detail)).map(({ detail }) => `${detail}: ${sql}`),
    );
    assert.equal(slow, []);
  }),
);

test.run();
