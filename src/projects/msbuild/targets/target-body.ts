// Evaluates the steps of one target: its property groups, its item groups, and the outputs of its tasks.
import { basename } from 'node:path';
import type { XmlElement } from '../../io/xml.js';
import type { FileScope } from '../file-scope.js';
import { ItemOperation } from '../item-operation.js';
import type { Group } from '../item-pass.js';
import { Item } from '../item.js';
import { keyOf, splitList, unlessMalformed } from '../syntax.js';
import { both, FAILS, HOLDS, unknownValue, type Decision, type EvaluationFailure } from '../uncertainty.js';
import { recordWrittenLines, sourcesAddedBy } from './added-sources.js';
import { batchesOf, type Batch } from './batching.js';
import { nameWrittenBy } from './names.js';
import type { TargetRun } from './target-run.js';

const REFERENCE_TYPE = /^@(\w*reference|analyzer)$/;

export class TargetBody {
  private readonly scope: FileScope;
  private readonly isOfPackage: boolean;
  /** The sources that this target has removed. */
  private removedSources: Item[] = [];

  constructor(
    private readonly state: TargetRun,
    private readonly target: Group,
  ) {
    this.scope = state.scopeOf(target);
    this.isOfPackage = state.toolset.isOfPackage(target.scope.file);
  }

  run(outer: Decision): void {
    if (this.hasNothingToBuild()) return;
    for (const step of this.target.element.children) {
      const elements = step.children.filter((element) => this.isNeeded(this.nameOf(element, step), element));
      for (const element of step.children)
        if (!elements.includes(element)) this.skip(this.nameOf(element, step), element);
      if (elements.length === 0 && !/^(CallTarget|WriteLinesToFile)$/.test(step.name)) continue;
      const isGroup = /^(Property|Item)Group$/.test(step.name);
      const decision = isGroup ? both(outer, this.decide(step)) : outer;
      if (decision === FAILS) continue;
      if (!isGroup) this.runTask(step, elements, decision);
      else for (const element of elements) this.assign(nameWrittenBy(element, step), element, decision);
    }
  }

  decide(element: XmlElement): Decision {
    try {
      return this.operationOf(element).decide(element);
    } catch (error) {
      return { holds: false, cause: this.scope.failureOf(error, element) };
    }
  }

  /** MSBuild skips a target that has outputs if they, or its stated inputs, come to nothing. */
  private hasNothingToBuild(): boolean {
    const { element } = this.target;
    const { Inputs = '', Outputs = '' } = element.attributes;
    const isEmpty = (list: string) => {
      this.state.tracker.begin();
      return (
        unlessMalformed(() => splitList(this.operationOf(element).expand(list)).length) === 0 &&
        !this.state.tracker.take()
      );
    };
    return (
      this.state.writesNeeded(this.target) && Inputs !== '' && Outputs !== '' && (isEmpty(Inputs) || isEmpty(Outputs))
    );
  }

  /** The name that a task's output goes to may come from a property. */
  private nameOf(element: XmlElement, step: XmlElement): string {
    const name = nameWrittenBy(element, step);
    if (!name.includes('(')) return name;
    return name[0] + keyOf(unlessMalformed(() => this.scope.expand(name.slice(1))) ?? '');
  }

  private isNeeded(name: string, element: XmlElement): boolean {
    // A restore has already listed what a package references, and attributes declare no names.
    if (this.isOfPackage && REFERENCE_TYPE.test(name)) return false;
    const addsSources = name === '@compile' && element.attributes.Remove === undefined;
    return this.state.needed.has(name) && !(addsSources && this.has((step) => step.name === 'WriteCodeFragment'));
  }

  /** What is not needed is not evaluated. The condition of another target may still read it. */
  private skip(name: string, element: XmlElement): void {
    if (!this.state.needed.has(name))
      this.state.skipped.set(name, this.causeAt(element, `computes ${written(name, element)}`));
  }

  /** Evaluates a property or item element, once for each of its batches. */
  private assign(name: string, element: XmlElement, outer: Decision): void {
    const key = name.slice(1);
    try {
      const batches = this.batchesOf(element, name[0] === '@' ? key : undefined).flatMap((batch) => {
        const operation = this.operationOf(element, batch);
        const decision = both(both(outer, batch.decision), operation.decide(element));
        return decision === FAILS ? [] : { batch, operation, decision };
      });
      // Each batch sees a property's former value, and the last one wins.
      const first =
        name[0] === '$'
          ? Math.max(
              batches.findLastIndex(({ decision }) => decision === HOLDS),
              0,
            )
          : 0;
      for (const { batch, operation, decision } of batches.slice(first)) {
        if (name[0] === '$') this.setProperty(key, element.text, operation, decision);
        else this.changeItems(key, element, operation, batch, decision);
      }
    } catch (error) {
      const cause = this.scope.failureOf(error, element);
      if (element.attributes.Remove !== undefined)
        this.state.setItems(
          key,
          this.state.possibleItems(key).map((item) => item.asUncertain(cause)),
        );
      else if (name[0] === '$' || element.attributes.Include !== undefined) this.markUnknown(name, cause);
    }
  }

