// The live units in build order, their symbols, and what each of them sees.
import { generatorGaps } from '../../binding/index.js';
import type { Analyzer, Gap, Unit } from '../../projects/model.js';
import type { ResultStore } from '../../store/results.js';
import type { UnitDigests, UnitTable } from '../../store/units.js';
import { unpackSummary } from '../../summary/index.js';
import type { Summary } from '../../summary/summary.js';
import { shortNameOf, SymbolTable } from '../../symbols/index.js';
import { Assemblies, type LoadedReference } from './assemblies.js';
import type { Inputs } from '../inputs/inputs.js';
import { LiveUnit } from './live-unit.js';
import { hashOf } from '../inputs/observe.js';
import type { Paths } from '../paths.js';
import type { FileSummary } from '../parse/summaries.js';

export interface Reshaping {
  /** New, or evaluated otherwise than before. */
  readonly reshaped: ReadonlySet<LiveUnit>;
  readonly removed: readonly LiveUnit[];
}

export class UnitGraph {
  readonly table = new SymbolTable();
  readonly assemblies: Assemblies;
  units: readonly LiveUnit[] = [];
  /** Grows with each change other than a new summary for a file that stays. */
  structureVersion = 0;
  /** By the absolute path of the project. */
  private byProject = new Map<string, LiveUnit[]>();

  constructor(
    private readonly rows: UnitTable,
    inputs: Inputs,
    private readonly paths: Paths,
  ) {
    this.assemblies = new Assemblies(this.table, inputs, paths);
  }

  /** Takes up the stored state, with nothing parsed. The units are yet to be configured. */
  restore(store: ResultStore): void {
    const shared = new Map<string, FileSummary>();
    const contentOf = (id: number, path: string) => {
      let content = shared.get(`${id} ${path}`);
      if (!content) {
        const { key, packed } = store.summaries.read(id);
        shared.set(`${id} ${path}`, (content = { key, packed, summary: unpackSummary(packed) }));
      }
      return content;
    };
    const units = this.rows.readAll().map(({ id, project, unit, digests, sources }) => {
      const live = new LiveUnit(id, project, unit, this.table.addSource(unit.assemblyName, project));
      live.digests = digests;
      live.order = sources;
      for (const { id: fileId, path, isGenerated, summary, lookups } of store.readFiles(id)) {
        const unitFile = { id: fileId, path, isGenerated, unit: live, content: contentOf(summary, path), lookups };
        live.files.set(path, unitFile);
        live.setLookups(unitFile, lookups);
      }
      live.source.update(new Map([...live.files].map(([path, { content }]) => [path, content.summary])), sources);
      live.markLeftovers(live.listSources(this.paths));
      return live;
    });
    this.setUnits(units);
  }

  /** Matches the live units with a new evaluation. `empty` must remove the files of a unit that has gone. */
  reshape(evaluated: readonly Unit[], empty: (unit: LiveUnit) => void): Reshaping {
    const keyOf = (project: string, { framework, assemblyName }: Unit) => `${project}\0${framework}\0${assemblyName}`;
    const earlier = new Map(this.units.map((live) => [keyOf(live.project, live.evaluated), live]));
    const matches = evaluated.map((unit) => earlier.get(keyOf(this.paths.relative(unit.project), unit)));
    const kept = new Set(matches);
    const removed = this.units.filter((live) => !kept.has(live));
    for (const live of removed) {
      empty(live);
      this.rows.remove(live.id);
      this.table.remove(live.source);
    }

    const reshaped = new Set<LiveUnit>();
    const units = evaluated.map((unit, index) => {
      const live = matches[index] ?? this.add(unit);
      if (!matches[index] || !isSameUnit(live.evaluated, unit)) reshaped.add(live);
      live.reevaluate(unit);
      return live;
    });
    this.setUnits(units);
    this.rows.setBuildOrder(units.map(({ id }) => id));
    return { reshaped, removed };
  }

  /** The units whose types it sees. */
  referencesOf({ evaluated }: LiveUnit): LiveUnit[] {
    return evaluated.projectReferences.flatMap(({ project, framework }) => this.find(project, framework) ?? []);
  }

  /** The units that may hold its source generators. */
  analyzersOf({ evaluated }: LiveUnit): LiveUnit[] {
    return evaluated.analyzers.flatMap(({ origin, path }) =>
      origin === 'project' ? (this.byProject.get(path) ?? []) : [],
    );
  }

