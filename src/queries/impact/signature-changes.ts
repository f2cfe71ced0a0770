// Which files may compile differently when the declaration of a type or a member changes.
import type { Database } from '../../store/open.js';
import { bindingsLinking } from '../../store/reads/call-graph.js';
import type { BindingRow } from '../../store/reads/projects.js';
import { closureOf } from '../closure.js';
import type { CodeIndex } from '../code/code-index.js';
import type { FileView } from '../code/file-views.js';
import { isConstant } from '../symbols/kinds.js';
import type { MemberUsers, User } from './member-users.js';
import type { Propagation } from './propagation.js';
import { type Phrase, type Reason, wordingOf } from './reasons.js';

export class SignatureChanges {
  private readonly changed = new Set<number>();
  private readonly exposing = new Set<number>();
  private readonly markedFiles = new Set<FileView>();

  constructor(
    private readonly database: Database,
    private readonly index: CodeIndex,
    private readonly users: MemberUsers,
    private readonly propagation: Propagation,
  ) {}

  /** Its name, bases or any of its members may be different. */
  changeType(type: number, cause: Reason): void {
    if (this.changed.has(type)) return;
    this.changed.add(type);
    const name = this.index.nameOf(type);
    for (const binding of this.index.bindingsDeclaring(type)) this.mark(binding, `declares ${name}`, cause);
    this.markExposed(type, cause);
    for (const { id } of this.index.membersOf(type)) this.markUsers(id, cause);
    this.propagation.behavior.changeType(type, cause);
  }

  /** Its name, signature, modifiers or value may be different. */
  changeMember(member: number, cause: Reason): void {
    const { index } = this;
    const { name, kind } = index.symbol(member);
    const type = index.typeOf(member);
    this.markUsers(member, cause);
    this.propagation.behavior.changeMember(member, cause);
    if (type === undefined || !index.isOwn(type)) return;
    // The later members take their values from it, and any value of the type may be written or parsed by its name.
    if (kind === 'enum member') return this.changeType(type, cause);
    if (kind === 'operator') this.markExposed(type, cause);
    // A call of another overload may become ambiguous.
    for (const other of index.membersOf(type)) if (other.name === name) this.markUsers(other.id, cause);
    const isInherited = index
      .declarationsOf(member)
      .some(([, each]) => each.accessibility !== 'private' && !each.isStatic);
    this.markRelatives(type, [member], isInherited, this.index.nameOf(member), cause);
  }

  /** The type has gained or lost a signature with this name. */
  changeName(type: number, name: string, isRemoved: boolean, cause: Reason): void {
    const subject = `${this.index.nameOf(type)}.${name}`;
    this.rebind(this.users.ofName(type, name), subject, isRemoved, cause);
    const overloads = this.index.membersOf(type).flatMap((member) => (member.name === name ? member.id : []));
    this.markRelatives(type, overloads, true, subject, cause);
  }

  /** A call can move from a lost member to any other. One that moves to a new member is among that member's uses. */
  rebind(users: readonly User[], subject: string, isRemoved: boolean, cause: Reason): void {
    for (const user of users) {
      this.markUser(user, `may use ${subject}`, cause);
      if (isRemoved) this.propagation.behavior.changeUser(user, `may use ${subject}`, cause);
    }
  }

  /** Code can have a value of the type without naming it: from a member's signature, or through a derived type. */
  private markExposed(start: number, cause: Reason): void {
    const { index } = this;
    const name = this.index.nameOf(start);
    for (const queue = [start]; queue.length > 0;) {
      const type = queue.pop()!;
      if (this.exposing.has(type)) continue;
      this.exposing.add(type);
      const phrase = type === start ? `uses ${name}` : `reaches ${name} through ${this.index.nameOf(type)}`;
      for (const user of this.users.unboundUsersOf(type)) this.markUser(user, `may use ${name}`, cause);
      for (const { binding, holder, use } of index.mentionsOf(type)) {
        this.mark(binding, phrase, cause);
        if (holder === 0 || (use !== 'base' && use !== 'signature')) continue;
        const { key, kind } = index.symbol(holder);
        if (use === 'base' || kind === 'delegate') queue.push(holder);
        // A header holds constraints, and the parameters from which the compiler makes members.
        const members = key.startsWith('T:')
          ? index.membersOf(holder).filter((each) => !each.isDeclared || each.kind === 'constructor')
          : [index.symbol(holder)];
        for (const member of use === 'base' ? [] : members)
          for (const user of this.users.of(member.id, this.isSettled))
            this.markUser(user, () => `reaches ${name} through ${this.index.nameOf(member.id)}`, cause);
      }
    }
  }

  private markUsers(member: number, cause: Reason): void {
    if (this.changed.has(member)) return;
    this.changed.add(member);
    for (const user of this.users.of(member, this.isSettled))
      this.markUser(user, () => `${user.isCertain ? 'uses' : 'may use'} ${this.index.nameOf(member)}`, cause);
  }

  /** Whether `markUser` would add nothing. */
  private readonly isSettled = ({ view, source }: User): boolean =>
    this.markedFiles.has(view) && source !== undefined && (source === 0 || !isConstant(this.index.symbol(source)));

  /** A constant hands on the values that it is made of, which can collide as case labels. */
  private markUser({ view, source }: User, verbPhrase: Phrase, cause: Reason): void {
    const reason = { text: () => `${view.file} ${wordingOf(verbPhrase)}`, cause };
    this.markedFiles.add(view);
    this.propagation.markFile(view, 'recompile', reason);
    // One query reads the symbols of all its members.
    const declarations = this.index.declarationsIn(view.binding.id);
    const symbols = source === undefined ? declarations.map(({ symbol }) => symbol) : [source];
    for (const symbol of symbols)
      if (symbol !== 0 && isConstant(this.index.symbol(symbol))) this.markUsers(symbol, reason);
  }

  /** The other parts of the type, and the types that must override, implement or call the member. */
  private markRelatives(
    type: number,
    members: readonly number[],
    isInherited: boolean,
    subject: string,
    cause: Reason,
  ): void {
    const { index } = this;
    const types = isInherited ? [...closureOf([type], index.derivedFrom)] : [type];
    const bindings = [
      ...types.flatMap(index.bindingsDeclaring),
      ...members.flatMap((member) => bindingsLinking(this.database, member)).map(index.binding),
    ];
    for (const binding of bindings) this.mark(binding, `inherits or shares ${subject}`, cause);
  }

  private mark(binding: BindingRow, verbPhrase: string, cause: Reason): void {
    this.propagation.markFile(this.index.views.of(binding), 'recompile', {
      text: `${binding.file} ${verbPhrase}`,
      cause,
    });
  }
}
