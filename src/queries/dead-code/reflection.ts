// Which of the solution's types code may create, scan for or serialize by reflection.
import { closureOf } from '../closure.js';
import { addTo } from '../grouping.js';
import { memoize } from '../memoize.js';
import type { UsageGraph } from './usage-graph.js';

/** A parameter that takes a value of any type. */
const TAKES_ANYTHING = /[(,{](System\.(Object|Delegate)|``\d)/;
/** The parts of the framework that take any value, and never look at its members. */
const NEVER_REFLECTS =
  /^M:System\.(Linq\.(Enumerable|Async)|Collections\.|Threading\.|IO\.|Runtime\.CompilerServices\.|Text\.StringBuilder|Diagnostics\.Debug\.|[A-Z][\w`]*\.[\w#`]+\()/;

export class Reflection {
  /** The types in a `typeof` or a type argument, each with a reason that names the file. */
  readonly named = new Map<number, string>();
  readonly namedByTypeOf = new Set<number>();
  /** Those whose properties a serializer, a logger or a binding may read or write. */
  readonly inspected = new Map<number, string>();
  private readonly inSignatures = new Map<number, number[]>();

  /** `isCalledByFramework` tells the members, such as a controller's actions, whose values a framework handles. */
  constructor(
    private readonly graph: UsageGraph,
    isCalledByFramework: (member: number) => boolean,
  ) {
    const { index } = graph;
    for (const mention of graph.mentions) {
      const { type, holder, use, binding } = mention;
      if (use === 'signature') addTo(this.inSignatures, holder, type);
      const form = use === 'signature' || this.namedByTypeOf.has(type) ? undefined : index.reflectiveFormOf(mention);
      if (form === 'typeof') this.namedByTypeOf.add(type);
      if (form)
        this.named.set(type, `it is ${form === 'typeof' ? 'named by typeof' : 'a type argument'} in ${binding.file}`);
    }
    for (const [type, reason] of this.named) this.inspect(type, reason);
    for (const [member, types] of this.inSignatures)
      if (isCalledByFramework(member))
        for (const type of types) this.inspect(type, `it is in the signature of ${this.graph.index.nameOf(member)}`);
    for (const source of this.sourcesThatReflect())
      for (const type of this.typesHeldBy(source))
        this.inspect(type, `${this.graph.index.nameOf(source)} may hand it to code that inspects it`);
  }

  /** A serializer goes on to the types of the properties, and meets inherited and derived ones. */
  inspect(start: number, reason: string): void {
    const { index } = this.graph;
    const next = (type: number) => {
      if (this.inspected.has(type)) return [];
      this.inspected.set(type, reason);
      const data = index
        .membersOf(type)
        .filter(({ id, kind }) => (kind === 'property' || kind === 'field') && this.isPublic(id));
      const holders = index.symbol(type).kind.startsWith('record')
        ? [
            type,
            ...index
              .membersOf(type)
              .filter(({ kind }) => kind === 'constructor')
              .map(({ id }) => id),
          ]
        : [];
      return [
        ...[...holders, ...data.map(({ id }) => id)].flatMap((id) => this.inSignatures.get(id) ?? []),
        ...index.derivedFrom(type),
      ];
    };
    closureOf([start], next);
  }

  /** Why the properties that a type declares may be inspected: on its own instances, or on those of a derived type. */
  readonly inspectionOf = memoize((type: number): string | undefined =>
    [...closureOf([type], this.graph.index.derivedFrom)].map((each) => this.inspected.get(each)).find(Boolean),
  );

  private isPublic(member: number): boolean {
    return this.graph.declarations.get(member)?.[0].accessibility === 'public';
  }

  /** The code that calls something unknown, or something that takes any value and may reflect on it. */
  private sourcesThatReflect(): Set<number> {
    const { index, uses, unknownNames } = this.graph;
    const callers = new Map<number, number[]>();
    for (const [source, targets] of uses) for (const target of targets) addTo(callers, target, source);
    const takesAnything = (member: number) =>
      TAKES_ANYTHING.test(index.symbol(member).key) ||
      (/[(,]`\d/.test(index.symbol(member).key) && index.isOwn(member));
    const sinks = [...callers.keys()].filter(
      (id) => !index.isOwn(id) && takesAnything(id) && !NEVER_REFLECTS.test(index.symbol(id).key),
    );
    const direct = [...unknownNames.keys(), ...sinks.flatMap((sink) => callers.get(sink)!)].filter((id) => id !== 0);
    // A method of the solution that takes any value may pass it on, also when it is called through an interface.
    return closureOf(direct, (member) =>
      takesAnything(member) ? [member, ...this.graph.basesOf(member)].flatMap((id) => callers.get(id) ?? []) : [],
    );
  }

  private typesHeldBy(source: number): number[] {
    const { index, uses } = this.graph;
    return (uses.get(source) ?? []).flatMap((used) => {
      if (!index.isOwn(used)) return [];
      const { key, kind } = index.symbol(used);
      if (key.startsWith('T:')) return used;
      return kind === 'constructor' ? (index.typeOf(used) ?? []) : (this.inSignatures.get(used) ?? []);
    });
  }
}
