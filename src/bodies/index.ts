// The second phase of binding: the types of expressions, and with them each use of a member.
export { BodyBinder } from './body-binder.js';
export { BoundVersion } from './bound-version.js';
export { explainUse } from './explain.js';
export { indexesOfCommon, lookupKeyOf } from './lookup-keys.js';
export { EVERY_SECTION, sectionsLookingUp, sectionsToBind } from './sections.js';
export type * from './results.js';
