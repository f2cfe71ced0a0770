// The checks of declarations that need whole signatures, and so run with the bodies; and the edges of overriding.
export { checkMemberDeclaration } from './members.js';
export { reportObsoleteUses } from './obsolete-uses.js';
export { checkTypeName, checkWrittenType } from './type-uses.js';
export { checkTypeDeclaration } from './types.js';
export { gapHidingTypeOfError } from './shadowing.js';
