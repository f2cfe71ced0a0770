// Checks the types in a signature: what `type-uses.ts` checks of any type, and that each is accessible enough.
import { TypeUse, identifierText, typeSyntaxOf } from '../../summary/index.js';
import type { BoundType } from '../../binding/model/meanings.js';
import { bindType } from '../../binding/names/type-names.js';
import { importType } from '../../binding/signatures/signatures.js';
import {
  childOfKind,
  contains,
  Content,
  isType,
  kindOf,
  NO_TOKEN,
  Syntax,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import { spanAt, type TokenSpan } from '../model/output.js';
import { childrenOf, childrenOfKind } from '../model/tree.js';
import { checkAtLeastAsAccessible, type Restricted } from './accessibility.js';
import { checkWrittenType } from './type-uses.js';

/** By the kind of declaration, the codes for a less accessible type or return type, and parameter type. */
const ACCESSIBILITY_CODES: Readonly<Partial<Record<Syntax, readonly [string, string]>>> = {
  [Syntax.Field]: ['CS0052', ''],
  [Syntax.Property]: ['CS0053', ''],
  [Syntax.Indexer]: ['CS0054', 'CS0055'],
  [Syntax.Operator]: ['CS0056', 'CS0057'],
  [Syntax.Conversion]: ['CS0056', 'CS0057'],
  [Syntax.Delegate]: ['CS0058', 'CS0059'],
  [Syntax.Event]: ['CS7025', ''],
  [Syntax.EventField]: ['CS7025', ''],
};
const METHOD_CODES = ['CS0050', 'CS0051'] as const;

export interface WrittenSignature {
  readonly node: Node;
  readonly name: TokenSpan;
  readonly owner: Restricted;
  readonly type: BoundType | undefined;
  readonly parameterTypes: readonly BoundType[];
}

export function checkSignatureTypes(body: Body, { node, name, owner, type, parameterTypes }: WrittenSignature): void {
  const [typeCode, parameterCode] = ACCESSIBILITY_CODES[kindOf(node)] ?? METHOD_CODES;
  // A delegate's broken constraints are reported as those in a body are.
  const isDelegate = kindOf(node) === Syntax.Delegate;
  if (type !== undefined) {
    checkWrittenType(body, typeChild(node), type, isDelegate ? undefined : name);
    checkAtLeastAsAccessible(body, typeChild(node), type, owner, name, typeCode, 'its type');
  }
  if (parameterTypes.length > 0) {
    childrenOf(childOfKind(node, Syntax.ParameterList))
      .slice(0, parameterTypes.length)
      .forEach((parameter, index) => {
        const token = tokenOf(parameter);
        checkWrittenType(
          body,
          typeChild(parameter),
          parameterTypes[index],
          isDelegate || token === NO_TOKEN ? undefined : spanAt(token),
        );
        checkAtLeastAsAccessible(
          body,
          typeChild(parameter),
          parameterTypes[index],
          owner,
          name,
          parameterCode,
          `the parameter '${identifierText(token)}'`,
        );
      });
  }
  if (contains(node, Content.TypeParameter)) checkConstraintClauses(body, node);
}

function checkConstraintClauses(body: Body, declaration: Node): void {
  const typeParameters = childrenOf(childOfKind(declaration, Syntax.TypeParameterList)).map(tokenOf);
  for (const clause of childrenOfKind(declaration, Syntax.ConstraintClause)) {
    const declared =
      typeParameters.find((token) => identifierText(token) === identifierText(tokenOf(clause))) ?? tokenOf(clause);
    for (const node of childrenOf(clause).filter((child) => isType(kindOf(child))))
      checkWrittenType(
        body,
        node,
        importType(body.context, bindType(body.scope, typeSyntaxOf(node), TypeUse.Constraint)),
        spanAt(declared),
      );
  }
}
