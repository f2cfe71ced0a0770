// The Symbols view: search as you type, and all that is known of the selected symbol.
import type { SymbolInfo } from '../../../src/index.js';
import { MOST_MATCHES } from '../engine/protocol.js';
import { muted, plain, span } from '../text/line.js';
import { splitName } from '../text/wording.js';
import { describeSymbol, kindLabel, placeOf } from './symbol-detail.js';
import type { View } from './view.js';

const NONE: readonly SymbolInfo[] = [];

export const symbolsView: View<SymbolInfo> = {
  name: 'Symbols',
  listShare: { above: 0.45, beside: 0.4 },
  items: ({ answers }) => answers.matches?.value ?? NONE,
  keyOf: ({ symbol, assembly }) => `${symbol} ${assembly}`,

  caption({ answers: { matches }, tabs }) {
    const isCut = matches?.value.length === MOST_MATCHES;
    return {
      title: [plain('Symbols'), muted(isCut ? ` (the first ${MOST_MATCHES})` : '')],
      banner: tabs.symbols.search ? undefined : [muted('Press / and type a name, a part, or its capitals.')],
      empty: matches ? 'No symbol matches.' : 'Loading…',
    };
  },

  row({ symbol, kind, file, assembly }) {
    const { name, container } = splitName(symbol);
    const origin = file === null && assembly !== null ? ` (${assembly})` : '';
    return [kindLabel(kind), span('symbol', name), muted(`  ${container}${origin}`)];
  },

  target: (info) => ({ place: placeOf(info) }),
  // The last report stays until the next has come, which is calmer than a blank between the two.
  detail: (_, { answers }, { columns }) => describeSymbol(answers.symbol, columns),
  questions: (info, { tabs }) => ({
    matches: { text: tabs.symbols.search.trim() },
    ...(info && { symbol: { symbol: info.symbol } }),
  }),
};
