// Decides what a changed path is to the build: a source, a project file, a setting, content, or nothing.
import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isBelow } from '../../projects/io/paths.js';
import {
  bindingsDerivedFrom,
  bindingsOfFile,
  type BindingRow,
  readFiles,
  type UnitRow,
  unitsShapedBy,
} from '../../store/reads/projects.js';
import type { FileChange } from '../git/revisions.js';
import type { CodeIndex } from '../code/code-index.js';
import { readText, textOf } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { BUILD_FILE, BuildChanges } from './build-changes.js';
import type { CodeChanges } from './code-changes.js';
import { readFormerSource } from './former-source.js';
import type { Propagation } from './propagation.js';
import { type Reason, sentenceOf } from './reasons.js';
import { diffSources } from './source-diff.js';

/** A build finds these by searching upward from each project, or from each source. */
const INHERITED_SETTINGS =
  /(^|\/)(Directory\.[^/]*\.(props|targets|rsp)|global\.json|nuget\.config|\.editorconfig|packages\.lock\.json|packages\.config)$/i;
/** MSBuild reads these for the solution, and never for a project. */
const SOLUTION_SETTINGS = /(^|\/)(Directory\.Solution\.(props|targets)|(before|after)\.[^/]*\.slnx?\.targets)$/i;
/** Any project may name these, wherever they lie. */
const SHARED_SETTINGS = /(\.(globalconfig|ruleset|snk)|(^|\/)(stylecop\.json|BannedSymbols[^/]*\.txt))$/i;
/** A build makes code of these. */
const CODE_INPUT = /\.(cs|fs|fsi|vb|proto|tt|resx|razor|cshtml|xaml|axaml|settings)$/i;
const VERBS = { added: 'is new', deleted: 'is deleted', changed: 'changes' };

export class FileChanges {
  private readonly build: BuildChanges;

  constructor(
    private readonly source: QuerySource,
    private readonly index: CodeIndex,
    private readonly propagation: Propagation,
    private readonly code: CodeChanges,
    private readonly changes: readonly FileChange[],
  ) {
    this.build = new BuildChanges(source, index.units, changes);
  }

  /** Gives the files that no project takes in. */
  apply(): string[] {
    const ignored = this.changes.filter((change) => !this.applyOne(change)).map(({ file }) => file);
    for (const { unit, difference, causes } of this.build.evaluationChanges()) {
      const cause = { text: causes.map((change) => sentenceOf(reasonOf(change))).join(', and ') };
      this.propagation.changeUnit(unit, {
        text: `${difference} differs in ${this.index.units.nameOf(unit.project)}`,
        cause,
      });
    }
    return ignored;
  }

  /** A source that the user names may have been edited already, and have lost declarations since `committed`. */
  retractEdits(file: string, committed: Buffer | undefined): void {
    const { database, root } = this.source;
    const { units } = this.index;
    const formerText = committed && textOf(committed);
    if (formerText !== undefined && formerText === readText(root, file)) return;
    const reason = reasonOf({ file, change: 'changed' });
    for (const { unit } of bindingsOfFile(database, file)) {
      if (formerText === undefined) this.code.retractUnknown(units.get(unit), reason);
      else this.code.retract(units.get(unit), readFormerSource(formerText, units.evaluated(unit)), reason);
    }
  }

  /** One file can be several things, such as one project's source and another's resource. */
  private applyOne(change: FileChange): boolean {
    // The filter that the output is being sent to is a new file too.
    if (change.change === 'added' && /\.slnf$/i.test(change.file)) return true;
    const reason = reasonOf(change);
    if (this.asFolder(change, reason)) return true;
    const isKnown =
      this.asSource(change, reason) || this.asBuildInput(change, reason) || this.asContent(change, reason);
    return this.asItem(change, reason) || isKnown;
  }

  private asSource(change: FileChange, reason: Reason): boolean {
    const { file } = change;
    const { units } = this.index;
    const bindings = bindingsOfFile(this.source.database, file);
    const bytes = bindings.length > 0 || /\.cs$/i.test(file) ? change.readFormer?.() : undefined;
    const formerText = bytes && textOf(bytes);
    for (const binding of bindings) this.changeSource(binding, formerText, reason);
    if (bindings.length > 0 || change.change !== 'deleted' || formerText === undefined) return bindings.length > 0;
    const compilers = units.all.filter(
      (unit) => !this.build.isCompared(change) || this.build.usesOf(unit, change).includes('source'),
    );
    for (const unit of compilers)
      this.code.retract(unit, readFormerSource(formerText, units.evaluated(unit.id)), reason);
    return compilers.length > 0;
  }

  private changeSource(binding: BindingRow, formerText: string | undefined, reason: Reason): void {
    const { units, views } = this.index;
    const view = views.of(binding);
    if (formerText === undefined) return this.code.changeFile(view, reason);
    const options = units.evaluated(binding.unit);
    const diff = diffSources(formerText, readText(this.source.root, binding.file) ?? '', options);
    if (diff && !binding.isGenerated) return this.code.applyDiff(view, diff, reason);
    this.code.changeFile(view, reason);
    this.code.retract(units.get(binding.unit), readFormerSource(formerText, options), reason);
  }

  private asBuildInput(change: FileChange, reason: Reason): boolean {
    const derived = this.bindingsDerivedFrom(change.file);
    for (const binding of derived) this.code.changeFile(this.index.views.of(binding), reason);
    if (derived.length > 0) return true;
    const shaped = this.unitsShapedBy(change);
    for (const unit of shaped) this.propagation.changeUnit(unit, reason);
    return shaped.length > 0 || (BUILD_FILE.test(change.file) && this.build.isRead(change));
  }

