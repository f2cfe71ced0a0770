import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { ChangeSet } from '../../src/binding/index.js';
import { Workbench } from './workbench.js';

const test = suite('change set');

/** The other files that an edit of Edited.cs concerns directly. */
function concernedBy(before, after, others) {
  const workbench = new Workbench();
  const project = workbench.addProject('App', { 'Edited.cs': before, ...others });
  const results = new Map([...project.files.keys()].map((path) => [path, workbench.bind(project, path)]));
  const changes = new ChangeSet();
  changes.noteNamespaces(project, workbench.write(project, { 'Edited.cs': after }));
  changes.noteMoved('Edited.cs');
  changes.noteFile(project, 'Edited.cs', results.get('Edited.cs').facts, workbench.bind(project, 'Edited.cs').facts);
  return Object.keys(others).filter((path) => changes.reasonFor(project, results.get(path).lookups) !== undefined);
}

const USERS = {
  'Field.cs': 'class Holder { Cart cart; }',
  'Heir.cs': 'class Heir : Cart { int Count() => Size; }',
  'Stranger.cs': 'class Stranger { int Size; int Count() => Size; }',
};

test('a body, a comment or an unused using concerns no other file', () => {
  const before = 'class Cart { public int Size; void Add() { } }';
  assert.equal(
    concernedBy(before, 'using System;\n// A note\nclass Cart { public int Size; void Add() { Size++; } }', USERS),
    [],
  );
});

test('a member concerns only the files that searched its type for its name', () => {
  assert.equal(concernedBy('class Cart { public int Size; }', 'class Cart { }', USERS), ['Heir.cs']);
});

test('a base list concerns the files that searched the type, not those that only name it', () => {
  assert.equal(concernedBy('class Cart { }', 'class Cart : System.Exception { }', USERS), ['Heir.cs']);
});

test('a using concerns others only if a base comes to mean something else', () => {
  const others = { ...USERS, 'Bases.cs': 'namespace Old { class Root { } } namespace New { class Root { } }' };
  assert.equal(concernedBy('using Old; class Cart : Root { }', 'using New; class Cart : Root { }', others), [
    'Heir.cs',
  ]);
});

test('a new type concerns the files that looked its name up and found another', () => {
  const others = {
    'User.cs': 'using System; namespace Shop { class Clock { Random random; } }',
    'Other.cs': 'class Other { }',
  };
  assert.equal(concernedBy('', 'namespace Shop { class Random { } }', others), ['User.cs']);
});

test('a namespace concerns others only when its first declaration comes or its last goes', () => {
  const others = { 'User.cs': 'using Shop; using Bank;', 'Shop.cs': 'namespace Shop { }' };
  assert.equal(concernedBy('', 'namespace Shop { }', others), []);
  assert.equal(concernedBy('', 'namespace Bank { }', others), ['User.cs']);
});

test("a constant's value concerns the files that read it", () => {
  const others = {
    'Reader.cs': 'class Reader { const int Twice = Limits.Most * 2; }',
    'Other.cs': 'class Other { Limits limits; }',
  };
  assert.equal(
    concernedBy('class Limits { public const int Most = 1; }', 'class Limits { public const int Most = 2; }', others),
    ['Reader.cs'],
  );
});

test('moved lines concern the files whose messages quote them', () => {
  assert.equal(
    concernedBy('class Cart { }', '\nclass Cart { }', { 'Twin.cs': 'class Cart { }', 'Other.cs': 'class Other { }' }),
    ['Twin.cs'],
  );
});

test.run();
