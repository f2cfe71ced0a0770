// The assemblies that a project's InternalsVisibleTo attributes name.
import type { SourceAssembly } from '../../symbols/index.js';
import { evaluateInScope } from '../constants/fields.js';
import type { FileScopes } from '../lookup/scopes.js';
import { hasId } from '../model/types.js';
import { silently } from '../context.js';
import type { Session } from '../session.js';
import { bindAttributeName } from './names.js';

/** An undefined entry is a name that could not be evaluated, and so may be anyone's. */
export function friendsOf(session: Session, assembly: SourceAssembly): (string | undefined)[] {
  return assembly.globalFiles.flatMap((file) => friendsNamedIn(session.scopesOf(file)));
}

export function friendsNamedIn(scopes: FileScopes): (string | undefined)[] {
  const { context } = scopes;
  const scope = scopes.ofNamespace(context.file.namespaceParts[0]);
  return context.file.summary.outline.globalAttributes
    .flatMap(({ attributes }) => attributes)
    .filter(({ arguments: given }) => given.length > 0)
    .filter((attribute) => {
      const type = silently(context, () => bindAttributeName(scope, attribute));
      return hasId(type, 'T:System.Runtime.CompilerServices.InternalsVisibleToAttribute');
    })
    .map(({ arguments: [{ value }] }) => {
      const operand = evaluateInScope(scope, value);
      return operand.kind === 'constant' && typeof operand.value === 'string'
        ? operand.value.split(',')[0].trim()
        : undefined;
    });
}
