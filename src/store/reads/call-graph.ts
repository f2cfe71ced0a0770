// Reads the edges between members, without their places: which use which, and which override or implement which.
import type { Database } from '../open.js';
import { selectPacked, selectTuples, selectValues } from './statements.js';

export function sourcesUsing(database: Database, member: number): [binding: number, source: number][] {
  return selectTuples(database, 'SELECT binding, source FROM member_use WHERE target = ?', member);
}

export function unknownSourcesNaming(database: Database, name: string): [binding: number, source: number][] {
  return selectTuples(database, 'SELECT binding, source FROM unbound_use WHERE name = ?', name);
}

/** The members and types of a file whose code uses members. */
export function sourcesIn(database: Database, binding: number): number[] {
  return selectValues(database, 'SELECT source FROM use_source WHERE binding = ?', binding);
}

export function edgesIn(database: Database, binding: number): [source: number, target: number][] {
  return selectTuples(database, 'SELECT source, target FROM member_use WHERE binding = ?', binding);
}

export function unknownEdgesIn(database: Database, binding: number): [source: number, name: string][] {
  return selectTuples(database, 'SELECT source, name FROM unbound_use WHERE binding = ?', binding);
}

export function membersUsedIn(database: Database, binding: number): number[] {
  const sql = 'SELECT json_group_array(target) FROM member_use WHERE binding = ?';
  return [...new Set(selectPacked<number[]>(database, sql, binding))];
}

/** The files of the types that override or implement the member, or that implement an interface with it. */
export function bindingsLinking(database: Database, member: number): number[] {
  const sql =
    'SELECT binding FROM override WHERE base = @member UNION SELECT binding FROM override WHERE member = @member';
  return selectValues(database, sql, { member });
}

/** What the member directly overrides or implements. */
export function basesOfMember(database: Database, member: number): number[] {
  return selectValues(database, 'SELECT DISTINCT base FROM override WHERE member = ?', member);
}

export function overridersOf(database: Database, member: number): number[] {
  return selectValues(database, 'SELECT DISTINCT member FROM override WHERE base = ?', member);
}
