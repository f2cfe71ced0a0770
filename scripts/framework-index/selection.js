// What the index keeps of a reference assembly.
import { joinArity } from '../../src/metadata/names.js';

/** Whether code in another assembly can ever use this type or member. */
export function isVisible({ accessibility }) {
  return accessibility === 'public' || accessibility === 'protected' || accessibility === 'protected internal';
}

/** The attribute classes of a framework, whose constructors keep the names and types of their parameters. */
export function findAttributeClasses(assemblies) {
  const types = new Map();
  const add = (prefix, type) => {
    const fullName = `${prefix}.${joinArity(type.name, type.arity)}`;
    if (isVisible(type)) types.set(type, fullName);
    for (const nested of type.nestedTypes) add(fullName, nested);
  };
  for (const assembly of assemblies) {
    for (const namespace of assembly.namespaces) for (const type of assembly.typesIn(namespace)) add(namespace, type);
  }

  const byFullName = new Map([...types].map(([type, fullName]) => [fullName, type]));
  const isAttribute = ({ base }) => {
    if (base?.kind !== 'named') return false;
    // The chain may leave this pack, so a base's name decides where it can.
    if (base.path.at(-1).name.endsWith('Attribute')) return true;
    const next = byFullName.get(
      [base.namespace, ...base.path.map(({ name, arity }) => joinArity(name, arity))].join('.'),
    );
    return next !== undefined && isAttribute(next);
  };
  return new Set([...types.keys()].filter(isAttribute));
}
