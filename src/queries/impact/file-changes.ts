// Decides what a changed path is to the build: a source, a project file, a setting, content, or nothing.
import { existsSync, statSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { isBelow } from '../../projects/io/paths.js';
import {
  bindingsDerivedFrom,
  bindingsOfFile,
  type BindingRow,
  readFiles,
  type UnitRow,
  unitsShapedBy,
} from '../../store/reads/projects.js';
import type { Reach } from '../reach/reach.js';
import { readText } from '../source-text.js';
import type { QuerySource } from '../source.js';
import type { CodeChanges } from './code-changes.js';
import { haveSameDeclarations, readFormerSource } from './former-source.js';
import { committedText, type FileChange } from './git.js';
import type { Reason, Spread } from './spread.js';

/** A build finds these by searching upward from each project. */
const INHERITED_SETTINGS =
  /(^|\/)(Directory\.[^/]*\.(props|targets|rsp)|global\.json|nuget\.config|\.editorconfig|packages\.lock\.json|packages\.config)$/i;
/** Any project may name these, wherever they lie. */
const SHARED_SETTINGS = /(\.(globalconfig|ruleset|snk)|(^|\/)(stylecop\.json|BannedSymbols[^/]*\.txt))$/i;
const BUILD_FILE = /\.(props|targets|projitems|\w*proj)$/i;
/** A build makes code of these. */
const CODE_INPUT = /\.(cs|fs|fsi|vb|proto|tt|resx|razor|cshtml|xaml|axaml|settings)$/i;
const PACKAGE_VERSION = /^<PackageVersion\s+(?:Include|Update)="([\w.-]+)"\s+Version="[^"]*"\s*\/>$/;
const VERBS = { added: 'is new', deleted: 'is deleted', changed: 'changes' };

export class FileChanges {
  readonly ignored: string[] = [];

  constructor(
    private readonly source: QuerySource,
    private readonly reach: Reach,
    private readonly spread: Spread,
    private readonly code: CodeChanges,
  ) {}

  apply(change: FileChange): void {
    // The filter that the output is being sent to is a new file too.
    if (change.change === 'added' && /\.slnf$/i.test(change.file)) return;
    const reason = { text: `${change.file} ${VERBS[change.change]}` };
    const isPlaced =
      this.asSource(change, reason) ||
      this.asBuildInput(change, reason) ||
      this.asFolder(change, reason) ||
      this.asContent(change, reason);
    if (!isPlaced) this.ignored.push(change.file);
  }

  /** A file that a person names may change in any way, and may have been edited already. */
  assume(file: string): void {
    const { database, root } = this.source;
    const { units } = this.reach;
    this.apply({ file, change: 'changed' });
    const bindings = bindingsOfFile(database, file);
    const formerText = bindings.length === 0 ? undefined : committedText(root, file);
    if (formerText !== undefined && formerText === readText(root, file)) return;
    const reason = { text: `${file} ${VERBS.changed}` };
    for (const { unit } of bindings) {
      if (formerText === undefined) this.code.retractUnknown(units.get(unit), reason);
      else this.code.retract(units.get(unit), readFormerSource(formerText, units.evaluated(unit)), reason);
    }
  }

  private asSource({ file, change, formerText }: FileChange, reason: Reason): boolean {
    const { database } = this.source;
    const { units } = this.reach;
    const bindings = bindingsOfFile(database, file);
    for (const binding of bindings) this.changeSource(binding, formerText, reason);
    if (bindings.length > 0 || change !== 'deleted' || formerText === undefined || !/\.cs$/i.test(file))
      return bindings.length > 0;
    // Nothing says any more who compiled it, and any project could have linked it in.
    const owners = this.ownersOf(file);
    const linkers = units.all.filter((unit) => !owners.includes(unit) && this.compilesBeside(unit, file));
    for (const unit of owners.length + linkers.length > 0 ? [...owners, ...linkers] : units.all)
      this.code.retract(unit, readFormerSource(formerText, units.evaluated(unit.id)), reason);
    return true;
  }

  private changeSource(binding: BindingRow, formerText: string | undefined, reason: Reason): void {
    const { units, views } = this.reach;
    const view = views.of(binding);
    if (formerText === undefined) return this.code.changeFile(view, reason);
    const options = units.evaluated(binding.unit);
    if (haveSameDeclarations(formerText, readText(this.source.root, binding.file) ?? '', options))
      return this.spread.markFile(view, 'recompile', { text: `${reason.text}, but not its declarations` });
    this.code.changeFile(view, reason);
    this.code.retract(units.get(binding.unit), readFormerSource(formerText, options), reason);
  }

