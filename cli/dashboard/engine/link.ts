// The dashboard's connection to its engine thread.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { readSourceLines } from '../../../src/index.js';
import { EngineHost } from '../../host/engine-host.js';
import type { EngineOptions } from '../../host/protocol.js';
import type { DashboardEvent, Engine, Topic, Topics } from './protocol.js';

export type DashboardHost = EngineHost<Topics, DashboardEvent>;

/** Found from the built library, since the bundler decides where this module ends up. */
const THREAD = join(createRequire(import.meta.url).resolve('sharpwatch'), '../../dashboard/thread.js');

/** These take most of a second on a large solution. */
const SLOW_TOPICS: readonly Topic[] = ['unused'];

export function startHost(options: EngineOptions): DashboardHost {
  return new EngineHost(THREAD, { options, role: 'watcher' });
}

export function engineOf(host: DashboardHost, root: string): Engine {
  return {
    listen: (listener) => host.listen(listener),
    ask: (topic, question) =>
      SLOW_TOPICS.includes(topic) ? host.requestInBackground(topic, question) : host.request(topic, question),
    readLines: (file) => readSourceLines(root, file),
  };
}
