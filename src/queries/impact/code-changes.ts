// Which files must be compiled again when a source file, a type or a member changes.
import { ASSEMBLY_SURFACE, GLOBAL_USINGS } from '../../binding/dependencies/keys.js';
import type { Database } from '../../store/open.js';
import { bindingsDeclaring, bindingsNaming, factsOf, hasBrokenName } from '../../store/reads/bindings.js';
import { bindingWithId, type UnitRow } from '../../store/reads/projects.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import type { Position } from '../../summary/index.js';
import type { CodeIndex } from '../code/code-index.js';
import type { FileView } from '../reach/file-views.js';
import type { Reach } from '../reach/reach.js';
import { type SolutionType, withOuterNamespaces } from '../reach/solution-types.js';
import { isPatternName } from '../reach/surfaces.js';
import { isMember, isNamespace } from '../symbols/kinds.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { FormerSource, FormerType } from './former-source.js';
import type { Propagation, Reason } from './propagation.js';
import type { SignatureChanges } from './signature-changes.js';
import type { SourceDiff } from './source-diff.js';

export class CodeChanges {
  /** The types that may be gone, and the namespaces that may have gone with them. */
  private readonly possiblyRemovedTypes = new Set<SolutionType>();
  private readonly possiblyRemovedNamespaces = new Map<string, { unit: UnitRow; namespace: string; cause: Reason }>();

  constructor(
    private readonly database: Database,
    private readonly reach: Reach,
    private readonly index: CodeIndex,
    private readonly signatures: SignatureChanges,
    private readonly propagation: Propagation,
  ) {}

  /** Any of its declarations may be different. */
  changeFile(view: FileView, reason: Reason): void {
    const unit = this.reach.units.get(view.binding.unit);
    this.propagation.markWholeFile(view, 'recompile', reason);
    for (const type of view.declared) this.changeType(unit, type, reason);
    const facts = new Set(factsOf(this.database, view.binding.id).map(({ name }) => name));
    if (facts.has(ASSEMBLY_SURFACE)) this.propagation.changeUnit(unit, reason);
    else if (facts.has(GLOBAL_USINGS)) this.changeGlobalUsings(unit, reason);
  }

  /** Only what the comparison with its former text has found is different. */
  applyDiff(view: FileView, diff: SourceDiff, cause: Reason): void {
    const { propagation, index } = this;
    const { id, unit } = view.binding;
    const { types, members, names, hasOtherStatements } = diff;
    if (types.length + members.length + names.length === 0 && !hasOtherStatements)
      return propagation.markCosmetic(view, { text: `${cause.text}, but only in comments or layout` });
    const reason = types.length + names.length === 0 ? { text: `${cause.text}, but not its declarations` } : cause;
    propagation.markFile(view, 'recompile', reason);
    const declaredAt = (at: Position) =>
      index.declarationsIn(id).filter(({ line, column }) => line === at.line && column === at.column);
    const typesAt = (at: Position) => declaredAt(at).flatMap(({ symbol }) => this.reach.types.byId.get(symbol) ?? []);
    for (const { symbol, key } of members.flatMap(declaredAt))
      propagation.behavior.changeMember(symbol, { text: `${displaySymbol(key)} differs`, cause: reason });
    for (const type of types.flatMap(typesAt)) this.changeType(this.reach.units.get(unit), type, reason);
    for (const { type: at, name, isRemoved } of names) {
      for (const type of typesAt(at)) {
        this.signatures.changeName(type.id, name, reason);
        if (isRemoved) propagation.behavior.changeInstances(type.id, reason);
        if (isRemoved && type.mayExtend) this.retractExtensions(unit, type, [name], type.namespace, reason);
      }
    }
    if (hasOtherStatements) propagation.behavior.changeFile(view, reason);
  }

  /** What the file used to declare in the unit may be gone. */
  retract(unit: UnitRow, former: FormerSource, reason: Reason): void {
    this.propagation.markUnit(unit, 'recompile', reason);
    for (const type of former.types) this.retractType(unit, type, reason);
    if (former.hasGlobalAttributes) this.propagation.changeUnit(unit, reason);
    else if (former.hasGlobalUsings) this.changeGlobalUsings(unit, reason);
  }

  /** With no earlier text to tell what a file has lost, any name that is now in error may have been its own. */
  retractUnknown(unit: UnitRow, cause: Reason): void {
    const { units, views } = this.reach;
    for (const view of units.seeing(unit.id).flatMap(({ id }) => views.ofUnit(id)))
      if (hasBrokenName(this.database, view.binding.id))
        this.changeMeaningIn(view, { text: `${view.file} has a name that is not found`, cause });
  }

  changeSymbol(symbol: SymbolRow): void {
    const { types, units } = this.reach;
    const reason = { text: `${displaySymbol(symbol.key)} changes` };
    const declaring = (id: number) => bindingsDeclaring(this.database, id).map(this.viewOf);
    if (isMember(symbol)) {
      for (const view of declaring(symbol.id))
        this.propagation.markFile(view, 'recompile', {
          text: `${view.file} declares ${displaySymbol(symbol.key)}`,
          cause: reason,
        });
      return this.signatures.changeMember(symbol.id, reason);
    }
    // Nested types go with the one around them.
    const isWithin = (type: SolutionType | undefined): boolean =>
      type !== undefined &&
      (isNamespace(symbol)
        ? withOuterNamespaces(type.namespace).includes(symbol.key.slice('N:'.length))
        : type.id === symbol.id || isWithin(type.outer));
    for (const type of [...types.byId.values()].filter(isWithin))
      for (const unit of units.all) if (unit.assembly === type.assembly) this.changeType(unit, type, reason);
    if (symbol.isDeclared && !isNamespace(symbol)) return;
    for (const view of bindingsNaming(this.database, symbol.id).map(this.viewOf))
      this.changeMeaningIn(view, { text: `${view.file} uses ${displaySymbol(symbol.key)}`, cause: reason });
  }

