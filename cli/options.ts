// The options that every command takes.
import { type Command, InvalidArgumentError } from 'commander';

export interface CommonOptions {
  /** From `--solution`, or from the `PATH` argument of the commands that have one. */
  readonly solution?: string;
  readonly db?: string;
  readonly framework?: string;
  readonly configuration?: string;
  readonly property?: Readonly<Record<string, string>>;
  readonly workers?: number;
  readonly namesOnly?: boolean;
  readonly refresh: boolean;
  /** A command sets it to false if its answer does not depend on method bodies, and then does not wait for them. */
  readonly bodies?: boolean;
}

const MOST_WORKERS = 256;

export function addCommonOptions(command: Command): void {
  command
    .optionsGroup('Common options:')
    .option('--solution <path>', 'a .sln, .slnx, .slnf, .csproj, .cs file or folder (default: search upward)')
    .option('--db <file>', 'the database (default: .sharpwatch/index.db under the root)')
    .option('-f, --framework <name>', 'analyze one target framework, such as net10.0')
    .option('-c, --configuration <name>', 'the build configuration (default: Debug)')
    .option('-p, --property <name=value>', 'set an MSBuild property; -p:Name=Value works too', parseProperties)
    .option('--workers <count>', 'threads that parse and bind (default: one fewer than the cores)', parseWorkers)
    .option('--names-only', 'leave out the binding of method bodies')
    .option('--no-refresh', 'read the database as it stands')
    .optionsGroup('Options:');
}

/** As in MSBuild, `-p:A=1;B=2` sets two properties; a piece without `=` continues the value before it. */
function parseProperties(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const settings = text.replace(/^:/, '').split(/;(?=\s*[A-Za-z_][\w-]*\s*=)/);
  const pairs = settings.map((setting) => {
    const match = /^\s*([A-Za-z_][\w-]*)\s*=(.*)$/s.exec(setting);
    if (!match) throw new InvalidArgumentError('Write it as Name=Value.');
    return [match[1], match[2].replace(/^"(.*)"$/s, '$1')];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

function parseWorkers(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > MOST_WORKERS)
    throw new InvalidArgumentError(`Give a whole number from 0 to ${MOST_WORKERS}.`);
  return Number(text);
}
