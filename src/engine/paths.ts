// Converts between the system's absolute paths and the stored ones, which are relative to the root and use `/`.
import { isAbsolute, relative, resolve, sep } from 'node:path';

export class Paths {
  private readonly prefix: string;

  /** `standInFor` names the file that is read in place of one of the solution's, as for a former revision. */
  constructor(
    readonly root: string,
    private readonly standInFor?: (path: string) => string | undefined,
  ) {
    this.prefix = root.endsWith(sep) ? root : root + sep;
  }

  /** The root itself is `.`. A path on another drive stays absolute. */
  readonly relative = (path: string): string => {
    const native = path.startsWith(this.prefix) ? path.slice(this.prefix.length) : relative(this.root, path);
    return (sep === '/' ? native : native.replaceAll(sep, '/')) || '.';
  };

  readonly absolute = (path: string): string => {
    const isPlain = sep === '/' && !path.startsWith('.') && !isAbsolute(path);
    return isPlain ? this.prefix + path : resolve(this.root, path);
  };

  /** The absolute path that a file's content is read from. */
  contentOf(path: string): string {
    return this.standInFor?.(path) ?? this.absolute(path);
  }
}

/** Takes a stored path. */
export function isOutsideRoot(path: string): boolean {
  return path === '..' || path.startsWith('../') || isAbsolute(path);
}
