// What expressions see from inside one file of an evaluation.
import { basename, dirname, extname } from 'node:path';
import type { Disk } from '../io/disk.js';
import { memoizeByText } from '../caching/memo.js';
import { resolvePath, withTrailingSlash } from '../io/paths.js';
import type { XmlElement } from '../io/xml.js';
import { isTrue } from './conditions.js';
import { expandProperties, type Scope } from './expansion.js';
import { escape, ExpressionError, keyOf } from './syntax.js';

/** Something that could not be evaluated. The message holds no absolute path. */
export interface EvaluationFailure {
  readonly file: string;
  readonly line: number | undefined;
  readonly message: string;
}

export interface PropertySource {
  readonly disk: Disk;
  readonly folder: string;
  escapedProperty(name: string): string;
  exists(path: string): boolean;
}

const folderOf = memoizeByText(dirname);

export class FileScope implements Scope {
  readonly disk: Disk;
  readonly projectFolder: string;
  readonly folder: string;

  constructor(
    private readonly source: PropertySource,
    readonly file: string,
  ) {
    this.disk = source.disk;
    this.projectFolder = source.folder;
    this.folder = folderOf(file);
  }

  property(name: string): string {
    switch (keyOf(name)) {
      case 'msbuildthisfiledirectory':
        return escape(withTrailingSlash(this.folder));
      case 'msbuildthisfilefullpath':
        return escape(this.file);
      case 'msbuildthisfile':
        return escape(basename(this.file));
      case 'msbuildthisfilename':
        return escape(basename(this.file, extname(this.file)));
      case 'msbuildthisfileextension':
        return escape(extname(this.file));
      default:
        return this.source.escapedProperty(name);
    }
  }

  expand(text: string): string {
    return expandProperties(text, this);
  }

  exists(path: string, base = this.projectFolder): boolean {
    return this.source.exists(resolvePath(base, path));
  }

  /** Decides a condition of the property pass. For imports and property groups, paths start at this file. */
  holds({ name, attributes: { Condition } }: XmlElement): boolean {
    if (Condition === undefined) return true;
    if (name !== 'PropertyGroup' && !name.startsWith('Import')) return isTrue(Condition, this);
    return isTrue(Condition, { expand: (text) => this.expand(text), exists: (path) => this.exists(path, this.folder) });
  }

  failureOf(error: unknown, { name, line }: XmlElement): EvaluationFailure {
    if (!(error instanceof ExpressionError)) throw error;
    return { file: this.file, line, message: `<${name}> cannot be evaluated: ${error.message}` };
  }
}
