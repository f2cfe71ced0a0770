// A written member as the checks of declarations see it: its signature, and the syntax on which they report.
import type { NamedType, TypeParameterType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import type { Node } from '../../syntax/index.js';
import type { TokenSpan } from '../model/output.js';

export interface DeclaredMember {
  readonly member: MemberInstance;
  readonly container: NamedType;
  /** A generic method's, with the constraints that it inherits. */
  readonly typeParameters: readonly TypeParameterType[];
  readonly node: Node;
  readonly name: TokenSpan;
}
