// A save in a few words.
import { counted, grouped } from '../../text/counts.js';
import type { Save } from '../engine/saves.js';
import { joined, type Line, muted, span } from '../text/line.js';
import { describeFiles } from '../text/wording.js';

export function changedFiles({ number, changed }: Save): string {
  if (number === 0) return 'start';
  if (changed.count === 0) return 'by another process';
  return describeFiles(changed.first[0], changed.count);
}

export function outcomeOf({ introduced, fixed, rebound, checked, files, isPending }: Save): Line {
  const parts: Line[] = [];
  if (introduced.count > 0) parts.push([span('error', `${grouped(introduced.count)} new`)]);
  if (fixed.count > 0)
    parts.push([span(isPending ? 'plain' : 'good', `${isPending ? '' : '✓ '}${grouped(fixed.count)} fixed`)]);
  parts.push([
    muted(`${grouped(rebound.count + checked.count)} of ${counted(files, 'file')} bound${isPending ? ' so far' : ''}`),
  ]);
  return joined(parts, muted(' · '));
}
