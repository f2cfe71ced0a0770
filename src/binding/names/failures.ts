// Why a lookup failed, in the compiler's codes and our own words.
import { compareTypes } from '../../symbols/index.js';
import type { DiagnosticInfo } from '../file-output.js';
import { namespacesInScope } from '../lookup/gaps.js';
import { Rank, LookupOptions, type Lookup, type Obstacle } from '../lookup/lookup.js';
import type { Container } from '../lookup/members.js';
import { suggestForError } from '../lookup/suggestions.js';
import { Tag, type Meaning } from '../model/meanings.js';
import { display } from '../model/type-text.js';

export function describeFailure(lookup: Lookup, container: Container | undefined): DiagnosticInfo {
  return (lookup.failure ??= findCause(lookup, container));
}

function findCause(lookup: Lookup, container: Container | undefined): DiagnosticInfo {
  if (lookup.obstacle !== undefined) return describeObstacle(lookup.name, lookup.obstacle);
  if (lookup.rank === Rank.Absent) return describeAbsence(lookup, container);
  const candidate = nearestMiss(lookup);
  const subject = `'${display(candidate)}'`;
  if (lookup.rank === Rank.NotInvocable) {
    return { code: 'CS1955', message: `${subject} is a type and cannot be called`, suggestion: 'put `new` before it' };
  }
  if (lookup.rank === Rank.Inaccessible && (candidate.tag === Tag.Named || candidate.tag === Tag.Member)) {
    return { code: 'CS0122', message: `${subject} is ${candidate.symbol.accessibility} and cannot be used here` };
  }
  if (candidate.tag !== Tag.Named)
    return { code: 'CS0307', message: `${subject} is ${kindInWords(candidate)} and takes no type arguments` };
  const { arity } = candidate.symbol;
  if (arity === 0) return { code: 'CS0308', message: `${subject} is not generic and takes no type arguments` };
  return {
    code: 'CS0305',
    message: `${subject} takes ${arity} type argument${arity === 1 ? '' : 's'}, not ${lookup.arity}`,
  };
}

/** The compiler reports the first that it found; within one container, that is the first declared. */
export function nearestMiss({ candidates }: Lookup): Meaning {
  const [first] = candidates;
  if (first.tag !== Tag.Named) return first;
  const siblings = candidates.filter(
    (other) =>
      other.tag === Tag.Named &&
      other.symbol.namespace === first.symbol.namespace &&
      other.symbol.container === first.symbol.container,
  );
  return siblings.reduce((a, b) =>
    a.tag === Tag.Named && b.tag === Tag.Named && compareTypes(b.symbol, a.symbol) < 0 ? b : a,
  );
}

export function kindInWords(meaning: Meaning): string {
  switch (meaning.tag) {
    case Tag.Namespace:
      return 'a namespace';
    case Tag.Alias:
      return 'an alias';
    case Tag.TypeParameter:
      return 'a type parameter';
    case Tag.Member:
      return meaning.symbol.kind === 'event' ? 'an event' : `a ${meaning.symbol.kind}`;
    default:
      return 'a type';
  }
}

function describeObstacle(name: string, obstacle: Obstacle): DiagnosticInfo {
  if (obstacle.kind === 'aliasConflict') {
    const message = `'${name}' is both an alias and a member of ${namespaceInWords(obstacle.namespace)}`;
    return { code: 'CS0576', message, suggestion: 'rename the alias' };
  }
  const type = display(obstacle.type);
  return {
    code: 'CS0146',
    message: `finding '${name}' needs the base of '${type}', which in turn depends on this name`,
  };
}

function describeAbsence(lookup: Lookup, container: Container | undefined): DiagnosticInfo {
  const { name, options } = lookup;
  const isExpression = container === undefined && options !== LookupOptions.NamespacesAndTypes;
  const forwarded = isExpression || container?.tag === Tag.Named ? undefined : describeForwarding(lookup, container);
  if (forwarded !== undefined) return forwarded;
  const suggestion = suggestForError(lookup, container);
  if (isExpression) return { code: 'CS0103', message: `nothing named '${name}' is in scope`, suggestion };
  if (container === undefined)
    return { code: 'CS0246', message: `no type or namespace named '${name}' is in scope`, suggestion };
  if (container.tag === Tag.Named) {
    return { code: 'CS0426', message: `'${display(container)}' has no nested type named '${name}'`, suggestion };
  }
  const isGlobal = container === lookup.scope.context.unit.globalNamespace;
  const message = `${namespaceInWords(container)} has no type or namespace named '${name}'`;
  return { code: isGlobal ? 'CS0400' : 'CS0234', message, suggestion };
}

function describeForwarding(
  { scope, name, arity }: Lookup,
  container: Container | undefined,
): DiagnosticInfo | undefined {
  const namespaces = container?.tag === Tag.Namespace ? [container.symbol] : namespacesInScope(scope);
  const assemblies = [...scope.context.unit.assembly.globalAssemblies];
  for (const { fullName } of namespaces) {
    for (const assembly of assemblies) {
      const target = assembly.isSource ? undefined : assembly.metadata.forwardedTo(fullName, name, arity);
      if (target === undefined || assemblies.some((other) => other.name === target)) continue;
      const message = `'${fullName}.${name}' has moved to assembly ${target}, which is not referenced`;
      return { code: 'CS1069', message, suggestion: `reference ${target}` };
    }
  }
  return undefined;
}

function namespaceInWords(namespace: Container): string {
  return namespace.tag === Tag.Namespace && namespace.symbol.parent === undefined
    ? 'the global namespace'
    : `namespace '${display(namespace)}'`;
}
