// The engine's thread, as any front end uses it. The dashboard's service is the one at hand.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EngineHost } from '../../cli/host/engine-host.js';
import { CLI, EventLog, inWorkspace, SHOP } from '../engine/workspace.js';

test(
  'it sends events, answers on either thread, and fails requests once it has stopped',
  inWorkspace(SHOP, async ({ root: path, environment }) => {
    const options = { path, environment, workers: 0 };
    const host = new EngineHost(join(CLI, '../../dashboard/thread.js'), { options, role: 'watcher' });
    try {
      assert.is((await host.opened).root, path);
      const log = new EventLog();
      host.listen(log.add);
      assert.is((await log.next(({ kind }) => kind === 'results')).totals.projects, 3);
      const [match] = await host.request('matches', { text: 'Cart' });
      assert.is(match.symbol, 'T:Shop.Cart');
      assert.is((await host.requestInBackground('projects', {})).length, 3);
      assert.instance(await host.request('matches', {}).catch((error) => error), Error);
    } finally {
      await host.stop();
    }
    assert.match((await host.request('projects', {}).catch((error) => error)).message, 'has stopped');
  }),
);

test.run();
