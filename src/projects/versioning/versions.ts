// Dotted version numbers, with or without a prerelease label, and NuGet's ranges of them.
import { memoizeByText } from '../caching/memo.js';

/** `v2.10-beta` gives [2, 10]. Undefined if it is no version. */
export function versionParts(text: string): readonly number[] | undefined {
  const parts = partsOrNone(text);
  return parts.length > 0 ? parts : undefined;
}

const partsOrNone = memoizeByText(
  (text): readonly number[] => /^\s*v?(\d+(?:\.\d+){0,3})(?:[-+].*)?\s*$/i.exec(text)?.[1].split('.').map(Number) ?? [],
);

export function compareParts(left: readonly number[], right: readonly number[]): number {
  for (let index = 0; index < 4; index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Orders package versions: a prerelease comes before its release. */
export function compareVersions(left: string, right: string): number {
  if (left === right) return 0;
  const byNumber = compareParts(partsOrNone(left), partsOrNone(right));
  if (byNumber !== 0) return byNumber;
  const [leftLabel, rightLabel] = [left, right].map((version) => /^[^-+]*-([^+]*)/.exec(version)?.[1].toLowerCase());
  if (leftLabel === rightLabel) return 0;
  if (leftLabel === undefined || rightLabel === undefined) return leftLabel === undefined ? 1 : -1;
  return leftLabel.localeCompare(rightLabel, 'en', { numeric: true });
}

/** At least `minimum` parts, and no trailing zero beyond them. */
export function formatVersion(parts: readonly number[], minimum: number): string {
  let count = 4;
  while (count > minimum && !parts[count - 1]) count--;
  return [...parts, 0, 0, 0, 0].slice(0, count).join('.');
}

/** The lower bound of a range such as `[1.0, 2.0)`. */
export const lowestOf = memoizeByText((range) =>
  range
    .replace(/^[[(\s]+/, '')
    .split(/[,\])]/)[0]
    .trim(),
);

/** The lowest version that is high enough, or the highest that a floating version allows. */
export function chooseVersion(range: string, available: readonly string[]): string | undefined {
  const sorted = available.filter(versionParts).sort(compareVersions);
  const lowest = lowestOf(range).toLowerCase();
  if (!lowest.includes('*')) return sorted.find((version) => compareVersions(version, lowest) >= 0);
  const prefix = lowest.slice(0, lowest.indexOf('*'));
  return sorted.findLast((version) => version.startsWith(prefix) && (lowest.includes('-') || !version.includes('-')));
}

/** Whether a version keeps the API of a range's lower bound, as far as numbers tell. Below 1.0, each minor may break it. */
export function isSameSeries(version: string, range: string): boolean {
  const [found, wanted] = [version, floorOf(range)].map(partsOrNone);
  return wanted.length > 0 && found[0] === wanted[0] && (found[0] > 0 || found[1] === wanted[1]);
}

/** Whether a range has the higher lower bound. One that states none is the lowest. */
export function asksForMore(range: string, other: string): boolean {
  return range !== other && compareVersions(floorOf(range), floorOf(other)) > 0;
}

/** Whether a restore would take this very version. For a floating version, that depends on the feed. */
export function isLowestOf(version: string, range: string): boolean {
  return !range.includes('*') && compareVersions(version, lowestOf(range)) === 0;
}

const floorOf = memoizeByText((range) => lowestOf(range).replace(/[.-]?\*.*/, ''));

/** The name of a version's folder: `1.2` and `1.2.0.0` are both `1.2.0`. */
export function versionFolderOf(version: string): string {
  return formatVersion(versionParts(version) ?? [], 3) + (/-[^+]*/.exec(version)?.[0].toLowerCase() ?? '');
}
