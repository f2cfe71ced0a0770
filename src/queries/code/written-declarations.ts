// What the database does not keep of a file's text: modifiers, the names of attributes, tokens and inactive code.
import type { Unit } from '../../projects/model.js';
import {
  type AttributeSection,
  type MemberDeclaration,
  type Modifier,
  type Outline,
  type Position,
  summarize,
  type TypeDeclaration,
  unpackSummary,
} from '../../summary/index.js';
import { columnOf, endOf, lineOf, NestingError, parse, parseLog, startOf, textOf } from '../../syntax/index.js';
import { tokenCount } from '../../syntax/tokens.js';

export type ParseOptions = Pick<Unit, 'defines' | 'languageVersion'>;

export interface WrittenDeclaration {
  readonly modifiers: Modifier;
  /** Without a qualifier or the ending `Attribute`. Those of accessors are among them. */
  readonly attributes: readonly string[];
  /** Whether a call can leave out all of its arguments. */
  readonly needsNoArguments: boolean;
}

export interface SourceToken extends Position {
  readonly text: string;
  /** Conditional directives and the code that they leave out, which stand before the token at this position. */
  readonly isInactive: boolean;
}

const CONDITIONAL_DIRECTIVE = /^[ \t]*#[ \t]*(if|elif|else|define|undef)\b/m;

export function outlineOf(text: string, { defines, languageVersion }: ParseOptions): Outline {
  return unpackSummary(summarize(text, new Set(defines), languageVersion)).outline;
}

/** By the `line:column` of the declared name. */
export function writtenDeclarationsOf(text: string, options: ParseOptions): Map<string, WrittenDeclaration> {
  const written = new Map<string, WrittenDeclaration>();
  const add = (declaration: TypeDeclaration | MemberDeclaration, more: readonly AttributeSection[]) => {
    const { name, modifiers, attributes, parameters } = declaration;
    written.set(`${name.line}:${name.column}`, {
      modifiers,
      attributes: [...attributes, ...more].flatMap((section) =>
        section.attributes.map((attribute) => attribute.name.parts.at(-1)!.text.replace(/(?<=.)Attribute$/, '')),
      ),
      needsNoArguments: parameters?.every(({ hasDefault, isParams }) => hasDefault || isParams) ?? true,
    });
  };
  for (const type of outlineOf(text, options).types) {
    add(type, []);
    for (const member of type.readMembers())
      add(
        member,
        member.accessors.flatMap(({ attributes }) => attributes),
      );
  }
  return written;
}

/** Undefined for a text with syntax errors, whose declarations cannot be delimited for certain. */
export function tokensOf(text: string, { defines, languageVersion }: ParseOptions): SourceToken[] | undefined {
  try {
    parse(text, new Set(defines), languageVersion);
  } catch (error) {
    if (error instanceof NestingError) return undefined;
    throw error;
  }
  if (parseLog.diagnostics.some(({ severity }) => severity === 'error')) return undefined;
  const tokens: SourceToken[] = [];
  const addInactive = (trivia: string, position: Position) => {
    const start = trivia.includes('#') ? trivia.search(CONDITIONAL_DIRECTIVE) : -1;
    if (start >= 0)
      tokens.push({
        text: trivia.slice(start, trivia.lastIndexOf('#') + 3).replace(/\s+/g, ' '),
        isInactive: true,
        ...position,
      });
  };
  let end = 0;
  for (let token = 0; token < tokenCount; token++) {
    const position = { line: lineOf(token), column: columnOf(token) };
    addInactive(text.slice(end, startOf(token)), position);
    tokens.push({ text: textOf(token), isInactive: false, ...position });
    end = Math.max(end, endOf(token));
  }
  addInactive(text.slice(end), { line: Infinity, column: 1 });
  return tokens;
}
