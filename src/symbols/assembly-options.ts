// What a project tells the compiler about an assembly, beside its files.
import type { AssemblySymbol } from './assembly.js';

export interface AssemblyOptions {
  /** No aliases means `global` alone. */
  readonly references: readonly { readonly assembly: AssemblySymbol; readonly aliases: readonly string[] }[];
  readonly gaps: readonly Gap[];
  readonly warnings: WarningOptions;
  /** Such as 7.3; the latest if it is not given. */
  readonly languageVersion?: number;
  readonly isReferenceOnly?: boolean;
}

/** Something that the compiler would see and we cannot. The project model describes the shared fields. */
export interface Gap {
  readonly cause: string;
  readonly remedy: string;
  readonly supplies: 'types' | 'members' | 'code';
  readonly namespaces?: readonly string[];
  readonly typeNames?: readonly string[];
  readonly attributes?: readonly string[];
  /** If given, it declares only types whose full names match this regular expression. */
  readonly namePattern?: string;
  /** The files that a build may leave out, or compile with other conditional symbols. No error in them is certain. */
  readonly files?: readonly string[];
  /** The packages or projects that it stands for, where they are known. */
  readonly packages?: readonly string[];
  /** Its extension members extend no types but those that it declares. */
  readonly extendsOwnTypesOnly?: boolean;
  /** The assemblies that stand in for what is unseen. They may have types that the real ones lack. */
  readonly standIns?: readonly string[];
  /** The assemblies, in lower case, of which a build may use another version, with other types and members. */
  readonly otherVersions?: readonly string[];
}

export interface WarningOptions {
  readonly level: number;
  readonly suppressed: readonly string[];
  readonly allAsErrors: boolean;
  readonly asErrors: readonly string[];
  readonly notAsErrors: readonly string[];
  /** From the project's rule set, by code. */
  readonly ruleSet?: Readonly<Record<string, ConfiguredSeverity>>;
  /** From .editorconfig and .globalconfig files. `root` is the solution's, with `/`. The last rule that applies wins. */
  readonly analyzerConfig?: { readonly root: string; readonly rules: readonly SeverityRule[] };
}

/** `default` keeps a warning a warning, even where all warnings are errors. */
export type ConfiguredSeverity = 'error' | 'warning' | 'default' | 'none';

export interface SeverityRule {
  /** A regular expression for the full paths, with `/`, of the files that it applies to. */
  readonly pattern: string;
  /** By code, in lower case. */
  readonly severities: Readonly<Record<string, ConfiguredSeverity>>;
}
