// The uses of members as text.
import type { Call, PossibleReference } from '../../src/index.js';
import { counted } from './counts.js';
import { paint } from './paint.js';
import { drawTree, formatFrameworks, formatPlace, formatSymbol, joined } from './symbols.js';

const IMPLEMENTATIONS_NAMED = 3;

export function formatCalls(root: string, calls: readonly Call[], direction: 'callers' | 'callees'): string[] {
  return drawTree(calls, (call, parent) => {
    const { symbol, caller, dispatchesTo, isImplicit, isRecursive, isRepeated } = call;
    const isCallers = direction === 'callers';
    const dispatch = isCallers ? `through ${formatSymbol(symbol)}` : `runs ${nameSome(dispatchesTo)}`;
    const notes = joined(
      '; ',
      !isCallers && parent?.dispatchesTo.includes(caller!) && `in ${formatSymbol(caller!)}`,
      dispatchesTo.length > 0 && dispatch,
      isImplicit && 'implicit',
      isRecursive && 'recursive',
      isRepeated && 'expanded elsewhere',
    );
    const subject = isCallers ? caller : symbol;
    const name = subject === null ? '(assembly)' : formatSymbol(subject);
    return joined('  ', name, formatPlace(root, call), notes && paint('dim', `(${notes})`), formatFrameworks(call));
  });
}

/** Undefined if there are none. */
export function describePossible(possible: readonly PossibleReference[]): string | undefined {
  const unknown = possible.filter(({ kind }) => kind === 'unknown').length;
  const markup = possible.length - unknown;
  const parts = [
    unknown > 0 && `${counted(unknown, 'place')} with that name ${unknown === 1 ? 'is' : 'are'} unknown`,
    markup > 0 && `${counted(markup, 'place')} with that name ${markup === 1 ? 'is' : 'are'} in Razor or XAML files`,
  ];
  return joined(', and ', ...parts) || undefined;
}

function nameSome(symbols: readonly string[]): string {
  const more = symbols.length - IMPLEMENTATIONS_NAMED;
  return symbols.slice(0, IMPLEMENTATIONS_NAMED).map(formatSymbol).join(', ') + (more > 0 ? ` or ${more} more` : '');
}
