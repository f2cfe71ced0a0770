// Watches as the database's one watcher: holds its lock, and gives the watcher what it needs of the writer.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { OWN_FOLDER } from '../../store/files.js';
import { checkpointLongLog, claimWatching } from '../../store/locks.js';
import type { Totals } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import type { WatchOptions } from '../api.js';
import type { Writer } from '../writer.js';
import { holdsOnlyOwnFolder } from './vanished-tree.js';
import { watch, type WatchHost } from './watcher.js';

export async function watchUntilEnded(
  writer: Writer,
  totals: () => Totals,
  { signal: stop, shared, ...options }: WatchOptions,
): Promise<void> {
  const { setup, connections, closing } = writer;
  const signal = stop ? AbortSignal.any([stop, closing]) : closing;
  let claim: { database: Database; release: () => void } | undefined;
  const host: WatchHost = {
    setup,
    totals,
    emit: writer.emit,
    refresh: (request) =>
      writer.withIndexer(async (indexer) => {
        // Whatever removed the database has most likely taken the lock beside it too.
        if (claim?.database !== connections.writer) {
          claim?.release();
          const release = claimWatching(connections.path, setup.identity, shared ? 'server' : 'command');
          claim = { database: connections.writer, release };
        }
        const bindsBodies = request.bindsBodies && !setup.options.namesOnly;
        const update = await indexer.refresh({ ...request, signal, isWatching: true, bindsBodies });
        return { update, inputs: indexer.inputs! };
      }),
    warmUpWith: (path) => writer.inTurn(async () => writer.indexer?.warmUpWith(path)),
    checkpoint: () => writer.inTurn(async () => checkpointLongLog(connections.writer)),
    isDatabaseGone: () => connections.isRemoved,
    leaveEmptyTree: () =>
      writer.inTurn(async () => {
        const ownFolder = join(setup.paths.root, OWN_FOLDER);
        if (!connections.path.startsWith(ownFolder) || !holdsOnlyOwnFolder(setup.paths.root)) return;
        claim?.release();
        connections.close();
        rmSync(ownFolder, { recursive: true, force: true });
      }),
  };
  writer.notifyIfReadOnly();
  try {
    await watch(host, { ...options, signal });
  } finally {
    claim?.release();
    // Whoever takes over holds the solution in memory from now on.
    if (shared && !closing.aborted) await writer.inTurn(async () => writer.indexer?.close());
  }
}
