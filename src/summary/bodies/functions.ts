// Walks lambdas and local functions, and the parts that members have in common with them.
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  kindOf,
  nameAt,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import { TypeUse } from '../mentions.js';
import type { AttributeSite } from '../packing/layout.js';
import { mentionAttributes, mentionType, mentionTypeParameter } from '../packing/write-mentions.js';
import { declareParameters, declareTypeParameters } from './declaration-spaces.js';
import { findTypeParameter } from './enclosing-type.js';
import { visitInOwnScope } from './expressions.js';
import { reportClash } from './diagnostics.js';
import { closeScope, LocalKind, localNamed, openScope, scopes } from './scopes.js';
import { visitBlock } from './statements.js';

export function visitNestedFunction(node: Node): void {
  const outerFunction = scopes.functionDepth;
  const scope = openScope();
  scopes.functionDepth = scopes.depth;
  const first = firstChild(node);
  // Most lambdas have nothing before the arrow but the names of their parameters.
  if (
    kindOf(first) === Syntax.ParameterList &&
    !contains(first, Content.NamedType | Content.Initializer | Content.AttributeSection)
  )
    declareParameters(node);
  else visitSignature(node);
  visitBodies(node);
  closeScope(scope);
  scopes.functionDepth = outerFunction;
}

function visitSignature(node: Node): void {
  const typeParameters = childOfKind(node, Syntax.TypeParameterList);
  const parameters = childOfKind(node, Syntax.ParameterList);
  for (let parameter = firstChild(typeParameters); parameter !== NO_NODE; parameter = nextSibling(parameter))
    warnIfHiding(parameter);
  declareTypeParameters(node, LocalKind.FunctionTypeParameter);
  mentionType(typeChild(node), TypeUse.Return);
  for (let parameter = firstChild(parameters); parameter !== NO_NODE; parameter = nextSibling(parameter))
    mentionType(typeChild(parameter), TypeUse.Parameter);
  if (typeParameters !== NO_NODE) visitConstraints(node);
  visitDefaultValues(parameters);
  declareParameters(node);

  visitNestedAttributes(node, 'function');
  for (let parameter = firstChild(typeParameters); parameter !== NO_NODE; parameter = nextSibling(parameter))
    visitNestedAttributes(parameter, 'typeParameter');
  for (let parameter = firstChild(parameters); parameter !== NO_NODE; parameter = nextSibling(parameter))
    visitNestedAttributes(parameter, 'parameter');
}

function warnIfHiding(typeParameter: Node): void {
  const token = tokenOf(typeParameter);
  if (token === NO_TOKEN) return;
  for (let outer = localNamed(nameAt(token)); outer !== undefined; outer = outer.hidden) {
    if (outer.kind !== LocalKind.FunctionTypeParameter && outer.kind !== LocalKind.MethodTypeParameter) continue;
    return reportClash(token, 'CS8387', 'a type parameter of an enclosing method', outer.token, 'warning');
  }
  const ofType = findTypeParameter(nameAt(token));
  if (ofType !== NO_TOKEN) reportClash(token, 'CS0693', 'a type parameter of an enclosing type', ofType, 'warning');
}

function visitConstraints(localFunction: Node): void {
  for (
    let clause = childOfKind(localFunction, Syntax.ConstraintClause);
    kindOf(clause) === Syntax.ConstraintClause;
    clause = nextSibling(clause)
  ) {
    if (localNamed(nameAt(tokenOf(clause)))?.depth === scopes.depth) mentionTypeParameter(tokenOf(clause));
    for (let type = firstChild(clause); type !== NO_NODE; type = nextSibling(type))
      mentionType(type, TypeUse.Constraint);
  }
}

/** Called before the parameters are declared, since a default value does not see them. */
export function visitDefaultValues(parameters: Node): void {
  if (!contains(parameters, Content.Initializer)) return;
  for (let parameter = firstChild(parameters); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
    visitInOwnScope(childOfKind(parameter, Syntax.Initializer));
  }
}

export function hasAttributes(owner: Node): boolean {
  return kindOf(firstChild(owner)) === Syntax.AttributeSection;
}

function visitNestedAttributes(owner: Node, site: AttributeSite): void {
  if (hasAttributes(owner)) visitAttributeArguments(owner, site !== 'function', site);
}

/**
 * The innermost scope must be that of the signature. `site` is given for attributes that the outline lacks,
 * which are then mentioned whole.
 */
export function visitAttributeArguments(owner: Node, seesTypeParameters: boolean, site?: AttributeSite): void {
  const { signatureDepth, seesTypeParameters: sawTypeParameters } = scopes;
  scopes.signatureDepth = scopes.depth;
  scopes.seesTypeParameters = seesTypeParameters;
  if (site !== undefined) mentionAttributes(owner, site);
  for (let section = firstChild(owner); section !== NO_NODE; section = nextSibling(section)) {
    if (kindOf(section) !== Syntax.AttributeSection) continue;
    for (
      let attribute = childOfKind(section, Syntax.Attribute);
      attribute !== NO_NODE;
      attribute = nextSibling(attribute)
    ) {
      for (let argument = nextSibling(firstChild(attribute)); argument !== NO_NODE; argument = nextSibling(argument))
        visitInOwnScope(argument);
    }
  }
  scopes.signatureDepth = signatureDepth;
  scopes.seesTypeParameters = sawTypeParameters;
}

export function visitBodies(owner: Node): void {
  for (let child = firstChild(owner); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) === Syntax.Block) visitBlock(child);
    else if (kindOf(child) === Syntax.ExpressionBody) visitInOwnScope(child);
  }
}
