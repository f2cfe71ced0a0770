// What the metadata tests share: the fixture, temporary files, and answers as plain data.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EXTENSION_BLOCK, MEMBER, TYPE_DETAILS, TYPE_HEADER } from '../../scripts/framework-index/compare.js';

export const FIXTURE = fileURLToPath(new URL('fixtures/Fixture.dll', import.meta.url));
export const DATA = fileURLToPath(new URL('../../data', import.meta.url));

export const fixtureBytes = () => readFileSync(FIXTURE);

export function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'sharpwatch-metadata-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The file is gone by the time that the result is used. */
export function withFile(bytes, read) {
  return inTemporaryFolder((folder) => {
    const path = join(folder, 'Sample.dll');
    writeFileSync(path, bytes);
    return read(path);
  });
}

export function findType(assemblies, namespace, name, arity = 0) {
  return assemblies
    .flatMap((each) => each.typesIn(namespace))
    .find((type) => type.name === name && type.arity === arity);
}

/** Such as [System.Runtime]System.Func`1<System.Int32>. */
export function show(signature) {
  if (signature.kind === 'array') return `${show(signature.element)}[${','.repeat(signature.rank - 1)}]`;
  if (signature.kind === 'typeParameter') return `!${signature.index}`;
  if (signature.kind === 'methodTypeParameter') return `!!${signature.index}`;
  if (signature.kind === 'pointer') return `${show(signature.element)}*`;
  if (signature.kind === 'functionPointer') {
    return `delegate*<${[...signature.parameters.map(showPassed), show(signature.returns)].join(', ')}>`;
  }
  if (signature.kind === 'dynamic') return 'dynamic';
  if (signature.kind === 'other') return '?';
  const { assembly, namespace, path, typeArguments } = signature;
  const names = path.map(({ name, arity }) => (arity > 0 ? `${name}\`${arity}` : name)).join('/');
  const suffix = typeArguments.length > 0 ? `<${typeArguments.map(show).join(', ')}>` : '';
  return `${assembly ? `[${assembly}]` : ''}${namespace}.${names}${suffix}`;
}

/** The type of a parameter or result, after its `ref`, `out` or `in`. */
export const showPassed = ({ refKind, type }) => (refKind === 'none' ? show(type) : `${refKind} ${show(type)}`);

const pick = (source, fields) => Object.fromEntries(fields.map((field) => [field, source[field]]));

/** Asks an assembly everything. */
export function describeAssembly(assembly) {
  return {
    ...pick(assembly, ['name', 'version', 'friends', 'namespaces', 'extensionNames']),
    forwarded: assembly.forwardedTo('System', 'Uri', 0),
    types: assembly.namespaces.flatMap((namespace) => assembly.typesIn(namespace).map(describeType)),
  };
}

function describeType(type) {
  const describeMember = (member) => pick(member, MEMBER);
  return {
    ...pick(type, [...TYPE_HEADER, ...TYPE_DETAILS]),
    nestedTypes: type.nestedTypes.map(describeType),
    members: type.memberNames.flatMap((name) => type.membersNamed(name)).map(describeMember),
    extensionBlocks: type.extensionBlocks.map((block) => [
      pick(block, EXTENSION_BLOCK),
      block.members.map(describeMember),
    ]),
  };
}
