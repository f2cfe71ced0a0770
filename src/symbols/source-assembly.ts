// One project compiled for one framework: its files, and the assemblies that it sees.
import type { Summary } from '../summary/summary.js';
import type { AssemblySymbol } from './assembly.js';
import type { AssemblyOptions, Gap, WarningOptions } from './assembly-options.js';
import { fingerprintOf } from './hashing.js';
import { SourceFile } from './source-file.js';
import type { SymbolTable } from './symbol-table.js';

const DEFAULT_WARNINGS: WarningOptions = {
  level: 4,
  suppressed: [],
  allAsErrors: false,
  asErrors: [],
  notAsErrors: [],
};

export class SourceAssembly {
  readonly isSource = true;
  readonly files = new Map<string, SourceFile>();
  gaps: readonly Gap[] = [];
  warnings = DEFAULT_WARNINGS;
  languageVersion = Infinity;
  isReferenceOnly = false;
  /** The generated files that a build left, which may be older than the code that they were made from. */
  leftoverPaths: ReadonlySet<string> = new Set();
  /** By path, the gaps of the files that a build may leave out, or compile with other conditional symbols. */
  uncertainFiles: ReadonlyMap<string, Gap> = new Map();
  /** What the global namespace shows: this assembly, and the references without another alias. */
  globalAssemblies: ReadonlySet<AssemblySymbol> = new Set([this]);
  externAliases: ReadonlyMap<string, ReadonlySet<AssemblySymbol>> = new Map();
  /** Under any alias. */
  projectReferences: ReadonlySet<SourceAssembly> = new Set();
  /** Changes with the set of referenced projects. */
  referencesDigest = 0;
  /** Rises whenever the order of files is set. */
  orderVersion = 0;
  private referencedProjects: ReadonlySet<string> = new Set();
  private readonly filesWithGlobals = new Set<SourceFile>();
  private readonly refusedFiles = new Set<SourceFile>();

  constructor(
    readonly name: string,
    /** How messages name the project. */
    readonly project: string,
    private readonly table: SymbolTable,
  ) {}

  /** The files that have global usings or global attributes, in order. */
  get globalFiles(): readonly SourceFile[] {
    return [...this.filesWithGlobals].sort((a, b) => a.order - b.order);
  }

  /** A file that could not be read may declare anything. */
  get hasRefusedFile(): boolean {
    return this.refusedFiles.size > 0;
  }

  /** Whether it references that project, for whatever framework. */
  referencesProject(project: string): boolean {
    return this.referencedProjects.has(project);
  }

  configure({
    references,
    gaps,
    warnings,
    languageVersion = Infinity,
    isReferenceOnly = false,
  }: AssemblyOptions): void {
    const byAlias = new Map<string, AssemblySymbol[]>([['global', [this]]]);
    for (const { assembly, aliases } of references) {
      for (const alias of aliases.length === 0 ? ['global'] : aliases) {
        const assemblies = byAlias.get(alias);
        if (assemblies === undefined) byAlias.set(alias, [assembly]);
        else assemblies.push(assembly);
      }
    }
    const roots = new Map([...byAlias].map(([alias, assemblies]) => [alias, oneOfEachName(assemblies, this)]));
    this.globalAssemblies = roots.get('global') ?? new Set();
    roots.delete('global');
    this.externAliases = roots;
    this.projectReferences = new Set(references.flatMap(({ assembly }) => (assembly.isSource ? [assembly] : [])));
    this.referencedProjects = new Set([...this.projectReferences].map(({ project }) => project));
    this.referencesDigest = [...this.referencedProjects].reduce(
      (sum, project) => (sum + fingerprintOf(project)) | 0,
      0,
    );
    this.gaps = gaps;
    this.uncertainFiles = new Map(gaps.flatMap((gap) => gap.files?.map((path) => [path, gap] as const) ?? []));
    this.warnings = warnings;
    this.languageVersion = languageVersion;
    this.isReferenceOnly = isReferenceOnly;
  }

  /**
   * Adds, replaces or (for undefined) removes files. `order` lists all files, and is needed when they are others.
   * Returns the simple names of the namespaces that this assembly began or ceased to declare.
   */
  update(changes: ReadonlyMap<string, Summary | undefined>, order?: readonly string[]): string[] {
    const wasDeclared = new Map<string, boolean>();
    const leaving = [...changes.keys()].flatMap((path) => this.files.get(path) ?? []);
    for (const file of leaving) for (const { fullName } of file.declaredNamespaces) wasDeclared.set(fullName, true);
    const arriving = this.replaceFiles(changes, leaving);
    if (order !== undefined) this.setOrder(order);

    const declarationsAdded = new Map<string, number>();
    for (const file of arriving) {
      for (const namespace of file.declaredNamespaces) {
        const { fullName } = namespace;
        const count = (declarationsAdded.get(fullName) ?? 0) + 1;
        declarationsAdded.set(fullName, count);
        if (!wasDeclared.has(fullName) && count === namespace.declarers.get(this)) wasDeclared.set(fullName, false);
      }
    }
    return [...wasDeclared]
      .filter(([fullName, was]) => was !== (this.table.findNamespace(fullName)?.declarers.has(this) ?? false))
      .map(([fullName]) => fullName.slice(fullName.lastIndexOf('.') + 1));
  }

  private replaceFiles(changes: ReadonlyMap<string, Summary | undefined>, leaving: SourceFile[]): SourceFile[] {
    for (const file of leaving) {
      file.withdraw();
      this.filesWithGlobals.delete(file);
      this.refusedFiles.delete(file);
    }
    const arriving: SourceFile[] = [];
    for (const [path, summary] of changes) {
      if (summary === undefined) {
        this.files.delete(path);
        continue;
      }
      const file = new SourceFile(path, summary, this, this.files.get(path)?.order ?? this.files.size, this.table);
      this.files.set(path, file);
      arriving.push(file);
      const { namespaces, globalAttributes } = summary.outline;
      if (globalAttributes.length > 0 || namespaces[0].hasGlobalUsings) {
        this.filesWithGlobals.add(file);
      }
      if (summary.isRefused) this.refusedFiles.add(file);
    }
    return arriving;
  }

  private setOrder(paths: readonly string[]): void {
    paths.forEach((path, index) => {
      const file = this.files.get(path);
      if (file !== undefined) file.order = index;
    });
    this.orderVersion++;
  }
}

/** A build passes the compiler one assembly of each name: the nearest project if there is one, else the highest version. */
function oneOfEachName(assemblies: readonly AssemblySymbol[], owner: SourceAssembly): Set<AssemblySymbol> {
  const kept = new Set<AssemblySymbol>();
  const byName = new Map<string, AssemblySymbol>();
  for (const assembly of assemblies) {
    const conflicting = byName.get(assembly.name);
    if (conflicting !== undefined && (conflicting.isSource || (!assembly.isSource && !isNewer(assembly, conflicting))))
      continue;
    if (conflicting !== undefined) kept.delete(conflicting);
    kept.add(assembly);
    if (assembly !== owner) byName.set(assembly.name, assembly);
  }
  return kept;
}

function isNewer(assembly: AssemblySymbol, conflicting: AssemblySymbol): boolean {
  if (assembly.isSource || conflicting.isSource) return false;
  const [mine, theirs] = [assembly.metadata.version, conflicting.metadata.version];
  const index = mine.findIndex((part, position) => part !== theirs[position]);
  return index >= 0 && mine[index] > theirs[index];
}