  /** Call it after all changes: a using directive fails once the last type of its namespace has gone. */
  checkRemovedNamespaces(): void {
    const { types, units, views } = this.reach;
    for (const { unit, namespace, cause } of this.possiblyRemovedNamespaces.values()) {
      const lastName = namespace.slice(namespace.lastIndexOf('.') + 1);
      const keeps = (type: SolutionType) =>
        !this.possiblyRemovedTypes.has(type) && `${type.namespace}.`.startsWith(`${namespace}.`);
      for (const { id } of units.seeing(unit.id)) {
        if ([...units.seenBy(id).keys()].some((assembly) => types.byAssembly.get(assembly)?.some(keeps))) continue;
        for (const view of views.ofUnit(id).filter(({ lookups }) => lookups.has(lastName))) {
          const text = `${view.file} may name the namespace ${namespace}, which has no other types`;
          this.propagation.markFile(view, 'recompile', { text, cause });
        }
      }
    }
  }

  private changeType(unit: UnitRow, type: SolutionType, cause: Reason): void {
    this.signatures.changeType(type.id, cause);
    this.possiblyRemovedTypes.add(type);
    if (type.outer) return;
    this.notePossibleRemoval(unit, type.namespace, cause);
    // These have been marked, with the members that name the type. Having searched it is not enough: `[Mark]`
    // searches MarkAttribute, and no longer means it once that class has lost its base.
    const marked = new Set([...bindingsNaming(this.database, type.id), ...bindingsDeclaring(this.database, type.id)]);
    // A new type can make a name ambiguous in a file that meant another.
    for (const view of this.viewsLookingUp(unit, type.name, type.namespace))
      if (!marked.has(view.binding.id))
        this.propagation.markWholeFile(view, 'recompile', {
          text: `${view.file} looks up the name ${type.name}`,
          cause,
        });
  }

  private retractType(unit: UnitRow, former: FormerType, cause: Reason): void {
    const { types } = this.reach;
    const survivors = types.withKey(unit.id, former.key).filter(({ assembly }) => assembly === unit.assembly);
    for (const type of survivors) this.signatures.changeType(type.id, cause);
    // The directives that import a namespace which has gone are not bound, so any file may have one.
    const hasNamespace = types.byAssembly.get(unit.assembly)?.some((type) => type.namespace === former.namespace);
    const namespace = hasNamespace ? former.namespace : undefined;
    if (survivors.length === 0) {
      this.notePossibleRemoval(unit, former.namespace, cause);
      for (const view of this.viewsLookingUp(unit, former.name, namespace))
        this.changeMeaningIn(view, { text: `${view.file} looks up the name ${former.name}`, cause });
    }
    if (former.extensions.length > 0) this.retractExtensions(unit.id, former, former.extensions, namespace, cause);
  }

  private retractExtensions(
    unit: number,
    holder: { name: string },
    names: readonly string[],
    namespace: string | undefined,
    cause: Reason,
  ): void {
    const { units, views } = this.reach;
    for (const view of units.seeing(unit).flatMap(({ id }) => views.ofUnit(id))) {
      const name = names.find((member) => view.words.has(member) || isPatternName(member));
      if (name !== undefined && mayImport(view, namespace))
        this.propagation.markWholeFile(view, 'recompile', {
          text: `${view.file} may call ${holder.name}.${name}`,
          cause,
        });
    }
  }

  /** Names in its signatures may mean something else now, which the files that reach its types will see. */
  private changeMeaningIn(view: FileView, reason: Reason): void {
    this.propagation.markWholeFile(view, 'recompile', reason);
    for (const type of view.declared) this.signatures.changeType(type.id, reason);
    // A global alias carries the meaning to files that never look up the name.
    if (factsOf(this.database, view.binding.id).some(({ name }) => name === GLOBAL_USINGS))
      this.changeGlobalUsings(this.reach.units.get(view.binding.unit), reason);
  }

  private changeGlobalUsings(unit: UnitRow, cause: Reason): void {
    const reason = { text: `the global usings of ${this.reach.units.nameOf(unit.project)} may differ`, cause };
    this.propagation.markWholeUnit(unit, 'recompile', reason);
    for (const type of this.reach.types.byAssembly.get(unit.assembly) ?? [])
      this.signatures.changeType(type.id, reason);
  }

  private notePossibleRemoval(unit: UnitRow, innermost: string, cause: Reason): void {
    for (const namespace of withOuterNamespaces(innermost).slice(0, -1))
      this.possiblyRemovedNamespaces.set(`${unit.id} ${namespace}`, { unit, namespace, cause });
  }

  private viewsLookingUp(unit: UnitRow, name: string, namespace: string | undefined): FileView[] {
    const { units, views } = this.reach;
    return units
      .seeing(unit.id)
      .flatMap(({ id }) => views.ofUnit(id))
      .filter((view) => view.lookups.has(name) && mayImport(view, namespace));
  }

  private readonly viewOf = (binding: number): FileView => this.reach.views.of(bindingWithId(this.database, binding));
}

function mayImport({ namespaces }: FileView, namespace: string | undefined): boolean {
  return namespace === undefined || (namespaces?.has(namespace) ?? true);
}
