// Follows changed code back through the call graph to all code that can run it.
import { basesOfMember, sourcesIn } from '../../store/reads/call-graph.js';
import type { Database } from '../../store/open.js';
import type { UnitRow } from '../../store/reads/projects.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import type { MemberDeclaration } from '../../summary/index.js';
import { closureOf } from '../closure.js';
import type { CodeIndex, TypeMention } from '../code/code-index.js';
import { memoize } from '../memoize.js';
import type { FileView } from '../code/file-views.js';
import {
  isCallback,
  isInitializer,
  mayBeDispatchedTo,
  mayBeFoundByReflection,
  mayBeSerialized,
  mayHaveHadUnseenCalls,
} from './unseen-calls.js';
import type { MemberUsers, User } from './member-users.js';
import { type Phrase, type Reason, wordingOf } from './reasons.js';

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
  /** The assemblies with such a type that no production code creates with `new`, as a controller or a plug-in. */
  readonly assembliesWithUncreatedTypes = new Set<string>();
  private readonly wholeInstances = new Set<number>();
  private readonly wholeTypes = new Set<number>();
  private readonly wholeFiles = new Set<FileView>();
  private readonly markedFiles = new Set<FileView>();
  private readonly pending: Step[] = [];
  /** The steps for calls that no use shows, and for uses that are not bound. */
  private readonly unseenCalls: Step[] = [];
  private readonly unknownUses: Step[] = [];
  /** The calls from other code into overrides and implementations in test projects, and those projects' assemblies. */
  private readonly testDoubleCalls: Step[] = [];
  private readonly testDoubleAssemblies = new Set<string>();
  private followsTestDoubles = false;

  constructor(
    private readonly database: Database,
    private readonly index: CodeIndex,
    private readonly users: MemberUsers,
    private readonly sink: BehaviorSink,
  ) {}

  /**
   * Takes the surest steps first, so that a reason is certain where it can be, and most of the slow checks are moot
   * by their turn. False if there was nothing to follow.
   */
  follow(): boolean {
    const hadWork = this.pending.length + this.unseenCalls.length + this.unknownUses.length > 0;
    const followBound = () => drain(this.pending);
    const followUnseen = () => {
      followBound();
      drain(this.unseenCalls, followBound);
    };
    followUnseen();
    drain(this.unknownUses, followUnseen);
    return hadWork;
  }

  /**
   * A test double runs only in the test projects that reference it, however widely its callers are used.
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
    const loaded = this.assembliesLoadedBy(id);
    return [...this.testDoubleAssemblies].some((assembly) => loaded.has(assembly));
  }

  /** More than the unit sees, since a private reference of one of its references runs with it too. */
  private readonly assembliesLoadedBy = memoize((unit: number): ReadonlySet<string> => {
    const { units } = this.index;
    const loaded = closureOf([unit], (id) => [...units.seenBy(id).values()].map((seen) => seen.id));
    return new Set([...loaded].map((id) => units.get(id).assembly));
  });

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
    if (type !== undefined && mayBeSerialized(this.index, member)) this.changeInstances(type, reason);
  }

  /** Follows the calls that ran the member without being bound to it. */
  removeMember(type: number, member: MemberDeclaration, cause: Reason): void {
    const { index } = this;
    const name = member.name.text;
    const subject = `${index.nameOf(type)}.${name}`;
    const family = closureOf([type], index.derivedFrom);
    const bases = [...new Set([...family].flatMap((id) => [...index.ancestorsOf(id)]))].filter((id) => !family.has(id));
    for (const base of mayBeDispatchedTo(member) ? bases.filter((id) => index.isOwn(id)) : [])
      for (const inherited of index.membersOf(base).filter((each) => each.name === name))
        this.changeCallers(inherited.id, type, `${index.nameOf(inherited.id)}, which may have run ${subject}`, cause);
    for (const mention of index.inspectionsOf(type))
      this.changeHolder(mention, `may call ${subject} by reflection`, cause);
    const hasFrameworkBase = bases.some((id) => !index.isOwn(id)) || [...family].some(index.hasUnknownBase);
    if (index.isInTests(type) || mayHaveHadUnseenCalls(member, hasFrameworkBase)) this.changeInstances(type, cause);
  }

  /** All of its members, and all code that names it. */
  changeType(type: number, cause: Reason): void {
    if (this.wholeTypes.has(type)) return;
    this.wholeTypes.add(type);
    this.changeCode(type, cause);
    for (const { id } of this.index.membersOf(type)) this.changeCode(id, cause);
    for (const mention of this.index.mentionsOf(type))
      if (mention.use !== 'using') this.changeHolder(mention, () => `uses ${this.index.nameOf(type)}`, cause);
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
    this.unseenCalls.push(() => {
      for (const constructor of this.index.constructorsOf(type))
        for (const user of this.users.of(constructor, this.isSettled))
          this.changeUser(user, () => `${user.isCertain ? 'creates' : 'may create'} ${this.index.nameOf(type)}`, cause);
    });
    this.changeCreation(type, cause);
  }

  /** Follows the ways of creating the type that show no use of a constructor. */
  private changeCreation(type: number, cause: Reason): void {
    if (this.creations.has(type)) return;
    this.creations.set(type, cause);
    this.unseenCalls.push(() => {
      const { index } = this;
      const mayCreate = () => `may create ${this.index.nameOf(type)}`;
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
          text: () => `${wordingOf(subject)} derives from ${this.index.nameOf(type)}`,
          cause,
        });
        for (const binding of parts) this.sink.markFile(this.index.views.of(binding), derives(binding.file));
        this.changeInstances(
          derived,
          derives(() => this.index.nameOf(derived)),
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
    return { view: this.index.views.of(binding), source, isCertain: true };
  }

  /** The users of `called`, a use of which may run code of `changed`. False if none is certain. */
  private changeCallers(called: number, changed: number, subject: Phrase, cause: Reason): boolean {
    const { assembly } = this.index.symbol(changed);
    const mayBeDouble = called !== changed && !this.followsTestDoubles && this.index.isInTests(changed);
    const changeCaller = (user: User) => {
      const phrase = () => `${user.isCertain ? 'uses' : 'may use'} ${wordingOf(subject)}`;
      if (!mayBeDouble || this.index.units.seenBy(user.view.binding.unit).has(assembly))
        return this.changeUser(user, phrase, cause);
      this.testDoubleAssemblies.add(assembly);
      this.testDoubleCalls.push(() => this.changeUser(user, phrase, cause));
    };
    const callers = this.users.boundUsersOf(called);
    callers.forEach(changeCaller);
    this.unknownUses.push(() => this.users.possibleUsersOf(called, this.isSettled).forEach(changeCaller));
    return callers.length > 0;
  }

  private followMember(member: SymbolRow, cause: Reason): void {
    const { index } = this;
    const name = () => this.index.nameOf(member.id);
    const [, ...bases] = closureOf([member.id], this.basesOf);
    let isUsed = this.changeCallers(member.id, member.id, name, cause);
    for (const base of bases.filter((id) => index.isOwn(id)))
      if (this.changeCallers(base, member.id, () => `${this.index.nameOf(base)}, which may run ${name()}`, cause))
        isUsed = true;
    this.unseenCalls.push(() => this.followUnseenCalls(member, bases, isUsed, cause));
  }

  /** Those that the runtime, reflection or a framework makes. */
  private followUnseenCalls(member: SymbolRow, bases: readonly number[], isUsed: boolean, cause: Reason): void {
    const { index } = this;
    const type = index.typeOf(member.id);
    if (type === undefined) return;
    const ownBases = bases.filter((id) => index.isOwn(id));
    for (const owner of [member.id, ...ownBases].flatMap((id) => (index.isOwn(id) && index.typeOf(id)) || []))
      for (const mention of index.inspectionsOf(owner))
        this.changeHolder(mention, () => `may call ${this.index.nameOf(member.id)} by reflection`, cause);
    const declaration = index.declarationsOf(member.id).at(0)?.[1];
    const isStatic = declaration?.isStatic === 1;
    if (member.kind === 'constructor' && !isStatic) return this.changeCreation(type, cause);
    // Nothing below would add to this, and it reads the member's source.
    if (this.wholeInstances.has(type) && !isStatic) return;
    if (isInitializer(index, member)) {
      // A static initializer runs before the first use of any member.
      if (isStatic) for (const { id } of index.membersOf(type)) this.changeCode(id, cause);
      this.changeInstances(type, cause);
    } else if (isCallback(index, member, bases) || (!isUsed && mayBeFoundByReflection(index, member))) {
      // A framework calls it on any instance that it is given, so the code that makes one stands for its callers.
      this.changeInstances(type, cause);
    }
  }

  private readonly basesOf = memoize((member: number) => basesOfMember(this.database, member));
}

/** Also runs the steps that are added meanwhile. */
function drain(steps: Step[], afterEach?: () => void): void {
  if (steps.length === 0) return;
  for (const step of steps) {
    step();
    afterEach?.();
  }
  steps.length = 0;
}
