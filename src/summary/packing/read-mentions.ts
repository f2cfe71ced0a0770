// Unpacks the mentions.
import { MentionKind, type Mention, type MentionGroup } from '../mentions.js';
import type { Input } from './input.js';
import { ATTRIBUTE_SITES, MentionTag } from './layout.js';
import { readAttributeSection, readName, readType } from './read-names.js';

export function readMentionGroups(input: Input, end: number): MentionGroup[] {
  const groups: MentionGroup[] = [];
  let mentions: Mention[] = [];
  while (input.offset < end) {
    const tag = input.word();
    const kind = tag & MentionTag.KindMask;
    const use = (tag >> MentionTag.UseShift) & MentionTag.UseMask;
    if (kind === MentionKind.Expression) {
      const name = readName(input);
      const variableType = tag & MentionTag.HasVariableType ? readType(input) : undefined;
      mentions.push({ kind, use, name, argumentCount: tag >> MentionTag.ArgumentsShift, variableType });
    } else if (kind === MentionKind.Type) {
      mentions.push({ kind, use, type: readType(input) });
    } else if (kind === MentionKind.Attributes) {
      mentions.push({ kind, site: ATTRIBUTE_SITES[use], sections: input.list(readAttributeSection) });
    } else {
      mentions = [];
      groups.push({
        namespace: input.word(),
        type: input.word(),
        member: input.word(),
        isInAttribute: use !== 0,
        mentions,
      });
    }
  }
  return groups;
}
