// Paths as project files write them: either slash, and any letter case.
import { resolve, sep } from 'node:path';

/** A segment that is empty, `.` or `..`, in a path that starts with a slash. */
const NEEDS_NORMALIZING = /\/\.{0,2}(?:\/|$)/;
const FOREIGN_SLASH = sep === '/' ? '\\' : '/';

export function withNativeSlashes(path: string): string {
  return path.includes(FOREIGN_SLASH) ? path.replaceAll(FOREIGN_SLASH, sep) : path;
}

/** `folder` is absolute. Where paths are simple, this is several times quicker than `resolve`, which goes letter by letter. */
export function resolvePath(folder: string, path: string): string {
  const native = withNativeSlashes(path);
  if (sep !== '/') return resolve(folder, native);
  const whole = native[0] === '/' ? native : `${folder}/${native}`;
  if (!NEEDS_NORMALIZING.test(whole)) return whole;
  const kept: string[] = [];
  whole.split('/').forEach((segment) => {
    if (segment === '..') kept.pop();
    else if (segment !== '' && segment !== '.') kept.push(segment);
  });
  return `/${kept.join('/')}`;
}

export function withTrailingSlash(path: string): string {
  return path === '' || path.endsWith('/') || path.endsWith('\\') ? path : path + sep;
}

/** `join` without its normalizing, for a folder and a name that are both clean. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

export function isBelow(folder: string, path: string): boolean {
  return (path[folder.length] === sep || folder.endsWith(sep)) && path.startsWith(folder);
}