  /** Leaves out those that comparing the two evaluations will find. */
  private unitsShapedBy(change: FileChange): readonly UnitRow[] {
    const { database, root, solution } = this.source;
    const { units } = this.index;
    const { file } = change;
    const path = resolve(root, file);
    if ((path === solution && path !== root) || SOLUTION_SETTINGS.test(file)) return units.all;
    if (BUILD_FILE.test(file) && this.build.isCompared(change)) {
      const isImportedUnseen = !this.build.isRead(change) && !/proj$/i.test(file);
      return (
        units.byProject.get(file) ?? units.all.filter((unit) => isImportedUnseen && this.build.hasUnreadImports(unit))
      );
    }
    const importers = unitsShapedBy(database, file).map((id) => units.get(id));
    if (INHERITED_SETTINGS.test(file) && !(BUILD_FILE.test(file) && importers.length > 0)) {
      const folder = dirname(path);
      const isForSources = /\.editorconfig$/i.test(file);
      const compilesBelow = ({ id }: UnitRow) => units.evaluated(id).files.some((source) => isBelow(folder, source));
      return [...importers, ...this.unitsBelow(folder), ...(isForSources ? units.all.filter(compilesBelow) : [])];
    }
    if (importers.length > 0) return importers;
    if (SHARED_SETTINGS.test(file) || (BUILD_FILE.test(file) && !existsSync(path))) return units.all;
    // A property function reads it, and there is no former text to tell for which project.
    if (!this.build.isCompared(change) && !CODE_INPUT.test(file) && this.build.isRead(change)) return units.all;
    if (!/\.(dll|exe)$/i.test(file)) return [];
    return units.all.filter(({ id }) => {
      const { assemblies, analyzers } = units.evaluated(id);
      return change.change === 'deleted' || [...assemblies, ...analyzers].some((used) => used.path === path);
    });
  }

  /** Also as the value of a property, or as an argument of a task. */
  private asItem(change: FileChange, cause: Reason): boolean {
    const { file } = change;
    const { units } = this.index;
    // The project graph carries the change to those that reference it.
    if (units.byProject.has(file)) return false;
    const analyzing = new Set(this.bindingsDerivedFrom(file).map(({ unit }) => unit));
    let isTaken = false;
    for (const unit of units.all.filter(({ id }) => !analyzing.has(id))) {
      const isAnalyzed = /\.cs$/i.test(file) && units.evaluated(unit.id).language === 'C#';
      const reason = { text: `${units.nameOf(unit.project)} takes in ${file}`, cause };
      for (const use of this.build.usesOf(unit, change)) {
        if (use === 'source' && isAnalyzed) continue;
        isTaken = true;
        if (use === 'listed') this.propagation.markWholeUnit(unit, 'behavior', reason);
        else this.propagation.changeUnit(unit, reason, use === 'output' ? 'behavior' : 'recompile');
      }
    }
    return isTaken;
  }

  /** A folder that was named, or a submodule whose files cannot be compared. */
  private asFolder({ file, isFolder }: FileChange, reason: Reason): boolean {
    const { database, root } = this.source;
    const { units } = this.index;
    const folder = resolve(root, file);
    if (!isFolder && !(existsSync(folder) && statSync(folder).isDirectory())) return false;
    const files = readFiles(database).filter((path) => isBelow(folder, resolve(root, path)));
    const bindings = files.flatMap((path) => bindingsOfFile(database, path));
    for (const binding of bindings) this.changeSource(binding, undefined, reason);
    const owners = this.ownersOf(file);
    // Naming a project's subfolder means the files in it. A submodule there may have lost any file.
    const takers = units.all.filter((unit) => (owners.includes(unit) ? isFolder : this.build.takesFrom(unit, folder)));
    const changed = [...this.unitsBelow(folder), ...takers];
    for (const unit of changed) this.propagation.changeUnit(unit, reason);
    if (bindings.length === 0) for (const unit of owners) this.propagation.markWholeUnit(unit, 'behavior', reason);
    return changed.length + bindings.length + owners.length > 0;
  }

  private asContent({ file }: FileChange, reason: Reason): boolean {
    // A source or a build file that no project takes in is nobody's content either.
    const owners = /\.cs$/i.test(file) || BUILD_FILE.test(file) ? [] : this.ownersOf(file);
    for (const unit of owners) {
      if (CODE_INPUT.test(file)) this.propagation.changeUnit(unit, reason);
      // The SDK passes static web assets on to the projects that reference their owner.
      else if (/(^|\/)wwwroot\//.test(file)) this.propagation.changeUnit(unit, reason, 'behavior');
      else this.propagation.markWholeUnit(unit, 'behavior', reason);
    }
    return owners.length > 0;
  }

  private bindingsDerivedFrom(file: string): BindingRow[] {
    return BUILD_FILE.test(file) ? [] : bindingsDerivedFrom(this.source.database, file);
  }

  /** The units of the projects in the nearest folder above. */
  private ownersOf(file: string): UnitRow[] {
    const path = resolve(this.source.root, file);
    const above = this.index.units.all.filter((unit) => isBelow(this.folderOf(unit), path));
    const longest = Math.max(...above.map((unit) => this.folderOf(unit).length));
    return above.filter((unit) => this.folderOf(unit).length === longest);
  }

  private unitsBelow(folder: string): UnitRow[] {
    return this.index.units.all.filter(({ project }) => isBelow(folder, resolve(this.source.root, project)));
  }

  private folderOf({ project }: UnitRow): string {
    return dirname(resolve(this.source.root, project));
  }
}

function reasonOf({ file, change }: FileChange): Reason {
  return { text: `${file} ${VERBS[change]}` };
}
