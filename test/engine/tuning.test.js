import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

test('V8 survives the setting of its flags while it optimizes', () => {
  const script = fileURLToPath(new URL('tuning-race.js', import.meta.url));
  const { status, signal, stdout } = spawnSync(process.execPath, ['--import', 'tsx', script], { encoding: 'utf8' });
  assert.equal([status, signal, stdout.trim()], [0, null, 'done']);
});

test.run();
