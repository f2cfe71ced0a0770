// Explains one name with both phases of binding: the lookup of a simple name, then the choice of a member.
import { Binder } from '../../binding/index.js';
import type { Explanation } from '../../binding/results.js';
import { BodyBinder, explainUse } from '../../bodies/index.js';
import type { Position } from '../../summary/index.js';
import type { SymbolTable } from '../../symbols/index.js';
import { readSummarizedText } from '../bodies/summarized-text.js';
import type { UnitFile } from '../units/live-unit.js';

export function explainAt(
  table: SymbolTable,
  { unit: { source, variant }, path, content }: UnitFile,
  absolutePath: string,
  position: Position,
): Explanation | undefined {
  const ofName = new Binder(table).explain(source, path, position.line, position.column);
  if (ofName !== undefined && ofName.outcome !== 'value') return ofName;
  const text = readSummarizedText(absolutePath, content.key.hash, variant);
  if (text === undefined) return ofName;
  const ofUse = explainUse(new BodyBinder(table), source.files.get(path)!, { ...variant, text }, position);
  if (ofName === undefined || ofUse?.column !== ofName.column) return ofName ?? ofUse;
  // The lookup has shown a field or a property already, and only overloads are left to choose among.
  const choices = ofUse.steps.filter(({ clause }) => clause !== '12.5');
  return { ...ofUse, steps: [...ofName.steps, ...choices] };
}
