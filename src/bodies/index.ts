// The second phase of binding: the types of expressions, and with them each use of a member.
export { BodyBinder } from './body-binder.js';
export type { BoundVersion } from './edited-member.js';
export { explainUse } from './explain.js';
export { lookupKeyOf } from './lookup-keys.js';
export { EVERY_SECTION, sectionsToBind } from './sections.js';
export type * from './results.js';
