// An editor for tests and benchmarks: it starts a language server, and never answers the server's own requests.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** Only what has failed waits this long. */
const PATIENCE_MS = 120_000;

export class LspClient {
  /** What the server sent unasked, and its answers to nothing. */
  received = [];
  /** The latest for each URI. */
  diagnostics = new Map();
  #documents = new Map();
  #pending = new Map();
  #waiters = new Set();
  #nextId = 0;
  #input = Buffer.alloc(0);

  constructor(root, [command, ...input], env = process.env) {
    this.root = root;
    this.child = spawn(command, input, { cwd: root, env, stdio: ['pipe', 'pipe', 'inherit'] });
    this.child.stdin.on('error', () => {});
    this.child.stdout.on('data', (chunk) => this.#read(chunk));
    this.ended = new Promise((settle) => this.child.on('close', settle));
    void this.ended.then((status) => {
      for (const settle of this.#pending.values()) settle({ error: { message: `the server ended with ${status}` } });
    });
  }

  async initialize(capabilities = {}, rest = {}) {
    const rootUri = pathToFileURL(this.root).href;
    const result = await this.request('initialize', { processId: null, rootUri, capabilities, ...rest });
    this.notify('initialized', {});
    return result;
  }

  uriOf(file) {
    return /^\w\w+:/.test(file) ? file : pathToFileURL(isAbsolute(file) ? file : join(this.root, file)).href;
  }

  fileOf(uri) {
    return uri.startsWith('file:') ? relative(this.root, fileURLToPath(uri)).replaceAll('\\', '/') : uri;
  }

  textOf(file) {
    const uri = this.uriOf(file);
    return this.#documents.get(uri)?.text ?? readFileSync(fileURLToPath(uri), 'utf8').replace(/^\ufeff/, '');
  }

  open(file, text = this.textOf(file)) {
    this.#documents.set(this.uriOf(file), { text, version: 1 });
    this.notify('textDocument/didOpen', {
      textDocument: { uri: this.uriOf(file), languageId: 'csharp', version: 1, text },
    });
  }

  /** Replaces the text between two offsets. Returns the new version. */
  edit(file, start, end, text) {
    const document = this.#documents.get(this.uriOf(file));
    const range = { start: positionAt(document.text, start), end: positionAt(document.text, end) };
    document.text = document.text.slice(0, start) + text + document.text.slice(end);
    const textDocument = { uri: this.uriOf(file), version: ++document.version };
    this.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
    return document.version;
  }

  replace(file, before, after) {
    const start = offsetOf(this.textOf(file), `|${before}`);
    return this.edit(file, start, start + before.length, after);
  }

  close(file) {
    this.#documents.delete(this.uriOf(file));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(file) } });
  }

  /** `where` is an offset, or a piece of the text with a `|` for the cursor. */
  ask(method, file, where, rest = {}) {
    const text = this.textOf(file);
    const position = positionAt(text, typeof where === 'number' ? where : offsetOf(text, where));
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uriOf(file) }, position, ...rest });
  }

  /** As `file:line text`, with lines from 1 and the text that the range covers. */
  describe({ uri, range: { start, end } }) {
    const line = this.textOf(uri).split(/\r\n?|\n/)[start.line];
    return `${this.fileOf(uri)}:${start.line + 1} ${line.slice(start.character, end.character)}`;
  }

  async places(method, file, where, rest) {
    return ((await this.ask(method, file, where, rest)) ?? []).map((location) => this.describe(location));
  }

  /** Waits until the file's pushed diagnostics have these codes. */
  async whenCodes(file, codes) {
    const current = () => this.diagnostics.get(this.uriOf(file))?.diagnostics;
    const found = () => JSON.stringify(current()?.map(({ code }) => code));
    await this.until(
      () => found() === JSON.stringify(codes),
      () => `${file} has ${found()}, not ${codes}`,
    );
    return current();
  }

  async until(holds, describe = () => String(holds)) {
    if (holds()) return;
    await new Promise((settle, fail) => {
      const timer = setTimeout(() => fail(new Error(`gave up waiting: ${describe()}`)), PATIENCE_MS).unref();
      const look = () => holds() && (this.#waiters.delete(look), clearTimeout(timer), settle());
      this.#waiters.add(look);
    });
  }

  /** The whole response. Its promise has the request's `id`. */
  call(method, params) {
    const id = ++this.#nextId;
    this.write(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
    const response = new Promise((settle) => {
      const timer = setTimeout(settle, PATIENCE_MS, { error: { message: 'no answer' } }).unref();
      this.#pending.set(id, (message) => (clearTimeout(timer), this.#pending.delete(id), settle(message)));
    });
    return Object.assign(response, { id });
  }

  async request(method, params) {
    const { result, error } = await this.call(method, params);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  notify(method, params) {
    this.write(JSON.stringify({ jsonrpc: '2.0', method, params }));
  }

  write(body) {
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  async stop() {
    await this.call('shutdown');
    this.notify('exit');
    return this.ended;
  }

  #read(chunk) {
    this.#input = Buffer.concat([this.#input, chunk]);
    for (let end; (end = this.#input.indexOf('\r\n\r\n')) >= 0;) {
      const next = end + 4 + Number(/^Content-Length: (\d+)/.exec(this.#input.toString('latin1', 0, end))[1]);
      if (this.#input.length < next) return;
      const message = JSON.parse(this.#input.toString('utf8', end + 4, next));
      this.#input = this.#input.subarray(next);
      if (message.method === undefined && this.#pending.has(message.id)) this.#pending.get(message.id)(message);
      else if (message.method !== 'textDocument/publishDiagnostics') this.received.push(message);
      else this.diagnostics.set(message.params.uri, message.params);
      for (const look of this.#waiters) look();
    }
  }
}

export function offsetOf(text, marked) {
  const start = text.indexOf(marked.replace('|', ''));
  if (start < 0) throw new Error(`the text does not hold ${marked}`);
  return start + marked.indexOf('|');
}

export function positionAt(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}
