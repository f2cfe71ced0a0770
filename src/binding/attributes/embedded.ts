// `[Embedded]` hides a type from other assemblies, even from friends. Source generators mark their helper types so.
import { shortNameOf, type SourceType } from '../../symbols/index.js';
import { hasId } from '../model/types.js';
import type { Session } from '../session.js';
import { bindAttributeName } from './names.js';

const EMBEDDED_ATTRIBUTE = 'T:Microsoft.CodeAnalysis.EmbeddedAttribute';

/** The attribute's own class counts as marked. */
export function hasEmbeddedAttribute(session: Session, type: SourceType): boolean {
  if (type.id === EMBEDDED_ATTRIBUTE) return true;
  return type.parts.some((part) =>
    part.declaration.attributes
      .flatMap(({ attributes }) => attributes)
      .filter((attribute) => shortNameOf(attribute) === 'Embedded')
      .some((attribute) =>
        hasId(bindAttributeName(session.scopesOf(part.file).ofHeader(part), attribute), EMBEDDED_ATTRIBUTE),
      ),
  );
}
