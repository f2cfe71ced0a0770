// Evaluates one project with one set of global properties: properties and imports at once, items when asked for.
import { basename, extname } from 'node:path';
import { Computed } from '../caching/computed.js';
import { memoizeByObject } from '../caching/memo.js';
import type { Disk } from '../io/disk.js';
import { resolvePath } from '../io/paths.js';
import { isInAbsentSubmodule } from '../io/submodules.js';
import { FETCH_SUBMODULES } from '../units/remedies.js';
import { Unreadable } from '../io/unreadable.js';
import type { XmlElement } from '../io/xml.js';
import { Evaluation, ImportRecord } from './evaluation.js';
import { FileScope, withoutRoot } from './file-scope.js';
import { findMatches, hasWildcard, parseGlob } from './globs.js';
import { ItemPass, type Group } from './item-pass.js';
import type { Item } from './item.js';
import { PropertyTable } from './property-table.js';
import { escape, keyOf, splitList, unescape } from './syntax.js';
import { TargetRun } from './targets/target-run.js';
import type { Toolset } from './toolset.js';
import { both, FAILS, HOLDS, not, type Decision, type EvaluationFailure } from './uncertainty.js';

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

export class ProjectEvaluation extends Evaluation {
  readonly itemPass: ItemPass;
  /** By lower-case name. A later target replaces an earlier one of its name. */
  readonly targets = new Map<string, Group>();
  /** The InitialTargets of the project and its imports, and then its DefaultTargets. */
  readonly entryTargets: string[] = [];
  private readonly readOnly = new Set<string>();
  /** Those that only a wrong guess would make a build read. */
  private readonly doubtfulImports = new Set<string>();
  private readonly itemGroups: Group[] = [];
  private readonly definitionGroups: Group[] = [];
  private readonly targetRun: Computed<TargetRun>;
  private importDepth = 0;

  constructor(disk: Disk, toolset: Toolset, path: string, root: XmlElement, globals: Readonly<Record<string, string>>) {
    super(disk, toolset, path, new PropertyTable(), new ImportRecord());
    const reserved: Record<string, string> = {
      MSBuildProjectFullPath: path,
      MSBuildProjectDirectory: this.folder,
      MSBuildProjectDirectoryNoRoot: withoutRoot(this.folder),
      MSBuildStartupDirectory: disk.root,
      MSBuildProjectFile: basename(path),
      MSBuildProjectName: basename(path, extname(path)),
      MSBuildProjectExtension: extname(path),
    };
    for (const name in globals) {
      this.fix(name, globals[name]);
      this.properties.authored.add(keyOf(name));
    }
    for (const name in reserved) this.fix(name, escape(reserved[name]));
    this.record.imported.add(path);
    this.readFile(root, new FileScope(this, path), HOLDS);
    this.entryTargets.push(...splitList(root.attributes.DefaultTargets ?? ''));
    this.itemPass = new ItemPass(this.itemGroups, this.definitionGroups, toolset);
    this.targetRun = new Computed(disk.clock, () => new TargetRun(this));
  }

  /** The project as the compiler gets it, after the targets that come before. */
  atCompile(): TargetRun {
    return this.targetRun.get();
  }

  possibleItems(type: string): readonly Item[] {
    return this.itemPass.list(type).items;
  }

  override set(name: string, text: string): void {
    if (!this.readOnly.has(keyOf(name))) super.set(name, text);
  }

  isReadOnly(key: string): boolean {
    return this.readOnly.has(key);
  }

  /** For the built-in SDK. */
  addItems(element: XmlElement): void {
    this.itemGroups.push({ element, scope: this.builtInScope, decision: HOLDS });
  }

  importIfPresent(path: string | undefined): void {
    const found = path && this.disk.probe(path);
    if (found) this.import(found, this.path, undefined, HOLDS);
  }

  addUnread(failure: EvaluationFailure): void {
    this.record.unread.push(failure);
    if (!this.toolset.isOfPackage(failure.file)) this.record.firstUnread ??= failure;
  }

  private fix(name: string, value: string): void {
    this.properties.values.set(keyOf(name), value);
    this.readOnly.add(keyOf(name));
  }

  private import(written: string, importer: string, line: number | undefined, decision: Decision): void {
    if (!decision.holds && !this.disk.probe(written)) return;
    if (this.toolset.importFile(this, written)) return;
    const { imported } = this.record;
    const path = this.disk.find(written) ?? written;
    if (imported.has(path) || (!decision.holds && this.doubtfulImports.has(path))) return;
    // An import that the guess skips must not keep a later one from being read.
    (decision.holds ? imported : this.doubtfulImports).add(path);
    const isTooDeep = this.importDepth >= MAX_IMPORT_DEPTH;
    const root = isTooDeep ? new Unreadable(`lies more than ${MAX_IMPORT_DEPTH} imports deep`) : this.disk.xml(path);
    if (root instanceof Unreadable) {
      const place = root.line === undefined ? { file: importer, line } : { file: path, line: root.line };
      const message = isInAbsentSubmodule(this.disk, path)
        ? `an import is in a submodule that is not checked out: ${FETCH_SUBMODULES}`
        : `the import ${basename(path)} ${root.cause}`;
      return this.addUnread({ ...place, message });
    }
    this.importDepth++;
    this.readFile(root, new FileScope(this, path), decision);
    this.importDepth--;
  }

