// Keeps the outlines of compiled types as real files, since not every editor can open a virtual one.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Context } from '../binding/context.js';
import {
  declaringTypeOf,
  keyOf,
  nameOf,
  outlineOf,
  type DeclarationSite,
  type Entity,
} from '../bodies/inspection/index.js';
import { TemporaryFolder } from '../engine/runtime/temporary-folder.js';
import { OWN_FILE, OWN_FOLDER, preparePlace } from '../store/files.js';
import type { TypeSymbol } from '../symbols/index.js';

const OUTLINE_FOLDER = 'metadata';

export function isOutlineFile(path: string): boolean {
  return path.replaceAll('\\', '/').includes(`/${OWN_FOLDER}/${OUTLINE_FOLDER}/`);
}

export class OutlineFiles {
  private readonly outlines = new WeakMap<TypeSymbol, ReturnType<typeof outlineOf>>();
  private temporary: TemporaryFolder | undefined;

  /** Without a root, or where it cannot be written, they are kept in a temporary folder. */
  constructor(private readonly root: string | undefined) {}

  /** Its `file` is absolute. Undefined unless the entity comes from metadata. */
  siteOf(context: Context, entity: Entity): DeclarationSite | undefined {
    if (entity.tag !== 'type' && entity.tag !== 'member') return undefined;
    const type = entity.tag === 'type' ? entity.symbol : declaringTypeOf(entity.symbol);
    let outermost = type;
    while (outermost.container !== undefined) outermost = outermost.container;
    const { assembly } = outermost;
    if (assembly.isSource) return undefined;
    const version = assembly.metadata.version.join('.');
    const heading = `${assembly.name} ${version}: an outline from its metadata, without bodies.`;
    const outline = this.outlines.get(outermost) ?? outlineOf(context, outermost, heading);
    this.outlines.set(outermost, outline);
    const file = this.write([assembly.name, version, `${outermost.fullName}.cs`].map(safeName), outline.text);
    const name = nameOf(entity);
    // A member of an extension block is listed as the static method that implements it.
    const namesake = () => [...outline.positions].find(([id]) => id.includes(`${type.fullName}.${name}`))?.[1];
    const { line, column } =
      outline.positions.get(keyOf(context, entity)!.id) ??
      namesake() ??
      outline.positions.get(type.id) ??
      outline.positions.get(outermost.id)!;
    return { file, line, column, range: { startLine: line, startColumn: column, endLine: line, endColumn: column } };
  }

  private write(names: readonly string[], text: string): string {
    try {
      if (this.root !== undefined) return writeBelow(this.root, names, text);
    } catch {
      // The tree is read-only.
    }
    return writeBelow((this.temporary ??= new TemporaryFolder(() => undefined)).path, names, text);
  }
}

function writeBelow(root: string, names: readonly string[], text: string): string {
  const path = join(root, OWN_FOLDER, OUTLINE_FOLDER, ...names);
  try {
    if (readFileSync(path, 'utf8') === text) return path;
  } catch {
    preparePlace(join(root, OWN_FOLDER, OWN_FILE));
    mkdirSync(dirname(path), { recursive: true });
  }
  // Another editor may be reading it.
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/** Metadata allows any character in a name. */
function safeName(name: string): string {
  return name.replace(/[^\p{L}\p{N}_.-]|^\./gu, '_').slice(-120) || '_';
}
