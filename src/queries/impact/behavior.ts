// Follows changed code back through the call graph to all code that can run it.
import type { StoredDeclaration } from '../../store/reads/bindings.js';
import { basesOfMember, sourcesIn } from '../../store/reads/call-graph.js';
import type { Database } from '../../store/open.js';
import type { UnitRow } from '../../store/reads/projects.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import { type MemberDeclaration, MemberKind, Modifier } from '../../summary/index.js';
import { closureOf } from '../closure.js';
import type { CodeIndex, TypeMention } from '../code/code-index.js';
import { CONVENTIONAL_METHOD, IGNORING_ATTRIBUTE, INERT_ATTRIBUTE } from '../code/conventions.js';
import { memoize } from '../memoize.js';
import type { FileView } from '../reach/file-views.js';
import type { Reach } from '../reach/reach.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { MemberUsers, User } from './member-users.js';
import { type Phrase, type Reason, wordingOf } from './reasons.js';

const INITIALIZER = /\}\s*=[^>]/;

type Step = () => void;

/** What the search reports to its owner. */
export interface BehaviorSink {
  markFile(view: FileView, reason: Reason): void;
  markAssemblyAttributes(view: FileView, reason: Reason): void;
}

export class Behavior {
  /** The members that may run differently; a type stands for the code in its header. */
  readonly code = new Map<number, Reason>();
  /** The types for which creating an instance counts as running changed code. */
  readonly creations = new Map<number, Reason>();
  /** The assemblies in which no production code creates one of those, as with a controller or a plug-in. */
  readonly assembliesWithUncreatedTypes = new Set<string>();
  private readonly wholeInstances = new Set<number>();
  private readonly wholeTypes = new Set<number>();
  private readonly wholeFiles = new Set<FileView>();
  private readonly markedFiles = new Set<FileView>();
  private readonly pending: Step[] = [];
  /** Steps that guess. They come last, so that a reason is certain where it can be, and few need the source's text. */
  private readonly guesses: Step[] = [];
  /** The calls from other code into overrides and implementations in test projects, and those projects' assemblies. */
  private readonly testDoubleCalls: Step[] = [];
  private readonly testDoubleAssemblies = new Set<string>();
  private followsTestDoubles = false;

  constructor(
    private readonly database: Database,
    private readonly reach: Reach,
    private readonly index: CodeIndex,
    private readonly users: MemberUsers,
    private readonly sink: BehaviorSink,
  ) {}

  /** False if there was nothing to follow. */
  follow(): boolean {
    const hadWork = this.pending.length + this.guesses.length > 0;
    this.followPending();
    for (const guess of this.guesses) {
      guess();
      this.followPending();
    }
    this.guesses.length = 0;
    return hadWork;
  }

  private followPending(): void {
    for (const step of this.pending) step();
    this.pending.length = 0;
  }

  /**
   * A test double runs only in the tests that see it, however widely its callers are used.
   * So its callers are followed last, and not into other test projects. False if there are none.
   */
  admitTestDoubles(): boolean {
    this.followsTestDoubles = true;
    for (const step of this.testDoubleCalls) this.pending.push(step);
    return this.testDoubleCalls.length > 0;
  }

