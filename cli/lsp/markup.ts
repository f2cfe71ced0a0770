// Signatures and documentation as Markdown or plain text. Nothing that a source holds becomes markup.
import type { MarkupContent, MarkupKind } from 'vscode-languageserver/node';
import type { Documentation, Prose } from '../../src/editor/index.js';
import { printable } from '../text/escapes.js';

/** What starts a link, an image, HTML, emphasis, code or a table anywhere, and a block at the start of a line. */
const MARKDOWN = /[\\`*_[\]<>&|~#$]|^[-+=]|(?<=^\d+)[.)]|:(?=\/\/)|(?<=\bwww)\./gm;

export class Markup {
  private readonly isMarkdown: boolean;

  /** `formats` are those that the client lists for the feature. */
  constructor(formats: readonly MarkupKind[] | undefined) {
    this.isMarkdown = !Array.isArray(formats) || formats.includes('markdown');
  }

  of(signature: string | undefined, documentation: Documentation | undefined): MarkupContent {
    const labeled = (label: string, prose: Prose) => (prose.length === 0 ? '' : `${label}: ${this.prose(prose)}`);
    const { summary = [], remarks = [], returns = [], parameters = [] } = documentation ?? {};
    return this.join([
      signature === undefined ? '' : this.codeBlock(printable(signature)),
      this.prose(summary),
      ...parameters.map(({ name, prose }) => labeled(this.code(name), prose)),
      labeled('Returns', returns),
      this.prose(remarks),
    ]);
  }

  ofProse(prose: Prose | undefined): MarkupContent | undefined {
    return prose?.length ? this.join([this.prose(prose)]) : undefined;
  }

  private join(paragraphs: readonly string[]): MarkupContent {
    return { kind: this.isMarkdown ? 'markdown' : 'plaintext', value: paragraphs.filter(Boolean).join('\n\n') };
  }

  private prose(prose: Prose): string {
    const escape = (text: string) => (this.isMarkdown ? text.replace(MARKDOWN, '\\$&') : text);
    return prose.map(({ text, isCode }) => (isCode ? this.code(text) : escape(text).replaceAll('\n', '\n\n'))).join('');
  }

  private code(text: string): string {
    const fence = fenceFor(text, 1);
    const padding = fence.length > 1 ? ' ' : '';
    const line = printable(text.replace(/\s+/g, ' '));
    return this.isMarkdown ? fence + padding + line + padding + fence : line;
  }

  private codeBlock(text: string): string {
    const fence = fenceFor(text, 3);
    return this.isMarkdown ? `${fence}csharp\n${text}\n${fence}` : text;
  }
}

/** Longer than any run of backticks in the text. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));
}
