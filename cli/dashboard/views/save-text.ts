// A save in a few words.
import { counted, grouped } from '../../text/counts.js';
import type { Save } from '../engine/saves.js';
import { joined, type Line, muted, span } from '../text/line.js';
import { fileName } from '../text/wording.js';

export function changedFiles({ number, changed }: Save): string {
  if (number === 0) return 'start';
  if (changed.count === 0) return 'by another process';
  return fileName(changed.first[0]) + (changed.count > 1 ? ` +${grouped(changed.count - 1)}` : '');
}

export function outcomeOf({ introduced, fixed, rebound, files }: Save): Line {
  const parts: Line[] = [];
  if (introduced.count > 0) parts.push([span('error', `${grouped(introduced.count)} new`)]);
  if (fixed.count > 0) parts.push([span('good', `✓ ${grouped(fixed.count)} fixed`)]);
  parts.push([muted(`${grouped(rebound.count)} of ${counted(files, 'file')} bound`)]);
  return joined(parts, muted(' · '));
}
