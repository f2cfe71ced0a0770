// Turns a change to a source file, a type or a member into the declarations and names that it concerns.
import { ASSEMBLY_SURFACE, GLOBAL_USINGS } from '../../binding/dependencies/keys.js';
import type { Database } from '../../store/open.js';
import { bindingsDeclaring, bindingsNaming, factsOf, hasBrokenName } from '../../store/reads/bindings.js';
import type { UnitRow } from '../../store/reads/projects.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import type { Position } from '../../summary/index.js';
import type { CodeIndex, NamePlace } from '../code/code-index.js';
import type { FileView } from '../code/file-views.js';
import { type SolutionType, withOuterNamespaces } from '../code/solution-types.js';
import { isConstant, isMember, isNamespace } from '../symbols/kinds.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { FormerSource, FormerType } from './former-source.js';
import type { MemberUsers, User } from './member-users.js';
import type { Propagation } from './propagation.js';
import { type Reason, sentenceOf } from './reasons.js';
import type { SignatureChanges } from './signature-changes.js';
import type { SourceDiff } from './source-diff.js';

export class CodeChanges {
  /** The types that may be gone, and the namespaces that may have gone with them. */
  private readonly possiblyRemovedTypes = new Set<SolutionType>();
  private readonly possiblyRemovedNamespaces = new Map<string, { unit: UnitRow; namespace: string; cause: Reason }>();

  constructor(
    private readonly database: Database,
    private readonly index: CodeIndex,
    private readonly users: MemberUsers,
    private readonly signatures: SignatureChanges,
    private readonly propagation: Propagation,
  ) {}

