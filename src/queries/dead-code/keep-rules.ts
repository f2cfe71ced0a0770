// The reasons to keep a type or a member that no code uses. In case of doubt, it stays.
import { Modifier } from '../../summary/index.js';
import { CONVENTIONAL_METHOD, isPatternName } from '../code/conventions.js';
import { memoize } from '../memoize.js';
import { Reflection } from './reflection.js';
import type { Declared, UsageGraph } from './usage-graph.js';

const CONVENTIONAL_TYPE = /(Controller|ViewComponent|Startup|Middleware|Tests?|Fixture)$|^Startup/;
/** The compiler calls these by name only on a collection. */
const COLLECTION_MEMBER = /^(Add|Count|Length|Slice)$/;

export interface KeepContext {
  readonly looseNames: ReadonlyMap<string, string>;
  /** Whether sharpwatch.json lists it as a root. */
  isListed(declared: Declared): boolean;
  /** How much of the unit's API code outside the solution can use. */
  exposureOf(unit: number): 'public' | 'internal' | undefined;
}

export class KeepRules {
  private readonly reflection: Reflection;

  constructor(
    private readonly graph: UsageGraph,
    private readonly context: KeepContext,
  ) {
    const isCalledByFramework = (member: number) =>
      graph.declarations.get(member)?.[0].kind === 'method' &&
      (this.frameworkAttributeOf(member) !== undefined ||
        this.whyFrameworkFinds(graph.index.typeOf(member)!) !== undefined);
    this.reflection = new Reflection(graph, isCalledByFramework);
    for (const [symbol, [{ key }]] of graph.declarations) {
      const type = key.startsWith('T:') ? symbol : graph.index.typeOf(symbol)!;
      const isData = key.startsWith('T:') || key.startsWith('P:') || key.startsWith('F:');
      if (isData && this.frameworkAttributeOf(symbol))
        this.reflection.inspect(type, `it or a member of it has [${this.frameworkAttributeOf(symbol)}]`);
    }
  }

  /** Why it stays whatever else does. */
  asRoot(declared: Declared): string | undefined {
    const { symbol, key, name, kind, isStatic } = declared;
    if (this.context.isListed(declared)) return 'sharpwatch.json lists it among the roots';
    if (kind === 'method' && name === 'Main' && isStatic) return 'it may be the entry point';
    if (this.isExposed(declared)) return 'code outside the solution can use it';
    const attribute = this.frameworkAttributeOf(symbol);
    if (attribute) return `it has the attribute [${attribute}]`;
    const isType = key.startsWith('T:');
    // An extension member is used without its class being named.
    const isExtension =
      !isType &&
      this.graph.declarations.get(declared.container)?.[0].isStatic === 1 &&
      declared.accessibility !== 'private';
    if (!isType) return isExtension ? this.context.looseNames.get(name) : undefined;
    if (key.startsWith('T:System.')) return 'the compiler may look for it by name';
    const loose = this.context.looseNames.get(name) ?? this.context.looseNames.get(name.replace(/Attribute$/, ''));
    if (loose || !/class|record|struct/.test(kind) || this.modifiersOf(symbol) & Modifier.Abstract) return loose;
    const scanned = [...this.graph.index.ancestorsOf(symbol)].find(
      (base) => base !== symbol && this.reflection.named.has(base),
    );
    if (scanned !== undefined)
      return `code may scan for the types that derive from ${this.graph.index.nameOf(scanned)}`;
    return this.whyFrameworkFinds(symbol);
  }

