// Decides which files a batch of changed facts concerns, and says why.
import type { SourceAssembly } from '../../symbols/index.js';
import { isNearSpelling } from '../lookup/spelling.js';
import type { Fact } from '../results.js';
import {
  ABSTRACT_MEMBERS,
  ASSEMBLY_SURFACE,
  EVERYTHING,
  EXTENSIONS,
  GLOBAL_ATTRIBUTES,
  GLOBAL_USINGS,
  MEMBER_LIST,
  MISSING_PREFIX,
  LOCATIONS_PREFIX,
  REQUIRED_MEMBERS,
} from './keys.js';
import { hasMissingName } from './reach.js';

export interface FactChange {
  readonly assembly: SourceAssembly;
  readonly owner: string;
  readonly name: string;
  readonly reason: string;
}

/** Up to this many changes, searching a file's lookups as text is faster than parsing them. */
const FEW_CHANGES = 24;

export class ChangeSet {
  private readonly changes: FactChange[] = [];
  private readonly changedAssemblies = new Set<SourceAssembly>();
  private readonly movedFiles: string[] = [];
  private readonly changesInView = new Map<SourceAssembly, readonly FactChange[]>();
  private readonly reasonsForMissing = new Map<string, string | undefined>();

  get isEmpty(): boolean {
    return this.changes.length === 0 && this.movedFiles.length === 0;
  }

  noteFile(assembly: SourceAssembly, path: string, before: readonly Fact[], after: readonly Fact[]): void {
    if (before.length === after.length && before.every((old, index) => isSameFact(old, after[index]))) return;
    const [old, current] = [combine(before), combine(after)];
    for (const [key, { owner, name, fingerprint }] of current) {
      const previous = old.get(key)?.fingerprint;
      if (previous === fingerprint) continue;
      this.add(
        assembly,
        owner,
        name,
        `${subjectOf(owner, name)} ${previous === undefined ? 'appeared' : 'changed'} in ${path}`,
      );
    }
    for (const [key, { owner, name }] of old) {
      if (!current.has(key)) this.add(assembly, owner, name, `${subjectOf(owner, name)} vanished from ${path}`);
    }
  }

  noteNamespaces(assembly: SourceAssembly, names: readonly string[]): void {
    for (const name of names)
      this.add(assembly, '', name, `namespace ${name} appeared in or vanished from ${assembly.project}`);
  }

  /** The file's text changed, so the lines that messages quote from it may have moved. */
  noteMoved(path: string): void {
    this.movedFiles.push(path);
  }

  /** Why a file with these lookups must be bound again, if it must. */
  reasonFor(assembly: SourceAssembly, lookups: string): string | undefined {
    const changes = this.inViewOf(assembly);
    const has = membershipTest(lookups, changes.length);
    const change = changes.find((candidate) => concerns(candidate, assembly, has));
    if (change !== undefined) return change.reason;
    if (hasMissingName(lookups)) {
      const reason = this.reasonForMissingNames(lookups);
      if (reason !== undefined) return reason;
    }
    return this.reasonForRareKeys(lookups, changes.length > 0);
  }

  /** Why nothing that is known of any file of the assembly holds, if that is so. */
  reasonForEveryFile(assembly: SourceAssembly): string | undefined {
    return this.inViewOf(assembly).find((change) => concerns(change, assembly, () => false))?.reason;
  }

  private add(assembly: SourceAssembly, owner: string, name: string, reason: string): void {
    this.changes.push({ assembly, owner, name, reason });
    this.changedAssemblies.add(assembly);
    this.changesInView.clear();
    this.reasonsForMissing.clear();
  }

  /** The changes that the files of an assembly can depend on. */
  inViewOf(assembly: SourceAssembly): readonly FactChange[] {
    let changes = this.changesInView.get(assembly);
    if (changes === undefined) {
      const inView = new Set([...this.changedAssemblies].filter((changed) => reaches(assembly, changed)));
      this.changesInView.set(assembly, (changes = this.changes.filter((change) => inView.has(change.assembly))));
    }
    return changes;
  }