  /** Any of its declarations may be different. */
  changeFile(view: FileView, reason: Reason): void {
    const unit = this.index.units.get(view.binding.unit);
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
    const { types, members, signatures, hasOtherStatements } = diff;
    if (types.length + members.length + signatures.length === 0 && !hasOtherStatements)
      return propagation.markCosmetic(view, { text: `${sentenceOf(cause)}, but only in comments or layout` });
    const reason =
      types.length + signatures.length === 0 ? { text: `${sentenceOf(cause)}, but not its declarations` } : cause;
    propagation.markFile(view, 'recompile', reason);
    const declaredAt = (at: Position) =>
      index.declarationsIn(id).filter(({ line, column }) => line === at.line && column === at.column);
    const typesAt = (at: Position) => declaredAt(at).flatMap(({ symbol }) => this.index.types.byId.get(symbol) ?? []);
    for (const { symbol, key } of members.flatMap(declaredAt))
      propagation.behavior.changeMember(symbol, { text: `${displaySymbol(key)} differs`, cause: reason });
    for (const type of types.flatMap(typesAt)) this.changeType(this.index.units.get(unit), type, reason);
    for (const { type: at, member, isRemoved } of signatures) {
      const name = member.name.text;
      for (const type of typesAt(at)) {
        this.signatures.changeName(type.id, name, isRemoved, reason);
        if (isRemoved) propagation.behavior.removeMember(type.id, member, reason);
        if (member.parameters[0]?.isThis)
          this.signatures.rebind(
            this.callersOf(name, unit, type, type.namespace),
            `${type.name}.${name}`,
            isRemoved,
            reason,
          );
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
    const { units, views } = this.index;
    for (const view of units.seeing(unit.id).flatMap(({ id }) => views.ofUnit(id)))
      if (hasBrokenName(this.database, view.binding.id))
        this.changeMeaningIn(view, { text: `${view.file} has a name that is not found`, cause });
  }

  changeSymbol(symbol: SymbolRow): void {
    const { types, units } = this.index;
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
    const isChanged = (type: SolutionType): boolean =>
      isNamespace(symbol)
        ? withOuterNamespaces(type.namespace).includes(symbol.key.slice('N:'.length))
        : isWithin(type, symbol.id);
    for (const type of [...types.byId.values()].filter(isChanged))
      for (const unit of units.all) if (unit.assembly === type.assembly) this.changeType(unit, type, reason);
    if (symbol.isDeclared && !isNamespace(symbol)) return;
    for (const view of bindingsNaming(this.database, symbol.id).map(this.viewOf))
      this.changeMeaningIn(view, { text: `${view.file} uses ${displaySymbol(symbol.key)}`, cause: reason });
  }

  /** Call it after all changes: a using directive fails once the last type of its namespace has gone. */
  checkRemovedNamespaces(): void {
    const { types, units, views } = this.index;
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
    // The files that name or declare it are marked already. Others may have found it and chosen something else:
    // `[Mark]` no longer means MarkAttribute once that class has lost its base.
    const marked = new Set([...bindingsNaming(this.database, type.id), ...bindingsDeclaring(this.database, type.id)]);
    // A new type can make a name ambiguous in a file that meant another.
    for (const view of this.viewsLookingUp(unit, type.name, type.namespace)) {
      if (marked.has(view.binding.id)) continue;
      const reason = { text: `${view.file} looks up the name ${type.name}`, cause };
      const holders = this.holdersOfName(view, type.name);
      this.propagation.markFile(view, 'recompile', reason);
      if (!holders || holders.some(({ holder }) => this.isHeader(holder)))
        this.propagation.behavior.changeFile(view, reason);
      else for (const { holder } of holders) this.propagation.behavior.changeCode(holder, reason);
    }
  }

  private retractType(unit: UnitRow, former: FormerType, cause: Reason): void {
    const { types } = this.index;
    const survivors = types.withKey(unit.id, former.key).filter(({ assembly }) => assembly === unit.assembly);
    for (const type of survivors) this.signatures.changeType(type.id, cause);
    // The directives that import a namespace which has gone are not bound, so any file may have one.
    const hasNamespace = types.byAssembly.get(unit.assembly)?.some((type) => type.namespace === former.namespace);
    const namespace = hasNamespace ? former.namespace : undefined;
    if (survivors.length === 0) {
      this.notePossibleRemoval(unit, former.namespace, cause);
      for (const view of this.viewsLookingUp(unit, former.name, namespace))
        this.changeMeaningOfName(view, former.name, { text: `${view.file} looks up the name ${former.name}`, cause });
    }
    for (const name of new Set(former.extensions))
      this.signatures.rebind(this.callersOf(name, unit.id, former, namespace), `${former.name}.${name}`, true, cause);
  }

  /** The code that may call an extension member of this name in the class. */
  private callersOf(name: string, unit: number, { key }: { key: string }, namespace: string | undefined): User[] {
    const seeing = new Set(this.index.units.seeing(unit).map(({ id }) => id));
    const imports = (view: FileView) => mayImport(view, namespace) || view.types.some((type) => type.key === key);
    return this.users.ofExtensionName(name).filter(({ view }) => seeing.has(view.binding.unit) && imports(view));
  }

  /** The members and types that have the name. Undefined if they are not known, or if it also stands outside them. */
  private holdersOfName({ binding }: FileView, name: string): Pick<NamePlace, 'holder' | 'use'>[] | undefined {
    if (binding.isGenerated || !this.users.hasBodies) return undefined;
    const holders = [
      ...this.index.placesOfName(binding.id, name),
      ...this.index.sourcesNaming(binding.id, name).map((holder) => ({ holder, use: 'body' }) as const),
    ];
    return holders.some(({ holder }) => holder === 0) ? undefined : holders;
  }

  /** Whether its signature concerns all of a type: that of the type itself, or of its primary constructor's parameters. */
  private isHeader(holder: number): boolean {
    const { index } = this;
    const type = index.typeOf(holder);
    if (type === undefined || type === holder) return true;
    return index.symbol(type).kind.startsWith('record') || index.isPrimaryConstructor(holder, type);
  }

  /** The name may mean something else now, in the code and the signatures that have it. */
  private changeMeaningOfName(view: FileView, name: string, reason: Reason): void {
    const holders = this.holdersOfName(view, name);
    if (!holders) return this.changeMeaningIn(view, reason);
    this.propagation.markFile(view, 'recompile', reason);
    for (const { holder, use } of holders) {
      if (use === 'body' && !isConstant(this.index.symbol(holder))) {
        this.propagation.behavior.changeMember(holder, reason);
      } else if (this.isHeader(holder)) {
        const owner = this.index.typeOf(holder);
        for (const type of view.declared)
          if (owner === undefined || isWithin(type, owner)) this.signatures.changeType(type.id, reason);
      } else this.signatures.changeMember(holder, reason);
    }
  }

  /** Names in its signatures may mean something else now, which the files that reach its types will see. */
  private changeMeaningIn(view: FileView, reason: Reason): void {
    this.propagation.markWholeFile(view, 'recompile', reason);
    for (const type of view.declared) this.signatures.changeType(type.id, reason);
    // A global alias carries the meaning to files that never look up the name.
    if (factsOf(this.database, view.binding.id).some(({ name }) => name === GLOBAL_USINGS))
      this.changeGlobalUsings(this.index.units.get(view.binding.unit), reason);
  }

  private changeGlobalUsings(unit: UnitRow, cause: Reason): void {
    const reason = { text: `the global usings of ${this.index.units.nameOf(unit.project)} may differ`, cause };
    this.propagation.markWholeUnit(unit, 'recompile', reason);
    for (const type of this.index.types.byAssembly.get(unit.assembly) ?? [])
      this.signatures.changeType(type.id, reason);
  }

  private notePossibleRemoval(unit: UnitRow, innermost: string, cause: Reason): void {
    for (const namespace of withOuterNamespaces(innermost).slice(0, -1))
      this.possiblyRemovedNamespaces.set(`${unit.id} ${namespace}`, { unit, namespace, cause });
  }

  private viewsLookingUp(unit: UnitRow, name: string, namespace: string | undefined): FileView[] {
    const { units, views } = this.index;
    return units
      .seeing(unit.id)
      .flatMap(({ id }) => views.ofUnit(id))
      .filter((view) => view.lookups.has(name) && mayImport(view, namespace));
  }

  private readonly viewOf = (binding: number): FileView => this.index.views.of(this.index.binding(binding));
}

/** Whether it is the other type, or nested in it. */
function isWithin({ id, outer }: SolutionType, other: number): boolean {
  return id === other || (outer !== undefined && isWithin(outer, other));
}

function mayImport({ namespaces }: FileView, namespace: string | undefined): boolean {
  return namespace === undefined || (namespaces?.has(namespace) ?? true);
}
