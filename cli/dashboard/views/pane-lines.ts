// Draws a pane: its frame, with the title, the position and a scroll bar, around the visible rows.
import { grouped } from '../../text/counts.js';
import { clip, fit, type Line, muted, plain, span, widthOf, wrap } from '../text/line.js';
import { inside, type Pane } from './panes.js';

export function paneLines(pane: Pane): Line[] {
  const { size, banner, extent, cursor, isFocused } = pane;
  const { columns: width } = inside(size);
  const edge = (text: string) => span(isFocused ? 'frame' : 'muted', text);
  const framed = (line: Line, right = '│') => [edge('│'), plain(' '), ...fit(line, width), plain(' '), edge(right)];
  const filler = extent.count === 0 && pane.empty ? [[], ...wrap([muted(pane.empty)], width)] : [];

  const rows = Array.from({ length: extent.height }, (_, offset) => {
    const index = cursor.top + offset;
    const right = isOnThumb(pane, offset) ? '┃' : '│';
    if (index >= extent.count) return framed(filler[offset] ?? []);
    const { line } = pane.rowAt(index);
    if (index !== cursor.index || !pane.showsSelection) return framed(line, right);
    // The list's selection stays marked while its details have the focus.
    const selected = [span('accent', '›'), ...fit(line, width), plain(' ')];
    return [edge('│'), ...(isFocused ? selected.map(({ text }) => span('selected', text)) : selected), edge(right)];
  });

  const position = positionOf(pane);
  const title = pane.title.map((part) => (isFocused && part.style === 'plain' ? span('accent', part.text) : part));
  const label = title.length > 0 ? [plain(' '), ...clip(title, width - 2), plain(' ')] : [];
  return [
    [edge('╭─'), ...label, edge(`${'─'.repeat(size.columns - 3 - widthOf(label))}╮`)],
    ...(banner ? [framed(banner)] : []),
    ...rows,
    [edge(`╰${'─'.repeat(size.columns - 3 - position.length)}`), muted(position), edge('─╯')],
  ];
}

function positionOf({ extent: { count, height }, cursor, showsSelection }: Pane): string {
  if (showsSelection && count > 0) return ` ${grouped(cursor.index + 1)} of ${grouped(count)} `;
  const below = count - cursor.top - height;
  return below > 0 ? ` ↓ ${grouped(below)} more ` : '';
}

function isOnThumb({ extent: { count, height }, cursor }: Pane, offset: number): boolean {
  if (count <= height) return false;
  const length = Math.max(1, Math.round((height * height) / count));
  const start = Math.round((cursor.top / (count - height)) * (height - length));
  return offset >= start && offset < start + length;
}
