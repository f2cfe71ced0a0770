// A project as its compiler gets it. The property and item groups of the targets before the compiler are evaluated in
// order, as far as they bear on the compilation. No task runs, so whatever a task yields is unknown.
import { basename } from 'node:path';
import { isBelow } from '../../io/paths.js';
import { Evaluation } from '../evaluation.js';
import { FileScope } from '../file-scope.js';
import type { Group, ItemPass } from '../item-pass.js';
import { Item } from '../item.js';
import type { ProjectEvaluation } from '../project-evaluation.js';
import { keyOf, splitList, unlessMalformed } from '../syntax.js';
import { HOLDS, unknownValue, type Decision, type EvaluationFailure } from '../uncertainty.js';
import { assignmentsOf, itemName, mayWriteFiles, namesNeededFor, propertyName } from './names.js';
import { TargetBody } from './target-body.js';
import { TargetOrder, type TargetVisitor } from './target-order.js';

/** The SDK's targets touch these too, but add little or nothing that a project's own targets would look for. */
const AUTHORED_ITEMS = [
  'Compile',
  'Using',
  'InternalsVisibleTo',
  'None',
  'Content',
  'EmbeddedResource',
  'AdditionalFiles',
  'ProjectReference',
  'PackageReference',
  'FrameworkReference',
].map(itemName);
const COMPILER_INPUTS = [
  ...['Compile', 'Using', 'AssemblyAttribute', 'InternalsVisibleTo', 'Analyzer'].map(itemName),
  ...['Reference', 'ProjectReference', 'PackageReference', 'FrameworkReference'].map(itemName),
  ...['DefineConstants', 'LangVersion', 'CheckForOverflowUnderflow', 'AllowUnsafeBlocks', 'Nullable'].map(propertyName),
  ...['NoWarn', 'TreatWarningsAsErrors', 'WarningsAsErrors', 'WarningsNotAsErrors', 'WarningLevel'].map(propertyName),
];

export class TargetRun extends Evaluation implements TargetVisitor {
  readonly itemPass: ItemPass;
  /** The Compile items that a target added together with a task, which has presumably written their files. */
  readonly generatedSources = new Set<string>();
  /** The texts that WriteLinesToFile tasks write, by path, where they are certain. */
  readonly writtenFiles = new Map<string, string>();
  /** The first target with a task that may write files. From there on, a missing file may yet appear. */
  firstWriter: Group | undefined = undefined;
  readonly order: TargetOrder;
  readonly needed: ReadonlySet<string>;
  /** The names that targets have written without being evaluated, and where. */
  readonly skipped = new Map<string, EvaluationFailure>();
  /** By lower-case type, the lists that targets have changed. */
  private readonly changedItems = new Map<string, readonly Item[]>();
  private readonly consumed = new Set<string>();
  /** The names that the project's and its packages' targets write. */
  private readonly written: ReadonlySet<string>;

  constructor(private readonly project: ProjectEvaluation) {
    super(project.disk, project.toolset, project.path, project.properties.copy(), project.record);
    const { targets, entryTargets, toolset } = project;
    const elements = [...targets.values()].filter((target) => this.isRead(target)).map(({ element }) => element);
    this.itemPass = project.itemPass;
    this.needed = namesNeededFor(COMPILER_INPUTS, elements);
    this.written = new Set(elements.flatMap(assignmentsOf).map(({ name }) => name));
    this.order = new TargetOrder(targets, toolset.targets, this);
    const lists = targets.size === 0 ? [] : [...this.properties.authored].filter((key) => key.endsWith('dependson'));
    this.order.walk(entryTargets, lists);
  }

  possibleItems(type: string): readonly Item[] {
    return this.changedItems.get(keyOf(type)) ?? this.itemPass.list(type).items;
  }

  /** As a target reads them: with those that the SDK's targets add. */
  itemsInTarget(type: string, scope: FileScope): readonly Item[] {
    const { file } = scope;
    const items = this.itemPass.withSdkItems(type, this.possibleItems(type), scope);
    const name = itemName(type);
    const isComputed = !AUTHORED_ITEMS.includes(name) && this.isComputedBySdk(name);
    const cause = isComputed
      ? { file, line: undefined, message: `the build computes @(${type})` }
      : this.skipped.get(name);
    return cause ? [...items, Item.unnamed(cause, this.folder)] : items;
  }

