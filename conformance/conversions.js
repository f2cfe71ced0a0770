// Compares the kind of conversion between seeded pairs of types with Roslyn's `ClassifyConversion`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { classifyTypeConversion } from '../src/binding/conversions/explicit.js';
import { Conversion } from '../src/binding/conversions/kinds.js';
import { findUserDefinedConversion } from '../src/binding/conversions/user-defined.js';
import { valueOfType } from '../src/binding/model/expressions.js';
import { documentationIdOf } from '../src/binding/signatures/documentation-ids.js';
import { signatureOf } from '../src/binding/signatures/signatures.js';
import { readAssembly } from '../src/metadata/index.js';
import { conversionTypes } from './random/conversion-types.js';
import { Dice } from './random/dice.js';
import { readRecords } from './records.js';
import { contextOf, locateReferences } from './references.js';
import { groupBy, printable, share } from './report.js';

/** Each batch has declarations of its own, so that a long run meets many hierarchies and operators. */
const PAIRS_PER_BATCH = 5000;

/** Roslyn's names for our kinds, where they differ. */
const KINDS = {
  NoConversion: 'None',
  ImplicitPointerToVoid: 'ImplicitPointer',
  ExplicitPointerToPointer: 'ExplicitPointer',
  ExplicitPointerToInteger: 'ExplicitPointer',
  ExplicitIntegerToPointer: 'ExplicitPointer',
};

export async function compareConversions(bench, path, count, { seed, show }) {
  const { paths } = locateReferences(path);
  const dice = new Dice(seed);
  const declarations = Array.from({ length: Math.ceil(count / PAIRS_PER_BATCH) }, () => conversionTypes(dice));
  const folder = bench.scratchFolder('declarations');
  declarations.forEach(({ text }, index) => writeFileSync(join(folder, `${index}.cs`), text));
  const args = [seed, Math.ceil(count / declarations.length)].map(String);
  const answers = bench.ask(['conversions', path, declarations, args], ['conversions', folder, ...args, ...paths]);

  const pairs = [];
  let assemblies;
  for await (const record of readRecords(answers)) {
    if (record.record === 'references') assemblies = record.dlls.map((dll) => readAssembly(dll));
    else pairs.push(record);
  }
  const faults = [...groupBy(pairs, ({ batch }) => batch)].flatMap(([batch, own]) =>
    faultsIn(assemblies, declarations[batch], own),
  );
  for (const [kind, list] of groupBy(faults, (fault) => fault.kind)) {
    console.log(`${list.length} ${kind}`);
    for (const { text } of list.slice(0, show)) console.log(`    ${printable(text.replaceAll('global::', ''))}`);
  }
  const kinds = [...groupBy(pairs, ({ kind }) => kind)].sort(([, a], [, b]) => b.length - a.length);
  console.log(`pairs by kind: ${kinds.map(([kind, list]) => `${kind} ${list.length}`).join(', ')}`);
  console.log(`conversions agree ${share(pairs.length - faults.length, pairs.length)}`);
  return pairs.length > 0 && faults.length === 0;
}

/** The types are bound as the parameters of methods of the class that declares the type parameters. */
function faultsIn(assemblies, { text, host }, pairs) {
  const methods = pairs.map(({ from, to }, index) => `void Pair${index}(${from} from, ${to} to) { }`);
  const context = contextOf(assemblies, `${text}${host} {\n${methods.join('\n')}\n}\n`);
  const [hostType] = context.session.table.globalNamespace.typesNamed('Host');
  return pairs.flatMap(({ batch, from, to, kind, method }, index) => {
    const [source, target] = signatureOf(context, hostType.membersNamed(`Pair${index}`)[0]).parameters.map(
      ({ type }) => type,
    );
    const [wanted, found] = [KINDS[kind] ?? kind, Conversion[classifyTypeConversion(context, source, target)]];
    const place = `batch ${batch}: ${from} to ${to}`;
    if (found !== wanted) return { kind: `${wanted} taken for ${found}`, text: place };
    if (!kind.endsWith('UserDefined')) return [];
    const chosen = findUserDefinedConversion(context, valueOfType(source), target, kind.startsWith('Explicit')).method;
    const id = chosen ? documentationIdOf(context, chosen.symbol) : null;
    return id === method ? [] : { kind: `${kind} by another operator`, text: `${place} wants ${method}, got ${id}` };
  });
}
