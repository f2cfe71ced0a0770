// One MSBuild item, with its well-known and custom metadata.
import { basename, dirname, extname, parse, sep } from 'node:path';
import { resolvePath, withNativeSlashes, withTrailingSlash } from '../io/paths.js';
import { keyOf } from './syntax.js';
import type { Decision, EvaluationFailure, ItemUncertainty } from './uncertainty.js';

/** Unescaped values by lower-case name. Never changed once an item holds it, so items can share one. */
export type Metadata = ReadonlyMap<string, string>;

export const NO_METADATA: Metadata = new Map();

export class Item {
  private resolvedPath: string | undefined = undefined;

  constructor(
    /** Unescaped. */
    readonly identity: string,
    readonly metadata: Metadata,
    private readonly projectFolder: string,
    readonly definingFile: string,
    private readonly listedPath?: string,
    private readonly recursiveDir?: string,
    readonly uncertainty?: ItemUncertainty,
  ) {}

  /** Stands for items that cannot be named. */
  static unnamed(cause: EvaluationFailure, projectFolder: string, guess = ''): Item {
    return new Item(guess, NO_METADATA, projectFolder, cause.file, undefined, undefined, { cause, kind: 'unnamed' });
  }

  get isUnnamed(): boolean {
    return this.uncertainty?.kind === 'unnamed';
  }

  get isInGuess(): boolean {
    return this.uncertainty === undefined || this.uncertainty.kind === 'included';
  }

  /** This item, if it exists only where the decision holds. */
  under({ holds, cause }: Decision): Item {
    if (!cause || !this.isInGuess || (holds && this.uncertainty)) return this;
    return this.withUncertainty({ cause, kind: holds ? 'included' : 'excluded' });
  }

  /** This item as one that the guess has, but a build may lack. */
  asUncertain(cause: EvaluationFailure): Item {
    return this.under({ holds: true, cause });
  }

  withUncertainty(uncertainty: ItemUncertainty): Item {
    return new Item(
      this.identity,
      this.metadata,
      this.projectFolder,
      this.definingFile,
      this.listedPath,
      this.recursiveDir,
      uncertainty,
    );
  }

  get fullPath(): string {
    return (this.resolvedPath ??= this.listedPath ?? resolvePath(this.projectFolder, this.identity));
  }

  /** A wildcard found it, so it exists and is spelled as on disk. */
  get wasListed(): boolean {
    return this.listedPath !== undefined;
  }

  withMetadata(metadata: Metadata): Item {
    return new Item(
      this.identity,
      metadata,
      this.projectFolder,
      this.definingFile,
      this.listedPath,
      this.recursiveDir,
      this.uncertainty,
    );
  }

  withIdentity(identity: string): Item {
    return new Item(
      identity,
      this.metadata,
      this.projectFolder,
      this.definingFile,
      undefined,
      this.recursiveDir,
      this.uncertainty,
    );
  }

  /** The trimmed value of one piece of metadata, or the empty text. */
  get(name: string): string {
    const key = keyOf(name);
    return this.metadata.get(key)?.trim() ?? this.wellKnown(key) ?? '';
  }

  is(name: string, value: string): boolean {
    return this.get(name).toLowerCase() === value.toLowerCase();
  }

  wellKnown(key: string): string | undefined {
    switch (key) {
      case 'identity':
        return this.identity;
      case 'fullpath':
        return this.fullPath;
      case 'filename':
        return basename(this.fullPath, extname(this.fullPath));
      case 'extension':
        return extname(this.fullPath);
      case 'rootdir':
        return parse(this.fullPath).root;
      case 'directory':
        return withTrailingSlash(dirname(this.fullPath)).slice(parse(this.fullPath).root.length);
      case 'relativedir':
        return this.identity.slice(0, withNativeSlashes(this.identity).lastIndexOf(sep) + 1);
      case 'recursivedir':
        return this.recursiveDir ?? '';
      case 'definingprojectfullpath':
        return this.definingFile;
      case 'definingprojectdirectory':
        return withTrailingSlash(dirname(this.definingFile));
      case 'definingprojectname':
        return basename(this.definingFile, extname(this.definingFile));
      default:
        return undefined;
    }
  }
}