  /** Tells the symbols what the unit sees. The sources of its analyzers must be current. */
  configure(live: LiveUnit): UnitDigests {
    const unit = live.evaluated;
    live.references = this.referencesOf(live);
    live.analyzers = this.analyzersOf(live);
    const included: { loaded: LoadedReference; aliases: readonly string[] }[] = [];
    const include = (loaded: LoadedReference, aliases: readonly string[]) => included.push({ loaded, aliases });

    for (const { project, framework, aliases } of unit.projectReferences) {
      const target = this.find(project, framework);
      if (target) include(this.referenceTo(target), aliases);
    }
    for (const { path, aliases } of unit.assemblies) include(this.assemblies.fromFile(path), aliases);
    for (const request of unit.embeddedFrameworks) include(this.assemblies.fromIndex(request), []);

    const gaps = [
      ...unit.gaps.map((gap) => this.withRelativeFiles(gap)),
      ...this.generatorGapsOf(unit),
      ...included.flatMap(({ loaded }) => loaded.gaps),
    ];
    const options = {
      gaps,
      warnings: unit.warnings,
      languageVersion: unit.exactLanguageVersion,
      isReferenceOnly: unit.isReferenceOnly,
    };
    const references = included.flatMap(({ loaded, aliases }) =>
      loaded.symbols.map((assembly) => ({ assembly, aliases })),
    );
    live.source.configure({ ...options, references });
    live.configuration = {
      ...options,
      references: included.map(({ loaded, aliases }) => ({ origin: loaded.origin, aliases })),
    };
    this.structureVersion++;
    const identities = included.flatMap(({ loaded, aliases }) => [loaded.identity, ...aliases]);
    return {
      visibility: hashOf(identities.join('\n') + JSON.stringify(gaps)),
      warnings: hashOf(JSON.stringify([unit.warnings, options.languageVersion, options.isReferenceOnly])),
    };
  }

  save(live: LiveUnit, digests: UnitDigests): void {
    live.digests = digests;
    this.rows.write(live.id, live.evaluated, digests, live.order);
  }

  /** Lets go of the assemblies that no unit names any more. */
  dropUnusedAssemblies(): void {
    const used = new Set<string>();
    for (const { evaluated } of this.units) {
      for (const { path } of evaluated.assemblies) used.add(path);
      for (const { path } of evaluated.analyzers) used.add(path);
      if (evaluated.builtAssembly) used.add(evaluated.builtAssembly);
    }
    this.assemblies.keepOnly(used);
  }

  private add(unit: Unit): LiveUnit {
    const project = this.paths.relative(unit.project);
    return new LiveUnit(this.rows.add(unit), project, unit, this.table.addSource(unit.assemblyName, project));
  }

  private setUnits(units: readonly LiveUnit[]): void {
    this.units = units;
    this.byProject = new Map();
    for (const live of units) {
      const { project } = live.evaluated;
      this.byProject.set(project, [...(this.byProject.get(project) ?? []), live]);
    }
  }

  private find(project: string, framework: string): LiveUnit | undefined {
    return this.byProject.get(project)?.find(({ evaluated }) => evaluated.framework === framework);
  }

  private referenceTo({ id, project, evaluated, source }: LiveUnit): LoadedReference {
    if (evaluated.language !== 'C#' && evaluated.builtAssembly)
      return this.assemblies.fromFile(evaluated.builtAssembly);
    return {
      origin: { kind: 'unit', id },
      symbols: [source],
      gaps: [],
      identity: `${project} ${evaluated.framework} ${evaluated.assemblyName}`,
    };
  }

  private withRelativeFiles(gap: Gap): Gap {
    return gap.files ? { ...gap, files: gap.files.map((path) => this.paths.relative(path)) } : gap;
  }

  private generatorGapsOf({ analyzers }: Unit): Gap[] {
    const foreign = analyzers.filter(({ origin }) => origin !== 'sdk');
    return generatorGaps(
      foreign.map((analyzer) => ({
        name: analyzer.name,
        generators: this.generatorsIn(analyzer),
      })),
    );
  }

  private generatorsIn({ origin, path }: Analyzer): readonly string[] | undefined {
    if (origin !== 'project') return this.assemblies.generatorsIn(path);
    const hasNone = ({ evaluated, files }: LiveUnit) =>
      evaluated.language === 'C#' && ![...files.values()].some(({ content }) => declaresGenerator(content.summary));
    return this.byProject.get(path)?.every(hasNone) ? [] : undefined;
  }
}

function isSameUnit(left: Unit, right: Unit): boolean {
  return left === right || JSON.stringify(left) === JSON.stringify(right);
}

function declaresGenerator({ outline }: Summary): boolean {
  const attributes = outline.types.flatMap((type) => type.attributes).flatMap((section) => section.attributes);
  return attributes.some((attribute) => shortNameOf(attribute) === 'Generator');
}