  private readFile(root: XmlElement, scope: FileScope, decision: Decision): void {
    const { localProperties, initialTargets, sdks } = headerOf(root);
    localProperties.forEach((name) => this.readOnly.delete(keyOf(name)));
    initialTargets.forEach((name) => this.entryTargets.push(name));
    const isRoot = scope.file === this.path;
    if (decision.holds) sdks.forEach((sdk) => this.toolset.importSdk(this, sdk, 'props', isRoot));
    this.readChildren(root, scope, decision);
    if (decision.holds) sdks.forEach((sdk) => this.toolset.importSdk(this, sdk, 'targets', isRoot));
  }

  /** `outer` is the decision of the conditions around the elements. */
  private readChildren(parent: XmlElement, scope: FileScope, outer: Decision): void {
    const isProperty = parent.name === 'PropertyGroup';
    parent.children.forEach((element) => {
      try {
        if (isProperty) this.readProperty(element, scope, outer);
        else this.readElement(element, scope, outer);
      } catch (error) {
        const failure = scope.failureOf(error, element);
        if (!isProperty) return this.addUnread(failure);
        this.properties.markUnknown(keyOf(element.name), this.tracker.take()?.cause ?? this.fail(failure));
      }
    });
  }

  private fail(failure: EvaluationFailure): EvaluationFailure {
    this.record.failures.push(failure);
    return failure;
  }

  private decide(element: XmlElement, scope: FileScope, outer: Decision): Decision {
    try {
      return both(outer, scope.decide(element));
    } catch (error) {
      return { holds: false, cause: this.fail(scope.failureOf(error, element)) };
    }
  }

  private readProperty(element: XmlElement, scope: FileScope, outer: Decision): void {
    const key = keyOf(element.name);
    const decision = this.readOnly.has(key) ? FAILS : this.decide(element, scope, outer);
    if (decision === FAILS) return;
    this.tracker.begin();
    this.properties.assign(key, element.text, scope.expand(element.text), this.tracker, decision);
    this.properties.authored.add(key);
  }

  private readElement(element: XmlElement, scope: FileScope, outer: Decision): void {
    switch (element.name) {
      case 'PropertyGroup':
      case 'ImportGroup':
      case 'Import': {
        const decision = this.decide(element, scope, outer);
        if (decision === FAILS) break;
        if (element.name === 'Import') this.readImport(element, scope, decision);
        else this.readChildren(element, scope, decision);
        break;
      }
      case 'Choose':
        this.readChoice(element, scope, outer);
        break;
      case 'ItemGroup':
        this.itemGroups.push({ element, scope, decision: outer });
        break;
      case 'ItemDefinitionGroup':
        if (outer.holds) this.definitionGroups.push({ element, scope, decision: outer });
        break;
      case 'Target':
        this.targets.set(keyOf(element.attributes.Name ?? ''), { element, scope, decision: outer });
        break;
    }
  }

  private readChoice({ children }: XmlElement, scope: FileScope, outer: Decision): void {
    let isReached = outer;
    for (const branch of children) {
      const own = this.decide(branch, scope, HOLDS);
      if (own !== FAILS) this.readChildren(branch, scope, both(isReached, own));
      if (own === HOLDS) return;
      isReached = both(isReached, not(own));
    }
  }

  private readImport(element: XmlElement, scope: FileScope, decision: Decision): void {
    const {
      attributes: { Project = '', Sdk, Version = '' },
      line,
    } = element;
    if (Sdk) {
      const part = /\.props$/i.test(Project) ? 'props' : 'targets';
      if (decision.holds) this.toolset.importSdk(this, `${Sdk}/${Version}`, part, scope.file === this.path);
      return;
    }
    this.tracker.begin();
    const parts = splitList(scope.expand(Project));
    const uncertainty = this.tracker.take();
    const paths = parts.flatMap((part) =>
      hasWildcard(part)
        ? findMatches(this.disk, parseGlob(part, scope.folder)).map((match) => match.path)
        : resolvePath(scope.folder, unescape(part)),
    );
    // A guess that names an existing file is taken to be right.
    if (
      uncertainty &&
      !paths.some((path) => this.toolset.exists(path) ?? this.disk.isFile(this.disk.probe(path) ?? path))
    ) {
      const { cause } = uncertainty;
      if (cause !== this.record.firstUnread) this.addUnread({ ...cause, file: scope.file, line });
    } else for (const path of paths) this.import(path, scope.file, line, decision);
  }
}
