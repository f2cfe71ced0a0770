// Compares the ID and signature of every type and member that references offer with Roslyn's.
import { isVisible } from '../scripts/framework-index/selection.js';
import { documentationIdOf } from '../src/binding/signatures/documentation-ids.js';
import { readAssembly } from '../src/metadata/index.js';
import { metadataMember } from '../src/symbols/index.js';
import { readRecords } from './records.js';
import { contextOf, locateReferences } from './references.js';
import { printable, share } from './report.js';
import { describeBlockMember, describeMember, describeType } from './signature-text.js';

export async function compareSignatures(bench, path, { show }) {
  const { paths, indexed } = locateReferences(path);
  const fromDlls = new Tally('DLLs', show);
  const fromIndex = indexed && new Tally('index', show);
  const indexContext = indexed && contextOf(indexed);
  const dlls = new Map();
  let context;
  for await (const record of readRecords(bench.ask(['signatures', path], ['signatures', ...paths]))) {
    if (record.record === 'references') {
      for (const dll of record.dlls) if (!dlls.has(dll)) dlls.set(dll, readAssembly(dll));
      context = contextOf(record.dlls.map((dll) => dlls.get(dll)));
      continue;
    }
    const assembly = dlls.get(record.dll);
    fromDlls.add(record.symbols, symbolsOf(context, assembly));
    fromIndex?.add(
      record.symbols,
      symbolsOf(
        indexContext,
        indexed.find(({ name }) => name === assembly.name),
      ),
    );
  }
  return [fromDlls, fromIndex]
    .filter(Boolean)
    .map((tally) => tally.report())
    .every(Boolean);
}

/** Yields an ID and a signature for each visible type and member of an assembly. */
function* symbolsOf(context, metadata) {
  for (const namespace of metadata?.namespaces ?? []) {
    const names = new Set(metadata.typesIn(namespace).map(({ name }) => name));
    const types = [...names].flatMap((name) => context.session.table.findNamespace(namespace).typesNamed(name));
    for (const type of types) if (type.assembly.metadata === metadata) yield* symbolsOfType(context, type);
  }
}

function* symbolsOfType(context, type) {
  if (!isVisible(type)) return;
  yield [type.id, describeType(context, type)];
  const members = new Set(
    [...type.metadata.memberNames, '.this', '.conversion'].flatMap((name) => type.membersNamed(name)),
  );
  const listed = new Set();
  for (const member of members) {
    if (!isVisible(member) || listed.has(member.metadata)) continue;
    listed.add(member.metadata);
    yield [documentationIdOf(context, member), describeMember(context, member)];
  }
  for (const block of type.metadata.extensionBlocks) {
    for (const member of block.members.filter(isVisible)) {
      yield [`${type.id} extension ${member.name}`, describeBlockMember(context, block, metadataMember(member, type))];
    }
  }
  for (const name of new Set(type.metadata.nestedTypes.map((nested) => nested.name))) {
    for (const nested of type.nestedTypesNamed(name)) yield* symbolsOfType(context, nested);
  }
}

class Tally {
  #compared = 0;
  #wrong = 0;
  #unresolved = 0;

  constructor(source, show) {
    this.source = source;
    this.show = show;
  }

  /** A null signature of Roslyn's holds a type that no reference supplies. IDs repeat where they hold function pointers. */
  add(expected, actual) {
    const remaining = new Map();
    for (const [id, signature] of actual) remaining.set(id, [...(remaining.get(id) ?? []), signature]);
    for (const [id, signature] of expected) {
      const candidates = remaining.get(id) ?? [];
      const [found] = candidates.splice(Math.max(0, candidates.indexOf(signature)), 1);
      if (signature === null) this.#unresolved++;
      else this.#count(found === signature, [id, `    wants ${signature}`, `    got   ${found}`]);
    }
    for (const [id, signatures] of remaining) {
      if (signatures.some((signature) => !signature.includes('<unresolved')))
        this.#count(false, [`${id} is unknown to Roslyn`]);
    }
  }

  report() {
    const skipped = this.#unresolved === 0 ? '' : `; ${this.#unresolved} more use types that no reference supplies`;
    console.log(
      `${this.source}: IDs and signatures agree ${share(this.#compared - this.#wrong, this.#compared)}${skipped}`,
    );
    return this.#compared > 0 && this.#wrong === 0;
  }

  #count(agrees, lines) {
    this.#compared++;
    if (!agrees && this.#wrong++ < this.show) console.log(`${this.source}: ${lines.map(printable).join('\n')}`);
  }
}
