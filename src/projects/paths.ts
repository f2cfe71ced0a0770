// Paths as project files write them: either slash, and any letter case.
import { resolve, sep } from 'node:path';

const NEEDS_NORMALIZING = /(^|\/)\.{0,2}$|(^|\/)\.{1,2}\/|\/\//;

export function withNativeSlashes(path: string): string {
  return sep === '/' ? path.replaceAll('\\', '/') : path.replaceAll('/', '\\');
}

/** `folder` is absolute and normalized. */
export function resolvePath(folder: string, path: string): string {
  const native = withNativeSlashes(path);
  if (sep !== '/' || NEEDS_NORMALIZING.test(native) || folder.endsWith('/')) return resolve(folder, native);
  return native.startsWith('/') ? native : `${folder}/${native}`;
}

export function withTrailingSlash(path: string): string {
  return path === '' || path.endsWith('/') || path.endsWith('\\') ? path : path + sep;
}

/** `join` without its normalizing, for a folder and a name that are both clean. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

export function isBelow(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path[folder.length] === sep || folder.endsWith(sep));
}
