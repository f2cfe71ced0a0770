// Dotted version numbers, with or without a prerelease label.

/** `v2.10-beta` gives [2, 10]. Undefined if it is no version. */
export function versionParts(text: string): number[] | undefined {
  return /^\s*v?(\d+(?:\.\d+){0,3})(?:[-+].*)?\s*$/i.exec(text)?.[1].split('.').map(Number);
}

export function compareParts(left: readonly number[], right: readonly number[]): number {
  for (let index = 0; index < 4; index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Orders package versions: a prerelease comes before its release. */
export function compareVersions(left: string, right: string): number {
  const byNumber = compareParts(versionParts(left) ?? [], versionParts(right) ?? []);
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
  return Array.from({ length: count }, (_, index) => parts[index] ?? 0).join('.');
}
