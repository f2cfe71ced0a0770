// Evaluates one project with one set of global properties: properties and imports at once, items when asked for.
import { basename, dirname, extname } from 'node:path';
import type { Disk } from '../io/disk.js';
import { memoizeByObject } from '../caching/memo.js';
import { resolvePath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import { descendants, type XmlElement } from '../io/xml.js';
import { FileScope, type EvaluationFailure, type PropertySource } from './file-scope.js';
import { findMatches, hasWildcard, parseGlob } from './globs.js';
import { expandItemLists } from './item-expressions.js';
import { ItemPass, type Group } from './item-pass.js';
import type { Item } from './item.js';
import { escape, keyOf, splitList, unescape, unlessMalformed } from './syntax.js';
import { isDeclarative, targetsBeforeCompile } from './targets.js';

/** Stands in for the files that come with MSBuild and the SDKs. */
export interface Toolset {
  /** Built-in properties by lower-case name. */
  readonly properties: ReadonlyMap<string, string>;
  /** `isRoot` tells that the project itself names the SDK. */
  importSdk(evaluation: Evaluation, sdk: string, part: 'props' | 'targets', isRoot: boolean): void;
  /** Returns false for a file that is to be read from disk. */
  importFile(evaluation: Evaluation, path: string): boolean;
  /** Undefined for a path that is to be looked for on disk. */
  exists(path: string): boolean | undefined;
  isOfPackage(file: string): boolean;
}

const MAX_IMPORT_DEPTH = 100;

/** What a file's root element states for the whole file. */
const headerOf = memoizeByObject(({ attributes, children }: XmlElement) => ({
  localProperties: splitList(attributes.TreatAsLocalProperty ?? ''),
  initialTargets: splitList(attributes.InitialTargets ?? ''),
  sdks: [
    ...splitList(attributes.Sdk ?? ''),
    ...children
      .filter((child) => child.name === 'Sdk' && child.attributes.Name)
      .map((sdk) => `${sdk.attributes.Name}/${sdk.attributes.Version ?? ''}`),
  ],
}));

export class Evaluation implements PropertySource {
  readonly folder: string;
  /** Properties and conditions that could not be evaluated. */
  readonly failures: EvaluationFailure[] = [];
  /** Imports and SDKs that could not be read, and so may hold anything. */
  readonly unread: EvaluationFailure[] = [];
  /** The targets that a build would run before it compiles, but for those that could be read instead. */
  readonly buildSteps: Group[] = [];
  readonly itemPass: ItemPass;
  /** The names, in lower case, of the built-in parts that have been applied. */
  readonly appliedParts = new Set<string>();
  private readonly properties = new Map<string, string>();
  private readonly readOnly = new Set<string>();
  private readonly imported = new Set<string>();
  private readonly targets: Group[] = [];
  private readonly initialTargets: string[] = [];
  private readonly itemGroups: Group[] = [];
  private readonly definitionGroups: Group[] = [];
  private readonly projectScope: FileScope;
  private importDepth = 0;

  constructor(
    readonly disk: Disk,
    private readonly toolset: Toolset,
    readonly path: string,
    root: XmlElement,
    globals: Readonly<Record<string, string>>,
  ) {
    this.folder = dirname(path);
    this.projectScope = new FileScope(this, path);
    const reserved: Record<string, string> = {
      MSBuildProjectFullPath: path,
      MSBuildProjectDirectory: this.folder,
      MSBuildStartupDirectory: disk.root,
      MSBuildProjectFile: basename(path),
      MSBuildProjectName: basename(path, extname(path)),
      MSBuildProjectExtension: extname(path),
    };
    for (const name in globals) this.fix(name, globals[name]);
    for (const name in reserved) this.fix(name, escape(reserved[name]));
    this.imported.add(path);
    this.readFile(root, this.projectScope);
    this.readTargets();
    this.itemPass = new ItemPass(this.itemGroups, this.definitionGroups);
  }

  escapedProperty(name: string): string {
    const key = keyOf(name);
    return this.properties.get(key) ?? this.toolset.properties.get(key) ?? this.disk.variable(name) ?? '';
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

  /** `value` may refer to properties. */
  set(name: string, value: string): void {
    const key = keyOf(name);
    if (!this.readOnly.has(key)) this.properties.set(key, unlessMalformed(() => this.projectScope.expand(value)) ?? '');
  }

  setDefaults(values: Readonly<Record<string, string>>): void {
    for (const name in values) if (this.escapedProperty(name) === '') this.set(name, values[name]);
  }

  exists(path: string): boolean {
    return this.toolset.exists(path) ?? this.disk.probe(path) !== undefined;
  }

  addItems(element: XmlElement, scope = this.projectScope): void {
    this.itemGroups.push({ element, scope });
  }

  items(type: string): readonly Item[] {
    return this.itemPass.list(type).items;
  }

  /** A property as a task receives it: with the items that it refers to, unescaped and untrimmed. */
  getForTask(name: string): string {
    return this.expandItems(this.escapedProperty(name));
  }

  /** Replaces each `@(…)` by its items as the whole evaluation leaves them, and unescapes the text. */
  expandItems(text: string): string {
    const scope = {
      disk: this.disk,
      projectFolder: this.folder,
      file: this.path,
      items: (type: string) => this.items(type),
    };
    return unescape(unlessMalformed(() => expandItemLists(text, scope)) ?? '');
  }

  ownImports(): string[] {
    return [...this.imported].filter((path) => path !== this.path && !this.toolset.isOfPackage(path));
  }

  importIfPresent(path: string | undefined): void {
    const found = path && this.disk.probe(path);
    if (found) this.import(found, this.path, undefined);
  }

  private fix(name: string, value: string): void {
    this.properties.set(keyOf(name), value);
    this.readOnly.add(keyOf(name));
  }

  private import(written: string, importer: string, line: number | undefined): void {
    if (this.toolset.importFile(this, written)) return;
    const path = this.disk.find(written) ?? written;
    if (this.imported.has(path)) return;
    this.imported.add(path);
    const isTooDeep = this.importDepth >= MAX_IMPORT_DEPTH;
    const root = isTooDeep ? new Unreadable(`lies more than ${MAX_IMPORT_DEPTH} imports deep`) : this.disk.xml(path);
    if (root instanceof Unreadable) {
      const place = root.line === undefined ? { file: importer, line } : { file: path, line: root.line };
      this.unread.push({ ...place, message: `the import ${basename(path)} ${root.cause}` });
      return;
    }
    this.importDepth++;
    this.readFile(root, new FileScope(this, path));
    this.importDepth--;
  }

  private readFile(root: XmlElement, scope: FileScope): void {
    const { localProperties, initialTargets, sdks } = headerOf(root);
    localProperties.forEach((name) => this.readOnly.delete(keyOf(name)));
    initialTargets.forEach((name) => this.initialTargets.push(name));
    const isRoot = scope === this.projectScope;
    sdks.forEach((sdk) => this.toolset.importSdk(this, sdk, 'props', isRoot));
    this.readChildren(root, scope);
    sdks.forEach((sdk) => this.toolset.importSdk(this, sdk, 'targets', isRoot));
  }

  private readTargets(): void {
    const targets = targetsBeforeCompile(this.targets, this.initialTargets);
    const isOwn = ({ scope }: Group) => !this.toolset.isOfPackage(scope.file);
    // A target that only states things may still state what an earlier one computes.
    const canRead = targets.every(
      (target) =>
        !isOwn(target) || !descendants(target.element).some(({ name }) => name === 'Output' || name === 'Exec'),
    );
    for (const target of targets) {
      const { element, scope } = target;
      if (!canRead || !isOwn(target) || !isDeclarative(element)) this.buildSteps.push(target);
      else if (unlessMalformed(() => scope.holds(element))) this.readChildren(element, scope);
    }
  }

  private readChildren(parent: XmlElement, scope: FileScope): void {
    parent.children.forEach((element) => {
      try {
        if (parent.name === 'PropertyGroup') this.readProperty(element, scope);
        else this.readElement(element, scope);
      } catch (error) {
        (element.name.startsWith('Import') ? this.unread : this.failures).push(scope.failureOf(error, element));
      }
    });
  }

  private readProperty(element: XmlElement, scope: FileScope): void {
    const key = keyOf(element.name);
    if (!this.readOnly.has(key) && scope.holds(element)) this.properties.set(key, scope.expand(element.text));
  }

  private readElement(element: XmlElement, scope: FileScope): void {
    switch (element.name) {
      case 'PropertyGroup':
      case 'ImportGroup':
        if (scope.holds(element)) this.readChildren(element, scope);
        break;
      case 'Import':
        if (scope.holds(element)) this.readImport(element, scope);
        break;
      case 'Choose': {
        const branch = element.children.find((child) => scope.holds(child));
        if (branch) this.readChildren(branch, scope);
        break;
      }
      case 'ItemGroup':
        this.itemGroups.push({ element, scope });
        break;
      case 'ItemDefinitionGroup':
        this.definitionGroups.push({ element, scope });
        break;
      case 'Target':
        this.targets.push({ element, scope });
        break;
    }
  }

  private readImport({ attributes: { Project = '', Sdk, Version = '' }, line }: XmlElement, scope: FileScope): void {
    if (Sdk) {
      const part = /\.props$/i.test(Project) ? 'props' : 'targets';
      this.toolset.importSdk(this, `${Sdk}/${Version}`, part, scope === this.projectScope);
      return;
    }
    for (const part of splitList(scope.expand(Project))) {
      const paths = hasWildcard(part)
        ? findMatches(this.disk, parseGlob(part, scope.folder)).map((match) => match.path)
        : [resolvePath(scope.folder, unescape(part))];
      for (const path of paths) this.import(path, scope.file, line);
    }
  }
}
