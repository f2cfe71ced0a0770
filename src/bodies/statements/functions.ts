// Local functions (13.6.4), and what they have in common with members and lambdas: parameters and bodies.
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { methodScope } from '../../binding/lookup/scopes.js';
import { ERROR_TYPE } from '../../binding/model/expressions.js';
import { methodPlaceholder, typeParameter } from '../../binding/model/interning.js';
import type {
  BoundType,
  LocalFunctionHeader,
  TypeParameterInfo,
  TypeParameterType,
} from '../../binding/model/meanings.js';
import {
  makeInstance,
  makeParameter,
  makeSignature,
  mapSignature,
  type ParameterInfo,
} from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf, replaceTypeParameters } from '../../binding/model/types.js';
import { bindType, INFERRED } from '../../binding/names/type-names.js';
import { identifierText, Modifier, modifiersOf, typeSyntaxOf, TypeUse } from '../../summary/index.js';
import { impliedMember } from '../../symbols/index.js';
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  isType,
  kindOf,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import { bindAttributes } from '../attributes.js';
import { requireConstant } from '../errors/constant-errors.js';
import { describeExpression } from '../errors/member-text.js';
import { checkReturnsValue, checkStatementExpression } from '../errors/statement-errors.js';
import { convert } from '../expressions/completion.js';
import { bindExpression } from '../expressions/expression.js';
import { declareAll } from '../expressions/lambdas.js';
import { derive, type Body, type FunctionState } from '../model/body.js';
import { spanAt } from '../model/output.js';
import { childrenOf, childrenOfKind, hasModifier, keywordOfNode, refKindOfParameter } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { completeExpressionBody, resultTypeOf } from './returns.js';
import { bindStatement } from './statements.js';

export function parametersIn(declaration: Node): Node[] {
  return childrenOf(childOfKind(declaration, Syntax.ParameterList));
}

/** The attributes of a declaration and of its parameters, and their default values. `scope` is the parameters'. */
export function bindParameterExtras(
  body: Body,
  declaration: Node,
  types: readonly BoundType[],
  scope = body.scope,
): void {
  bindAttributes(body, declaration);
  if (!contains(declaration, Content.AttributeSection | Content.Initializer)) return;
  for (const parameter of childrenOf(childOfKind(declaration, Syntax.TypeParameterList)))
    bindAttributes(body, parameter);
  const inner = scope === body.scope ? body : derive(body, { scope });
  parametersIn(declaration).forEach((parameter, index) => {
    bindAttributes(inner, parameter);
    const initializer = childOfKind(parameter, Syntax.Initializer);
    if (initializer !== NO_NODE)
      bindDefaultValue(inner, parameter, firstChild(initializer), types[index] ?? ERROR_TYPE);
  });
}

function bindDefaultValue(body: Body, parameter: Node, node: Node, type: BoundType): void {
  const { context, output } = body;
  const expression = requireConstant(body, node, 'a default value', () =>
    output.withOnlyMissingMembers(() => {
      const bound = bindExpression(body, node);
      convert(body, bound, type);
      return bound;
    }),
  );
  if (expression.constant === undefined || implicitConversion(context, expression, type) !== Conversion.None) return;
  const message = `the default value is ${describeExpression(expression)}, which does not convert to '${display(type)}'`;
  output.report(spanAt(tokenOf(parameter)), 'CS1750', message);
}

export function inFunction(body: Body, kind: FunctionState['kind'], declaration: Node, returnType: BoundType): Body {
  const isAsync = (modifiersOf(declaration) & Modifier.Async) !== 0;
  return derive(body, { function: { kind, isAsync, returnType, returns: [] } });
}

/** Its block or its expression. */
export function bindFunctionBody(body: Body, declaration: Node): void {
  const { returnType = ERROR_TYPE } = body.function;
  for (let child = firstChild(declaration); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) === Syntax.Block) {
      bindStatement(body, child);
      checkReturnsValue(body, spanAt(tokenOf(declaration)), 'CS0161', child, resultTypeOf(body, returnType));
    } else if (kindOf(child) === Syntax.ExpressionBody) {
      completeExpressionBody(body, bindExpression(body, firstChild(child)), returnType);
      if (keywordOf(returnType) === 'void') checkStatementExpression(body, firstChild(child));
    }
  }
}

