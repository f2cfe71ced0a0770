// MSBuild's wildcards (`*`, `?` and `**`): matching a path, and finding the files that match.
import { dirname, sep } from 'node:path';
import type { Disk } from '../io/disk.js';
import { realPath, type Listing } from '../io/file-system.js';
import { memoizeByText } from '../caching/memo.js';
import { childPath, isBelow, resolvePath, withTrailingSlash } from '../io/paths.js';
import { unescape } from './syntax.js';

export interface Glob {
  /** The part before the first wildcard, as written. */
  readonly prefix: string;
  /** The folder that `prefix` means, with a trailing slash. */
  readonly base: string;
  readonly foldedBase: string;
  readonly wildcards: Wildcards;
}

interface Wildcards {
  readonly text: string;
  /** Matches a path relative to the base. */
  readonly path: RegExp;
  readonly fileName: RegExp;
  /** What the folders on the way must be called, up to the first `**`. */
  readonly leadingFolders: readonly RegExp[];
  readonly isRecursive: boolean;
  /** Only the name of a file decides. */
  readonly takesAnyFolder: boolean;
  /** It ends in `**`, so as an exclude it rules out whole folders, which need not be searched. */
  readonly takesFolders: boolean;
}

interface GlobMatch {
  readonly path: string;
  readonly relativePath: string;
  /** The part of `relativePath` before the file's name. */
  readonly relativeFolder: string;
}

const NEVER_ENTERED = new Set(['.git', 'node_modules', '.sharpwatch']);
const UNLISTED_SOURCES: Listing = { files: ['*.cs'], folders: [], links: [], others: [] };
const SLASH = sep === '/' ? '/' : '\\\\';
const wildcardsOf = memoizeByText(compile);

/** MSBuild takes a pattern literally if `**` is not a whole folder name, or if `..` follows a wildcard. */
export function hasWildcard(escaped: string): boolean {
  return (escaped.includes('*') || escaped.includes('?')) && !/[^\\/]\*\*|\*\*[^\\/]|[*?].*\.\.[\\/]/.test(escaped);
}

export function parseGlob(escaped: string, folder: string): Glob {
  const fixed = escaped.slice(0, escaped.search(/[*?]/));
  const split = Math.max(fixed.lastIndexOf('/'), fixed.lastIndexOf('\\')) + 1;
  const prefix = unescape(escaped.slice(0, split));
  const wildcards = wildcardsOf(escaped.slice(split));
  const base = withTrailingSlash(prefix === '' ? folder : resolvePath(folder, prefix));
  return { prefix, base, foldedBase: base.toLowerCase(), wildcards };
}

function compile(pattern: string): Wildcards {
  const segments = pattern
    .split(/[\\/]+/)
    .filter((segment, index, all) => segment !== '.' && (segment !== '**' || all[index - 1] !== '**'));
  if (segments.at(-1) === '**') segments.push('*');
  const name = segments.pop()!.replace(/^\*\.\*$/, '*');
  const source = (segment: string) =>
    segment.replace(/\*+|\?|[^*?]+/g, (part) =>
      part[0] === '*' ? `[^${SLASH}]*` : part === '?' ? `[^${SLASH}]` : unescape(part).replace(/[^\w\s]/g, '\\$&'),
    );
  const whole = (text: string) => new RegExp(`^${text}$`, 'i');
  const folders = segments.map((segment) => (segment === '**' ? `(?:[^${SLASH}]+${SLASH})*` : source(segment) + SLASH));
  const recursion = segments.indexOf('**');
  return {
    text: pattern,
    path: whole(folders.join('') + source(name)),
    fileName: whole(source(name)),
    leadingFolders: (recursion < 0 ? segments : segments.slice(0, recursion)).map((segment) => whole(source(segment))),
    isRecursive: recursion >= 0,
    takesAnyFolder: recursion === 0 && segments.length === 1,
    takesFolders: name === '*' && segments.at(-1) === '**',
  };
}

