import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ParserPool } from '../../src/engine/parse/pool.js';
import { inWorkspace, manyFiles, project, SHOP } from './workspace.js';

const variants = [{ defines: new Set(), languageVersion: 14, codePage: undefined }];
const workerAt = (name) => fileURLToPath(new URL(name, import.meta.url));

test(
  'a crashed worker costs one file, not those that waited with it',
  inWorkspace(
    { 'A.cs': 'class A { }', 'Bomb.cs': '', 'B.cs': 'class B { }', 'C.cs': 'class C { }' },
    async (workspace) => {
      const pool = new ParserPool(1, workerAt('crashing-worker.js'));
      const parse = (...names) => pool.parse(names.map((name) => ({ path: workspace.path(name), variants })));
      try {
        const results = await Promise.all([parse('A.cs', 'Bomb.cs', 'B.cs'), parse('C.cs')]);
        assert.equal(
          results.flat().map((result) => 'crash' in result),
          [false, true, false, false],
        );
      } finally {
        await pool.close();
      }
    },
  ),
);

test('a worker that cannot start is a failure, not the fault of a file', async () => {
  const pool = new ParserPool(1, workerAt('absent-worker.js'));
  const outcome = await pool.parse([{ path: 'A.cs', variants }]).catch((error) => error);
  await pool.close();
  assert.match(outcome.message, /absent-worker/);
});

test(
  'the pool gives what the calling thread gives, and frameworks that agree share a summary',
  inWorkspace(
    {
      ...SHOP,
      ...manyFiles('Tools', 50),
      'Tools/Tools.csproj': project({ frameworks: 'net8.0;net9.0;net10.0' }),
      'Tools/Split.cs': '#if NET10_0\nclass New { }\n#else\nclass Old { }\n#endif',
    },
    async (workspace) => {
      const pooled = await workspace.index({ workers: 2 });
      const plain = await workspace.index({ database: workspace.path('../plain.db') });
      assert.equal([...pooled.records()], [...plain.records()]);
      const summariesOf = (path) => pooled.query('SELECT DISTINCT summary FROM binding WHERE path = ?', path).length;
      assert.equal([summariesOf('Tools/Bulk7.cs'), summariesOf('Tools/Split.cs')], [1, 2]);
    },
  ),
);

test.run();
