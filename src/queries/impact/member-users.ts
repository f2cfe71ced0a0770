// Who uses a member: exactly where the use is bound, and by name where it is not.
import { sourcesUsing, unknownSourcesNaming } from '../../store/reads/call-graph.js';
import { hasStaleFiles } from '../../store/reads/member-uses.js';
import type { Database } from '../../store/open.js';
import type { CodeIndex } from '../code/code-index.js';
import { addTo } from '../grouping.js';
import { memoize, once } from '../memoize.js';
import type { FileView } from '../reach/file-views.js';
import type { Reach } from '../reach/reach.js';
import { isImplicitMember } from '../reach/surfaces.js';

export interface User {
  readonly view: FileView;
  /** The member or type whose code has the use. Undefined if only the file is known. */
  readonly source: number | undefined;
  readonly isCertain: boolean;
}

export class MemberUsers {
  readonly hasBodies: boolean;

  constructor(
    private readonly database: Database,
    private readonly reach: Reach,
    private readonly index: CodeIndex,
  ) {
    this.hasBodies = !hasStaleFiles(database);
  }

  of(member: number): User[] {
    const { name, kind } = this.index.symbol(member);
    const bound = this.hasBodies ? sourcesUsing(this.database, member).map((row) => this.toUser(row, true)) : [];
    const type = this.index.typeOf(member);
    if (type === undefined) return bound;
    const names = kind === 'constructor' ? [name, 'new'] : [name];
    const isImplicit = isImplicitMember(kind, name, this.index.symbol(type).kind);
    const guessed = [
      ...names.flatMap(this.unknownUsersOf),
      ...(isImplicit ? this.unboundViews() : (this.unboundViewsByWord().get(name) ?? [])).map(wholeFile),
    ];
    return [...bound, ...guessed.filter(({ view }) => this.mayReach(view, type))];
  }

  /** The users of anything with the name, in the files that reach the type. An edit may have moved them to another member. */
  ofName(type: number, name: string, members: readonly number[]): User[] {
    const bound = this.hasBodies ? members.flatMap((member) => sourcesUsing(this.database, member)) : [];
    return [
      ...bound.map((row) => this.toUser(row, false)),
      ...this.unknownUsersOf(name),
      ...(this.unboundViewsByWord().get(name) ?? []).map(wholeFile),
    ].filter(({ view }) => this.mayReach(view, type));
  }

  /** The files whose code is not bound, and which may use the type. */
  unboundViewsReaching(type: number): FileView[] {
    return this.unboundViews().filter((view) => this.mayReach(view, type));
  }

  private mayReach(view: FileView, type: number): boolean {
    const known = this.reach.types.byId.get(type);
    return known === undefined || this.reachOf(view).has(known);
  }

  private readonly reachOf = memoize((view: FileView) => this.reach.of(view));

  private readonly unknownUsersOf = memoize((name: string): User[] =>
    this.hasBodies ? unknownSourcesNaming(this.database, name).map((row) => this.toUser(row, false)) : [],
  );

  /** Razor, XAML and generated files; all files if bodies are not bound. */
  private readonly unboundViews = once((): FileView[] =>
    this.reach.units.all.flatMap(({ id }) => this.reach.views.ofUnit(id, this.hasBodies)),
  );

  private readonly unboundViewsByWord = once(() => {
    const views = new Map<string, FileView[]>();
    for (const view of this.unboundViews()) for (const word of view.words) addTo(views, word, view);
    return views;
  });

  private toUser([binding, source]: readonly [number, number], isCertain: boolean): User {
    return { view: this.reach.views.of(this.index.binding(binding)), source, isCertain };
  }
}

function wholeFile(view: FileView): User {
  return { view, source: undefined, isCertain: false };
}