  /** Why a member stays for as long as its type does. */
  withType(declared: Declared, type: number): string | undefined {
    const { symbol, key, name, kind, isStatic, accessibility } = declared;
    const { index } = this.graph;
    const owner = index.symbol(type).kind;
    const modifiers = this.modifiersOf(symbol);
    const isVisible = accessibility !== 'private';
    const external = this.graph.basesOf(symbol).find((base) => !index.isOwn(base));
    if (external !== undefined) return `it overrides or implements ${this.graph.index.nameOf(external)}`;
    const mayImplement =
      modifiers & Modifier.Override ||
      /[^.]#/.test(key) ||
      (accessibility === 'public' && kind !== 'field' && kind !== 'constant');
    if (mayImplement && index.hasUnknownBase(type)) return 'it may override or implement a member of an unknown type';
    if (kind === 'enum member') return 'the values of an enum are stored and counted';
    if (kind === 'operator' || kind === 'finalizer' || key.includes('#cctor'))
      return 'the compiler or the runtime may call it';
    if (modifiers & (Modifier.Partial | Modifier.Extern | Modifier.Required))
      return 'it is partial, extern or required';
    if (kind === 'field' && !isStatic && owner.endsWith('struct')) return "it is part of a struct's layout";
    if (kind === 'constructor') return this.asConstructor(declared, type);
    if (this.modifiersOf(type) & Modifier.Partial && this.hasFrameworkAttributes(type))
      return 'generated code may use it';
    const isCollection =
      index.basesOf(type).length > 0 || index.membersOf(type).some((member) => member.kind === 'indexer');
    if (isVisible && !isStatic && isPatternName(name) && (isCollection || !COLLECTION_MEMBER.test(name)))
      return 'the compiler may call it by name';
    if (owner.startsWith('record') && /^(PrintMembers|Equals|EqualityContract)$/.test(name))
      return "the record's own code may call it";
    if ((kind === 'field' || kind === 'event') && this.initializerCalls(symbol))
      return 'its initializer may have effects';
    const inspection = accessibility === 'public' ? this.reflection.inspectionOf(type) : undefined;
    if (inspection && ((!isStatic && (kind === 'property' || kind === 'field')) || name.startsWith('ShouldSerialize')))
      return `its type may be serialized: ${inspection}`;
    const reflected =
      accessibility === 'public'
        ? (this.whyFrameworkFinds(type) ??
          (this.frameworkAttributeOf(type) && `it has [${this.frameworkAttributeOf(type)}]`))
        : undefined;
    if (reflected) return `a framework may find the members of its type: ${reflected}`;
    const inspector =
      index.inspectionsOf(type).at(0)?.binding ??
      index.bindingsDeclaring(type).find(({ id }) => index.looksUpMembers(id));
    if (inspector) return `${inspector.file} may look up the members of its type`;
    const named = isVisible ? this.reflection.named.get(type) : undefined;
    if (named && (CONVENTIONAL_METHOD.test(name) || this.reflection.namedByTypeOf.has(type)))
      return `its type may be inspected: ${named}`;
    return this.context.looseNames.get(name);
  }

  private asConstructor({ symbol, key }: Declared, type: number): string | undefined {
    if (this.graph.index.writtenAs(symbol).some(({ needsNoArguments }) => needsNoArguments))
      return 'it may be called implicitly, or keep others from creating the type';
    if (key.includes('SerializationInfo')) return 'a serializer may call it';
    const reason = this.reflection.inspected.get(type) ?? this.whyFrameworkFinds(type);
    return reason && `its type may be created by reflection: ${reason}`;
  }

  /** Frameworks find types by their bases and by their names. */
  private readonly whyFrameworkFinds = memoize((type: number): string | undefined => {
    const { index } = this.graph;
    if (index.hasUnknownBase(type)) return 'a framework may find it by its unknown base';
    const isFrameworkType = (base: number) =>
      !index.isOwn(base) &&
      !/^T:System\.(?!Web\.|Windows\.|Data\.Entity\.|Configuration\.)/.test(index.symbol(base).key);
    const base = [...index.ancestorsOf(type)].find(isFrameworkType);
    if (base !== undefined) return `a framework may find it by its base ${this.graph.index.nameOf(base)}`;
    return CONVENTIONAL_TYPE.test(index.symbol(type).name) ? 'a framework may find it by its name' : undefined;
  });

  private isExposed({ accessibility, container, binding }: Declared): boolean {
    const exposure = this.context.exposureOf(binding.unit);
    const isVisible =
      exposure === 'internal'
        ? !/^(private|file)$/.test(accessibility)
        : /^(public|protected( internal)?)$/.test(accessibility);
    const outer = this.graph.declarations.get(container)?.[0];
    return exposure !== undefined && isVisible && (!outer || this.isExposed(outer));
  }

  private initializerCalls(member: number): boolean {
    const { index, uses, unknownNames } = this.graph;
    const mayAct = (used: number) =>
      index.symbol(used).kind === 'method' ||
      (index.symbol(used).kind === 'constructor' && !/^M:System\.(Object|Collections)\./.test(index.symbol(used).key));
    return unknownNames.has(member) || (uses.get(member)?.some(mayAct) ?? false);
  }

  private readonly hasFrameworkAttributes = memoize((type: number): boolean =>
    [type, ...this.graph.index.membersOf(type).map(({ id }) => id)].some(
      (id) => this.frameworkAttributeOf(id) !== undefined,
    ),
  );

  private readonly frameworkAttributeOf = memoize((symbol: number): string | undefined =>
    this.graph.index.frameworkAttributesOn(symbol).at(0),
  );

  private modifiersOf(symbol: number): number {
    return this.graph.index.writtenAs(symbol).reduce((all, { modifiers }) => all | modifiers, 0);
  }
}
