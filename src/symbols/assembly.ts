// An assembly is either compiled from sources that we see, or read from metadata.
import type { MetadataAssembly } from '../metadata/model.js';
import type { SourceAssembly } from './source-assembly.js';

export interface MetadataAssemblySymbol {
  readonly isSource: false;
  readonly name: string;
  readonly metadata: MetadataAssembly;
}

export type AssemblySymbol = SourceAssembly | MetadataAssemblySymbol;
