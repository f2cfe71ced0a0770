// The keys that join what a file looked up to the facts that other files publish.
//
// A fact with an owner and a name concerns the files that searched that type and looked up that name.
// One without an owner concerns all that looked up the name; one without a name, all that examined the type.
import { fingerprintOf } from '../../symbols/index.js';
import type { Fact } from '../results.js';

/** A name that was not found. What is suggested for it depends on every project of the solution. */
export const MISSING_PREFIX = '?:';
/** A file whose lines a message quotes. */
export const LOCATIONS_PREFIX = '@:';
/** Looked up by a file that met a cycle, whose outcome can depend on any declaration in view. */
export const EVERYTHING = '!:';
/** Looked up by each file that has global attributes. */
export const GLOBAL_ATTRIBUTES = '#:attributes';

/** Facts of these names concern every file of the assembly, and every file that sees the assembly. */
export const GLOBAL_USINGS = '#:usings';
export const ASSEMBLY_SURFACE = '#:assembly';

/** The owner of a second fact that each extension member publishes, since its callers never search its class. */
export const EXTENSIONS = '#:extensions';
/** The name of a fact that changes with the names of a type's members, for results that depend on them all. */
export const MEMBER_LIST = '#:members';
/** The same for only some members. Each creation of a type reads the first, and each class derived from it the second. */
export const REQUIRED_MEMBERS = '#:required';
export const ABSTRACT_MEMBERS = '#:abstract';

export function fact(owner: string, name: string, description: string): Fact {
  return { owner, name, fingerprint: fingerprintOf(description) };
}
