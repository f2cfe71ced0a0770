// Attributes as they are applied, with their evaluated arguments.
import { parseStored } from '../../store/errors.js';
import type { Database } from '../../store/open.js';
import type { AttributeRow } from '../../store/reads/symbols.js';
import type { AppliedAttribute } from '../model.js';
import { Units } from '../units.js';

export function toAppliedAttributes(database: Database, rows: readonly AttributeRow[]): AppliedAttribute[] {
  return new Units(database)
    .merge(rows, (row) => `${row.owner} ${row.attribute} ${row.arguments}`)
    .map(([{ owner, attribute, target, part, arguments: json }, place]) => ({
      symbol: owner,
      ...place,
      attribute,
      target,
      part,
      arguments: parseStored(json),
    }));
}