  /** Whether the unit can run the code that is being followed. */
  mayRunIn({ id, isTest }: UnitRow): boolean {
    if (!isTest || !this.followsTestDoubles) return true;
    const seen = this.index.units.seenBy(id);
    return [...this.testDoubleAssemblies].some((assembly) => seen.has(assembly));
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

  /** Follows the calls that ran the member without being bound to it. */
  removeMember(type: number, member: MemberDeclaration, cause: Reason): void {
    const { index } = this;
    const name = member.name.text;
    const subject = `${this.nameOf(type)}.${name}`;
    const family = closureOf([type], index.derivedFrom);
    const bases = [...new Set([...family].flatMap((id) => [...index.ancestorsOf(id)]))].filter((id) => !family.has(id));
    for (const base of mayBeDispatchedTo(member) ? bases.filter((id) => index.isOwn(id)) : [])
      for (const inherited of index.membersOf(base).filter((each) => each.name === name))
        this.changeCallers(inherited.id, type, `${this.nameOf(inherited.id)}, which may have run ${subject}`, cause);
    for (const mention of index.inspectionsOf(type))
      this.changeHolder(mention, `may call ${subject} by reflection`, cause);
    const hasFrameworkBase = bases.some((id) => !index.isOwn(id)) || [...family].some(index.hasUnknownBase);
    if (this.isInTests(type) || mayBeCalledByFramework(member, hasFrameworkBase)) this.changeInstances(type, cause);
  }

  /** All of its members, and all code that names it. */
  changeType(type: number, cause: Reason): void {
    if (this.wholeTypes.has(type)) return;
    this.wholeTypes.add(type);
    this.changeCode(type, cause);
    for (const { id } of this.index.membersOf(type)) this.changeCode(id, cause);
    for (const mention of this.index.mentionsOf(type))
      if (mention.use !== 'using') this.changeHolder(mention, () => `uses ${this.nameOf(type)}`, cause);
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

  changeUser(user: User, verbPhrase: Phrase, cause: Reason): void {
    const { view, source } = user;
    if (this.isSettled(user) || !this.mayRunIn(this.index.units.get(view.binding.unit))) return;
    const reason = { text: () => `${view.file} ${wordingOf(verbPhrase)}`, cause };
    this.markedFiles.add(view);
    // One query reads the symbols of a file, most of which a large answer will need.
    this.index.declarationsIn(view.binding.id);
    this.sink.markFile(view, reason);
    if (source === undefined) this.changeFile(view, reason);
    else if (source === 0) this.sink.markAssemblyAttributes(view, reason);
    else this.changeCode(source, reason);
  }

  /** Whether another use in the same code would add nothing. */
  private readonly isSettled = ({ view, source }: User): boolean =>
    this.markedFiles.has(view) && (source === undefined ? this.wholeFiles.has(view) : this.code.has(source));

  /** Every instance may differ, whichever constructor makes it: in an initializer, or in what a framework calls. */
  private changeInstances(type: number, cause: Reason): void {
    if (this.wholeInstances.has(type)) return;
    this.wholeInstances.add(type);
    this.guesses.push(() => {
      for (const constructor of this.index.constructorsOf(type))
        for (const user of this.users.of(constructor, this.isSettled))
          this.changeUser(user, () => `${user.isCertain ? 'creates' : 'may create'} ${this.nameOf(type)}`, cause);
    });
    this.changeCreation(type, cause);
  }

  /** Follows the ways of creating the type that show no use of a constructor. */
  private changeCreation(type: number, cause: Reason): void {
    if (this.creations.has(type)) return;
    this.creations.set(type, cause);
    this.guesses.push(() => {
      const { index } = this;
      const mayCreate = () => `may create ${this.nameOf(type)}`;
      if (!index.declarationsOf(type).some(([, declaration]) => declaration.isStatic)) {
        if (!this.isCreatedInProduction(type)) this.assembliesWithUncreatedTypes.add(index.symbol(type).assembly);
        for (const user of this.users.unboundUsersOf(type)) this.changeUser(user, mayCreate, cause);
      }
      for (const mention of index.mentionsOf(type)) {
        if (this.isSettled(this.holderOf(mention))) continue;
        // A test framework creates the fixtures that a test class's constructor takes.
        const isFixture =
          mention.use === 'signature' &&
          index.units.get(mention.binding.unit).isTest === 1 &&
          /^(constructor|class)$/.test(index.symbol(mention.holder || type).kind);
        if (isFixture || index.reflectiveFormOf(mention)) this.changeHolder(mention, mayCreate, cause);
      }
      for (const derived of index.derivedFrom(type)) {
        const declaring = index.bindingsDeclaring(derived);
        const parts = declaring.filter(({ unit }) => this.mayRunIn(index.units.get(unit)));
        if (parts.length === 0 && declaring.length > 0) continue;
        const derives = (subject: Phrase) => ({
          text: () => `${wordingOf(subject)} derives from ${this.nameOf(type)}`,
          cause,
        });
        for (const binding of parts) this.sink.markFile(this.reach.views.of(binding), derives(binding.file));
        this.changeInstances(
          derived,
          derives(() => this.nameOf(derived)),
        );
      }
    });
  }

  private isCreatedInProduction(type: number): boolean {
    return this.index
      .constructorsOf(type)
      .some((constructor) =>
        this.users.boundUsersOf(constructor).some(({ view }) => !this.index.units.get(view.binding.unit).isTest),
      );
  }

  private changeHolder(mention: TypeMention, verbPhrase: Phrase, cause: Reason): void {
    this.changeUser(this.holderOf(mention), verbPhrase, cause);
  }

  private holderOf({ binding, holder, use }: TypeMention): User {
    // Outside any type, a name stands in an assembly's attribute or in a top-level statement.
    const source = holder === 0 && use !== 'attribute' ? undefined : holder;
    return { view: this.reach.views.of(binding), source, isCertain: true };
  }

  /** The users of `called`, a use of which may run code of `changed`. False if none is certain. */
  private changeCallers(called: number, changed: number, subject: Phrase, cause: Reason): boolean {
    const { assembly } = this.index.symbol(changed);
    const mayBeDouble = called !== changed && !this.followsTestDoubles && this.isInTests(changed);
    const changeCaller = (user: User) => {
      const phrase = () => `${user.isCertain ? 'uses' : 'may use'} ${wordingOf(subject)}`;
      if (!mayBeDouble || this.index.units.seenBy(user.view.binding.unit).has(assembly))
        return this.changeUser(user, phrase, cause);
      this.testDoubleAssemblies.add(assembly);
      this.testDoubleCalls.push(() => this.changeUser(user, phrase, cause));
    };
    const callers = this.users.boundUsersOf(called);
    callers.forEach(changeCaller);
    this.guesses.push(() => this.users.possibleUsersOf(called, this.isSettled).forEach(changeCaller));
    return callers.length > 0;
  }

  private followMember(member: SymbolRow, cause: Reason): void {
    const { index } = this;
    const name = () => this.nameOf(member.id);
    const [, ...bases] = closureOf([member.id], this.basesOf);
    let isUsed = this.changeCallers(member.id, member.id, name, cause);
    for (const base of bases.filter((id) => index.isOwn(id)))
      if (this.changeCallers(base, member.id, () => `${this.nameOf(base)}, which may run ${name()}`, cause))
        isUsed = true;
    this.guesses.push(() => this.followUnseenCalls(member, bases, isUsed, cause));
  }

  /** Those that the runtime, reflection or a framework makes. */
  private followUnseenCalls(member: SymbolRow, bases: readonly number[], isUsed: boolean, cause: Reason): void {
    const { index } = this;
    const type = index.typeOf(member.id);
    if (type === undefined) return;
    const ownBases = bases.filter((id) => index.isOwn(id));
    for (const owner of [member.id, ...ownBases].flatMap((id) => (index.isOwn(id) && index.typeOf(id)) || []))
      for (const mention of index.inspectionsOf(owner))
        this.changeHolder(mention, () => `may call ${this.nameOf(member.id)} by reflection`, cause);
    const declaration = index.declarationsOf(member.id).at(0)?.[1];
    if (member.kind === 'constructor' && !declaration?.isStatic) return this.changeCreation(type, cause);
    // The rest concerns only the instances, which saves reading the source of most members in a large answer.
    if (this.wholeInstances.has(type) && !declaration?.isStatic) return;
    if (this.isInitializer(member)) {
      // A static initializer runs before the first use of any member.
      if (declaration?.isStatic) for (const { id } of index.membersOf(type)) this.changeCode(id, cause);
      return this.changeInstances(type, cause);
    }
    // A framework calls these on any instance that it is given, so the code that makes one stands for its callers.
    const isVisible = declaration?.accessibility !== 'private' || member.key.includes('#');
    const isCalledBack =
      member.kind === 'finalizer' || ownBases.length < bases.length || (isVisible && index.hasUnknownBase(type));
    if (isCalledBack || (!isUsed && this.mayBeFoundByReflection(member, type, isVisible)))
      this.changeInstances(type, cause);
  }

  private readonly basesOf = memoize((member: number) => basesOfMember(this.database, member));

  private isInTests(symbol: number): boolean {
    return this.index.bindingsDeclaring(symbol).some(({ unit }) => this.index.units.get(unit).isTest);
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
    if (this.isInTests(id)) return true;
    if (this.isIgnored(id)) return false;
    if (this.frameworkAttributesOn(id).length > 0) return true;
    const hasFrameworkBase = [...index.ancestorsOf(type)].some(
      (base) => !index.isOwn(base) && index.symbol(base).kind === 'class',
    );
    return isVisible && (kind === 'property' || hasFrameworkBase || CONVENTIONAL_METHOD.test(name));
  }

  /** Whether serializers are told to pass it over, and no other framework is told of it. */
  private isIgnored(member: number): boolean {
    const attributes = this.frameworkAttributesOn(member);
    return attributes.length > 0 && attributes.every((name) => IGNORING_ATTRIBUTE.test(name));
  }

  private frameworkAttributesOn(member: number): string[] {
    return this.index.attributesOn(member).filter((name) => !INERT_ATTRIBUTE.test(name));
  }

  private nameOf(symbol: number): string {
    return displaySymbol(this.index.symbol(symbol).key);
  }
}

/** Whether it can override or implement another member. */
function mayBeDispatchedTo({ modifiers, explicitInterface }: MemberDeclaration): boolean {
  return explicitInterface !== undefined || (modifiers & (Modifier.Public | Modifier.Override)) !== 0;
}

/** For a member that is gone, of which only the text is known. Any but a method may hold state that is serialized. */
function mayBeCalledByFramework(member: MemberDeclaration, hasFrameworkBase: boolean): boolean {
  const { kind, name, modifiers, attributes } = member;
  if (attributes.length > 0) return true;
  if (kind !== MemberKind.Method) return (modifiers & Modifier.Const) === 0;
  if (modifiers & Modifier.Override || CONVENTIONAL_METHOD.test(name.text)) return true;
  return hasFrameworkBase && mayBeDispatchedTo(member);
}
