// The items that an `Exclude`, `Remove` or `Update` selects. It ignores letter case on every system.
import { isAbsolute, sep } from 'node:path';
import { resolvePath, withNativeSlashes } from '../io/paths.js';
import { hasWildcard, matchesAny, parseGlob, type Glob } from './globs.js';
import type { Item } from './item.js';
import { unescape } from './syntax.js';
import { decisionOf, FAILS, HOLDS, not, type Decision, type EvaluationFailure } from './uncertainty.js';

/** A part of the selection that depends on an uncertain value. */
interface Doubt {
  readonly matches: (foldedPath: string) => boolean;
  readonly decision: Decision;
  /** Its name is not known, so it may be any item. */
  readonly isUnknown: boolean;
}

export class Selection {
  readonly globs: Glob[] = [];
  private readonly paths = new Set<string>();
  private readonly doubts: Doubt[] = [];
  /** The selecting items by path, whose metadata an Update may refer to. */
  private readonly items = new Map<string, Item>();

  /** The patterns and identities as they are written, in lower case and with forward slashes. */
  private readonly spellings = new Set<string>();

  /** Inside a target, MSBuild `comparesText`: `./A.cs`, or the full path, does not select the item `A.cs`. */
  constructor(
    private readonly projectFolder: string,
    private readonly comparesText: boolean,
  ) {}

  get hasOnlyGlobs(): boolean {
    return this.paths.size === 0 && this.doubts.length === 0;
  }

  /** With a cause, the pattern is a guess. */
  addPattern(escaped: string, cause: EvaluationFailure | undefined): void {
    if (this.comparesText) this.spellings.add(spellingOf(unescape(escaped)));
    if (hasWildcard(escaped)) this.add(parseGlob(escaped, this.projectFolder), decisionOf(true, cause));
    else this.add(resolvePath(this.projectFolder, unescape(escaped)).toLowerCase(), decisionOf(true, cause));
  }

  addItem(item: Item): void {
    if (item.isUnnamed) return this.addUnknown('', item.uncertainty!.cause);
    const decision = decisionOf(item.isInGuess, item.uncertainty?.cause);
    if (this.comparesText) this.spellings.add(spellingOf(item.identity));
    // A transform may have made a wildcard of it.
    if (!item.wasListed && hasWildcard(item.identity)) this.add(parseGlob(item.identity, this.projectFolder), decision);
    this.add(item.fullPath.toLowerCase(), decision);
    this.items.set(item.fullPath.toLowerCase(), item);
  }

  /** Whatever `$(Folder)/*.g.cs` comes to, it selects only paths that end as it does. */
  addUnknown(written: string, cause: EvaluationFailure): void {
    const tail = written.slice(Math.max(...[')', '*', '?'].map((mark) => written.lastIndexOf(mark))) + 1);
    const ending =
      unescape(tail)
        .trim()
        .toLowerCase()
        .split(/[\\/]+/)
        .filter((name) => !/^\.*$/.test(name))
        .at(-1) ?? '';
    const matches = (path: string) => path.slice(path.lastIndexOf(sep)).endsWith(ending);
    this.doubts.push({ matches, decision: { holds: false, cause }, isUnknown: true });
  }

  decide(item: Item, includesUnknown = false): Decision {
    if (item.isUnnamed) return FAILS;
    const path = item.fullPath.toLowerCase();
    if (this.comparesText ? this.hasText(item, path) : this.paths.has(path) || matchesAny(this.globs, path))
      return HOLDS;
    if (this.doubts.length === 0) return FAILS;
    const doubts = this.doubts.filter(({ matches, isUnknown }) => (includesUnknown || !isUnknown) && matches(path));
    return (doubts.find(({ decision }) => decision.holds) ?? doubts.at(0))?.decision ?? FAILS;
  }

  excludeFrom(items: readonly Item[]): Item[] {
    return items.flatMap((item) => {
      const isSelected = this.decide(item, true);
      return isSelected === HOLDS ? [] : item.under(not(isSelected));
    });
  }

  itemFor(item: Item): Item | undefined {
    return this.items.get(item.fullPath.toLowerCase());
  }

  private hasText({ identity }: Item, path: string): boolean {
    const spelling = spellingOf(identity);
    if (this.paths.has(path) && this.spellings.has(spelling)) return true;
    const isSpelledAlike = ({ prefix, foldedBase }: Glob) =>
      spelling === spellingOf(prefix + path.slice(foldedBase.length));
    return matchesAny(this.globs.filter(isSpelledAlike), path);
  }

  private add(pattern: string | Glob, decision: Decision): void {
    if (decision !== HOLDS) {
      const matches = (path: string) => (typeof pattern === 'string' ? path === pattern : matchesAny([pattern], path));
      this.doubts.push({ matches, decision, isUnknown: false });
    } else if (typeof pattern === 'string') this.paths.add(pattern);
    else this.globs.push(pattern);
  }
}

function spellingOf(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[\\/]+/g, '/');
}

/** MSBuild applies a relative exclude to a relative wildcard only if both start alike: `./Old` is not `Old`. */
export function canExcludeFrom({ prefix }: Glob, exclude: string): boolean {
  return isRooted(prefix) || exclude.startsWith('@(') || isRooted(exclude) || leadOf(exclude) === leadOf(prefix);
}

/** The `./` and `../` that a path starts with. */
function leadOf(path: string): string {
  return path[0] === '.' ? /^(\.\.?[\\/]+)*/.exec(path)![0].replace(/[\\/]+/g, '/') : '';
}

function isRooted(path: string): boolean {
  return isAbsolute(withNativeSlashes(path));
}
