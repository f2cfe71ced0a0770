// Binds the names in bodies, initializers and attribute arguments.
import { MentionKind, TypeUse, type MentionGroup, type TypeMention } from '../summary/mentions.js';
import { bindLocalAttributes } from './attributes/sites.js';
import { enclosingTypeId, type FileScopes, type Scope } from './lookup/scopes.js';
import { Tag } from './model/meanings.js';
import { bindExpressionName } from './expressions/expression-names.js';
import { tryValueFastPath } from './expressions/value-fast-path.js';
import { rejectStaticClass, type StaticClassCode } from './names/static-classes.js';
import { bindType } from './names/type-names.js';

const STATIC_CLASS_CODES: Readonly<Partial<Record<TypeUse, StaticClassCode>>> = {
  [TypeUse.Variable]: 'CS0723',
  [TypeUse.Creation]: 'CS0712',
  [TypeUse.Cast]: 'CS0716',
  [TypeUse.TypeArgument]: 'CS0718',
  [TypeUse.Parameter]: 'CS0721',
  [TypeUse.Return]: 'CS0722',
  [TypeUse.Constraint]: 'CS0717',
};

export function bindMentionGroup(scopes: FileScopes, group: MentionGroup): void {
  const { output } = scopes.context;
  const scope = scopeOf(scopes, group);
  if (output !== undefined) {
    output.use = group.isInAttribute ? 'attribute' : 'body';
    output.from = enclosingTypeId(scope);
  }
  const { mentions } = group;
  let hasAttributes = false;
  for (let index = 0; index < mentions.length; index++) {
    const mention = mentions[index];
    if (mention.kind === MentionKind.Type) bindTypeMention(scope, mention);
    else if (mention.kind === MentionKind.Attributes) hasAttributes = true;
    else if (!tryValueFastPath(scope, mention)) bindExpressionName(scope, mention);
  }
  // Last, since an attribute stays silent where a name in its arguments has failed.
  if (hasAttributes)
    for (const mention of mentions) if (mention.kind === MentionKind.Attributes) bindLocalAttributes(scope, mention);
}

function bindTypeMention(scope: Scope, { type, use }: TypeMention): void {
  const bound = bindType(scope, type, use);
  if (bound.tag !== Tag.Named) return;
  const code = bound.symbol.isStatic ? STATIC_CLASS_CODES[use] : undefined;
  if (code !== undefined) rejectStaticClass(scope.context, bound, type, code);
}

function scopeOf(scopes: FileScopes, { namespace, type, member, isInAttribute }: MentionGroup): Scope {
  const { file } = scopes.context;
  if (type < 0)
    return file.program && !isInAttribute
      ? scopes.ofType(file.program)
      : scopes.ofNamespace(file.namespaceParts[namespace]);
  const part = file.types[type];
  return member < 0 ? scopes.ofType(part) : scopes.ofMember(part.members[member]);
}
