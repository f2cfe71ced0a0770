// JSON-RPC's error responses to malformed input, which the libraries of both protocols drop silently.
export interface Rejection {
  readonly jsonrpc: '2.0';
  readonly id: string | number | null;
  readonly error: { readonly code: number; readonly message: string };
}

export type Message = { readonly id?: string | number; readonly method?: string; readonly params?: unknown };

export function parseError(cause: string): Rejection {
  return { jsonrpc: '2.0', id: null, error: { code: -32700, message: `Parse error: ${cause}` } };
}

export function invalidRequest(id: unknown, cause: string): Rejection {
  return { jsonrpc: '2.0', id: isId(id) ? id : null, error: { code: -32600, message: `Invalid request: ${cause}` } };
}

export function parseMessage(json: string): { message: Message } | { rejection: Rejection } {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return { rejection: parseError('the message is not JSON') };
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return { rejection: invalidRequest(null, 'the message is not an object') };
  const { jsonrpc, id, method, params } = value as Record<string, unknown>;
  if (method === undefined && ('result' in value || 'error' in value)) return { message: value as Message };
  const faults = [
    jsonrpc !== '2.0' && 'jsonrpc must be "2.0"',
    typeof method !== 'string' && 'method must be a string',
    id !== undefined && !isId(id) && 'id must be a string or a number',
    params !== undefined && typeof params !== 'object' && 'params must be an object',
  ];
  const fault = faults.find(Boolean);
  return fault ? { rejection: invalidRequest(id, fault) } : { message: value };
}

function isId(id: unknown): id is string | number {
  return typeof id === 'string' || typeof id === 'number';
}
