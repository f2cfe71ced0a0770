// Declares a primary constructor, and the properties that a record's parameters imply.
import { mix, type TypePart } from '../../symbols/index.js';
import { mixParameters, mixType } from '../dependencies/fingerprints.js';
import type { FileOutput } from '../file-output.js';
import type { FileScopes } from '../lookup/scopes.js';
import type { BoundType } from '../model/meanings.js';
import { idOfType } from '../model/type-text.js';
import { idOfPositionalProperty, impliesProperty, isRecord } from '../signatures/positional-properties.js';
import { mixAttributes, mixAttributesOfEach } from './attribute-hashes.js';
import { publish } from './facts.js';
import { checkDiffersFromType, checkName } from './member-conflicts.js';

export function declarePrimaryConstructor(
  scopes: FileScopes,
  output: FileOutput,
  part: TypePart,
  types: readonly BoundType[],
): void {
  const { symbol, declaration } = part;
  const parameters = declaration.parameters ?? [];
  const signatureHash = mixParameters(0, parameters, types);
  const scope = scopes.ofType(part);
  // The type's `[method: …]` sections are the constructor's.
  const attributesHash = mixAttributesOfEach(mixAttributes(0, scope, declaration.attributes), scope, parameters);
  publish(output, symbol.id, '.ctor', mix(signatureHash, attributesHash));
  if (isRecord(part)) publish(output, symbol.id, 'Deconstruct', signatureHash);
  parameters.forEach((parameter, index) => {
    const { text, line, column } = parameter.name;
    const hash = mixAttributes(mixType(parameter.refKind, types[index]), scope, parameter.attributes);
    publish(output, symbol.id, text, hash);
    if (!impliesProperty(scopes, part, parameter)) return;
    checkDiffersFromType(scopes.context, symbol, text, parameter.name, false);
    checkName(scopes.context, symbol, parameter.name, undefined);
    output.declarations.push({
      symbol: idOfPositionalProperty(part, parameter),
      name: text,
      kind: 'property',
      container: symbol.id,
      accessibility: 'public',
      isStatic: false,
      type: idOfType(types[index]),
      value: undefined,
      fingerprint: hash >>> 2,
      line,
      column,
      range: { startLine: line, startColumn: column, endLine: line, endColumn: column + text.length },
    });
  });
}
