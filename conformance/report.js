// Prints a score: some faults of each kind, then the totals.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * `noun` names the score's groups. With `root`, each fault is followed by its source line.
 * Returns whether everything agreed, which is false when nothing was compared.
 */
export function report(score, { noun, show, root }) {
  const byKind = groupBy(score.faults, (fault) => fault.kind);
  for (const [kind, faults] of byKind)
    for (const { group, text, file, line } of faults.slice(0, show)) {
      console.log(printable(`${kind}: ${text.startsWith(group) ? '' : `${group}: `}${text}`));
      if (root && file) console.log(`    ${printable(sourceLine(join(root, file), line))}`);
    }
  for (const [kind, faults] of byKind) console.log(`${faults.length} ${kind}${commonestCodes(faults)}`);

  const inexact = new Set(score.faults.map((fault) => fault.group)).size;
  const totals = [`${noun} exact ${share(score.groups.size - inexact, score.groups.size)}`];
  for (const measure of ['names', 'members', 'members on lines with errors', 'diagnostics', 'spans']) {
    const compared = score.compared[measure];
    const wrong = score.faults.filter((fault) => fault.measure === measure).length;
    if (compared > 0) totals.push(`${measure} agree ${share(compared - wrong, compared)}`);
  }
  if (score.ownMembers.all > 0) totals.push(`own members bound ${share(score.ownMembers.bound, score.ownMembers.all)}`);
  console.log(totals.join('; '));
  return score.groups.size > 0 && inexact === 0;
}

/** Rounds down, so that 100% means all. */
export function share(part, whole) {
  return whole === 0 ? '0/0' : `${part}/${whole} (${(Math.floor((part * 1e5) / whole) / 1e3).toFixed(3)}%)`;
}

function commonestCodes(faults) {
  if (!['diagnostics', 'spans'].includes(faults[0].measure)) return '';
  const byCode = [...groupBy(faults, (fault) => fault.text.match(/CS\d{4}/)[0])];
  byCode.sort(([, a], [, b]) => b.length - a.length);
  return `: ${byCode.map(([code, list]) => `${code}×${list.length}`).join(' ')}`;
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

const sourceLine = (path, line) => (readFileSync(path, 'utf8').split(/\r\n?|\n/)[line - 1] ?? '').trim().slice(0, 200);

export const printable = (text) => text.replace(/\p{Cc}/gu, ' ');

export function median(numbers) {
  const sorted = numbers.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
