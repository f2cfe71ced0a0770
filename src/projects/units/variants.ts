// Names the units of a project that references build in several ways, with different global properties.
import { isDeepStrictEqual } from 'node:util';
import type { ConfiguredProject } from '../configured-project.js';
import type { Unit } from '../model.js';

/**
 * A project and a framework identify a unit. Variants that compile alike are therefore one unit, and each further one
 * gets a name such as `net10.0 (Edition=Pro)`. `units` is in build order, and so is the result.
 */
export function distinguishVariants(units: ReadonlyMap<ConfiguredProject, Unit>): Map<ConfiguredProject, Unit> {
  const all = [...units.keys()];
  const plain = new Set(all.filter(isPlain).map(identityOf));
  if (plain.size === all.length) return new Map(units);

  const groups = new Map<ConfiguredProject, VariantGroup>();
  const groupsByIdentity = new Map<string, VariantGroup[]>();
  const referencedGroups = (configured: ConfiguredProject) =>
    configured.closure
      .get()
      .flatMap(({ configured: used, isVisible }) => (isVisible && used && groups.get(used)) || []);
  for (const [configured, unit] of units) {
    const references = referencedGroups(configured);
    const variants = groupsByIdentity.get(identityOf(configured)) ?? [];
    const isAlike = (group: VariantGroup) =>
      isDeepStrictEqual(group.unit, unit) && group.references.every((other, index) => other === references[index]);
    const group = variants.find(isAlike) ?? { configured, unit, references, name: configured.name };
    if (isPlain(configured)) group.configured = configured;
    if (!variants.includes(group)) groupsByIdentity.set(identityOf(configured), [...variants, group]);
    groups.set(configured, group);
  }
  for (const variants of groupsByIdentity.values()) {
    const unnamed = variants.find(({ configured }) => isPlain(configured)) ?? variants[0];
    for (const group of variants) if (group !== unnamed) group.name += ` (${group.configured.project.overrides})`;
  }
  return new Map([...new Set(groups.values())].map((group) => [group.configured, renamedUnitOf(group)]));
}

/** The variants of one project and framework that compile alike. */
interface VariantGroup {
  configured: ConfiguredProject;
  name: string;
  readonly unit: Unit;
  readonly references: readonly VariantGroup[];
}

function isPlain({ project }: ConfiguredProject): boolean {
  return project.overrides.changes.length === 0;
}

function identityOf({ project, name }: ConfiguredProject): string {
  return `${project.path}\0${name}`;
}

function renamedUnitOf({ unit, name, references }: VariantGroup): Unit {
  const names = new Map(references.map((group) => [group.unit.project, group.name]));
  const projectReferences = unit.projectReferences.map((reference) => ({
    ...reference,
    framework: names.get(reference.project) ?? reference.framework,
  }));
  return { ...unit, framework: name, projectReferences };
}
