// Binds the attribute sections of one declaration: their targets (22.3), and each attribute's usage there.
import type { Attribute, AttributeSection } from '../../summary/outline.js';
import type { TypeSymbol } from '../../symbols/index.js';
import { jsonOfArguments } from '../constants/json.js';
import { gapInMembers, mayBeHidden } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import type { NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { hasId } from '../model/types.js';
import type { AttributeUse } from '../results.js';
import { bindAttribute, type BoundAttribute } from './attribute.js';
import { isAttributeClass } from './classes.js';
import { bindAttributeName } from './names.js';
import { allowedTargets, allows, USAGE_ATTRIBUTE, usageOf, type TargetKind } from './usage.js';

export type AttributeTarget = AttributeUse['target'];

/** A place where attributes can stand. */
export interface Site {
  readonly scope: Scope;
  readonly sections: readonly AttributeSection[];
  /** The first is the default. */
  readonly targets: readonly AttributeTarget[];
  /** What the target `type` or `method` is here, where that is not a class or a method. */
  readonly kinds: Partial<Record<AttributeTarget, TargetKind>> | undefined;
  /** The symbols that carry the attributes: several for `int a, b;`, and none for an assembly or a local function. */
  readonly owners: readonly string[];
  /** The parameter, type parameter or accessor within the owner. */
  readonly part: string | undefined;
  /** The other declarations of the same entity that the compiler reads before this one. */
  readonly earlier: (() => readonly Pick<Site, 'scope' | 'sections'>[]) | undefined;
}

/** A single-use attribute that a site has had. */
interface Applied {
  readonly target: AttributeTarget;
  readonly symbol: TypeSymbol;
}

const KINDS: Readonly<Record<AttributeTarget, TargetKind>> = {
  assembly: 'assembly',
  module: 'module',
  type: 'class',
  method: 'method',
  field: 'field',
  property: 'property',
  event: 'event',
  param: 'parameter',
  return: 'return value',
  typevar: 'type parameter',
};

export function targetOf({ targets }: Site, { target }: AttributeSection): AttributeTarget | undefined {
  return target === undefined ? targets[0] : targetNamed(targets, target.text);
}

function targetNamed(targets: readonly AttributeTarget[], name: string): AttributeTarget | undefined {
  return targets.find((target) => target === name);
}

export function bindSite(site: Site): void {
  const { sections } = site;
  const applied: Applied[] = [];
  for (let index = 0; index < sections.length; index++) {
    const target = targetOf(site, sections[index]);
    if (target === undefined) ignoreSection(site, sections[index]);
    else bindSection(site, target, sections[index], applied);
  }
}

function bindSection(site: Site, target: AttributeTarget, { attributes }: AttributeSection, applied: Applied[]): void {
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    const bound = bindAttribute(site.scope, attribute);
    if (bound === undefined) continue;
    if (!bound.hasErrors) checkUsage(site, target, attribute, bound.type, applied);
    addUses(site, target, attribute, bound);
  }
}

/** The compiler warns and does not look at the section again. Its names still count as references. */
function ignoreSection({ scope, targets }: Site, { target, attributes }: AttributeSection): void {
  const { output } = scope.context;
  if (target === undefined || output === undefined) return;
  const allowed = `it takes ${targets.map((name) => `'${name}'`).join(', ')}`;
  if (!Object.hasOwn(KINDS, target.text)) {
    output.report(target, 'CS0658', `the section is ignored: '${target.text}' is no attribute target; ${allowed}`);
  } else if (!mayBeForwarded(scope, target.text)) {
    output.report(target, 'CS0657', `the section is ignored: '${target.text}' is no target here; ${allowed}`);
  }
  output.withoutDiagnostics(() => attributes.forEach((attribute) => bindAttributeName(scope, attribute)));
}

/** Generators copy such sections to the members that they write, and silence the warning. */
function mayBeForwarded({ within }: Scope, target: string): boolean {
  return ['property', 'field', 'method'].includes(target) && within !== undefined && gapInMembers(within) !== undefined;
}

function checkUsage(
  site: Site,
  target: AttributeTarget,
  { name }: Attribute,
  type: NamedType,
  applied: Applied[],
): void {
  const { context, within } = site.scope;
  const usage = usageOf(context, type);
  const kind = site.kinds?.[target] ?? KINDS[target];
  const isRepeated =
    !usage.allowMultiple &&
    (isAppliedHere(applied, target, type) || (site.earlier !== undefined && isAppliedEarlier(site, target, type)));
  if (!usage.allowMultiple) applied.push({ target, symbol: type.symbol });
  const isAllowed = allows(usage, kind);
  if ((isRepeated || !isAllowed) && mayBeHidden(site.scope, name, type.symbol)) return;
  if (isRepeated) {
    const message = `'${display(type)}' may be applied only once to the same ${kind}`;
    const suggestion = target === 'assembly' ? 'the SDK may write it too: see GenerateAssemblyInfo' : undefined;
    context.output?.reportInfo(name, { code: 'CS0579', message, suggestion });
  } else if (!isAllowed) {
    context.output?.report(
      name,
      'CS0592',
      `'${display(type)}' does not apply to this ${kind}, only to: ${allowedTargets(usage).join(', ')}`,
    );
  } else if (
    type.symbol.id === USAGE_ATTRIBUTE &&
    within !== undefined &&
    isAttributeClass(context, within) === false
  ) {
    context.output?.report(name, 'CS0641', 'AttributeUsage belongs only on a class that derives from System.Attribute');
  }
}

function isAppliedHere(applied: readonly Applied[], target: AttributeTarget, { symbol }: NamedType): boolean {
  for (let index = 0; index < applied.length; index++)
    if (applied[index].target === target && applied[index].symbol === symbol) return true;
  return false;
}

function isAppliedEarlier(site: Site, target: AttributeTarget, type: NamedType): boolean {
  return (site.earlier?.() ?? []).some(({ scope, sections }) =>
    sections
      .filter((section) => targetOf(site, section) === target)
      .flatMap(({ attributes }) => attributes)
      .some(
        (attribute) =>
          hasId(bindAttributeName(scope, attribute), type.symbol.id) &&
          bindAttribute(scope, attribute)?.hasErrors === false,
      ),
  );
}

function addUses(
  { scope, owners, part }: Site,
  target: AttributeTarget,
  { name }: Attribute,
  { type, positional, named }: BoundAttribute,
): void {
  const { output } = scope.context;
  const json = jsonOfArguments(positional, named);
  const { line, column } = name.parts[name.parts.length - 1];
  const attribute = type.symbol.target;
  for (let index = 0; index < Math.max(owners.length, 1); index++) {
    output?.attributes.push({ owner: owners[index], target, part, attribute, arguments: json, line, column });
  }
}
