// Follows changed code back through the call graph to all code that can run it.
import type { StoredDeclaration } from '../../store/reads/bindings.js';
import { basesOfMember, sourcesIn } from '../../store/reads/call-graph.js';
import type { Database } from '../../store/open.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import { closureOf } from '../closure.js';
import type { CodeIndex, TypeMention } from '../code/code-index.js';
import { CONVENTIONAL_METHOD, IGNORING_ATTRIBUTE, INERT_ATTRIBUTE } from '../code/conventions.js';
import type { FileView } from '../reach/file-views.js';
import type { Reach } from '../reach/reach.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { MemberUsers, User } from './member-users.js';
import type { Reason } from './propagation.js';

const INITIALIZER = /\}\s*=[^>]/;

/** What the search reports to its owner. */
export interface BehaviorSink {
  markFile(view: FileView, reason: Reason): void;
  markAssemblyAttributes(view: FileView, reason: Reason): void;
}

export class Behavior {
  /** The members that may run differently; a type stands for the code in its header. */
  readonly code = new Map<number, Reason>();
  /** The types whose instances may differ from the moment that they are made, or in what a framework calls. */
  readonly instances = new Map<number, Reason>();
  /** The assemblies in which no production code creates one of those, as with a controller or a plug-in. */
  readonly assembliesWithUncreatedTypes = new Set<string>();
  private readonly wholeTypes = new Set<number>();
  private readonly wholeFiles = new Set<FileView>();
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly database: Database,
    private readonly reach: Reach,
    private readonly index: CodeIndex,
    private readonly users: MemberUsers,
    private readonly sink: BehaviorSink,
  ) {}

  /** False if there was nothing to follow. */
  follow(): boolean {
    const hadWork = this.pending.length > 0;
    for (const step of this.pending) step();
    this.pending.length = 0;
    return hadWork;
  }

  changeCode(symbol: number, reason: Reason): void {
    if (this.code.has(symbol)) return;
    this.code.set(symbol, reason);
    this.pending.push(() => {
      const row = this.index.symbol(symbol);
      if (row.key.startsWith('T:')) this.changeInstances(symbol, reason);
      else this.followMember(row, reason);
    });
  }

  /** A serializer reads a property with no use that shows it, so an edit to one counts for every instance. */
  changeMember(member: number, reason: Reason): void {
    this.changeCode(member, reason);
    const type = this.index.typeOf(member);
    const isSerialized = ([, { kind, accessibility, isStatic }]: [unknown, StoredDeclaration]) =>
      kind === 'property' && accessibility === 'public' && !isStatic;
    if (type !== undefined && this.index.declarationsOf(member).some(isSerialized) && !this.isIgnored(member))
      this.changeInstances(type, reason);
  }

  /** All of its members, and all code that names it. */
  changeType(type: number, cause: Reason): void {
    if (this.wholeTypes.has(type)) return;
    this.wholeTypes.add(type);
    this.changeCode(type, cause);
    for (const { id } of this.index.membersOf(type)) this.changeCode(id, cause);
    for (const mention of this.index.mentionsOf(type))
      if (mention.use !== 'using') this.changeHolder(mention, `uses ${this.nameOf(type)}`, cause);
  }

  changeFile(view: FileView, reason: Reason): void {
    if (this.wholeFiles.has(view)) return;
    this.wholeFiles.add(view);
    const { id, isGenerated } = view.binding;
    const symbols = isGenerated
      ? view.declared.flatMap((type) => [type.id, ...this.index.membersOf(type.id).map((member) => member.id)])
      : [...this.index.declarationsIn(id).map(({ symbol }) => symbol), ...sourcesIn(this.database, id)];
    for (const symbol of symbols) if (symbol !== 0) this.changeCode(symbol, reason);
  }

  changeInstances(type: number, cause: Reason): void {
    if (this.instances.has(type)) return;
    this.instances.set(type, cause);
    this.pending.push(() => {
      const { index } = this;
      const name = this.nameOf(type);
      const creators = index
        .membersOf(type)
        .flatMap(({ id, kind }) => (kind === 'constructor' ? this.users.of(id) : []));
      for (const user of creators) this.changeUser(user, `${user.isCertain ? 'creates' : 'may create'} ${name}`, cause);
      const isCreated = creators.some(({ view, isCertain }) => isCertain && !index.units.get(view.binding.unit).isTest);
      const isStatic = index.declarationsOf(type).some(([, declaration]) => declaration.isStatic);
      if (!isCreated && !isStatic) this.assembliesWithUncreatedTypes.add(index.symbol(type).assembly);
      for (const view of this.users.unboundViewsReaching(type))
        this.changeUser({ view, source: undefined, isCertain: false }, `may create ${name}`, cause);
      for (const mention of index.mentionsOf(type)) {
        // A test framework creates the fixtures that a test class's constructor takes.
        const isFixture =
          mention.use === 'signature' &&
          index.units.get(mention.binding.unit).isTest === 1 &&
          /^(constructor|class)$/.test(index.symbol(mention.holder || type).kind);
        if (isFixture || index.reflectiveFormOf(mention)) this.changeHolder(mention, `may create ${name}`, cause);
      }
      for (const derived of index.derivedFrom(type)) {
        const text = `${this.nameOf(derived)} derives from ${name}`;
        for (const binding of index.bindingsDeclaring(derived))
          this.sink.markFile(this.reach.views.of(binding), { text: `${binding.file} derives from ${name}`, cause });
        this.changeInstances(derived, { text, cause });
      }
    });
  }

  changeUser({ view, source }: User, verbPhrase: string, cause: Reason): void {
    const reason = { text: `${view.file} ${verbPhrase}`, cause };
    this.sink.markFile(view, reason);
    if (source === undefined) this.changeFile(view, reason);
    else if (source === 0) this.sink.markAssemblyAttributes(view, reason);
    else this.changeCode(source, reason);
  }

  private changeHolder({ binding, holder, use }: TypeMention, verbPhrase: string, cause: Reason): void {
    // Outside any type, a name stands in an assembly's attribute or in a top-level statement.
    const source = holder === 0 && use !== 'attribute' ? undefined : holder;
    this.changeUser({ view: this.reach.views.of(binding), source, isCertain: true }, verbPhrase, cause);
  }

  private followMember(member: SymbolRow, cause: Reason): void {
    const { index } = this;
    const bases = [...closureOf([member.id], (id) => basesOfMember(this.database, id))];
    let isUsed = false;
    for (const called of bases.filter((id) => id === member.id || index.isOwn(id))) {
      const subject = this.nameOf(called) + (called === member.id ? '' : `, which may run ${this.nameOf(member.id)}`);
      for (const user of this.users.of(called)) {
        isUsed ||= user.isCertain;
        this.changeUser(user, `${user.isCertain ? 'uses' : 'may use'} ${subject}`, cause);
      }
    }
    const type = index.typeOf(member.id);
    if (type === undefined) return;
    for (const owner of bases.filter((id) => index.isOwn(id)).flatMap((id) => index.typeOf(id) ?? []))
      for (const mention of index.inspectionsOf(owner))
        this.changeHolder(mention, `may call ${this.nameOf(member.id)} by reflection`, cause);
    const declaration = index.declarationsOf(member.id).at(0)?.[1];
    if (this.isInitializer(member)) {
      // A static initializer runs before the first use of any member.
      if (declaration?.isStatic) for (const { id } of index.membersOf(type)) this.changeCode(id, cause);
      return this.changeInstances(type, cause);
    }
    // A framework calls these on any instance that it is given, so the code that makes one stands for its callers.
    const isVisible = declaration?.accessibility !== 'private' || member.key.includes('#');
    const isCalledBack =
      member.kind === 'finalizer' ||
      bases.some((id) => !index.isOwn(id) && id !== member.id) ||
      (isVisible && index.hasUnknownBase(type));
    if (isCalledBack || (!isUsed && this.mayBeFoundByReflection(member, type, isVisible)))
      this.changeInstances(type, cause);
  }

  /** Whether its code runs when an instance is made, or the type is initialized. */
  private isInitializer({ id, kind }: SymbolRow): boolean {
    if (kind !== 'property') return kind === 'constructor' || kind === 'field' || kind === 'event';
    return this.index.declarationsOf(id).some(([{ file }, { startLine, endLine }]) =>
      INITIALIZER.test(
        this.index
          .linesOf(file)
          .slice(startLine - 1, endLine)
          .join(' '),
      ),
    );
  }

  private mayBeFoundByReflection({ id, kind, name }: SymbolRow, type: number, isVisible: boolean): boolean {
    const { index } = this;
    const isInTests = index.bindingsDeclaring(id).some(({ unit }) => index.units.get(unit).isTest);
    if (isInTests) return true;
    if (this.isIgnored(id)) return false;
    if (index.writtenAs(id).some(({ attributes }) => attributes.some((each) => !INERT_ATTRIBUTE.test(each))))
      return true;
    const hasFrameworkBase = [...index.ancestorsOf(type)].some(
      (base) => !index.isOwn(base) && index.symbol(base).kind === 'class',
    );
    return isVisible && (kind === 'property' || hasFrameworkBase || CONVENTIONAL_METHOD.test(name));
  }

  /** Whether serializers are told to pass it over, and no other framework is told of it. */
  private isIgnored(member: number): boolean {
    const marks = this.index
      .writtenAs(member)
      .flatMap(({ attributes }) => attributes)
      .filter((name) => !INERT_ATTRIBUTE.test(name));
    return marks.length > 0 && marks.every((name) => IGNORING_ATTRIBUTE.test(name));
  }

  private nameOf(symbol: number): string {
    return displaySymbol(this.index.symbol(symbol).key);
  }
}
