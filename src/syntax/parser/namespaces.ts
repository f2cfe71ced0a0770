// The compilation unit and namespaces: directives, global attributes and top-level statements, each in its order.
import { Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { Token, Word } from '../token-kinds.js';
import { isOrdinaryIdentifier, kindAt, wordAt, type TokenIndex } from '../tokens.js';
import { kindOf, mark, type Node } from '../tree.js';
import { parseAttributeSection } from './attributes.js';
import {
  advance,
  ascend,
  at,
  atWord,
  context,
  descend,
  eat,
  finish,
  leaf,
  moveTo,
  peek,
  position,
  takeAs,
} from './cursor.js';
import { isScopedModifier, skipAttributes } from './lookahead.js';
import { parseMember } from './members.js';
import { isMemberOnlyModifier, skipModifiers } from './modifiers.js';
import {
  beginConstruct,
  reportAt,
  endConstruct,
  expect,
  expectEndOfBody,
  expectIdentifier,
  expectSemicolon,
} from './recovery.js';
import { parseMemberInNamespace } from './misplaced-members.js';
import { parseListedStatement } from './statements.js';
import { typeDeclarationAt } from './type-declarations.js';
import { skipDottedName, skipType } from './type-lookahead.js';
import { parseName, parseType } from './types.js';

/** The parts of a body, in the order in which they must come. */
const enum Stage {
  ExternAliases,
  GlobalUsings,
  Usings,
  GlobalAttributes,
  Members,
}

const enum Body {
  CompilationUnit,
  Braced,
  FileScoped,
}

export function parseCompilationUnit(): Node {
  const start = mark();
  parseNamespaceBody(Body.CompilationUnit);
  return finish(Syntax.CompilationUnit, position, start);
}

function parseNamespaceBody(body: Body): void {
  let stage = Stage.ExternAliases;
  let hasMisplacedGlobalUsing = false;
  while (!at(Token.EndOfFile) && !(body === Body.Braced && at(Token.CloseBrace))) {
    const start = mark();
    const first = position;
    const part = stageAt(first, body);
    if (part === Stage.Members) {
      if (parseNamespaceMember(body)) stage = Stage.Members;
      continue;
    }
    const isOuterBroken = beginConstruct();
    if (part === Stage.ExternAliases) parseExternAlias();
    else if (part === Stage.GlobalAttributes) parseAttributeSection();
    else parseUsingDirective();
    endConstruct(first, isOuterBroken);

    if (reportIfIgnored(part, stage, body, first)) {
      finish(Syntax.Skipped, first, start);
      continue;
    }
    // The compiler reports only the first of these in a body.
    if (part === Stage.GlobalUsings && !hasMisplacedGlobalUsing) {
      hasMisplacedGlobalUsing = body !== Body.CompilationUnit || stage === Stage.Usings;
      if (body !== Body.CompilationUnit) reportAt(first, 'CS8914', 'A global using cannot stand inside a namespace');
      else if (stage === Stage.Usings) reportAt(first, 'CS8915', 'A global using must come before the other usings');
    }
    stage = Math.max(stage, part);
  }
}

function stageAt(token: TokenIndex, body: Body): Stage {
  switch (kindAt(token)) {
    case Token.Using:
      return body === Body.CompilationUnit && startsUsingStatement(token) ? Stage.Members : Stage.Usings;
    case Token.Identifier:
      return wordAt(token) === Word.Global && kindAt(token + 1) === Token.Using ? Stage.GlobalUsings : Stage.Members;
    case Token.Extern:
      return wordAt(token + 1) === Word.Alias && kindAt(token + 3) !== Token.OpenParen
        ? Stage.ExternAliases
        : Stage.Members;
    case Token.OpenBracket: {
      const isGlobal = wordAt(token + 1) === Word.Assembly || wordAt(token + 1) === Word.Module;
      return isGlobal && kindAt(token + 2) === Token.Colon ? Stage.GlobalAttributes : Stage.Members;
    }
    default:
      return Stage.Members;
  }
}

/** `using (x) …` and `using T x = …` */
function startsUsingStatement(keyword: TokenIndex): boolean {
  if (isOrdinaryIdentifier(keyword + 1) && kindAt(skipDottedName(keyword + 1)) === Token.Semicolon) return false;
  if (kindAt(keyword + 1) === Token.OpenParen || isScopedModifier(keyword + 1)) return true;
  const name = skipType(keyword + 1);
  return kindAt(name) === Token.Identifier && kindAt(name + 1) === Token.Equals;
}

/** A directive or a global attribute that comes too late has no effect. */
function reportIfIgnored(part: Stage, stage: Stage, body: Body, first: TokenIndex): boolean {
  if (part === Stage.GlobalAttributes) {
    if (body === Body.CompilationUnit && stage <= part) return false;
    reportAt(
      first + 1,
      'CS1730',
      'Assembly and module attributes must come before the types and namespaces of the file',
    );
  } else if (part === Stage.ExternAliases) {
    if (stage === part) return false;
    reportAt(first, 'CS0439', 'An extern alias must come before everything else in its file or namespace');
  } else {
    if (stage <= Stage.Usings) return false;
    reportAt(first, 'CS1529', 'A using directive must come before the attributes and members of its file or namespace');
  }
  return true;
}

/** 'extern' 'alias' identifier ';' */
function parseExternAlias(): void {
  const first = position;
  moveTo(first + 2);
  leaf(Syntax.ExternAlias, expectIdentifier());
  expectSemicolon(first);
}

/** 'global'? 'using' 'static'? 'unsafe'? (identifier '=')? type ';' */
function parseUsingDirective(): void {
  const start = mark();
  const first = position;
  if (atWord(Word.Global)) takeAs(Syntax.Modifier);
  advance();
  while (at(Token.Static) || at(Token.Unsafe)) takeAs(Syntax.Modifier);
  if (at(Token.Identifier) && peek(1) === Token.Equals) {
    takeAs(Syntax.Alias);
    advance();
  }
  parseType();
  expectSemicolon(first);
  finish(Syntax.UsingDirective, first, start);
}

/** Returns whether it found a well-formed member, after which no directive may come. */
function parseNamespaceMember(body: Body): boolean {
  const start = mark();
  const first = position;
  const modifier = skipAttributes(first);
  const keyword = skipModifiers(modifier);
  if (kindAt(keyword) === Token.Namespace) {
    if (keyword > first) reportAt(first, 'CS1671', 'A namespace can have neither modifiers nor attributes');
    moveTo(keyword);
    parseNamespace();
    return true;
  }
  // An attribute section that is not closed hides what it stands on.
  if (typeDeclarationAt(keyword, false) !== Syntax.None || kindAt(keyword) === Token.OpenBracket) {
    parseMember(NO_TOKEN);
    return true;
  }
  if (body === Body.CompilationUnit && !at(Token.CloseBrace) && !isMemberOnlyModifier(kindAt(modifier))) {
    parseListedStatement();
    // Stray text must not turn a library into a program, nor put the usings after it out of order.
    const isStatement = !context.isRecovering || kindOf(mark() - 1) !== Syntax.ExpressionStatement;
    finish(isStatement ? Syntax.GlobalStatement : Syntax.Skipped, first, start);
    return isStatement;
  }
  parseMemberInNamespace(modifier, keyword, body === Body.CompilationUnit);
  finish(Syntax.Skipped, first, start);
  return false;
}

/** 'namespace' name ('{' body '}' ';'? | ';' body) */
function parseNamespace(): void {
  const start = mark();
  const keyword = advance();
  const isOuterBroken = beginConstruct();
  if (at(Token.Identifier)) parseName(Syntax.NamedType, false);
  else expectIdentifier();
  if (!at(Token.Semicolon) && !at(Token.OpenBrace)) expect(Token.OpenBrace);
  endConstruct(keyword, isOuterBroken);
  descend();
  if (eat(Token.OpenBrace)) {
    parseNamespaceBody(Body.Braced);
    expectEndOfBody();
    eat(Token.Semicolon);
  } else {
    eat(Token.Semicolon);
    parseNamespaceBody(Body.FileScoped);
  }
  ascend();
  finish(Syntax.Namespace, keyword, start);
}