  private asBuildInput(change: FileChange, reason: Reason): boolean {
    const { file } = change;
    const { database } = this.source;
    const shaped = this.unitsShapedBy(change);
    const derived = BUILD_FILE.test(file) ? [] : bindingsDerivedFrom(database, file);
    for (const binding of derived) this.code.changeFile(this.reach.views.of(binding), reason);
    if (derived.length === 0) for (const unit of shaped) this.spread.changeUnit(unit, reason);
    return shaped.length > 0;
  }

  private unitsShapedBy(change: FileChange): readonly UnitRow[] {
    const { database, root, solution } = this.source;
    const { units } = this.reach;
    const { file } = change;
    const path = resolve(root, file);
    const importers = unitsShapedBy(database, file).map((id) => units.get(id));
    if (importers.length > 0) return this.usersOfChangedPackages(change, importers) ?? importers;
    if (path === solution && path !== root) return units.all;
    if (INHERITED_SETTINGS.test(file)) return this.unitsBelow(dirname(path));
    if (SHARED_SETTINGS.test(file)) return units.all;
    if (BUILD_FILE.test(file) && !existsSync(path)) return units.all;
    if (!/\.(dll|exe)$/i.test(file)) return [];
    return units.all.filter(({ id }) => {
      const { assemblies, analyzers } = units.evaluated(id);
      return change.change === 'deleted' || [...assemblies, ...analyzers].some((used) => used.path === path);
    });
  }

  /** Undefined unless only the central versions of packages differ, all of them packages that projects ask for. */
  private usersOfChangedPackages({ file, formerText }: FileChange, importers: UnitRow[]): UnitRow[] | undefined {
    const text = readText(this.source.root, file);
    if (formerText === undefined || text === undefined || /TransitivePinning/i.test(text)) return undefined;
    const [before, after] = [formerText, text].map((whole) => whole.split('\n').map((line) => line.trim()));
    if (before.length !== after.length) return undefined;
    const differing = before.flatMap((line, index) => (line === after[index] ? [] : [line, after[index]]));
    const users = differing.map((line) => {
      const name = PACKAGE_VERSION.exec(line)?.[1].toLowerCase();
      const uses = ({ id }: UnitRow) => {
        const { packages, assemblies } = this.reach.units.evaluated(id);
        const isAsked = packages.some((used) => used.name.toLowerCase() === name);
        return isAsked || assemblies.some(({ path }) => path.includes(`${sep}${name}${sep}`));
      };
      return name === undefined ? [] : importers.filter(uses);
    });
    return users.length > 0 && users.every(({ length }) => length > 0) ? users.flat() : undefined;
  }

  /** A folder that was named, or a submodule that has moved to another commit. */
  private asFolder({ file }: FileChange, reason: Reason): boolean {
    const { database, root } = this.source;
    const folder = resolve(root, file);
    if (!existsSync(folder) || !statSync(folder).isDirectory()) return false;
    const units = this.unitsBelow(folder);
    const files = readFiles(database).filter((path) => isBelow(folder, resolve(root, path)));
    for (const unit of units) this.spread.changeUnit(unit, reason);
    for (const binding of files.flatMap((path) => bindingsOfFile(database, path)))
      this.changeSource(binding, undefined, reason);
    return units.length + files.length > 0;
  }

  private asContent({ file, change }: FileChange, reason: Reason): boolean {
    // A source or a build file that no project takes in is nobody's content either.
    const isLeftOut = (/\.cs$/i.test(file) || BUILD_FILE.test(file)) && change !== 'deleted';
    const owners = isLeftOut ? [] : this.ownersOf(file);
    for (const unit of owners) {
      if (CODE_INPUT.test(file)) this.spread.changeUnit(unit, reason);
      else this.spread.markWholeUnit(unit, 'behavior', reason);
    }
    return owners.length > 0;
  }

  /** The units of the projects in the nearest folder above. */
  private ownersOf(file: string): UnitRow[] {
    const path = resolve(this.source.root, file);
    const above = this.reach.units.all.filter((unit) => isBelow(this.folderOf(unit), path));
    const longest = Math.max(...above.map((unit) => this.folderOf(unit).length));
    return above.filter((unit) => this.folderOf(unit).length === longest);
  }

  private compilesBeside({ id }: UnitRow, file: string): boolean {
    const folder = dirname(resolve(this.source.root, file));
    return this.reach.units.evaluated(id).files.some((path) => isBelow(folder, path));
  }

  private unitsBelow(folder: string): UnitRow[] {
    return this.reach.units.all.filter(({ project }) => isBelow(folder, resolve(this.source.root, project)));
  }

  private folderOf({ project }: UnitRow): string {
    return dirname(resolve(this.source.root, project));
  }
}
