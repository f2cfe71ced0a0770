// One project for one framework. Each fact about it is computed separately, so that a change recomputes only what it affects.
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Computed, type Equality } from './caching/computed.js';
import { closureOf, isSameClosure } from './references/closure.js';
import { compilerOptionsOf } from './units/compiler-options.js';
import { findBuildSteps, findGeneratorOutput } from './generated/build-steps.js';
import { GeneratedCode } from './generated/generated-code.js';
import { findProtobufCode } from './generated/protobuf.js';
import { deriveRazorClasses } from './generated/razor.js';
import { deriveResourceClasses } from './generated/resources.js';
import { deriveSdkSources } from './generated/sdk-sources.js';
import { deriveXamlClasses } from './generated/xaml.js';
import {
  packageSetOf,
  sharedFrameworksOf,
  showsAllReferences,
  WITHOUT_RESTORED_IMPORTS,
} from './references/transitive-packages.js';
import { resolveReferences } from './references/resolved-references.js';
import { gather } from './lists.js';
import type { Gap } from './model.js';
import type { Evaluation } from './msbuild/evaluation.js';
import type { TargetRun } from './msbuild/targets/target-run.js';
import type { Item } from './msbuild/item.js';
import type { ProjectEvaluation } from './msbuild/project-evaluation.js';
import { escape } from './msbuild/syntax.js';
import { isBelow } from './io/paths.js';
import { reportFailures } from './units/evaluation-failures.js';
import type { Project } from './project.js';
import {
  assetsPathOf,
  frameworkEdgesOf,
  packageRequestsOf,
  pinnedVersionsOf,
  projectEdgesOf,
} from './references/declared-references.js';
import { PACKAGE_IMPORTS } from './sdk/common.js';
import { frameworkOf, isSdkStyle } from './sdk/project-kind.js';
import { sourcesOf, type Sources } from './units/sources.js';
import type { WarningOptions } from './model.js';
import { warningOptionsOf } from './warnings/warning-options.js';

const NO_SOURCES: Sources = { files: [], generatedFiles: [], gaps: [], notices: [] };

export class ConfiguredProject {
  /** As a restore sees the project: enough to tell what it references. */
  private readonly declared: Computed<ProjectEvaluation>;
  /** As the compiler sees it, with the props and targets of its packages. */
  readonly evaluation: Computed<TargetRun>;
  readonly framework;
  readonly assetsPath;
  readonly packageFolder;
  readonly showsAllReferences;
  readonly isCompiled;
  readonly builtAssembly;
  readonly projectEdges;
  readonly packageRequests;
  readonly pinnedVersions;
  readonly frameworkEdges;
  readonly closure;
  readonly sharedFrameworks: Computed<string[]>;
  readonly packageSet: Computed<ReturnType<typeof packageSetOf>>;
  readonly options;
  readonly sources;
  readonly warnings: Computed<WarningOptions>;
  private readonly lacksPackages: Computed<boolean>;
  readonly generatedCode;
  readonly references: Computed<ReturnType<typeof resolveReferences>>;
  readonly failures;
  readonly uncertainCode: Computed<Gap[]>;

  constructor(
    readonly project: Project,
    /** The framework, as the project names it. */
    readonly name: string,
  ) {
    const computed = <T>(compute: () => T, isSame: Equality<T> = isDeepStrictEqual) =>
      new Computed(project.workspace.disk.clock, compute, isSame);
    const declared = (this.declared = computed(() => project.evaluate(name), Object.is));
    const withPackages = computed(() => this.evaluateWithPackages(), Object.is);
    const evaluation = (this.evaluation = computed(() => withPackages.get().atCompile(), Object.is));
    const framework = (this.framework = computed(() => frameworkOf(declared.get())));
    const seesTransitive = computed(
      () => isSdkStyle(declared.get()) && !declared.get().is('DisableTransitiveProjectReferences', 'true'),
    );
    this.assetsPath = computed(() => assetsPathOf(declared.get()));
    this.packageFolder = computed(() => project.workspace.packages.config.packageFolderOf(declared.get()));
    this.showsAllReferences = computed(() => showsAllReferences(declared.get()));
    this.isCompiled = computed(() => project.isCSharp && !declared.get().is('_SharpwatchCompilesNothing', 'true'));
    this.builtAssembly = computed(() => (project.isCSharp ? undefined : builtAssemblyOf(declared.get())));
    this.projectEdges = computed(() =>
      projectEdgesOf(declared.get().atCompile(), project.solutionDependencies.get(), (item) =>
        this.projectMeantBy(item),
      ),
    );
    this.packageRequests = computed(() => packageRequestsOf(declared.get().atCompile()));
    this.pinnedVersions = computed(() => pinnedVersionsOf(declared.get()));
    this.frameworkEdges = computed(() => frameworkEdgesOf(declared.get().atCompile()));
    this.closure = computed(() => closureOf(this, framework.get(), seesTransitive.get()), isSameClosure);
    this.sharedFrameworks = computed(() => sharedFrameworksOf(this));
    this.packageSet = computed(() => packageSetOf(this));
    this.options = computed(() => compilerOptionsOf(evaluation.get(), framework.get()));
    this.sources = computed(() =>
      this.isCompiled.get() ? sourcesOf(evaluation.get(), this.packageTest()) : NO_SOURCES,
    );
    this.warnings = computed(() => warningOptionsOf(this));
    this.lacksPackages = computed(() => this.packageSet.get().gaps.some(({ supplies }) => supplies === 'code'));
    this.generatedCode = computed(() => this.generate());
    this.references = computed(() => resolveReferences(this));
    this.failures = computed(() =>
      this.isCompiled.get()
        ? reportFailures(evaluation.get(), {
            isOfPackage: this.packageTest(),
            isResolved: (item) => this.projectMeantBy(item) !== undefined,
          })
        : { notices: [], gaps: [] },
    );
    this.uncertainCode = computed(() => (this.isCompiled.get() ? this.findUncertainCode() : []));
  }

