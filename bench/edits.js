// Times saves under a live watcher, from the write to the event that follows the commit.
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than anything that the watcher puts off after a batch, as the pause between real saves is. */
const PAUSE_MS = 150;

/** `change` makes the text of each run from the original. Returns each run's time and event. */
export async function timeEdits(watcher, path, runs, change) {
  const original = readFileSync(path, 'utf8');
  const results = [];
  for (let run = 0; run <= runs; run++) {
    await sleep(PAUSE_MS);
    const text = run < runs ? change(original, run) : original;
    const update = watcher.next('update');
    const start = performance.now();
    writeFileSync(path, text);
    const event = await update;
    results.push({ ms: performance.now() - start, event });
  }
  return results.slice(0, runs);
}

/** Puts a line at the start of the body of the type or method that is declared on `line`, which moves all that follows. */
export function insertInBlock(text, line, code) {
  const lineStart = text.split('\n', line - 1).join('\n').length;
  const brace = text.indexOf('{', lineStart) + 1;
  return `${text.slice(0, brace)}\n${code}\n${text.slice(brace)}`;
}

/** Changes a name where it is declared, and nowhere else. */
export function renameAt(text, { name, line }) {
  const lines = text.split('\n');
  return lines.with(line - 1, lines[line - 1].replace(new RegExp(`\\b${name}\\b`), `${name}Renamed`)).join('\n');
}
