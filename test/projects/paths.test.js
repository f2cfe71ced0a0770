// Paths as project files write them.
import { resolve, sep } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { resolvePath } from '../../src/projects/io/paths.js';
import { randomNumbers } from './fixture.js';

const PIECES = ['/', '\\', '.', '..', 'a', 'b.c', '.d'];

test('a path with either slash resolves as the system resolves it', () => {
  const random = randomNumbers(5);
  for (let step = 0; step < 2000; step++) {
    const folder = [resolve(sep), resolve('/x/y'), resolve('/x') + sep][random(3)];
    const path = Array.from({ length: random(8) }, () => PIECES[random(PIECES.length)]).join('');
    assert.is(resolvePath(folder, path), resolve(folder, path.replace(/[\\/]/g, sep)), `${path} in ${folder}`);
  }
});

test.run();
