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

  const kinds = new Map<ConfiguredProject, Kind>();
  const kindsByIdentity = new Map<string, Kind[]>();
  const referencedKinds = (configured: ConfiguredProject) =>
    configured.closure.get().flatMap(({ configured: used, isVisible }) => (isVisible && used && kinds.get(used)) || []);
  for (const [configured, unit] of units) {
    const references = referencedKinds(configured);
    const variants = kindsByIdentity.get(identityOf(configured)) ?? [];
    const isAlike = (kind: Kind) =>
      isDeepStrictEqual(kind.unit, unit) && kind.references.every((other, index) => other === references[index]);
    const kind = variants.find(isAlike) ?? { configured, unit, references, name: configured.name };
    if (isPlain(configured)) kind.configured = configured;
    if (!variants.includes(kind)) kindsByIdentity.set(identityOf(configured), [...variants, kind]);
    kinds.set(configured, kind);
  }
  for (const variants of kindsByIdentity.values()) {
    const unnamed = variants.find(({ configured }) => isPlain(configured)) ?? variants[0];
    for (const kind of variants) if (kind !== unnamed) kind.name += ` (${kind.configured.project.overrides})`;
  }
  return new Map([...new Set(kinds.values())].map((kind) => [kind.configured, renamedUnitOf(kind)]));
}

/** The variants of one project and framework that compile alike. */
interface Kind {
  configured: ConfiguredProject;
  name: string;
  readonly unit: Unit;
  readonly references: readonly Kind[];
}

function isPlain({ project }: ConfiguredProject): boolean {
  return project.overrides.changes.length === 0;
}

function identityOf({ project, name }: ConfiguredProject): string {
  return `${project.path}\0${name}`;
}

function renamedUnitOf({ unit, name, references }: Kind): Unit {
  const names = new Map(references.map((kind) => [kind.unit.project, kind.name]));
  const projectReferences = unit.projectReferences.map((reference) => ({
    ...reference,
    framework: names.get(reference.project) ?? reference.framework,
  }));
  return { ...unit, framework: name, projectReferences };
}
