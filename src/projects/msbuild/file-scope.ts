// What expressions see from inside one file of an evaluation.
import { basename, dirname, extname, parse } from 'node:path';
import { memoizeByText } from '../caching/memo.js';
import type { Disk } from '../io/disk.js';
import { resolvePath, withTrailingSlash } from '../io/paths.js';
import type { XmlElement } from '../io/xml.js';
import { decide } from './conditions.js';
import { expandProperties, type Scope } from './expansion.js';
import { escape, ExpressionError, keyOf } from './syntax.js';
import { HOLDS, type Decision, type EvaluationFailure, type ReadTracker } from './uncertainty.js';

export interface PropertySource {
  readonly disk: Disk;
  readonly folder: string;
  readonly tracker: ReadTracker;
  /** The escaped value. Any uncertainty goes to the tracker. */
  read(name: string, scope: FileScope): string;
  exists(path: string, scope: FileScope): boolean;
}

const folderOf = memoizeByText(dirname);

export class FileScope implements Scope {
  readonly disk: Disk;
  readonly tracker: ReadTracker;
  readonly projectFolder: string;
  readonly folder: string;

  /** The expressions of the built-in SDK read only what has been set: they supply their own defaults. */
  constructor(
    private readonly source: PropertySource,
    readonly file: string,
    readonly isBuiltIn = false,
  ) {
    this.disk = source.disk;
    this.tracker = source.tracker;
    this.projectFolder = source.folder;
    this.folder = folderOf(file);
  }

  property(name: string): string {
    switch (keyOf(name)) {
      case 'msbuildthisfiledirectory':
        return escape(withTrailingSlash(this.folder));
      case 'msbuildthisfiledirectorynoroot':
        return escape(withTrailingSlash(withoutRoot(this.folder)));
      case 'msbuildthisfilefullpath':
        return escape(this.file);
      case 'msbuildthisfile':
        return escape(basename(this.file));
      case 'msbuildthisfilename':
        return escape(basename(this.file, extname(this.file)));
      case 'msbuildthisfileextension':
        return escape(extname(this.file));
      default:
        return this.source.read(name, this);
    }
  }

  expand(text: string): string {
    return expandProperties(text, this);
  }

  exists(path: string, base = this.projectFolder): boolean {
    return this.source.exists(resolvePath(base, path), this);
  }

  /** Decides a condition of the property pass. For imports and property groups, paths start at this file. */
  decide({ name, attributes: { Condition } }: XmlElement): Decision {
    if (Condition === undefined) return HOLDS;
    if (name !== 'PropertyGroup' && !name.startsWith('Import')) return decide(Condition, this);
    return decide(Condition, {
      tracker: this.tracker,
      expand: (text) => this.expand(text),
      exists: (path) => this.exists(path, this.folder),
    });
  }

  failureOf(error: unknown, { name, line }: XmlElement): EvaluationFailure {
    if (!(error instanceof ExpressionError)) throw error;
    return { file: this.file, line, message: `<${name}> cannot be evaluated: ${error.message}` };
  }
}

export function withoutRoot(path: string): string {
  return path.slice(parse(path).root.length);
}
