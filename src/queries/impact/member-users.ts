// Who uses a member: exactly where the use is bound, and by name where it is not.
import { EXTENSIONS } from '../../binding/dependencies/keys.js';
import { lookupKeyOf } from '../../bodies/lookup-keys.js';
import { sourcesUsing, unknownSourcesNaming } from '../../store/reads/call-graph.js';
import { bodyLookupsOf, hasStaleFiles } from '../../store/reads/member-uses.js';
import { symbolsNamed } from '../../store/reads/symbols.js';
import type { Database } from '../../store/open.js';
import type { CodeIndex } from '../code/code-index.js';
import { isImplicitMember, isPatternName } from '../code/conventions.js';
import { addTo } from '../grouping.js';
import { memoize, once } from '../memoize.js';
import type { FileView } from '../code/file-views.js';
import { Reach } from '../reach/reach.js';
import { isMember } from '../symbols/kinds.js';

export interface User {
  readonly view: FileView;
  /** The member or type whose code has the use. Undefined if only the file is known. */
  readonly source: number | undefined;
  readonly isCertain: boolean;
}

export class MemberUsers {
  /** False while any file's bodies are stale. Every file then counts as unbound. */
  readonly hasBodies: boolean;
  private readonly reach: Reach;

  constructor(
    private readonly database: Database,
    private readonly index: CodeIndex,
  ) {
    this.hasBodies = !hasStaleFiles(database);
    this.reach = new Reach(database, index);
  }

  of(member: number, isSettled: (user: User) => boolean): User[] {
    return [...this.boundUsersOf(member), ...this.possibleUsersOf(member, isSettled)];
  }

  /** `isSettled` leaves out those that the caller has no use for, since checking one is slow. */
  possibleUsersOf(member: number, isSettled: (user: User) => boolean): User[] {
    const { name, kind } = this.index.symbol(member);
    const type = this.index.typeOf(member);
    if (type === undefined) return [];
    const isImplicit = isImplicitMember(kind, name, this.index.symbol(type).kind);
    const users = [];
    for (const candidates of [
      this.unknownUsersOf(name),
      kind === 'constructor' ? this.unknownUsersOf('new') : [],
      isImplicit ? this.unboundFiles() : this.unboundFilesWith(name),
    ])
      for (const user of candidates) if (!isSettled(user) && this.mayReach(user.view, type)) users.push(user);
    return users;
  }

  boundUsersOf(member: number): User[] {
    return this.hasBodies ? sourcesUsing(this.database, member).map((row) => this.toUser(row, true)) : [];
  }

  /** The code in which the name can mean another member once the type gains or loses one that has it. */
  ofName(type: number, name: string): User[] {
    const { key, name: typeName } = this.index.symbol(type);
    // A type files its constructors and indexers under names that code cannot write.
    const filedAs = name === typeName ? '.ctor' : name === 'this' ? '.this' : name;
    const hasSearched = memoize(
      (view: FileView) => this.bodiesLookUp(view, key, filedAs) || (view.lookups.has(filedAs) && view.lookups.has(key)),
    );
    const guesses = [...this.guessedUsersOf(name), ...(name === typeName ? this.unknownUsersOf('new') : [])];
    return [
      ...this.index.membersOf(type).flatMap((member) => (member.name === name ? this.boundUsersOf(member.id) : [])),
      ...this.namesakeUsersOf(name).filter(({ view }) => hasSearched(view)),
      ...guesses.filter(({ view }) => this.mayReach(view, type)),
    ];
  }

  /** The same for an extension member, whose class is never searched by its name. */
  ofExtensionName(name: string): User[] {
    const hasSearched = memoize((view: FileView) => this.bodiesLookUp(view, EXTENSIONS, name));
    if (!isPatternName(name))
      return [...this.namesakeUsersOf(name).filter(({ view }) => hasSearched(view)), ...this.guessedUsersOf(name)];
    // Without the member, a statement may fall back on a rule of the language, which leaves no use.
    const views = this.index.units.all.flatMap(({ id }) => this.index.views.ofUnit(id));
    return [...views.filter(hasSearched).map(wholeFile), ...this.unknownUsersOf(name), ...this.unboundFiles()];
  }

  /** The files whose code is not bound, and which may use the type. */
  unboundUsersOf(type: number): User[] {
    return this.unboundFiles().filter(({ view }) => this.mayReach(view, type));
  }

  private namesakeUsersOf(name: string): User[] {
    return symbolsNamed(this.database, name, 'all')
      .filter((row) => row.name === name && isMember(row))
      .flatMap(({ id }) => this.boundUsersOf(id));
  }

  private guessedUsersOf(name: string): User[] {
    return [...this.unknownUsersOf(name), ...this.unboundFilesWith(name)];
  }

  private bodiesLookUp({ binding }: FileView, owner: string, name: string): boolean {
    return this.hasBodies && bodyLookupsOf(this.database, binding.id).includes(lookupKeyOf({ owner, name }));
  }

  private mayReach(view: FileView, type: number): boolean {
    const known = this.index.types.byId.get(type);
    return known === undefined || this.reachOf(view).has(known);
  }

  private readonly reachOf = memoize((view: FileView) => this.reach.of(view));

  private readonly unknownUsersOf = memoize((name: string): User[] =>
    this.hasBodies ? unknownSourcesNaming(this.database, name).map((row) => this.toUser(row, false)) : [],
  );

  /** Razor, XAML and generated files; all files if bodies are not bound. */
  private readonly unboundFiles = once((): User[] =>
    this.index.units.all.flatMap(({ id }) => this.index.views.ofUnit(id, this.hasBodies)).map(wholeFile),
  );

  private unboundFilesWith(word: string): User[] {
    return this.unboundFilesByWord().get(word) ?? [];
  }

  private readonly unboundFilesByWord = once(() => {
    const files = new Map<string, User[]>();
    for (const file of this.unboundFiles()) for (const word of file.view.words) addTo(files, word, file);
    return files;
  });

  private toUser([binding, source]: readonly [number, number], isCertain: boolean): User {
    return { view: this.index.views.of(this.index.binding(binding)), source, isCertain };
  }
}

function wholeFile(view: FileView): User {
  return { view, source: undefined, isCertain: false };
}