export function declareLocalFunction(outer: Body, node: Node): void {
  const owner: LocalFunctionHeader = { typeParameters: [] };
  const names = childrenOf(childOfKind(node, Syntax.TypeParameterList)).map((parameter) =>
    identifierText(tokenOf(parameter)),
  );
  const clauses = names.map(
    (name) =>
      childrenOfKind(node, Syntax.ConstraintClause).find((clause) => identifierText(tokenOf(clause)) === name) ??
      NO_NODE,
  );
  const own = names.map((name, ordinal) =>
    typeParameter(owner, name, ordinal, true, (primaryConstraintOf(clauses[ordinal]) ?? 'class') !== 'class'),
  );
  const body = withTypeParameters(outer, own);
  owner.typeParameters = names.map((name, ordinal) => bindConstraints(body, name, clauses[ordinal]));
  const declared = makeSignature(
    bindWrittenType(body, typeChild(node)),
    parametersIn(node).map((parameter) => bindParameter(body, parameter)),
    owner,
  );
  const signature = mapSignature(declared, (type) =>
    replaceTypeParameters(type, (parameter) =>
      parameter.owner === owner ? methodPlaceholder(parameter.ordinal) : parameter,
    ),
  );
  const container = outer.enclosing.type;
  if (container === undefined) return;
  const symbol = impliedMember(identifierText(tokenOf(node)), 'method', undefined, { container: container.symbol });
  const method = makeInstance(symbol, container, signature);
  outer.file.locals.set(tokenOf(node), { method, declared, scope: body.scope });
  if (outer.file.takesNotes) outer.output.addNote({ kind: 'local function', token: tokenOf(node), method });
}

export function withTypeParameters(body: Body, typeParameters: readonly TypeParameterType[]): Body {
  return typeParameters.length === 0 ? body : derive(body, { scope: methodScope(body.scope, typeParameters) });
}

function bindParameter(body: Body, node: Node): ParameterInfo {
  const isOptional = childOfKind(node, Syntax.Initializer) !== NO_NODE;
  return makeParameter(
    identifierText(tokenOf(node)),
    bindWrittenType(body, typeChild(node)),
    refKindOfParameter(node),
    isOptional,
    hasModifier(node, Token.Params),
  );
}

function primaryConstraintOf(clause: Node): TypeParameterInfo['primaryConstraint'] {
  const first = firstChild(clause);
  if (kindOf(first) !== Syntax.KeywordConstraint)
    return first !== NO_NODE && identifierText(tokenOf(first)) === 'unmanaged' ? 'unmanaged' : undefined;
  return keywordOfNode(first) === Token.Class ? 'class' : keywordOfNode(first) === Token.Struct ? 'struct' : undefined;
}

function bindConstraints(body: Body, name: string, clause: Node): TypeParameterInfo {
  const keywords = childrenOfKind(clause, Syntax.KeywordConstraint).map(keywordOfNode);
  const types = childrenOf(clause).filter((constraint) => isType(kindOf(constraint)));
  return {
    name,
    variance: undefined,
    primaryConstraint: primaryConstraintOf(clause),
    hasConstructorConstraint: keywords.includes(Token.New),
    allowsRefStruct: keywords.includes(Token.Identifier),
    constraintTypes: types
      .map((type) => bindType(body.scope, typeSyntaxOf(type), TypeUse.Constraint))
      .filter((type) => type !== INFERRED),
  };
}

export function bindLocalFunction(outer: Body, node: Node): void {
  const local = outer.file.locals.get(tokenOf(node));
  if (local === undefined || 'type' in local) return;
  const { declared, scope } = local;
  const body = inFunction(derive(outer, { scope }), 'local function', node, declared.type);
  const types = declared.parameters.map(({ type }) => type);
  declareAll(body, parametersIn(node).map(tokenOf), types);
  bindParameterExtras(body, node, types);
  bindFunctionBody(body, node);
}
