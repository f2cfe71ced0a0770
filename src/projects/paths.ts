// Paths as project files write them: either slash, and any letter case.
import { resolve, sep } from 'node:path';

export function withNativeSlashes(path: string): string {
  return sep === '/' ? path.replaceAll('\\', '/') : path.replaceAll('/', '\\');
}

export function resolvePath(folder: string, path: string): string {
  return resolve(folder, withNativeSlashes(path));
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