  private reasonForMissingNames(lookups: string): string | undefined {
    if (this.changes.length === 0) return undefined;
    for (let start = 2; lookups.startsWith(MISSING_PREFIX, start);) {
      const end = lookups.indexOf('"', start);
      const missing = lookups.slice(start + MISSING_PREFIX.length, end);
      if (!this.reasonsForMissing.has(missing)) {
        const change = this.changes.find(({ name }) => name === missing || isNearSpelling(name, missing));
        this.reasonsForMissing.set(missing, change && `${change.reason}, and '${missing}' was not found`);
      }
      const reason = this.reasonsForMissing.get(missing);
      if (reason !== undefined) return reason;
      start = end + '","'.length;
    }
    return undefined;
  }

  private reasonForRareKeys(lookups: string, seesChanges: boolean): string | undefined {
    if (lookups.includes(EVERYTHING) && (seesChanges || this.movedFiles.length > 0)) return 'it takes part in a cycle';
    if (!lookups.includes(LOCATIONS_PREFIX)) return undefined;
    const moved = this.movedFiles.find((path) => lookups.includes(JSON.stringify(LOCATIONS_PREFIX + path)));
    return moved && `one of its messages points into ${moved}`;
  }
}

function concerns(
  { assembly, owner, name }: FactChange,
  viewer: SourceAssembly,
  has: (key: string) => boolean,
): boolean {
  if (name === ASSEMBLY_SURFACE) return true;
  if (name === GLOBAL_USINGS) return assembly === viewer;
  if (name === GLOBAL_ATTRIBUTES && assembly !== viewer) return false;
  return (name === '' || has(name)) && (owner === '' || has(owner));
}

function membershipTest(lookups: string, questions: number): (key: string) => boolean {
  if (questions <= FEW_CHANGES) return (key) => listsKey(lookups, key);
  const keys = new Set(JSON.parse(lookups) as string[]);
  return (key) => keys.has(key);
}

/** The quotes are no part of what is searched for, since a search is slow if its first character is frequent. */
function listsKey(lookups: string, key: string): boolean {
  for (let at = lookups.indexOf(key); at >= 0; at = lookups.indexOf(key, at + 1))
    if (lookups[at - 1] === '"' && lookups[at + key.length] === '"') return true;
  return false;
}

/** Through a base class, a file can depend on a project that its own does not reference. */
function reaches(viewer: SourceAssembly, target: SourceAssembly): boolean {
  if (viewer === target) return true;
  const reached = new Set([viewer]);
  for (const { projectReferences } of reached) {
    if (projectReferences.has(target)) return true;
    for (const reference of projectReferences) reached.add(reference);
  }
  return false;
}

function isSameFact(a: Fact, b: Fact): boolean {
  return a.fingerprint === b.fingerprint && a.name === b.name && a.owner === b.owner;
}

/** Folds the facts that share an owner and a name, such as overloads. */
function combine(facts: readonly Fact[]): Map<string, Fact> {
  const combined = new Map<string, Fact>();
  for (const fact of facts) {
    const key = `${fact.owner} ${fact.name}`;
    const earlier = combined.get(key);
    combined.set(
      key,
      earlier ? { ...fact, fingerprint: (Math.imul(earlier.fingerprint, 31) + fact.fingerprint) | 0 } : fact,
    );
  }
  return combined;
}

function subjectOf(owner: string, name: string): string {
  if (name === GLOBAL_USINGS) return 'global usings';
  if (name === GLOBAL_ATTRIBUTES) return 'global attributes';
  if (name === ASSEMBLY_SURFACE) return 'what the assembly shows to others';
  if (owner === '') return name;
  if (owner === EXTENSIONS) return `the extension member ${name}`;
  const type = owner.slice('T:'.length);
  if (name === MEMBER_LIST) return `the list of members of ${type}`;
  if (name === REQUIRED_MEMBERS) return `the list of required members of ${type}`;
  if (name === ABSTRACT_MEMBERS) return `the list of abstract members of ${type}`;
  return name === '' ? type : `${type}.${name.replace(/^\./, '')}`;
}
