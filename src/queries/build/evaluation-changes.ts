// Tells whether a project builds differently in two revisions, by comparing its two evaluations.
import { isDeepStrictEqual } from 'node:util';
import type { ConfiguredProject } from '../../projects/configured-project.js';
import type { XmlElement } from '../../projects/io/xml.js';
import type { Evaluation } from '../../projects/msbuild/evaluation.js';
import { keyOf } from '../../projects/msbuild/syntax.js';
import type { UnitRow } from '../../store/reads/projects.js';
import { type BuildElement, expanded } from './build-elements.js';
import type { EvaluatedSolution } from './evaluated-solution.js';
import { IMPLICIT_PACKAGE, mayUsePackage, versionVariablesOf } from './package-versions.js';

/** What is compared, by a phrase that names it, such as `the property Nullable`. */
type Snapshot = Map<string, unknown>;

export class EvaluationChanges {
  private readonly versionVariables: ReadonlySet<string>;

  /** `comingAndGoing` are the added and deleted files. That a wildcard finds them is no change of evaluation. */
  constructor(
    private readonly before: EvaluatedSolution,
    private readonly after: EvaluatedSolution,
    private readonly comingAndGoing: ReadonlySet<string>,
  ) {
    this.versionVariables = versionVariablesOf([...before.documents, ...after.documents]);
  }

  /** Names the first thing that differs. */
  differenceIn(unit: UnitRow): string | undefined {
    const [former, present] = [this.before.projectOf(unit), this.after.projectOf(unit)];
    if (!former || !present) return `the framework ${unit.framework}`;
    const sides = [
      { project: former, elements: this.before.elementsOf(former.evaluation.get()) },
      { project: present, elements: this.after.elementsOf(present.evaluation.get()) },
    ];
    const named = sides.flatMap(({ elements }) => elements);
    const [setting] = differences(
      sides.map(({ project, elements }) => this.settingsOf(project.evaluation.get(), elements, named)),
    );
    if (setting !== undefined) return setting;
    const id = differences(sides.map(({ project, elements }) => centralVersionsOf(project, elements))).find((key) =>
      mayUsePackage(present, sides[1].elements, key),
    );
    return id && `the version of the package ${id}`;
  }

  /** `named` are the elements of both revisions, which say what to look at. */
  private settingsOf(evaluation: Evaluation, own: readonly BuildElement[], named: readonly BuildElement[]): Snapshot {
    const settings: Snapshot = new Map();
    const unsettled = own.filter((each) => !isCentralVersion(each) && (!each.isSettled || actsOnSdk(each)));
    for (const { kind, element } of named) {
      const { name } = element;
      if (kind === 'property' && !this.versionVariables.has(keyOf(name)))
        settings.set(`the property ${name}`, evaluation.escapedProperty(name).trim());
      if (kind === 'item' && keyOf(name) !== 'packageversion' && !settings.has(`the list of ${name} items`))
        settings.set(`the list of ${name} items`, this.itemsOf(evaluation, name, own));
    }
    settings.set(
      'the set of readable imports',
      evaluation.record.unread.map(({ message }) => message),
    );
    return settings.set('a target or a conditional setting', unsettled.map(textOf));
  }

  private itemsOf(evaluation: Evaluation, type: string, elements: readonly BuildElement[]): unknown {
    const { items, failures } = evaluation.itemPass.list(type);
    const hasFailed = ({ element, ancestors, scope }: BuildElement) =>
      failures.some(({ file, line }) => file === scope.file && [element, ...ancestors].some((at) => at.line === line));
    return [
      items
        .filter((item) => !(item.wasListed && this.comingAndGoing.has(item.fullPath)))
        .map(({ identity, metadata }) => [identity, metadata]),
      failures.length === 0 ? [] : elements.filter(hasFailed).map(textOf),
    ];
  }
}

function differences([before, after]: Snapshot[]): string[] {
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter((name) => !isDeepStrictEqual(before.get(name), after.get(name)));
}

/** By the package's ID in lower case; `*` stands for those whose ID is not known. */
function centralVersionsOf(project: ConfiguredProject, elements: readonly BuildElement[]): Snapshot {
  const { items, failures } = project.evaluation.get().itemPass.list('PackageVersion');
  const versions = new Map<string, unknown[]>();
  const add = (id: string, value: unknown) => versions.set(keyOf(id), [...(versions.get(keyOf(id)) ?? []), value]);
  for (const { identity, metadata } of items) add(identity, metadata);
  for (const each of elements.filter(isCentralVersion)) {
    if (each.isSettled && failures.length === 0) continue;
    const { Include, Update, Remove } = each.element.attributes;
    const ids = expanded(each, Include ?? Update ?? Remove ?? '');
    for (const id of /[@%*$]/.test(ids) ? ['*'] : ids.split(';')) add(id.trim(), textOf(each));
  }
  return versions;
}

function isCentralVersion({ kind, element }: BuildElement): boolean {
  return kind === 'item' && keyOf(element.name) === 'packageversion';
}

/** The real SDK has files and items that the built-in one lacks, so evaluation does not show what these do. */
function actsOnSdk(each: BuildElement): boolean {
  const { Update, Remove, Sdk } = each.element.attributes;
  if (each.kind === 'import') return Sdk !== undefined;
  const subject = each.kind === 'item' ? (Update ?? Remove) : undefined;
  if (subject === undefined) return false;
  const type = keyOf(each.element.name);
  return type !== 'compile' && (type !== 'packagereference' || IMPLICIT_PACKAGE.test(subject));
}

/** Without its layout and comments, and with the values of the properties that it reads. */
function textOf(each: BuildElement): unknown {
  const valueOf = (text = '') => [text.trim(), expanded(each, text).trim()];
  const headOf = ({ name, attributes }: XmlElement) => [
    name,
    new Map(Object.entries(attributes).flatMap(([key, text]) => (key === 'Label' ? [] : [[key, valueOf(text)]]))),
  ];
  const wholeOf = (element: XmlElement): unknown => [
    headOf(element),
    valueOf(element.text),
    element.children.map(wholeOf),
  ];
  return [each.ancestors.map(headOf), wholeOf(each.element)];
}
