import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { isNearSpelling } from '../../src/binding/lookup/spelling.js';
import { bindAlone, Workbench } from './workbench.js';

const test = suite('messages');
const suggestionFor = (text) => bindAlone(text).diagnostics[0].suggestion;

test('a missing name suggests the using to add', () => {
  assert.is(suggestionFor('class A { StringBuilder text; }'), 'add `using System.Text;`');
  assert.is(suggestionFor('[Obsolete] class A { }'), 'add `using System;`');
});

test('a missing name suggests the near spelling of a type or member in scope', () => {
  assert.is(suggestionFor('using System; class A { Dateime when; }'), "did you mean 'DateTime'?");
  assert.is(suggestionFor('class A { int total; int Sum() => totla; }'), "did you mean 'total'?");
  assert.is(suggestionFor('class A { Zebra zebra; }'), undefined);
});

test('a missing name suggests the project to reference, unless that would close a cycle', () => {
  const workbench = new Workbench();
  const core = workbench.addProject('Core', { 'Core.cs': 'public class Coin { Till till; }' });
  const app = workbench.addProject(
    'App',
    { 'App.cs': 'public class Till { Receipt receipt; }' },
    { references: [core] },
  );
  workbench.addProject('Print', { 'Print.cs': 'namespace Paper { public class Receipt { } }' });
  assert.is(
    workbench.bind(app, 'App.cs').diagnostics[0].suggestion,
    'reference Print.csproj, which declares Paper.Receipt',
  );
  assert.is(workbench.bind(core, 'Core.cs').diagnostics[0].suggestion, undefined);
});

test('a conflict names the other place', () => {
  const workbench = new Workbench();
  const app = workbench.addProject('App', {
    'A.cs': '\npartial class Till { int sum; }',
    'B.cs': 'partial class Till { void sum() { } }',
  });
  assert.is(workbench.bind(app, 'B.cs').diagnostics[0].message, "'Till' already has a member named 'sum', at A.cs:2");
});

test('near spellings differ by one slip', () => {
  for (const other of ['Baskt', 'Baskets', 'Bisket', 'Bakset', 'basket', 'asket'])
    assert.ok(isNearSpelling('Basket', other), other);
  for (const other of ['Basket', 'Bask', 'Biskit', 'Baksit']) assert.not.ok(isNearSpelling('Basket', other), other);
  assert.not.ok(isNearSpelling('Cat', 'Car'));
});

test.run();
