// The properties and items of a project, as its files leave them (`ProjectEvaluation`) or its targets do (`TargetRun`).
import { dirname } from 'node:path';
import type { Disk } from '../io/disk.js';
import { resolvePath } from '../io/paths.js';
import { FileScope, type PropertySource } from './file-scope.js';
import { expandItemLists } from './item-expressions.js';
import type { Group, ItemPass } from './item-pass.js';
import type { Item } from './item.js';
import type { PropertyTable } from './property-table.js';
import { keyOf, unescape, unlessMalformed } from './syntax.js';
import type { Toolset } from './toolset.js';
import { HOLDS, ReadTracker, unknownValue, type EvaluationFailure, type ValueUncertainty } from './uncertainty.js';

/** How far the SDK has got. Each stage is a place where a user's file can read what the SDK has set. */
export const enum Stage {
  DirectoryBuildProps,
  PackageProps,
  Project,
  PackageTargets,
  DirectoryBuildTargets,
  Evaluated,
}

/** What reading a project's files has found, beside properties and items. */
export class ImportRecord {
  readonly imported = new Set<string>();
  /** The names, in lower case, of the built-in parts that have been applied. */
  readonly appliedParts = new Set<string>();
  /** Properties and conditions that could not be evaluated. */
  readonly failures: EvaluationFailure[] = [];
  /** Imports and SDKs that could not be read, and so may hold anything. */
  readonly unread: EvaluationFailure[] = [];
  /** The first of those that the user's own files name. After it, any property may have been set. */
  firstUnread: EvaluationFailure | undefined = undefined;
  /** Whether the props that a restore writes are there. */
  isRestored = false;
  /** The most specific of the built-in SDKs that the project uses, in lower case. */
  sdk = '';
  /** Undefined until MSBuild's common props or an SDK is imported. */
  stage: Stage | undefined = undefined;
}

export abstract class Evaluation implements PropertySource {
  readonly folder: string;
  readonly tracker = new ReadTracker();
  /** The items as the project's files leave them. */
  abstract readonly itemPass: ItemPass;
  /** The targets of the project and its packages that a build may run before it compiles. */
  readonly buildSteps: Group[] = [];
  protected readonly builtInScope: FileScope;

  constructor(
    readonly disk: Disk,
    readonly toolset: Toolset,
    readonly path: string,
    readonly properties: PropertyTable,
    readonly record: ImportRecord,
  ) {
    this.folder = dirname(path);
    this.builtInScope = new FileScope(this, path, true);
  }

  /** Those that the guess excludes, and those that cannot be named, are among them. */
  abstract possibleItems(type: string): readonly Item[];

  /** The items of the guess. */
  items(type: string): readonly Item[] {
    const items = this.possibleItems(type);
    return items.some((item) => item.uncertainty) ? items.filter((item) => item.isInGuess) : items;
  }

  /** Only what has been set: the defaults of `Toolset.defaultOf` are for a user's expressions. */
  escapedProperty(name: string): string {
    return this.valueOf(keyOf(name), name) ?? '';
  }

  /** The unescaped and trimmed value of a property, or the empty text. */
  get(name: string): string {
    const escaped = this.escapedProperty(name);
    return escaped === '' ? '' : unescape(escaped).trim();
  }

  is(name: string, value: string): boolean {
    return this.get(name).toLowerCase() === value;
  }

  getPath(name: string): string {
    return resolvePath(this.folder, this.get(name));
  }

  /** A property as a task receives it: with the items that it refers to, unescaped and untrimmed. */
  getForTask(name: string): string {
    return this.expandItems(this.escapedProperty(name));
  }

  /** Undefined if `getForTask` gives the value that a build would have. */
  uncertaintyOf(name: string): ValueUncertainty | undefined {
    this.tracker.begin();
    this.tracker.note(this.properties.uncertainties.get(keyOf(name)));
    this.getForTask(name);
    return this.tracker.take();
  }

  /** Replaces each `@(…)` by its items, and unescapes the text. */
  expandItems(text: string): string {
    if (!text.includes('@(')) return unescape(text);
    const { disk, tracker, folder: projectFolder, path: file } = this;
    const scope = { disk, tracker, projectFolder, file, items: (type: string) => this.possibleItems(type) };
    return unescape(unlessMalformed(() => expandItemLists(text, scope)) ?? '');
  }

  /** For the built-in SDK. `text` may refer to properties. */
  set(name: string, text: string): void {
    this.tracker.begin();
    const value = text.includes('$(') ? (unlessMalformed(() => this.builtInScope.expand(text)) ?? '') : text;
    this.properties.assign(keyOf(name), text, value, this.tracker, HOLDS);
  }

  setDefaults(values: Readonly<Record<string, string>>): void {
    for (const name in values) {
      if (this.escapedProperty(name) !== '') continue;
      const earlier = this.properties.uncertainties.get(keyOf(name));
      this.set(name, values[name]);
      if (earlier) this.properties.markUnknown(keyOf(name), earlier.cause);
    }
  }

  read(name: string, scope: FileScope): string {
    const key = keyOf(name);
    const { properties, tracker } = this;
    if (properties.uncertainties.size > 0) tracker.note(properties.uncertainties.get(key));
    if (properties.incomplete.has(key)) tracker.hasReadEmpty = true;
    return this.valueOf(key, name) ?? (scope.isBuiltIn ? '' : this.readUnset(key, name, scope));
  }

  exists(path: string, _scope?: FileScope): boolean {
    return this.toolset.exists(path) ?? this.disk.probe(path) !== undefined;
  }

  ownImports(): string[] {
    return [...this.record.imported].filter((path) => path !== this.path && !this.toolset.isOfPackage(path));
  }

  protected readUnset(key: string, name: string, { file }: FileScope): string {
    const { firstUnread } = this.record;
    if (firstUnread) this.tracker.note(unknownValue(firstUnread));
    const text = this.toolset.defaultOf(this, key);
    if (text !== undefined) return this.builtInScope.expand(text);
    this.tracker.note(unknownValue({ file, line: undefined, message: `the SDK's value of $(${name}) is not known` }));
    return '';
  }

  private valueOf(key: string, name: string): string | undefined {
    return this.properties.values.get(key) ?? this.toolset.properties.get(key) ?? this.disk.variable(name);
  }
}
