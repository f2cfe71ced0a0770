// Type parameter lists and their constraint clauses.
import { TypeUse } from '../../summary/mentions.js';
import type { ConstraintClause, TypeParameter } from '../../summary/outline.js';
import type { SourceType } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { ScopeKind, type Scope } from '../lookup/scopes.js';
import { unbound, type BoundType } from '../model/meanings.js';
import { displaySymbol } from '../model/type-text.js';
import { addReference } from '../names/identifiers.js';
import { rejectStaticClass } from '../names/static-classes.js';
import { bindType } from '../names/type-names.js';

/** `owner` is the name of the type that declares them, if it is a type; `outer` is the type around the declaration. */
export function checkTypeParameterNames(
  { output }: Context,
  parameters: readonly TypeParameter[],
  owner: string | undefined,
  outer: SourceType | undefined,
): void {
  for (const { name } of parameters) {
    if (name.text === owner)
      output?.report(name, 'CS0694', `a type parameter cannot be named '${owner}', like its type`);
    let hidden = outer;
    while (hidden !== undefined && !hidden.typeParameterNames.includes(name.text)) hidden = hidden.container;
    if (hidden === undefined || hidden.parts[0].isExtension) continue;
    output?.report(name, 'CS0693', `'${name.text}' hides the type parameter of '${displaySymbol(hidden)}'`);
  }
}

/** `scope` is the one that declares the constrained parameters. Returns the types that the clauses name. */
export function bindConstraints(scope: Scope, clauses: readonly ConstraintClause[]): BoundType[] {
  const { context } = scope;
  const bound: BoundType[] = [];
  for (const { parameter, types } of clauses) {
    const declared =
      scope.kind === ScopeKind.Namespace ? undefined : scope.typeParameters.find(({ name }) => name === parameter.text);
    addReference(context, parameter, declared ?? unbound(parameter.text));
    for (const syntax of types) {
      const type = bindType(scope, syntax, TypeUse.Constraint);
      rejectStaticClass(context, type, syntax, 'CS0717');
      bound.push(type);
    }
  }
  return bound;
}
