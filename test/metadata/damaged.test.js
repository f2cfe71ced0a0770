// DLLs that no C# compiler wrote: broken ones, and valid ones laid out unusually.
import { deepStrictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readMetadataBytes } from '../../src/metadata/dll/pe-file.js';
import { Column, MemberFlag, TableId } from '../../src/metadata/dll/schema.js';
import { findStreams } from '../../src/metadata/dll/streams.js';
import { readTables } from '../../src/metadata/dll/tables.js';
import { findGenerators, MetadataError, readAssembly } from '../../src/metadata/index.js';
import { describeAssembly, findType, FIXTURE, fixtureBytes, inTemporaryFolder, withFile } from './support.js';

// Where things are in the fixture, in bytes from the start of the file.
const metadata = readMetadataBytes(FIXTURE);
const metadataStart = fixtureBytes().indexOf('BSJB');
const metadataEnd = metadataStart + metadata.length;
const cliHeader = fixtureBytes().indexOf(Buffer.from([72, 0, 0, 0, 2, 0, 5, 0]));
const stream = findStreams(FIXTURE, new DataView(metadata.buffer)).tables;
const streamStart = metadataStart + stream.start;
const tables = readTables(FIXTURE, new Uint16Array(metadata.buffer.slice(stream.start, stream.end)));
const tableEnd = (id) => streamStart + tables[id].end * 2;

const intact = describeAssembly(readAssembly(FIXTURE));

function patched(change) {
  const bytes = fixtureBytes();
  change(bytes);
  return bytes;
}

function assertRefused(path, cause) {
  assert.throws(
    () => readAssembly(path),
    (error) => error instanceof MetadataError && error.message.startsWith(path) && cause.test(error.message),
  );
}

const assertBytesRefused = (bytes, cause) => withFile(bytes, (path) => assertRefused(path, cause));

/** Moves the table stream, with new content, to the end of the file. */
function withTableStream(content, padding) {
  const bytes = Buffer.concat([fixtureBytes(), Buffer.alloc(padding), content]);
  const header = bytes.indexOf('#~', metadataStart) - 8;
  bytes.writeUInt32LE(bytes.length - content.length - metadataStart, header);
  bytes.writeUInt32LE(content.length, header + 4);
  bytes.writeUInt32LE(bytes.length - metadataStart, cliHeader + 12);
  return bytes;
}

test('names the file and the cause when it cannot be read', () => {
  inTemporaryFolder((folder) => {
    assertRefused(join(folder, 'Missing.dll'), /does not exist/);
    assertRefused(folder, /cannot be read/);
  });
});

test('refuses files that are not managed assemblies', () => {
  assertBytesRefused('', /not a PE file/);
  assertBytesRefused('version 1 of a pointer to a large file', /not a PE file/);
  const cliDirectory = fixtureBytes().indexOf('PE\0\0') + 24 + 96 + 14 * 8;
  assertBytesRefused(
    patched((bytes) => bytes.writeUInt32LE(0, cliDirectory)),
    /only native code/,
  );
  const assemblyName = tableEnd(TableId.Assembly) - 4;
  assertBytesRefused(
    patched((bytes) => bytes.writeUInt16LE(0, assemblyName)),
    /no manifest/,
  );
});

test('refuses a file cut anywhere before the end of its metadata', () => {
  for (const length of [2, 63, 140, 300, cliHeader + 4, metadataStart + 3, metadataEnd - 1]) {
    assertBytesRefused(fixtureBytes().subarray(0, length), /is truncated/);
  }
});

test('refuses corrupt headers and row counts', () => {
  assertBytesRefused(
    patched((bytes) => bytes.write('X', metadataStart)),
    /corrupt: its metadata has no header/,
  );
  assertBytesRefused(
    patched((bytes) => bytes.writeUInt32LE(0xffffffff, cliHeader + 12)),
    /corrupt: it claims over/,
  );
  assertBytesRefused(
    patched((bytes) => bytes.writeUInt32LE(0xffffffff, streamStart + 28)),
    /corrupt: its tables are larger/,
  );
});

test('needs nothing after the metadata, nor the file once it is read', () => {
  deepStrictEqual(describeAssembly(withFile(fixtureBytes().subarray(0, metadataEnd), readAssembly)), intact);
});

test('reads tables that are not marked as sorted', () => {
  const bytes = patched((each) => each.fill(0, streamStart + 16, streamStart + 24));
  deepStrictEqual(describeAssembly(withFile(bytes, readAssembly)), intact);
});

test('reads a table stream at an odd offset', () => {
  const bytes = withTableStream(metadata.subarray(stream.start, stream.end), 1);
  deepStrictEqual(describeAssembly(withFile(bytes, readAssembly)), intact);
});

