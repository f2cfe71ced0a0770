// Everything that a unit gets from outside itself: projects, packages, frameworks and analyzers.
import { join } from 'node:path';
import type { Dependency } from './closure.js';
import { GeneratedCode } from '../generated/generated-code.js';
import { gather } from '../lists.js';
import type { Analyzer, Gap, Notice, Unit } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import { keyOf } from '../msbuild/syntax.js';
import { isTestFramework } from '../packages/known-packages.js';
import type { PackageSet } from '../packages/package-store.js';
import { Assets, type PackageRequest } from '../packages/package.js';
import { packsOf, platformGaps } from '../packages/platforms.js';
import { wantsFacades } from '../packages/standard-facades.js';
import { configuredPackagesOf } from './declared-references.js';
import { BUILD, FETCH_SUBMODULES, RESTORE } from '../units/remedies.js';
import { isSdkStyle } from '../sdk/project-kind.js';
import { isInAbsentSubmodule } from '../io/submodules.js';
import type { ConfiguredProject } from '../configured-project.js';
import { Unreadable } from '../io/unreadable.js';
import { lowestOf } from '../versioning/versions.js';

interface ResolvedReferences extends Pick<
  Unit,
  | 'projectReferences'
  | 'buildOrderProjects'
  | 'assemblies'
  | 'embeddedFrameworks'
  | 'analyzers'
  | 'packages'
  | 'gaps'
  | 'isTest'
  | 'isExecutable'
  | 'imports'
  | 'passesOn'
> {
  /** The sources that packages bring. */
  readonly code: GeneratedCode;
  readonly notices: readonly Notice[];
}

const NO_ALIASES: readonly string[] = [];

export function resolveReferences(configured: ConfiguredProject): ResolvedReferences {
  const evaluation = configured.evaluation.get();
  const closure = configured.closure.get();
  const requests = configured.packageRequests.get();
  const graph = {
    projectReferences: closure
      .filter((dependency) => dependency.isVisible && dependency.configured)
      .map(({ project, configured: used, edge }) => ({
        project: project.path,
        framework: used!.name,
        aliases: edge?.aliases ?? NO_ALIASES,
        isDirect: edge?.isVisible ?? false,
      })),
    buildOrderProjects: closure.filter(({ edge, isVisible }) => edge && !isVisible).map(({ project }) => project.path),
    isTest: isTestProject(evaluation, requests),
    isExecutable: /exe$/i.test(evaluation.get('OutputType')),
    imports: evaluation.ownImports(),
    passesOn: passedOnBy(configured),
  };
  const code = new GeneratedCode();
  const declared = [
    ...requests.map(({ id, version }) => ({ name: id, version: lowestOf(version) })),
    ...(isSdkStyle(evaluation) ? [] : configuredPackagesOf(evaluation)),
  ];
  if (!configured.isCompiled.get())
    return {
      ...graph,
      assemblies: [],
      embeddedFrameworks: [],
      analyzers: [],
      packages: declared,
      gaps: [],
      code,
      notices: [],
    };

  const framework = configured.framework.get();
  const packageSet = configured.packageSet.get();
  const found = configured.project.workspace.assemblies.resolve({
    folder: evaluation.folder,
    framework,
    packs: packsOf(framework, [
      ...configured.sharedFrameworks.get(),
      ...gather(packageSet.packages, (used) => used.frameworkReferences),
    ]),
    packageSet,
    requests,
    referenceItems: evaluation.items('Reference'),
    referencedFrameworks: closure.flatMap(({ isVisible, configured: used }) =>
      isVisible && used ? used.framework.get() : [],
    ),
    wantsFacades: wantsFacades(evaluation),
  });
  addPackageSources(packageSet, evaluation, code);
  const versions = new Map<string, string>();
  packageSet.packages.forEach(({ key, version }) => versions.set(key, version));
  return {
    ...graph,
    assemblies: found.assemblies,
    embeddedFrameworks: found.embeddedFrameworks,
    analyzers: [...found.analyzers, ...ownAnalyzers(closure, evaluation, code)],
    packages: declared.map(({ name, version }) => ({ name, version: versions.get(keyOf(name)) ?? version })),
    gaps: [
      ...packageSet.gaps,
      ...found.gaps,
      ...platformGaps(framework, configured.name),
      ...gather(
        closure.filter(({ project, configured: used }) => !used || !project.isCSharp),
        unseenProjectGaps,
      ),
    ],
    code,
    notices: assetsNotices(configured),
  };
}

