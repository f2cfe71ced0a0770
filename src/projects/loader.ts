// Loads a solution into units, and loads it again after changes, recomputing only what they affect.
import { isDeepStrictEqual } from 'node:util';
import { buildOrderOf, withBuildOrderProjects } from './references/build-order.js';
import { parseFramework } from './versioning/frameworks.js';
import type { FileSystem } from './io/file-system.js';
import { SolutionError, type SolutionLocation } from './locate.js';
import type { Solution, Unit } from './model.js';
import type { Project } from './project.js';
import type { ConfiguredProject } from './configured-project.js';
import { summarizeNotices } from './units/notices.js';
import { noticesOf, unitOf } from './units/unit.js';
import { distinguishVariants } from './units/variants.js';
import { Workspace } from './workspace.js';

export interface LoadOptions {
  /** Each project is loaded for this framework, or for the nearest that it has. */
  readonly framework?: string;
  readonly configuration?: string;
  readonly properties?: Readonly<Record<string, string>>;
  readonly environment?: NodeJS.ProcessEnv;
  readonly fileSystem?: FileSystem;
}

export type ProjectListener = (
  files: readonly string[],
  defines: readonly string[],
  codePage: number | undefined,
  languageVersion: number,
) => void;

export class SolutionLoader {
  private readonly workspace: Workspace;
  private readonly framework: string | undefined;
  private units = new Map<ConfiguredProject, Unit>();

  constructor(
    private readonly location: SolutionLocation,
    { framework, configuration, properties = {}, environment = process.env, fileSystem }: LoadOptions = {},
  ) {
    // As a global property it would force the framework on projects that do not have it.
    const frameworkKey = Object.keys(properties).find((name) => name.toLowerCase() === 'targetframework') ?? '';
    const { [frameworkKey]: frameworkProperty, ...others } = properties;
    this.framework = framework ?? frameworkProperty;
    this.workspace = new Workspace(
      location,
      { ...(configuration && { Configuration: configuration }), ...others },
      environment,
      fileSystem,
    );
  }

  /** Takes files and folders that changed, appeared or vanished. */
  invalidate(paths: Iterable<string>): void {
    for (const path of paths) this.workspace.disk.invalidate(path);
  }

  /**
   * A unit that has not changed since the last load is the same object. `onProject` is told of each unit with new
   * files or options as soon as they are known. Throws a SolutionError if the solution file itself cannot be read.
   */
  load(onProject?: ProjectListener): Solution {
    const { disk } = this.workspace;
    disk.clock.revision++;
    try {
      return this.assemble(onProject);
    } catch (error) {
      // After a failure the caller has no inputs to watch, so all cached reads are dropped.
      disk.clock.revision++;
      disk.sweep();
      throw error;
    }
  }

  /** Those of the last load, in build order, for questions that a unit does not answer. */
  configuredProjects(): ConfiguredProject[] {
    return [...this.units.keys()];
  }

  private assemble(onProject: ProjectListener | undefined): Solution {
    const { workspace, location } = this;
    const { projects: paths, loose } = workspace.content.get();
    const isLoose = paths.length === 1 && loose !== undefined;
    const projects = new Set(paths.map((path) => workspace.project(path)));
    const roots = new Set<ConfiguredProject>();
    for (const project of projects) {
      for (const configured of this.chooseFrameworks(project)) {
        roots.add(configured);
        this.announce(configured, onProject);
      }
    }
    if (
      isLoose &&
      this.units.size === 0 &&
      [...roots].every((configured) => configured.sources.get().files.length === 0)
    )
      throw new SolutionError(`${location.path} holds no solution, project or .cs file`);
    const order = buildOrderOf(withBuildOrderProjects(this.withReferencedProjects(roots, projects)));
    for (const configured of order.configuredProjects) if (!roots.has(configured)) this.announce(configured, onProject);

    const notices = [...projects].flatMap((project) => project.notices());
    const units = new Map<ConfiguredProject, Unit>();
    for (const configured of order.configuredProjects) {
      const circular = order.circular.get(configured) ?? [];
      units.set(configured, unitOf(configured, circular));
      notices.push(...noticesOf(configured, circular));
    }
    this.keep(distinguishVariants(units));
    if (this.framework && !order.configuredProjects.some((configured) => this.isChosen(configured)))
      notices.push({
        file: location.path,
        line: undefined,
        severity: 'notice',
        message: `no project targets ${this.framework}, so the nearest frameworks are used`,
      });
    workspace.disk.sweep();
    return {
      ...location,
      units: [...this.units.values()],
      notices: summarizeNotices(notices),
      inputs: workspace.disk.inputs(),
    };
  }

  /** Where a unit has not changed, the object of the last load stays. */
  private keep(units: Map<ConfiguredProject, Unit>): void {
    for (const [configured, unit] of units) {
      const previous = this.units.get(configured);
      if (previous && isDeepStrictEqual(previous, unit)) units.set(configured, previous);
    }
    this.units = units;
  }

  /** A project that is only referenced counts like one that the solution lists. Adds them to `projects`. */
  private withReferencedProjects(roots: ReadonlySet<ConfiguredProject>, projects: Set<Project>): ConfiguredProject[] {
    const configuredProjects = new Set(roots);
    for (const configured of configuredProjects) {
      for (const edge of configured.projectEdges.get()) {
        const project = this.workspace.referencedProject(configured.project, edge);
        if (projects.has(project)) continue;
        projects.add(project);
        for (const added of this.chooseFrameworks(project)) configuredProjects.add(added);
      }
    }
    return [...configuredProjects];
  }

  private isChosen(configured: ConfiguredProject): boolean {
    return configured.name.toLowerCase() === this.framework?.toLowerCase();
  }

  private chooseFrameworks(project: Project): readonly ConfiguredProject[] {
    if (!this.framework) return project.configuredProjects();
    const configured = project.configuredFor(parseFramework(this.framework), this.framework);
    return configured ? [configured] : [];
  }

  private announce(configured: ConfiguredProject, onProject: ProjectListener | undefined): void {
    if (!onProject || !configured.isCompiled.get()) return;
    const { files } = configured.sources.get();
    const { defines, codePage, languageVersion } = configured.options.get();
    const previous = this.units.get(configured);
    const before = previous && [previous.files, previous.defines, previous.codePage, previous.languageVersion];
    if (!before || !isDeepStrictEqual(before, [files, defines, codePage, languageVersion]))
      onProject(files, defines, codePage, languageVersion);
  }
}
