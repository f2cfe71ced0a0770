import { setTimeout as sleep } from 'node:timers/promises';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { findWatcher } from '../../src/store/locks.js';
import { SHOP, startServer, withServers } from './shop.js';

const test = suite('sharing a database');
const BROKEN = 'class Broken : Gone { }';

async function whenServedBy({ databasePath }, pid) {
  for (const deadline = Date.now() + 120_000; findWatcher(databasePath, 'server')?.pid !== pid; await sleep(50))
    assert.ok(Date.now() < deadline, `process ${pid} did not become the server that watches`);
}

test(
  'a second editor follows the first, and takes over when that is killed',
  withServers(SHOP, async (workspace) => {
    const first = await startServer(workspace);
    await whenServedBy(workspace, first.child.pid);
    const second = await startServer(workspace);
    workspace.write({ 'Shop/Broken.cs': BROKEN });
    for (const client of [first, second]) await client.whenCodes('Shop/Broken.cs', ['CS0246']);
    assert.is(findWatcher(workspace.databasePath).pid, first.child.pid);
    first.child.kill('SIGKILL');
    workspace.write({ 'Shop/Broken.cs': null });
    await second.whenCodes('Shop/Broken.cs', []);
    await whenServedBy(workspace, second.child.pid);
    assert.is(workspace.run('verify').status, 0);
  }),
);

test(
  'a server gives way to `watch`, follows it, and takes over again',
  withServers(SHOP, async (workspace) => {
    const client = await startServer(workspace);
    await whenServedBy(workspace, client.child.pid);
    const watcher = workspace.start('watch', '--json');
    await watcher.log.next('ready');
    await whenServedBy(workspace, undefined);
    workspace.write({ 'Shop/Broken.cs': BROKEN });
    await client.whenCodes('Shop/Broken.cs', ['CS0246']);
    watcher.child.kill('SIGTERM');
    await whenServedBy(workspace, client.child.pid);
    workspace.write({ 'Shop/Broken.cs': null });
    await client.whenCodes('Shop/Broken.cs', []);
  }),
);

test(
  'a server leaves the database to a watcher with other options',
  withServers({ ...SHOP, 'Shop/Broken.cs': `#if DEBUG\n${BROKEN}\n#endif` }, async (workspace) => {
    await workspace.start('watch', '--json', '-c', 'Release').log.next('ready');
    const client = await startServer(workspace);
    await client.whenCodes('Shop/Broken.cs', ['CS0246']);
    assert.is(workspace.run('check', '-c', 'Release', '--no-refresh').status, 0);
    assert.is(await client.stop(), 0);
  }),
);

test(
  'a server outlasts the removal of its database',
  withServers(SHOP, async (workspace) => {
    const client = await startServer(workspace);
    client.open('Shop/Cart.cs');
    await client.ask('hover', 'Shop/Cart.cs', '|Money');
    await client.until(() => client.received.some(({ params }) => / files of /.test(params?.message)));
    if (process.platform !== 'win32') workspace.write({ '.sharpwatch': null });
    workspace.write({ 'Shop/Broken.cs': BROKEN });
    await client.whenCodes('Shop/Broken.cs', ['CS0246']);
    assert.equal(await client.places('definition', 'Shop/Cart.cs', '|Money'), ['Core/Item.cs:29 Money']);
  }),
);

test.run();