  /** For a reference whose path could not be computed: the solution's project with its file name. */
  private projectMeantBy(reference: Item): string | undefined {
    if (!reference.isUnnamed || reference.identity === '') return undefined;
    return this.project.workspace.projectNamed(basename(reference.fullPath));
  }

  private findUncertainCode(): Gap[] {
    const { files, generatedFiles } = this.sources.get();
    const { workspace, isBuilt } = this.project;
    const gaps = workspace.uncertainSources.gapsOf(
      this.evaluation.get(),
      [...files, ...generatedFiles],
      this.options.get().defines,
    );
    if (this.lacksPackages.get()) gaps.push(...workspace.uncertainSources.gapsOfSnapshots(files));
    if (isBuilt.get()) return gaps;
    const cause = 'the solution does not build its project in this configuration';
    return [...gaps, { cause, remedy: 'check the project on its own', supplies: 'members', typeNames: [], files }];
  }

  private evaluateWithPackages(): ProjectEvaluation {
    const declared = this.declared.get();
    if (!this.isCompiled.get()) return declared;
    const { packages, packageFolders, isFromAssets, staleReason } = this.packageSet.get();
    if (isFromAssets) return declared;
    const imports = gather(packages, (used) => used.imports.map((path) => escape(join(used.folder, path))));
    if (imports.length === 0 && staleReason === undefined) return declared;
    return this.project.evaluate(this.name, {
      ...WITHOUT_RESTORED_IMPORTS,
      NuGetPackageRoot: `${escape(packageFolders[0])}/`,
      [PACKAGE_IMPORTS.props]: imports.filter((path) => path.endsWith('.props')).join(';'),
      [PACKAGE_IMPORTS.targets]: imports.filter((path) => path.endsWith('.targets')).join(';'),
    });
  }

  /** Returns a test for whether a path is inside a package. */
  private packageTest(): (path: string) => boolean {
    const evaluation = this.evaluation.get();
    const folders = new Set([this.packageFolder.get(), this.project.workspace.packages.defaultFolder()]);
    if (evaluation.get('NuGetPackageRoot') !== '') folders.add(evaluation.getPath('NuGetPackageRoot'));
    const others = [...folders].filter((folder) => !isBelow(folder, evaluation.path));
    return (path) => others.some((folder) => isBelow(folder, path));
  }

  private generate(): GeneratedCode {
    const code = new GeneratedCode();
    if (!this.isCompiled.get()) return code;
    const evaluation = this.evaluation.get();
    deriveSdkSources(evaluation, this.framework.get(), this.lacksPackages.get(), code);
    deriveResourceClasses(evaluation, code);
    deriveRazorClasses(evaluation, code);
    deriveXamlClasses(evaluation, code);
    findProtobufCode(evaluation, code);
    findBuildSteps(evaluation, code);
    findGeneratorOutput(evaluation, code);
    return code;
  }
}

function builtAssemblyOf(evaluation: Evaluation): string | undefined {
  const stem = join(evaluation.getPath('OutDir'), evaluation.get('AssemblyName'));
  return evaluation.disk.findListed(`${stem}.dll`) ?? evaluation.disk.findListed(`${stem}.exe`);
}
