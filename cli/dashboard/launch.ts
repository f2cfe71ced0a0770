// Starts the engine on a thread of its own, and loads Ink only then, so that neither waits for the other.
import type { EngineOptions } from '../host/protocol.js';
import { startHost } from './engine/link.js';

export async function runDashboard(options: EngineOptions, onShow: () => void): Promise<void> {
  const host = startHost(options);
  try {
    // A solution that cannot be opened is reported in a plain line, before the screen is touched.
    const [opened, { showDashboard }] = await Promise.all([host.opened, loadInk()]);
    await showDashboard(host, opened, onShow);
  } finally {
    await host.stop();
  }
}

/** React picks its slow development build unless told otherwise as it loads. The editor must not inherit that. */
async function loadInk() {
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = 'production';
  try {
    return await import('./terminal/show-dashboard.js');
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}
