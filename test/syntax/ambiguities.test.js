import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  firstChild,
  parseLog,
  kindOf,
  nextSibling,
  NO_NODE,
  parse,
  Syntax,
  textOf,
  tokenOf,
} from '../../src/syntax/index.js';

/** `Kind(children)`, with a leaf or a plain name as its first token. */
function show(node) {
  const children = [];
  for (let child = firstChild(node); child !== NO_NODE; child = nextSibling(child)) children.push(show(child));
  const kind = Syntax[kindOf(node)];
  if (children.length === 0) return textOf(tokenOf(node));
  if (kind === 'NamePart') return `${textOf(tokenOf(node))}<${children}>`;
  if (kind === 'Name' || kind === 'NamedType') return children.join('.');
  return /Statement$|^Compilation|^Constant/.test(kind) ? children.join(' ') : `${kind}(${children.join(' ')})`;
}

const TREES = {
  'F(a < b, c > d);': 'Invocation(F Binary(a b) Binary(c d))',
  'F(a<b, c>(d));': 'Invocation(F Invocation(a<b,c> d))',
  'F(a<b?>!, a<int, c>!);': 'Invocation(F Postfix(a<NullableType(b)>) Postfix(a<int,c>))',
  'F(a < b >> c);': 'Invocation(F Binary(a Binary(b c)))',
  'a >>>= b - c - d * e;': 'Assignment(a Binary(Binary(b c) Binary(d e)))',
  'a = b = c ?? d ?? e;': 'Assignment(a Assignment(b Binary(c Binary(d e))))',
  'F((a) - b, (int)-b, (A)(b), (a)!.b);':
    'Invocation(F Binary(Parenthesized(a) b) Cast(int Prefix(b)) Cast(A Parenthesized(b)) MemberAccess(Postfix(Parenthesized(a)) b))',
  'F((a)[0], (A)[], (A<B>)[0]);': 'Invocation(F ElementAccess(Parenthesized(a) 0) Cast(A [) Cast(A<B> Collection(0)))',
  'A<B> c;': 'LocalDeclaration(A<B> c)',
  'A * b;': 'LocalDeclaration(PointerType(A) b)',
  'A? b = c;': 'LocalDeclaration(NullableType(A) Declarator(c))',
  'A? F() => b;': 'LocalFunction(NullableType(A) ( ExpressionBody(b))',
  'await a;': 'Prefix(a)',
  'await = a;': 'Assignment(await a)',
  '(A b, var c) = d;': 'Assignment(Tuple(DeclarationExpression(A b) DeclarationExpression(var c)) d)',
  'F((a * b, c));': 'Invocation(F Tuple(Binary(a b) c))',
  'F(a ? [b] : c, a?[b]);': 'Invocation(F Conditional(a Collection(b) c) ConditionalElementAccess(a b))',
  'F(a ? b?[c] : d);': 'Invocation(F Conditional(a ConditionalElementAccess(b c) d))',
  'F(a ? b ? [c] : d : e);': 'Invocation(F Conditional(a Conditional(b Collection(c) d) e))',
  'F(a ? () => b : c);': 'Invocation(F Conditional(a Lambda(( ExpressionBody(b)) c))',
  'F(A? () => b);': 'Invocation(F Lambda(NullableType(A) ( ExpressionBody(b)))',
  'F([A] () => b, [a]);': 'Invocation(F Lambda(AttributeSection(Attribute(A)) ( ExpressionBody(b)) Collection(a))',
  'F(a is B ? c : d, a as B? ?? c);': 'Invocation(F Conditional(Is(a B) c d) Binary(As(a NullableType(B)) c))',
  'F(a is B or C and not D);': 'Invocation(F Is(a BinaryPattern(B BinaryPattern(C NotPattern(D)))))',
  'F(a is B or);': 'Invocation(F Is(a TypePattern(B or)))',
  'F(a is (B)c, a is (B) or C);':
    'Invocation(F Is(a Cast(B c)) Is(a BinaryPattern(RecursivePattern(Subpatterns(B)) C)))',
  'F(a switch { B when c => d });': 'Invocation(F SwitchExpression(a SwitchArm(B When(c) d)))',
  'F(from a in b where (a) select a);':
    'Invocation(F Query(FromClause(b) QueryClause(Parenthesized(a)) QueryClause(a)))',
  'F(new (A, B)[c], new(a, b));':
    'Invocation(F ArrayCreation(ArrayType(TupleType(A B) Rank(c))) ObjectCreation(ArgumentList(a b)))',
  'if (a) b(); else if (c) d(); else e();': 'If(a Invocation(b) If(c Invocation(d) Invocation(e)))',
};

for (const [statement, tree] of Object.entries(TREES)) {
  test(statement, () => {
    assert.is(show(parse(statement, new Set(), 14)), tree);
    assert.equal(parseLog.diagnostics, []);
  });
}

test.run();
