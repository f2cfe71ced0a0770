// Starts the engine on a thread of its own, and loads Ink only then, so that neither waits for the other.
import { EngineLink } from './engine/link.js';
import type { EngineOptions } from './engine/protocol.js';

export async function runDashboard(options: EngineOptions): Promise<void> {
  const engine = new EngineLink({ options, role: 'watcher' });
  try {
    // A solution that cannot be opened is told of in a plain line, before the screen is touched.
    const [opened, { showDashboard }] = await Promise.all([engine.opened, loadSession()]);
    await showDashboard(engine, opened);
  } finally {
    await engine.stop();
  }
}

/** React picks its slow development build unless told otherwise as it loads. The editor must not inherit that. */
async function loadSession() {
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = 'production';
  try {
    return await import('./terminal/session.js');
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}
