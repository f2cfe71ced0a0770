// What each type and member needs in order to compile and run: the edges along which code is kept alive.
import { basesOfMember, edgesIn, overridersOf, unknownEdgesIn } from '../../store/reads/call-graph.js';
import type { Database } from '../../store/open.js';
import type { StoredDeclaration } from '../../store/reads/bindings.js';
import { type BindingRow, bindingsOfUnit } from '../../store/reads/projects.js';
import { closureOf } from '../closure.js';
import type { CodeIndex, TypeMention } from '../code/code-index.js';
import { addTo, groupBy } from '../grouping.js';
import { memoize, once } from '../memoize.js';

export interface Declared extends StoredDeclaration {
  readonly binding: BindingRow;
}

export class UsageGraph {
  readonly bindings: readonly BindingRow[];
  /** One for each part and framework of each symbol. */
  readonly declarations = new Map<number, Declared[]>();
  /** The members that a symbol's code uses, and the solution's types that it names. */
  readonly uses = new Map<number, number[]>();
  /** The names of the members that its code uses without their being bound. */
  readonly unknownNames = new Map<number, string[]>();
  /** What top-level statements, using directives and an assembly's attributes use. */
  readonly looseUses: { readonly binding: BindingRow; readonly symbol: number }[] = [];
  readonly mentions: TypeMention[] = [];

  constructor(
    private readonly database: Database,
    readonly index: CodeIndex,
  ) {
    this.bindings = index.units.all.flatMap(({ id }) => bindingsOfUnit(database, id));
    for (const binding of this.bindings) if (!binding.isGenerated) this.addFile(binding);
  }

  /** Its uses, and what must stay with it: its container, what it overrides, and its copies in other projects. */
  needsOf(symbol: number): number[] {
    const { index } = this;
    const { key } = index.symbol(symbol);
    const declared = this.declarations.get(symbol);
    const container = key.startsWith('T:') ? declared?.[0].container : index.typeOf(symbol);
    // An implicit implementation compiles without the interface's member.
    const isOverridden = (base: number) =>
      key.includes('#') || index.symbol(index.typeOf(base) ?? base).kind !== 'interface';
    return [
      ...(this.uses.get(symbol) ?? []),
      ...(container !== undefined && index.symbol(container).kind !== 'namespace' ? [container] : []),
      ...this.basesOf(symbol).filter(isOverridden),
      ...(declared ?? []).flatMap((each) =>
        this.byPlace()
          .get(placeKeyOf(each))!
          .map((copy) => copy.symbol),
      ),
    ].filter((other) => index.isOwn(other));
  }

  /** What the member overrides or implements, at any distance. */
  readonly basesOf = memoize((member: number) =>
    [...closureOf([member], (id) => basesOfMember(this.database, id))].slice(1),
  );

  overridersOf(member: number): number[] {
    return [...closureOf([member], (id) => overridersOf(this.database, id))].slice(1);
  }

  private readonly byPlace = once(() => groupBy([...this.declarations.values()].flat(), placeKeyOf));

  private addFile(binding: BindingRow): void {
    const { index, database } = this;
    for (const declaration of index.declarationsIn(binding.id))
      addTo(this.declarations, declaration.symbol, { ...declaration, binding });
    const addUse = (source: number, symbol: number) => {
      if (source === 0) this.looseUses.push({ binding, symbol });
      else addTo(this.uses, source, symbol);
    };
    const edges = edgesIn(database, binding.id);
    const unknown = unknownEdgesIn(database, binding.id);
    for (const [source, target] of edges) addUse(source, target);
    for (const [source, name] of unknown) addTo(this.unknownNames, source, name);
    const main = [...edges, ...unknown].find(
      ([source]) => source !== 0 && index.symbol(source).key.includes('{Main}$'),
    )?.[0];
    if (main !== undefined) addUse(0, main);
    for (const found of index.mentionsIn(binding.id)) {
      const mention = found.holder === 0 && found.use === 'body' ? { ...found, holder: main ?? 0 } : found;
      this.mentions.push(mention);
      addUse(mention.holder, mention.type);
    }
  }
}

function placeKeyOf({ binding, line, column, key }: Declared): string {
  return `${key[0]} ${line} ${column} ${binding.file}`;
}
