// The requests that help with the code at the cursor: hover, completion, signature help and quick fixes.
import {
  CodeActionKind,
  CodeActionRequest,
  CompletionRequest,
  CompletionResolveRequest,
  HoverRequest,
  SignatureHelpRequest,
  type CodeAction,
} from 'vscode-languageserver/node';
import { quickFixFor, type CompletionItem } from '../../src/editor/index.js';
import { problemsAt, toDiagnostic } from './diagnostics.js';
import { completionKindOf } from './kinds.js';
import { Markup } from './markup.js';
import { inspecting, type Session } from './session.js';

export function serveAssistance(session: Session): void {
  const { channel, capabilities } = session;
  const hoverMarkup = new Markup(capabilities.textDocument?.hover?.contentFormat);
  channel.onRequest(
    HoverRequest.type,
    inspecting(session, ({ inspector, file }, place) => {
      const hover = inspector().hover(place);
      return hover
        ? { contents: hoverMarkup.of(hover.signature, hover.documentation), range: file.rangeAt(hover, hover.length) }
        : null;
    }),
  );
  serveCompletion(session);
  serveSignatureHelp(session);
  serveQuickFixes(session);
}

function serveCompletion(session: Session): void {
  const { channel, capabilities } = session;
  const markup = new Markup(capabilities.textDocument?.completion?.completionItem?.documentationFormat);
  let latest: readonly CompletionItem[] = [];
  channel.onRequest(
    CompletionRequest.type,
    inspecting(session, ({ inspector }, place) => {
      latest = inspector().completions(place);
      const items = latest.map(({ name, kind, detail, rank }) => ({
        label: name,
        kind: completionKindOf(kind),
        detail,
        sortText: rank + name,
      }));
      return { isIncomplete: false, items };
    }),
  );
  channel.onRequest(CompletionResolveRequest.type, (item) => {
    const documentation = latest.find(({ name }) => name === item.label)?.documentation();
    return documentation ? { ...item, documentation: markup.of(undefined, documentation) } : item;
  });
}

function serveSignatureHelp(session: Session): void {
  const supported = session.capabilities.textDocument?.signatureHelp?.signatureInformation;
  const markup = new Markup(supported?.documentationFormat);
  const takesOffsets = supported?.parameterInformation?.labelOffsetSupport;
  session.channel.onRequest(
    SignatureHelpRequest.type,
    inspecting(session, ({ inspector }, place) => {
      const help = inspector().signatureHelp(place);
      if (help === undefined) return null;
      const signatures = help.overloads.map(({ label, parameters, activeParameter, documentation }) => ({
        label,
        activeParameter,
        documentation: markup.ofProse(documentation?.summary),
        parameters: parameters.map(({ name, start, end }) => ({
          label: takesOffsets ? ([start, end] as [number, number]) : label.slice(start, end),
          documentation: markup.ofProse(documentation?.parameters.find((each) => each.name === name)?.prose),
        })),
      }));
      return { signatures, activeSignature: help.active, activeParameter: signatures[help.active].activeParameter };
    }),
  );
}

function serveQuickFixes({ channel, workspace }: Session): void {
  channel.onRequest(CodeActionRequest.type, async ({ textDocument, range, context }, signal) => {
    const view = await workspace.viewOf(textDocument?.uri, signal);
    if (view === undefined || context?.only?.some((kind) => CodeActionKind.QuickFix.startsWith(kind)) === false)
      return [];
    const { file } = view;
    const [first, last] = [file.pointAt(range?.start).line, file.pointAt(range.end).line];
    const actions = new Map<string, CodeAction>();
    for (const problem of problemsAt(workspace, view)) {
      const fix =
        problem.suggestion &&
        problem.line >= first &&
        problem.line <= last &&
        quickFixFor(file.text, problem, problem.suggestion);
      if (!fix) continue;
      const edit = { range: file.rangeAt(fix.edit, fix.edit.length), newText: fix.edit.text };
      const key = JSON.stringify(edit);
      const diagnostics = [...(actions.get(key)?.diagnostics ?? []), toDiagnostic(file, problem)];
      actions.set(key, {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        edit: { changes: { [file.uri]: [edit] } },
      });
    }
    // Those at the cursor come before the others on its line.
    const isAtCursor = ({ diagnostics = [] }: CodeAction) =>
      diagnostics.some(
        ({ range: { start, end } }) =>
          start.character <= range.start.character && range.start.character <= end.character,
      );
    return [...actions.values()].sort((a, b) => Number(isAtCursor(b)) - Number(isAtCursor(a)));
  });
}
