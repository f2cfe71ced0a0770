// Tells what an increment did in terms of the user's files, each once however many frameworks compile it.
import { posix } from 'node:path';
import type { UpdateEvent } from '../events.js';
import type { Increment } from './increment.js';
import type { InputChange } from '../inputs/inputs.js';

type WorkDone = Pick<UpdateEvent, 'changed' | 'rebound' | 'reasons' | 'reached'>;

export const NO_WORK: WorkDone = { changed: [], rebound: [], reasons: {}, reached: [] };

export function describeWork({ reasons, added, removed }: Increment, changes: readonly InputChange[]): WorkDone {
  const inputs = changes.filter(({ isCertain }) => isCertain);
  const reasonsByPath = new Map<string, string>();
  for (const [{ path, isGenerated }, reason] of reasons)
    if (!isGenerated && !reasonsByPath.has(path)) reasonsByPath.set(path, reason);

  const folders = new Set(inputs.filter(({ role }) => role === 'folder').map(({ path }) => path));
  // A file that joins a project was created only if a folder changed; else the project took it in.
  const created = added.filter(({ path, isGenerated }) => !isGenerated && isBelowAny(path, folders));
  const changed = [...inputs.filter(({ role }) => role !== 'folder'), ...created];
  return {
    changed: sortedOnce(changed.map(({ path }) => path)),
    rebound: sortedOnce(reasonsByPath.keys()),
    reasons: Object.fromEntries(reasonsByPath),
    reached: sortedOnce([...reasons.keys(), ...removed].map(({ unit }) => unit.project)),
  };
}

function isBelowAny(path: string, folders: ReadonlySet<string>): boolean {
  const parent = posix.dirname(path);
  return parent !== path && (folders.has(parent) || isBelowAny(parent, folders));
}

function sortedOnce(paths: Iterable<string>): string[] {
  return [...new Set(paths)].sort();
}