  setItems(type: string, items: readonly Item[]): void {
    if (!this.consumed.has(keyOf(type))) this.changedItems.set(keyOf(type), items);
  }

  override read(name: string, scope: FileScope): string {
    const cause = this.skipped.get(propertyName(name));
    if (cause) this.tracker.note(unknownValue(cause));
    return super.read(name, scope);
  }

  override exists(path: string, scope?: FileScope): boolean {
    if (this.writtenFiles.has(path) || super.exists(path)) return true;
    if (this.mayAppear(path))
      this.tracker.note(
        unknownValue({
          file: scope?.file ?? this.path,
          line: undefined,
          message: `the build may write ${basename(path)}`,
        }),
      );
    return false;
  }

  mayAppear(path: string): boolean {
    return this.firstWriter !== undefined || isBelow(this.getPath('BaseIntermediateOutputPath'), path);
  }

  namesIn(list: string | undefined, target?: Group): string[] {
    if (list === undefined) return [];
    const expanded = list.includes('$(') ? unlessMalformed(() => this.scopeOf(target).expand(list)) : list;
    return splitList(expanded ?? '').map(keyOf);
  }

  decide(target: Group): Decision {
    const { element, scope } = target;
    if (element.attributes.Condition === undefined) return HOLDS;
    // Packages have many targets that lead to nothing of interest, and their conditions are costly.
    const isLeaf = !element.attributes.DependsOnTargets && !element.children.some(({ name }) => name === 'CallTarget');
    if (isLeaf && this.toolset.isOfPackage(scope.file) && !this.writesNeeded(target)) return HOLDS;
    return new TargetBody(this, target).decide(element);
  }

  writesNeeded({ element }: Group): boolean {
    return assignmentsOf(element).some(({ name }) => this.needed.has(name));
  }

  run(target: Group, decision: Decision): void {
    this.buildSteps.push(target);
    if (!this.isRead(target)) return;
    if (target.element.children.some(mayWriteFiles) && !this.toolset.isOfPackage(target.scope.file))
      this.firstWriter ??= target;
    new TargetBody(this, target).run(decision);
  }

  runBuiltIn(name: string): void {
    const type = this.toolset.targets.consumes(name);
    if (type) this.consumed.add(type);
    this.toolset.targets.run(this, name);
  }

  /** Whether it has a task that may write files, itself or in one of the project's targets that it depends on. */
  generatesFiles(target: Group, seen = new Set<Group>()): boolean {
    if (seen.size === seen.add(target).size) return false;
    const dependencies = this.namesIn(target.element.attributes.DependsOnTargets, target);
    const generates = (name: string) =>
      this.project.targets.has(name) && this.generatesFiles(this.project.targets.get(name)!, seen);
    return target.element.children.some(mayWriteFiles) || dependencies.some(generates);
  }

  scopeOf(target: Group | undefined): FileScope {
    return new FileScope(this, target?.scope.file ?? this.path);
  }

  protected override readUnset(key: string, name: string, scope: FileScope): string {
    const cause: EvaluationFailure = { file: scope.file, line: undefined, message: `the build computes $(${name})` };
    if (this.isComputedBySdk(propertyName(key))) this.tracker.note(unknownValue(cause));
    return super.readUnset(key, name, scope);
  }

  private isRead({ scope }: Group): boolean {
    return !this.toolset.targets.ignores(scope.file);
  }

  /** The SDK's private names start with `_`, and are too many and too changeable to list. */
  private isComputedBySdk(name: string): boolean {
    const key = name.slice(1);
    const { targets } = this.toolset;
    if (key.startsWith('_'))
      return (
        !this.written.has(name) &&
        (name[0] === '$' ? this.toolset.defaultOf(this, key) === '' : !this.itemPass.declares(key))
      );
    return name[0] === '$' ? targets.setsProperty(key) : targets.setsItems(key);
  }
}
