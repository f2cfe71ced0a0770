// Hashes the attributes that are part of a signature, with the values of their arguments.
import type { Accessor, AttributeSection, Parameter } from '../../summary/outline.js';
import { isSignatureAttribute, mix, mixText, shortNameOf } from '../../symbols/index.js';
import { bindAttributeName } from '../attributes/names.js';
import { evaluateInScope } from '../constants/fields.js';
import { jsonOfOperand } from '../constants/json.js';
import { silently } from '../context.js';
import { mixType } from '../dependencies/fingerprints.js';
import type { Scope } from '../lookup/scopes.js';

export function mixAttributes(hash: number, scope: Scope, sections: readonly AttributeSection[]): number {
  for (let index = 0; index < sections.length; index++) {
    const { target, attributes } = sections[index];
    for (const attribute of attributes) {
      if (!isSignatureAttribute(attribute)) continue;
      hash = mixText(hash, `${target?.text} ${shortNameOf(attribute)}`);
      hash = mixType(
        hash,
        silently(scope.context, () => bindAttributeName(scope, attribute)),
      );
      for (const { label, member, value } of attribute.arguments)
        hash = mixText(hash, `${(label ?? member)?.text} ${jsonOfOperand(evaluateInScope(scope, value))}`);
    }
  }
  return hash;
}

export function mixAttributesOfEach(hash: number, scope: Scope, owners: readonly (Parameter | Accessor)[]): number {
  for (let index = 0; index < owners.length; index++) {
    const { attributes } = owners[index];
    const own = attributes.length === 0 ? 0 : mixAttributes(0, scope, attributes);
    if (own !== 0) hash = mix(mix(hash, index), own);
  }
  return hash;
}
