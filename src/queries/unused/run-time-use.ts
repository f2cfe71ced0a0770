// What project files say about the references that are needed when the program runs, whatever its code names.
import { basename, join } from 'node:path';
import { descendants } from '../../projects/io/xml.js';
import type { Evaluation } from '../../projects/msbuild/evaluation.js';
import { keyOf } from '../../projects/msbuild/syntax.js';
import type { UnitRow } from '../../store/reads/projects.js';
import type { BuildElement } from '../build/build-elements.js';
import { EvaluatedSolution } from '../build/evaluated-solution.js';
import { isCopied } from '../build/project-inputs.js';
import { storedPath } from '../paths.js';
import { memoize } from '../memoize.js';
import type { QuerySource } from '../source.js';
import type { Units } from '../units.js';

/** Items that an app's package takes from the libraries that it references. */
const PACKAGED_ITEM = /^(maui(asset|image|font|css)|android\w+|bundleresource|nativereference|embeddednativelibrary)$/;
const COPY_METADATA = /^CopyTo(Output|Publish)Directory$/i;

export class RunTimeUse {
  private solution: EvaluatedSolution | undefined;

  constructor(
    private readonly source: QuerySource,
    private readonly units: Units,
  ) {}

  /** Why the project's own item for the reference keeps it. */
  markOf(project: string, reference: string): string | undefined {
    for (const { evaluation } of this.evaluationsOf(project)) {
      for (const item of evaluation.items('ProjectReference')) {
        if (storedPath(this.source.root, evaluation.disk.find(item.fullPath) ?? item.fullPath) !== reference) continue;
        if (item.is('TreatAsUsed', 'true')) return 'it is marked TreatAsUsed';
        if (item.get('OutputItemType') !== '' || isCopied(item)) return 'the build takes its output as an item';
      }
    }
    return undefined;
  }

  /** A clause that follows the name of a project whose output would lose those of these projects. */
  against(lost: ReadonlySet<string>): string | undefined {
    const { nameOf } = this.units;
    for (const project of lost) {
      const content = this.contentOf(project);
      if (content !== undefined) return `gets ${content} from ${nameOf(project)} through it`;
      const marked = this.units.declaredBy(project).find((other) => lost.has(other) && this.markOf(project, other));
      if (marked !== undefined) return `gets ${nameOf(marked)} through it, which ${nameOf(project)} needs at run time`;
    }
    return undefined;
  }

  private readonly contentOf = memoize((project: string): string | undefined => {
    for (const { evaluation, elements } of this.evaluationsOf(project)) {
      const written = elements.filter(({ kind }) => kind === 'item');
      for (const type of new Set(['none', 'content', 'compile', 'embeddedresource', ...written.map(typeOf)])) {
        const item = evaluation.items(type).find((each) => isCopied(each) || PACKAGED_ITEM.test(type));
        if (item) return `the file ${basename(item.fullPath)}`;
      }
      // The SDK's own Content items are not all known, so an Update of them may have found nothing.
      if (elements.some((each) => (!each.isSettled || typeOf(each) === 'content') && asksForCopy(each)))
        return 'content';
      if (evaluation.disk.list(join(evaluation.folder, 'wwwroot'))) return 'static web assets';
    }
    return undefined;
  });

  private evaluationsOf(project: string): { evaluation: Evaluation; elements: readonly BuildElement[] }[] {
    const solution = (this.solution ??= new EvaluatedSolution(this.source));
    return this.units.byProject.get(project)!.flatMap((unit: UnitRow) => {
      const evaluation = solution.projectOf(unit)?.evaluation.get();
      return evaluation ? { evaluation, elements: solution.elementsOf(evaluation) } : [];
    });
  }
}

function typeOf({ element }: BuildElement): string {
  return keyOf(element.name);
}

function asksForCopy({ kind, element }: BuildElement): boolean {
  const metadata = [
    ...Object.entries(element.attributes),
    ...descendants(element).map(({ name, text }) => [name, text]),
  ];
  return (
    kind === 'item' &&
    metadata.some(([name, value = '']) => COPY_METADATA.test(name!) && !/^\s*(never)?\s*$/i.test(value))
  );
}
