// The test classes that can run changed code, and the `dotnet test --filter` expression that selects them.
import { typesDeclaredIn } from '../../store/reads/bindings.js';
import type { Database } from '../../store/open.js';
import { bindingsOfUnit, type UnitRow } from '../../store/reads/projects.js';
import { Modifier } from '../../summary/index.js';
import type { CodeIndex } from '../code/code-index.js';
import { groupBy } from '../grouping.js';
import { memoize } from '../memoize.js';
import type { AffectedTests, TestSelection } from '../model.js';
import type { SolutionType } from '../code/solution-types.js';
import type { Propagation } from './propagation.js';
import { type Reason, sentencesOf } from './reasons.js';

/** These run for tests that never name them. */
const GLOBAL_SETUP =
  /^(SetUpFixture|CollectionDefinition|Assembly(Initialize|Cleanup)|GlobalTest(Initialize|Cleanup)|ModuleInitializer)$/;
/** Windows' shell takes no longer command line than 8,191 characters. */
const LONGEST_FILTER = 7000;
const NO_TEST = 'FullyQualifiedName=_';
const EVERY_TEST = 'FullyQualifiedName!=_';

export class TestSelector {
  constructor(
    private readonly database: Database,
    private readonly index: CodeIndex,
    private readonly propagation: Propagation,
  ) {}

  select(): TestSelection {
    const affected = this.affectedTypes();
    const testUnits = this.index.units.all.filter(({ isTest }) => isTest);
    const selections = [...groupBy(testUnits, ({ project }) => project)].flatMap(([project, units]) => {
      const types = [...new Set(units.flatMap(this.typesIn))];
      const reason =
        units.map((unit) => this.propagation.opaqueUnits.get(unit)).find(Boolean) ??
        this.globalSetupAmong(types, affected);
      const classes = types.filter((type) => (reason || this.reasonFor(type, affected)) && this.isTestClass(type));
      const first = reason ?? (classes.length > 0 ? this.reasonFor(classes[0], affected) : undefined);
      return first ? { project, types, classes, isWhole: reason !== undefined, reasons: sentencesOf(first) } : [];
    });
    const termsOf = ({ isWhole, types, classes }: (typeof selections)[number]) =>
      isWhole ? this.termsOfProject(types) : classes.map((type) => this.termOfClass(type));
    const filterOf = () => {
      const terms = [...new Set(selections.flatMap(termsOf))].sort();
      return terms.includes(EVERY_TEST) ? EVERY_TEST : terms.join('|') || NO_TEST;
    };
    for (const selection of selections.toSorted((left, right) => right.classes.length - left.classes.length)) {
      if (filterOf().length <= LONGEST_FILTER) break;
      if (!selection.isWhole) selection.reasons.unshift('a filter that names its classes would be too long');
      selection.isWhole = true;
    }
    const projects = selections.map(({ project, classes, isWhole, reasons }): AffectedTests => ({
      project,
      isWhole,
      classes: classes.map(({ key }) => key).sort(),
      reasons,
    }));
    return { projects, filter: filterOf().length <= LONGEST_FILTER ? filterOf() : EVERY_TEST };
  }

  private affectedTypes(): Map<number, Reason> {
    const { code, creations } = this.propagation.behavior;
    const affected = new Map(creations);
    for (const [symbol, reason] of code) {
      const type = this.index.typeOf(symbol);
      if (type !== undefined && !affected.has(type)) affected.set(type, reason);
    }
    return affected;
  }

  /** A class runs the tests and the set-up of its bases. */
  private reasonFor({ id }: SolutionType, affected: ReadonlyMap<number, Reason>): Reason | undefined {
    return [...this.index.ancestorsOf(id)].map((type) => affected.get(type)).find(Boolean);
  }

  private globalSetupAmong(types: readonly SolutionType[], affected: ReadonlyMap<number, Reason>): Reason | undefined {
    for (const type of types) {
      const cause = this.reasonFor(type, affected);
      const attribute =
        cause &&
        [...this.index.attributesOn(type.id), ...this.methodAttributesIn(type.id)].find((name) =>
          GLOBAL_SETUP.test(name),
        );
      if (attribute) return { text: `${type.name} has [${attribute}], and so runs for other tests`, cause };
    }
    return undefined;
  }

  /** A test's attribute may be anyone's own, so any attribute on a method counts. Naming a class without tests does no harm. */
  private isTestClass({ id }: SolutionType): boolean {
    const { index } = this;
    const isAbstract = index.writtenAs(id).some(({ modifiers }) => modifiers & Modifier.Abstract);
    if (isAbstract || !/class|record$/.test(index.symbol(id).kind)) return false;
    const mayInheritTests = (base: number) =>
      index.isOwn(base)
        ? this.methodAttributesIn(base).length > 0
        : index.symbol(base).kind === 'class' && !index.symbol(base).key.startsWith('T:System.');
    return (
      index.hasUnknownBase(id) ||
      this.index.attributesOn(id).length > 0 ||
      [...index.ancestorsOf(id)].some(mayInheritTests)
    );
  }

  /** A fixture's arguments follow its name in NUnit, so such a name cannot end with the dot. */
  private termOfClass(type: SolutionType): string {
    const names = [];
    for (let each: SolutionType | undefined = type; each; each = each.outer) names.unshift(each);
    const generic = names.findIndex(({ key }) => /`\d+$/.test(key));
    const path = (generic < 0 ? names : names.slice(0, generic + 1)).map(({ name }) => name).join('+');
    const hasArguments = [...this.index.ancestorsOf(type.id)].some((id) =>
      this.index.attributesOn(id).some((name) => name.includes('Fixture')),
    );
    return `FullyQualifiedName~${type.namespace && `${type.namespace}.`}${path}${generic >= 0 || hasArguments ? '' : '.'}`;
  }

  /** A filter cannot name a project, so its outermost namespaces stand for it. */
  private termsOfProject(types: readonly SolutionType[]): string[] {
    const classes = types.filter((type) => this.isTestClass(type));
    if (classes.length === 0) return [EVERY_TEST];
    const namespaces = [...new Set(classes.map(({ namespace }) => namespace))].filter(Boolean);
    const outermost = namespaces.filter((name) => !namespaces.some((other) => name.startsWith(`${other}.`)));
    return [
      ...outermost.map((name) => `FullyQualifiedName~${name}.`),
      ...classes.filter(({ namespace }) => namespace === '').map((type) => this.termOfClass(type)),
    ];
  }

  private readonly methodAttributesIn = memoize((type: number): string[] =>
    this.index.membersOf(type).flatMap(({ id, kind }) => (kind === 'method' ? this.index.attributesOn(id) : [])),
  );

  private readonly typesIn = ({ id }: UnitRow): SolutionType[] =>
    bindingsOfUnit(this.database, id)
      .flatMap((binding) => typesDeclaredIn(this.database, binding.id))
      .flatMap((type) => this.index.types.byId.get(type) ?? []);
}