/** `foldedPath` is absolute and in lower case. */
export function matchesAny(globs: readonly Glob[], foldedPath: string): boolean {
  return globs.some(
    ({ foldedBase, wildcards }) =>
      foldedPath[foldedBase.length - 1] === sep &&
      foldedPath.startsWith(foldedBase) &&
      wildcards.path.test(foldedPath.slice(foldedBase.length)),
  );
}

/** The files that match `glob` and none of `excludes`, in MSBuild's order. All frameworks of a project share one search. */
export function findMatches(disk: Disk, glob: Glob, excludes: readonly Glob[] = []): readonly GlobMatch[] {
  const key = [glob, ...excludes].map(({ base, wildcards }) => base + wildcards.text).join('\0');
  return disk.remember(key, () => searchFor(disk, glob, excludes));
}

function searchFor(disk: Disk, glob: Glob, excludes: readonly Glob[]): GlobMatch[] {
  const { path: pathPattern, fileName, leadingFolders, isRecursive, takesAnyFolder } = glob.wildcards;
  const folderExcludes = excludes.filter((exclude) => exclude.wildcards.takesFolders);
  const fileExcludes = excludes.filter((exclude) => !exclude.wildcards.takesFolders);
  const matches: (GlobMatch & { order: string })[] = [];
  const seeksSources = /\.cs$/i.test(glob.wildcards.text);
  const followedLinks = new Set<string>();

  const isLoop = (folder: string, link: string): boolean => {
    const target = realPath(link);
    const isRepeated = followedLinks.has(target) || isBelow(target, realPath(folder) + sep);
    followedLinks.add(target);
    return isRepeated;
  };

  const search = (folder: string, relativeFolder: string, depth: number): void => {
    // A folder that cannot be listed may hold sources. One file that cannot be read stands for them.
    const listing = disk.list(folder) ?? (seeksSources && !disk.isFile(folder) ? UNLISTED_SOURCES : undefined);
    if (!listing) return;
    const stem = childPath(folder, '');
    listing.files.forEach((name) => {
      if (!fileName.test(name)) return;
      const relativePath = relativeFolder + name;
      if (!takesAnyFolder && !pathPattern.test(relativePath)) return;
      const path = stem + name;
      if (fileExcludes.length > 0 && matchesAny(fileExcludes, path.toLowerCase())) return;
      matches.push({ path, relativePath, relativeFolder, order: relativePath.toUpperCase() });
    });
    listing.folders.forEach((name) => {
      if (!(leadingFolders[depth]?.test(name) ?? isRecursive) || NEVER_ENTERED.has(name)) return;
      const child = stem + name;
      if (matchesAny(folderExcludes, child.toLowerCase() + sep) || isOutputFolder(disk, child, name, listing)) return;
      if (!listing.links.includes(name) || !isLoop(folder, child))
        search(child, relativeFolder + name + sep, depth + 1);
    });
  };

  const written = resolvePath(glob.base, '.');
  // A property that is empty by mistake turns `$(Folder)/**` into the whole disk.
  if (isRecursive && written === dirname(written)) return [];
  if (matchesAny(folderExcludes, glob.foldedBase)) return [];
  const base = disk.list(written) ? written : disk.probe(written);
  if (base) search(base, '', 0);
  return matches.sort((left, right) => (left.order < right.order ? -1 : left.order > right.order ? 1 : 0));
}

/** `bin` and `obj` hold a build's output only beside a project; elsewhere they are folders like any other. */
function isOutputFolder(disk: Disk, path: string, name: string, parent: Listing): boolean {
  if ((name !== 'bin' && name !== 'obj') || !parent.files.some((file) => file.endsWith('proj'))) return false;
  return name === 'obj' || ['Debug', 'Release'].some((configuration) => disk.probe(childPath(path, configuration)));
}
