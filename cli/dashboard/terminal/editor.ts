// Opens a place in the user's editor and waits for it to close.
import { spawnSync } from 'node:child_process';

interface EditorLocation {
  /** Absolute, so that no editor can take it for an option. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

const COMMAND_NOT_FOUND = 127;
const DIALECTS: readonly [editors: string, argumentsFor: (target: EditorLocation) => string[]][] = [
  ['code|code-insiders|codium|cursor', ({ path, line, column }) => ['--goto', `${path}:${line}:${column}`]],
  ['subl|zed|hx|helix', ({ path, line, column }) => [`${path}:${line}:${column}`]],
  ['rider|rider64', ({ path, line }) => ['--line', `${line}`, path]],
  ['vim|nvim|gvim|mvim', ({ path, line, column }) => [`+call cursor(${line},${column})`, path]],
  ['nano', ({ path, line, column }) => [`+${line},${column}`, path]],
  ['emacs|emacsclient|micro|kak', ({ path, line, column }) => [`+${line}:${column}`, path]],
  ['notepad\\+\\+', ({ path, line, column }) => [`-n${line}`, `-c${column}`, path]],
  ['notepad|open|xdg-open', ({ path }) => [path]],
];

/** `editor` is a command line, such as `code --wait`. */
export function editorArguments(editor: string, target: EditorLocation): string[] {
  const isNamed = (names: string) => new RegExp(`(^|[\\\\/"'])(${names})(\\.\\w+)?["']?(\\s|$)`, 'i').test(editor);
  const dialect = DIALECTS.find(([names]) => isNamed(names));
  return dialect ? dialect[1](target) : [`+${target.line}`, target.path];
}

/** Blocks this thread, so that it takes none of the editor's keys. Returns what went wrong, if anything did. */
export function runEditor(target: EditorLocation, environment = process.env): string | undefined {
  const isWindows = process.platform === 'win32';
  const editor = environment.VISUAL || environment.EDITOR || (isWindows ? 'notepad' : 'vi');
  // The shell reads the user's command line, but gets the arguments as variables, so a file's name stays a name.
  const variables = editorArguments(editor, target).map((value, index) => [`SHARPWATCH_ARGUMENT_${index}`, value]);
  const command = [editor, ...variables.map(([name]) => (isWindows ? `"%${name}%"` : `"$${name}"`))].join(' ');
  // Without this, the shell of Windows would prefer a notepad.bat among the solution's files.
  if (isWindows) variables.push(['NoDefaultCurrentDirectoryInExePath', '1']);
  const env = { ...environment, ...Object.fromEntries(variables) };
  const { error, status } = spawnSync(command, { shell: true, stdio: 'inherit', env });
  if (error || status === COMMAND_NOT_FOUND) return `Cannot run ${editor}: set EDITOR to your editor's command`;
  return status ? `${editor} ended with status ${status}` : undefined;
}