function passedOnBy({ projectEdges, packageRequests, frameworkEdges }: ConfiguredProject): Unit['passesOn'] {
  const flows = ({ flowingAssets }: { flowingAssets: number }) => (flowingAssets & Assets.compile) !== 0;
  return {
    projects: projectEdges
      .get()
      .filter((edge) => edge.isVisible && flows(edge))
      .map(({ path }) => path),
    packages: [
      ...packageRequests
        .get()
        .filter(flows)
        .map(({ id }) => id),
      ...frameworkEdges
        .get()
        .filter((edge) => edge.flows)
        .map(({ name }) => name),
    ],
  };
}

function isTestProject(evaluation: Evaluation, requests: readonly PackageRequest[]): boolean {
  if (evaluation.get('IsTestProject') !== '') return evaluation.is('IsTestProject', 'true');
  const isTestAssembly = (identity: string) =>
    /^(nunit\.framework|xunit|Microsoft\.VisualStudio\.(QualityTools|TestPlatform))/i.test(identity);
  return (
    requests.some(({ id }) => isTestFramework(id)) ||
    evaluation.items('Reference').some((item) => isTestAssembly(item.identity))
  );
}

function ownAnalyzers(closure: readonly Dependency[], evaluation: Evaluation, code: GeneratedCode): Analyzer[] {
  const analyzers = closure
    .filter(({ edge }) => edge?.isAnalyzer)
    .map(({ project }): Analyzer => ({ path: project.path, origin: 'project', name: project.name }));
  for (const item of evaluation.items('Analyzer')) {
    const path = evaluation.disk.findListed(item.fullPath);
    const name = item.get('Filename');
    if (path) analyzers.push({ path, origin: 'file', name });
    else if (/generat/i.test(name))
      code.gaps.push({ cause: `the source generator ${name} was not found`, remedy: BUILD, supplies: 'code' });
  }
  return analyzers;
}

function addPackageSources({ packages }: PackageSet, evaluation: Evaluation, code: GeneratedCode): void {
  for (const { folder, sources } of packages.filter((used) => used.sources.length > 0)) {
    for (const path of sources.map((source) => join(folder, source))) {
      const template = path.endsWith('.pp') ? evaluation.disk.text(path) : undefined;
      if (template === undefined) code.files.push(path);
      else if (typeof template === 'string')
        code.derive(
          path,
          'package source',
          template.replace(/\$(\w+)\$/g, (token, name: string) => evaluation.get(name) || token),
        );
    }
  }
}

function unseenProjectGaps({ project, configured, isVisible, edge }: Dependency): Gap[] {
  const name = project.fileName;
  if (!configured && (isVisible || edge?.isAnalyzer))
    return [
      {
        cause: `the referenced project ${name} cannot be read`,
        remedy: isInAbsentSubmodule(project.workspace.disk, project.path) ? FETCH_SUBMODULES : 'correct that project',
        supplies: isVisible ? 'types' : 'code',
        packages: [project.name],
      },
    ];
  if (!isVisible || !/\.(fs|vb|vcx|il)proj$/i.test(name) || configured?.builtAssembly.get()) return [];
  return [
    {
      cause: `the referenced project ${name} is not in C# and has not been built`,
      remedy: BUILD,
      supplies: 'types',
      packages: [project.name],
    },
  ];
}

function assetsNotices(configured: ConfiguredProject): Notice[] {
  const { disk, packages } = configured.project.workspace;
  const file = configured.assetsPath.get();
  const { staleReason } = configured.packageSet.get();
  if (staleReason !== undefined)
    return [
      { file, line: undefined, severity: 'notice', message: `the assets file is stale: ${staleReason}; ${RESTORE}` },
    ];
  const content = packages.assetsFile(file);
  if (!(content instanceof Unreadable) || !disk.isFile(file)) return [];
  return [{ file, line: undefined, severity: 'notice', message: `the assets file ${content.cause}; ${RESTORE}` }];
}