  private setProperty(key: string, text: string, operation: ItemOperation, decision: Decision): void {
    const { tracker, properties } = this.state;
    tracker.begin();
    const value = operation.expand(text);
    // A batched target runs its whole body for each value, and here it runs once.
    const { Inputs = '', Outputs = '' } = this.target.element.attributes;
    if (/[@%]\(/.test(text) && (Inputs + Outputs).includes('%('))
      tracker.note(unknownValue(this.causeAt(this.target.element, 'runs in batches')));
    properties.assign(key, text, value, tracker, decision);
  }

  private changeItems(
    type: string,
    element: XmlElement,
    operation: ItemOperation,
    batch: Batch,
    decision: Decision,
  ): void {
    const { Include, Remove } = element.attributes;
    const items = this.state.possibleItems(type);
    if (Include !== undefined) {
      const added = operation.apply([], this.state.itemPass.defaultsOf(type), decision);
      return type === 'compile'
        ? this.addSources(sourcesAddedBy(this.state, this.target, element, added, this.causeAt(element, 'adds code')))
        : this.state.setItems(type, [...items, ...added]);
    }
    const affected = batch.items.get(type) ?? items;
    const changed =
      Remove === undefined
        ? operation.modify(affected, decision)
        : operation.remove(affected, decision, this.mayRemoveAny(element));
    if (type === 'compile')
      this.removedSources = this.removedSources.concat(affected.filter((_, index) => !changed[index]));
    const replacements = new Map(affected.map((item, index) => [item, changed[index]]));
    this.state.setItems(
      type,
      items.flatMap((item) => (replacements.has(item) ? (replacements.get(item) ?? []) : item)),
    );
  }

  /** A task may have filtered the sources, so those that cannot be named may be the ones just removed. */
  private addSources(added: readonly Item[]): void {
    const cause = added.find((item) => item.isUnnamed)?.uncertainty?.cause;
    const returned = cause ? this.removedSources.splice(0).map((item) => item.asUncertain(cause)) : [];
    this.state.setItems('compile', [...this.state.possibleItems('compile'), ...returned, ...added]);
  }

  /** Generators remove the files that they are about to add, and packages remove only what is theirs. */
  private mayRemoveAny({ name, attributes: { Remove } }: XmlElement): boolean {
    const addsAgain = (step: XmlElement) =>
      step.children.some((other) =>
        other.name === 'Output'
          ? other.attributes.ItemName === name && Object.values(step.attributes).includes(Remove)
          : other.name === name && other.attributes.Include === Remove,
      );
    return !this.isOfPackage && !this.has(addsAgain);
  }

  private runTask(task: XmlElement, outputs: readonly XmlElement[], outer: Decision): void {
    const { Condition, Value = '', Include = '', Exclude, AdditionalMetadata } = task.attributes;
    // These two tasks are the old way to write a property or an item in a target.
    const isCreation = task.name === 'CreateProperty' || (task.name === 'CreateItem' && !AdditionalMetadata);
    const decision = both(
      outer,
      Condition?.includes('%(') ? { holds: true, cause: this.causeAt(task, 'runs in batches') } : this.decide(task),
    );
    if (decision === FAILS) return;
    if (task.name === 'CallTarget') this.callTargets(task, decision);
    if (task.name === 'WriteLinesToFile') recordWrittenLines(this.state, task, this.operationOf(task), decision);
    for (const output of outputs) {
      const name = this.nameOf(output, task);
      const own = both(decision, this.decide(output));
      if (own === FAILS) continue;
      const text = Value + Include;
      if (isCreation)
        this.assign(
          name,
          { ...output, name: name.slice(1), text, attributes: name[0] === '@' ? { Include: text, Exclude } : {} },
          own,
        );
      else
        this.markUnknown(
          name,
          this.causeAt(output, name === '@compile' ? 'adds code' : `computes ${written(name, output)}`),
        );
    }
  }

  /** A called target and its caller do not see each other's changes, and here they do. That matters if both make some. */
  private callTargets(task: XmlElement, decision: Decision): void {
    const called = this.state.writesNeeded(this.target)
      ? both(decision, { holds: true, cause: this.causeAt(task, 'calls other targets') })
      : decision;
    for (const name of this.state.namesIn(task.attributes.Targets, this.target)) this.state.order.visit(name, called);
  }

  /** A task's output replaces a property, and adds to a list of items. */
  private markUnknown(name: string, cause: EvaluationFailure): void {
    const { state } = this;
    const key = name.slice(1);
    if (name[0] === '$') state.properties.markUnknown(key, cause);
    else if (key === 'compile') this.addSources([Item.unnamed(cause, state.folder)]);
    else state.setItems(key, [...state.possibleItems(key), Item.unnamed(cause, state.folder)]);
  }

  private batchesOf(element: XmlElement, ownType: string | undefined): readonly Batch[] {
    return batchesOf(element, ownType, (type) => this.state.itemsInTarget(type, this.scope));
  }

  private operationOf(element: XmlElement, batch?: Batch): ItemOperation {
    const itemsOf = (type: string) => batch?.items.get(keyOf(type)) ?? this.state.itemsInTarget(type, this.scope);
    return new ItemOperation(element, this.scope, itemsOf, batch?.itemOf);
  }

  private has(test: (step: XmlElement) => boolean): boolean {
    return this.target.element.children.some(test);
  }

  private causeAt({ line }: XmlElement, action: string): EvaluationFailure {
    const { file } = this.scope;
    return {
      file,
      line,
      message: `the build target ${this.target.element.attributes.Name} in ${basename(file)} ${action}`,
    };
  }
}

function written(name: string, { name: own, attributes: { PropertyName, ItemName } }: XmlElement): string {
  return `${name[0]}(${PropertyName ?? ItemName ?? own})`;
}
