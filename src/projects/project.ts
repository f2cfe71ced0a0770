// One project file with one set of global properties: the frameworks that it targets, and its evaluation for each.
import { basename, extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Computed } from './caching/computed.js';
import { DEFAULT_FRAMEWORK, nearest, parseFramework, shortNameOf, type Framework } from './versioning/frameworks.js';
import { isAppPath } from './solution/file-based-apps.js';
import type { Notice } from './model.js';
import { ProjectEvaluation } from './msbuild/project-evaluation.js';
import { GlobalProperties } from './msbuild/global-properties.js';
import { splitList } from './msbuild/syntax.js';
import { FETCH_SUBMODULES } from './units/remedies.js';
import { frameworkOf, isSdkStyle } from './sdk/project-kind.js';
import { isInAbsentSubmodule } from './io/submodules.js';
import { ConfiguredProject } from './configured-project.js';
import { Unreadable } from './io/unreadable.js';
import type { Workspace } from './workspace.js';
import { parseXml, type XmlElement } from './io/xml.js';

export class Project {
  readonly name: string;
  readonly fileName: string;
  readonly isCSharp: boolean;
  readonly globalProperties: Computed<Readonly<Record<string, string>>>;
  /** The projects that the solution has built before this one. */
  readonly solutionDependencies: Computed<readonly string[]>;
  /** False if the solution's build skips it. */
  readonly isBuilt: Computed<boolean>;
  /** For a file-based app, the SDK makes up a project file beside it. */
  private readonly evaluatedPath: string;
  private readonly impliedText: Computed<string | Unreadable | undefined>;
  private readonly outer: Computed<ProjectEvaluation | Notice>;
  private readonly frameworkNames: Computed<string[]>;
  private readonly currentConfigured: Computed<readonly ConfiguredProject[]>;
  private readonly configuredByFramework = new Map<string, ConfiguredProject>();

  constructor(
    readonly workspace: Workspace,
    readonly path: string,
    /** What the references that lead here change in its global properties. */
    readonly overrides = GlobalProperties.NONE,
  ) {
    this.name = basename(path, extname(path));
    this.fileName = basename(path);
    this.isCSharp = /\.(csproj|asmdef|cs)$/i.test(path);
    this.evaluatedPath = isAppPath(path) ? `${path}.csproj` : path;
    this.globalProperties = new Computed(
      workspace.disk.clock,
      () => workspace.globalPropertiesOf(this),
      isDeepStrictEqual,
    );
    this.solutionDependencies = new Computed(
      workspace.disk.clock,
      () => workspace.content.get().dependencies?.get(path) ?? [],
      isDeepStrictEqual,
    );
    this.isBuilt = new Computed(
      workspace.disk.clock,
      () => workspace.content.get().configurations?.get(path)?.isBuilt ?? true,
    );
    this.impliedText = new Computed(
      workspace.disk.clock,
      () => (isAppPath(path) ? workspace.apps.projectTextOf(path) : workspace.content.get().impliedProjects?.get(path)),
      Object.is,
    );
    this.outer = new Computed(workspace.disk.clock, () => this.evaluateOuter());
    this.frameworkNames = new Computed(workspace.disk.clock, () => this.findFrameworkNames(), isDeepStrictEqual);
    this.currentConfigured = new Computed<readonly ConfiguredProject[]>(workspace.disk.clock, () =>
      this.frameworkNames.get().map((name) => this.configuredNamed(name)),
    );
  }

  /** One for each framework; none if the project cannot be read. */
  configuredProjects(): readonly ConfiguredProject[] {
    return this.currentConfigured.get();
  }

  /** The configured project that a consumer builds against. If none suits it, the build would fail; the first is the best guess. */
  configuredFor(consumer: Framework, pinnedName?: string): ConfiguredProject | undefined {
    const candidates = this.configuredProjects();
    if (candidates.length < 2) return candidates[0];
    const pinned = candidates.find((configured) => configured.name.toLowerCase() === pinnedName?.toLowerCase());
    return pinned ?? nearest(consumer, candidates, (configured) => configured.framework.get()) ?? candidates[0];
  }

  notices(): Notice[] {
    const outer = this.outer.get();
    if (!(outer instanceof ProjectEvaluation)) return [outer];
    if (isAppPath(this.path)) return this.workspace.apps.noticesOf(this.path);
    if (statedFrameworks(outer).length > 0) return [];
    const message = `it states no target framework, so ${DEFAULT_FRAMEWORK} is assumed`;
    return this.isCSharp ? [{ file: this.path, line: undefined, severity: 'notice', message }] : [];
  }

  /** Moves a notice from a made-up project file to the app that it stands for. */
  locate(notice: Notice): Notice {
    const isMadeUp = notice.file === this.evaluatedPath && notice.file !== this.path;
    return isMadeUp ? { ...notice, file: this.path, line: undefined } : notice;
  }

  /** With one framework, the evaluation that found it is the one that a build uses. */
  evaluate(frameworkName: string, extraProperties?: Readonly<Record<string, string>>): ProjectEvaluation {
    const outer = this.outer.get() as ProjectEvaluation;
    const isOwnFramework = ownFramework(outer) === frameworkName;
    if (isOwnFramework && !extraProperties) return outer;
    return this.evaluateWith(this.root() as XmlElement, {
      ...extraProperties,
      ...(!isOwnFramework && { TargetFramework: frameworkName }),
    });
  }

  private configuredNamed(name: string): ConfiguredProject {
    let configured = this.configuredByFramework.get(name);
    if (!configured) this.configuredByFramework.set(name, (configured = new ConfiguredProject(this, name)));
    return configured;
  }

  private root(): XmlElement | Unreadable {
    const implied = this.impliedText.get();
    if (implied instanceof Unreadable) return implied;
    if (implied) return parseXml(implied) as XmlElement;
    const root = this.workspace.disk.xml(this.path);
    if (root instanceof Unreadable || root.name === 'Project') return root;
    return new Unreadable(`has <${root.name}> for its root element, not <Project>`, root.line);
  }

  private evaluateOuter(): ProjectEvaluation | Notice {
    const root = this.root();
    if (!(root instanceof Unreadable)) return this.evaluateWith(root, {});
    if (isInAbsentSubmodule(this.workspace.disk, this.path)) {
      const message = `the project is in a submodule that is not checked out: ${FETCH_SUBMODULES}`;
      return { file: this.path, line: undefined, severity: 'notice', message };
    }
    return {
      file: this.path,
      line: root.line,
      severity: this.isCSharp ? 'error' : 'notice',
      message: `the project ${root.cause}`,
    };
  }

  private evaluateWith(root: XmlElement, properties: Readonly<Record<string, string>>): ProjectEvaluation {
    const { disk, toolset } = this.workspace;
    return new ProjectEvaluation(disk, toolset, this.evaluatedPath, root, {
      ...this.globalProperties.get(),
      ...properties,
    });
  }

  private findFrameworkNames(): string[] {
    const outer = this.outer.get();
    if (!(outer instanceof ProjectEvaluation)) return [];
    const stated = statedFrameworks(outer);
    return stated.length > 0 ? stated : [DEFAULT_FRAMEWORK];
  }
}

function ownFramework(outer: ProjectEvaluation): string {
  if (isSdkStyle(outer)) return outer.get('TargetFramework');
  const framework = outer.get('TargetFrameworkVersion') === '' ? parseFramework('net40') : frameworkOf(outer);
  return shortNameOf(framework);
}

function statedFrameworks(outer: ProjectEvaluation): string[] {
  return [...new Set(splitList(ownFramework(outer) || outer.get('TargetFrameworks')))];
}
