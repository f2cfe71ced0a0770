/** Among shorter names, one letter's difference is as likely another word as a slip. */
const SHORTEST_NAME = 4;

/** Whether the names differ by one letter added, dropped or replaced, by two letters swapped, or by case alone. */
export function isNearSpelling(a: string, b: string): boolean {
  if (a.length < b.length) return isNearSpelling(b, a);
  if (a.length - b.length > 1 || a.length < SHORTEST_NAME || a === b) return false;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  if (a.length > b.length) return a.endsWith(b.slice(index));
  if (a.endsWith(b.slice(index + 1))) return true;
  if (a[index] === b[index + 1] && a[index + 1] === b[index]) return a.endsWith(b.slice(index + 2));
  return (a.charCodeAt(index) ^ b.charCodeAt(index)) === 0x20 && a.toLowerCase() === b.toLowerCase();
}