test('reads fields through a pointer table', () => {
  const fieldCount = tables[TableId.Field].rowCount;
  const pointers = Uint16Array.from({ length: fieldCount }, (_, i) => i + 1);
  // The first field is Spot.Row; the next four are Season's value__, Winter, Autumn and Spring.
  pointers.set([5, 4, 3], 2);
  const original = patched((bytes) => (bytes[streamStart + 8] |= 1 << TableId.FieldPtr));
  const afterThreeRowCounts = streamStart + 24 + 3 * 4;
  const content = Buffer.concat([
    original.subarray(streamStart, afterThreeRowCounts),
    Buffer.from(Uint32Array.of(fieldCount).buffer),
    original.subarray(afterThreeRowCounts, tableEnd(TableId.TypeDef)),
    Buffer.from(pointers.buffer),
    original.subarray(tableEnd(TableId.TypeDef), metadataStart + stream.end),
  ]);
  const season = findType([withFile(withTableStream(content, 0), readAssembly)], 'Fixture', 'Season');
  assert.equal(season.memberNames, ['Spring', 'Autumn', 'Winter']);
  assert.is(season.membersNamed('Spring')[0].constant, 200n);
});

test('an index widens when the table that it points to outgrows it', () => {
  const read = (typeRefCount, typeRefSize, typeDef) => {
    const present = (1 << TableId.TypeRef) | (1 << TableId.TypeDef);
    const header = [0, 0, 2, 0, present, 0, 0, 0, 0, 0, 0, 0, typeRefCount, 0, 1, 0];
    const words = Uint16Array.from([...header, ...Array(typeRefCount * typeRefSize).fill(0), ...typeDef]);
    const types = readTables('Sample.dll', words)[TableId.TypeDef];
    return [types.get(1, Column.TypeBase), types.get(1, Column.TypeFields)];
  };
  assert.equal(read(0x3fff, 3, [0, 0, 0, 0, 0xfffd, 7, 0]), [0xfffd, 7]);
  assert.equal(read(0x4000, 4, [0, 0, 0, 0, 0x0001, 1, 7, 0]), [0x10001, 7]);
});

test('a type nested in itself is reached once', () => {
  const nesting = tables[TableId.NestedClass];
  const lid = nesting.get(1, Column.NestedType);
  const secondRow = tableEnd(TableId.NestedClass) - (nesting.rowCount - 1) * 4;
  const bytes = patched((each) => each.writeUInt32LE(lid * 0x10001, secondRow));
  const [first] = findType([withFile(bytes, readAssembly)], 'Fixture', 'Crate').nestedTypes;
  assert.equal([first.name, first.nestedTypes], ['Lid', []]);
});

test('a public accessor is no method, even where it is not marked as special', () => {
  const methods = tables[TableId.Method];
  const accessors = tables[TableId.MethodSemantics];
  const bytes = patched((each) => {
    for (let row = 1; row <= accessors.rowCount; row++) {
      const method = accessors.get(row, Column.SemanticsMethod);
      const flags = tableEnd(TableId.Method) - (methods.rowCount - method + 1) * methods.rowSize * 2 + 6;
      const isPublic = (each.readUInt16LE(flags) & MemberFlag.Access) === 6;
      if (isPublic) each.writeUInt16LE(each.readUInt16LE(flags) & ~MemberFlag.SpecialMethod, flags);
    }
  });
  assert.not(bytes.equals(fixtureBytes()));
  deepStrictEqual(describeAssembly(withFile(bytes, readAssembly)), intact);
});

test('a reference scoped in itself is no type', () => {
  const references = tables[TableId.TypeRef];
  const bytes = patched((each) => {
    for (let row = 1; row <= references.rowCount; row++) {
      each.writeUInt16LE((row << 2) | 3, tableEnd(TableId.TypeRef) - (references.rowCount - row + 1) * 6);
    }
  });
  assert.is(findType([withFile(bytes, readAssembly)], 'Fixture', 'Crate').base, undefined);
});

test('whatever the bytes, a file is refused with a MetadataError or answers every question', () => {
  const position = fc.oneof(
    { arbitrary: fc.nat(streamStart + 120), weight: 1 },
    { arbitrary: fc.integer({ min: streamStart, max: metadataEnd - 1 }), weight: 12 },
  );
  const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x15, 0x1b, 0x1d, 0x80, 0xff));
  const damage = fc.array(fc.tuple(fc.noBias(position), value, fc.constantFrom(1, 1, 2, 4, 100)), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  });
  const outcomes = { refused: 0, read: 0 };
  inTemporaryFolder((folder) => {
    const path = join(folder, 'Damaged.dll');
    const property = fc.property(damage, (changes) => {
      writeFileSync(
        path,
        patched((bytes) => changes.forEach(([at, byte, length]) => bytes.fill(byte, at, at + length))),
      );
      let assembly;
      try {
        assembly = readAssembly(path);
      } catch (error) {
        assert.instance(error, MetadataError);
        assert.not.match(error.message, 'cannot be read');
        outcomes.refused++;
        return;
      }
      describeAssembly(assembly);
      findGenerators(path);
      outcomes.read++;
    });
    fc.assert(property, { seed: 335, numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
  });
  assert.ok(outcomes.refused > 20 && outcomes.read > 200, JSON.stringify(outcomes));
});

test.run();
