// The solution's projects, evaluated again at the time of a query. The database keeps only what the compiler sees,
// and `impact` and `unused` need every item and property.
import type { ConfiguredProject } from '../../projects/configured-project.js';
import { SolutionLoader } from '../../projects/index.js';
import type { FileSystem } from '../../projects/io/file-system.js';
import { descendants, type XmlElement } from '../../projects/io/xml.js';
import type { Evaluation } from '../../projects/msbuild/evaluation.js';
import { keyOf } from '../../projects/msbuild/syntax.js';
import type { UnitRow } from '../../store/reads/projects.js';
import { storedPath } from '../paths.js';
import { memoize } from '../memoize.js';
import type { QuerySource } from '../source.js';
import { type BuildElement, buildElementsOf, buildFilesOf, propertiesReadBy } from './build-elements.js';

/** A build is often run with other values of these than the analysis was. */
const BUILD_SETTING = /^(configuration|platform|platformtarget|os|runtimeidentifier|msbuildruntimetype)$/;
const ASKS_THE_MACHINE = /IsOS\w+|RuntimeInformation|GetEnvironmentVariable/i;

export class EvaluatedSolution {
  /** The files that evaluation read, or looked for and did not find. */
  readonly filesRead: ReadonlySet<string>;
  /** The root elements of all project files and their imports. */
  readonly documents: ReadonlySet<XmlElement>;
  private readonly projects: ReadonlyMap<string, ConfiguredProject>;
  private readonly setByTargets = new Set<string>();

  /** Throws a SolutionError if the solution cannot be read. */
  constructor({ solution, root, loadOptions }: QuerySource, fileSystem?: FileSystem) {
    const loader = new SolutionLoader({ path: solution, root }, { ...loadOptions, fileSystem });
    this.filesRead = new Set(loader.load().inputs.files);
    const projects = loader.configuredProjects();
    this.projects = new Map(projects.map((each) => [`${storedPath(root, each.project.path)}\0${each.name}`, each]));
    this.documents = new Set(projects.flatMap(({ evaluation }) => [...buildFilesOf(evaluation.get()).values()]));
    const targets = [...this.documents].flatMap(({ children }) => children.filter(({ name }) => name === 'Target'));
    for (const { name, children, attributes } of targets.flatMap((target) => descendants(target))) {
      if (name === 'PropertyGroup') for (const property of children) this.setByTargets.add(keyOf(property.name));
      if (attributes.PropertyName) this.setByTargets.add(keyOf(attributes.PropertyName));
    }
  }

  /** Undefined for a unit that this revision does not have. */
  projectOf({ project, framework }: UnitRow): ConfiguredProject | undefined {
    return this.projects.get(`${project}\0${framework}`);
  }

  readonly elementsOf = memoize((evaluation: Evaluation): readonly BuildElement[] =>
    buildElementsOf(evaluation, this.mayDifferInBuild),
  );

  /** Whether a real build could decide the condition otherwise: in another configuration, or with `-p:CI=true`. */
  private readonly mayDifferInBuild = memoize(
    (condition: string): boolean =>
      ASKS_THE_MACHINE.test(condition) || propertiesReadBy(condition).some(this.isSetByBuild),
  );

  private readonly isSetByBuild = memoize(
    (name: string): boolean =>
      BUILD_SETTING.test(name) ||
      this.setByTargets.has(name) ||
      (!name.startsWith('msbuildthisfile') &&
        [...this.projects.values()].every(({ evaluation }) => evaluation.get().get(name) === '')),
  );
}
