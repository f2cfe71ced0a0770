// What evaluating a solution yields: plain data that survives JSON. Paths are absolute, in the system's own form.

export interface Solution {
  /** The solution or project file, or the folder that stands for one. */
  readonly path: string;
  readonly root: string;
  /** In build order: a unit comes after those that it references. */
  readonly units: readonly Unit[];
  readonly notices: readonly Notice[];
  readonly inputs: SolutionInputs;
}

/** Everything on disk that the evaluation depended on. The solution is valid until one of these changes. */
export interface SolutionInputs {
  /** Files that were read, or looked for and not found. Sources are among them only where their compilation is uncertain. */
  readonly files: readonly string[];
  /** Folders that were listed, or looked for and not found. */
  readonly folders: readonly string[];
  /** Environment variables that were asked for, with what they held. */
  readonly environment: Readonly<Record<string, string | null>>;
}

export interface Notice {
  readonly file: string;
  readonly line: number | undefined;
  /** An error means that a project could not be analyzed at all. */
  readonly severity: 'error' | 'notice';
  readonly message: string;
}

/** One project compiled for one target framework. */
export interface Unit {
  readonly project: string;
  readonly framework: string;
  readonly assemblyName: string;
  /** Projects in other languages are graph nodes without files, read through `builtAssembly`. */
  readonly language: 'C#' | 'other';
  readonly builtAssembly: string | undefined;
  readonly isTest: boolean;
  readonly isExecutable: boolean;
  /** The props and targets files that it imports, apart from those of packages. */
  readonly imports: readonly string[];
  readonly defines: readonly string[];
  /** The major version of C#. */
  readonly languageVersion: number;
  /** With its minor version, such as 7.3. `latest`, `default` and `preview` are the newest that is supported. */
  readonly exactLanguageVersion: number;
  /** The build makes only a reference assembly, for which the compiler does not look into bodies. */
  readonly isReferenceOnly?: boolean;
  /** Whether integer arithmetic outside `checked` and `unchecked` is checked. */
  readonly checksOverflow: boolean;
  readonly codePage: number | undefined;
  /** Whether the compiler accepts `#!` and `#:`, as it does for a file-based app. */
  readonly isFileBased: boolean;
  /** In the compiler's order, without what a build generates. */
  readonly files: readonly string[];
  /** Generated sources that a build left behind. */
  readonly generatedFiles: readonly string[];
  /** C# that stands in for what a build would generate: global usings, assembly attributes, the types of .resx files. */
  readonly derivedSources: readonly DerivedSource[];
  /** Those that the compiler sees, transitive ones included. */
  readonly projectReferences: readonly ProjectReference[];
  /** Referenced with ReferenceOutputAssembly="false": built first, but not passed to the compiler. */
  readonly buildOrderProjects: readonly string[];
  readonly assemblies: readonly AssemblyReference[];
  /** Frameworks with no reference assemblies on this machine, for the embedded index to supply. */
  readonly embeddedFrameworks: readonly FrameworkRequest[];
  readonly analyzers: readonly Analyzer[];
  readonly packages: readonly PackageReference[];
  /** The direct references that flow to the projects which reference it. Shared frameworks count as packages. */
  readonly passesOn: { readonly projects: readonly string[]; readonly packages: readonly string[] };
  readonly gaps: readonly Gap[];
  readonly warnings: WarningOptions;
}

export interface DerivedSource {
  /** The file that it is derived from, such as the project or a .razor file. */
  readonly origin: string;
  /** Tells apart several sources of one origin. */
  readonly label: string;
  readonly text: string;
  /** It goes before the project's files, so that the error for repeating a part of it is reported in one of those. */
  readonly comesFirst?: true;
}

export interface ProjectReference {
  readonly project: string;
  readonly framework: string;
  /** Empty means `global` alone. */
  readonly aliases: readonly string[];
  readonly isDirect: boolean;
}

export interface AssemblyReference {
  readonly path: string;
  /** Empty means `global` alone. */
  readonly aliases: readonly string[];
}

export interface FrameworkRequest {
  readonly pack:
    | 'Microsoft.NETCore.App'
    | 'Microsoft.AspNetCore.App'
    | 'Microsoft.WindowsDesktop.App'
    | 'Microsoft.WindowsDesktop.App.WPF'
    | 'Microsoft.WindowsDesktop.App.WindowsForms'
    | 'NETStandard'
    | 'NETFramework';
  /** Such as `8.0` or `4.7.2`. */
  readonly version: string;
  /** For .NET Framework, the simple names of the assemblies that the project references; else undefined. */
  readonly assemblyNames: readonly string[] | undefined;
}

/** An analyzer assembly or project, which may hold a source generator. */
export interface Analyzer {
  readonly path: string;
  readonly origin: 'sdk' | 'package' | 'project' | 'file';
  /** The package's or project's name. */
  readonly name: string;
}

export interface PackageReference {
  readonly name: string;
  readonly version: string;
}

/** Something that the compiler would see and sharpwatch cannot. A name that it could supply is unknown, not an error. */
export interface Gap {
  /** A clause that follows "because", such as "its packages are not restored". It holds no absolute path. */
  readonly cause: string;
  /** Such as "run `dotnet restore`". */
  readonly remedy: string;
  /**
   * - `types`: types and namespaces, as a missing assembly would.
   * - `members`: members and bases of this unit's partial types.
   * - `code`: both of these and global usings, as a missing source file would.
   */
  readonly supplies: 'types' | 'members' | 'code';
  /** If given, it declares types only in these namespaces, those below them, and ones that nothing else declares. */
  readonly namespaces?: readonly string[];
  /** If given, it adds members only to the types with these simple names. */
  readonly typeNames?: readonly string[];
  /** If given, it adds members only to types that carry one of these attributes, on themselves or on a member. */
  readonly attributes?: readonly string[];
  /** If given, it declares only types whose full names match this regular expression. */
  readonly namePattern?: string;
  /** The files that a build may leave out, or compile with other conditional symbols. No error in them is certain. */
  readonly files?: readonly string[];
  /** The packages or projects that it stands for, where they are known. */
  readonly packages?: readonly string[];
  /** Its extension members extend no types but those that it declares. */
  readonly extendsOwnTypesOnly?: boolean;
  /** The assemblies that are used in place of missing ones. They may have types that the real ones lack. */
  readonly standIns?: readonly string[];
  /** The assemblies, in lower case, of which a build may use another version, with other types and members. */
  readonly otherVersions?: readonly string[];
}

/** Codes are in the form `CS0105`, or as `[Obsolete]` names them. */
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
