// The entry point of a server's engine thread, which keeps the database current or stands by while another process does.
import { earlySymbolsOf } from '../../src/editor/index.js';
import type { RefreshOptions, SharpwatchEvent } from '../../src/index.js';
import { serveEngine } from '../host/serve-engine.js';
import type { EngineRequests } from './protocol.js';

void serveEngine<EngineRequests, SharpwatchEvent>((notify) => ({
  onEvent: notify,
  async answer(solution, method, parameters) {
    if (method === 'earlySymbols') return earlySymbolsOf(solution, parameters as string);
    if (method === 'refresh') await solution.refresh(parameters as RefreshOptions);
    return solution.database.name;
  },
}));
