// The types that Grpc.Tools makes of .proto files: what the last build left, or else their names.
import { dirname, join, relative } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { resolvePath } from '../io/paths.js';
import { BUILD } from '../units/remedies.js';
import { inNamespace } from './csharp-text.js';
import type { GeneratedCode } from './generated-code.js';

interface ProtocolTypes {
  readonly namespace: string;
  readonly typeNames: readonly string[];
  readonly declarations: readonly string[];
}

const GAP = { cause: 'the build generates code from .proto files', remedy: BUILD };
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*")|\/\/.*|\/\*[^]*?\*\//g;
const TOKEN = /"(?:\\.|[^"\\\n])*"|\b(message|service|enum)\s+(\w+)\s*\{|[{}]/g;

export function findProtobufCode(evaluation: Evaluation, code: GeneratedCode): void {
  const { disk } = evaluation;
  for (const item of new Map(evaluation.items('Protobuf').map((proto) => [proto.fullPath, proto])).values()) {
    if (item.is('CompileOutputs', 'false') || item.is('ProtoCompile', 'false')) continue;
    const outputs = lastOutputsOf(item, evaluation);
    code.files.push(...outputs);
    const text = disk.text(disk.find(item.fullPath) ?? item.fullPath);
    if (typeof text !== 'string') {
      if (outputs.length === 0) code.gaps.push({ ...GAP, supplies: 'code' });
      continue;
    }
    const { namespace, typeNames, declarations } = topLevelTypes(item, text.replace(STRING_OR_COMMENT, '$1'));
    code.gaps.push({ ...GAP, supplies: 'members', typeNames });
    if (outputs.length === 0) {
      code.derive(item.fullPath, 'protocol types', inNamespace(namespace, declarations.join('\n')));
    } else {
      // The file may have gained types since the build.
      const namespaces = namespace === '' ? typeNames : [namespace];
      code.gaps.push({ ...GAP, supplies: 'types', namespaces, namePattern: `\\b(${typeNames.join('|')})$` });
    }
  }
}

/** Their members are not derived; a gap covers them. */
function topLevelTypes(item: Item, text: string): ProtocolTypes {
  const namespace =
    /csharp_namespace\s*=\s*"([^"]*)"/.exec(text)?.[1] ?? pascalCase(/\bpackage\s+([\w.]+)/.exec(text)?.[1] ?? '');
  const access = item.is('Access', 'internal') ? 'internal' : 'public';
  const typeNames = [`${fileStemOf(item)}Reflection`];
  const declarations = [`${access} static partial class @${typeNames[0]} { }`];
  let depth = 0;
  for (const { 0: token, 1: kind, 2: name, index } of text.matchAll(TOKEN)) {
    if (kind === 'enum' && depth === 0) {
      typeNames.push(name);
      declarations.push(
        `${access} enum @${name} { ${enumMembers(name, text.slice(index, text.indexOf('}', index)))} }`,
      );
    } else if (kind && depth === 0 && !(kind === 'service' && item.is('GrpcServices', 'none'))) {
      typeNames.push(name);
      declarations.push(`${access} ${kind === 'service' ? 'static' : 'sealed'} partial class @${name} { }`);
    }
    depth += token.endsWith('{') ? 1 : token === '}' ? -1 : 0;
  }
  return { namespace, typeNames, declarations };
}

/** `ORDER_STATE_NEW` in `OrderState` becomes `New`. */
function enumMembers(enumName: string, body: string): string {
  const prefix = new RegExp(`^${[...enumName].join('_?')}_+(?=[a-z])`, 'i');
  const members = [...body.matchAll(/[{;]\s*(\w+)\s*=\s*(-?\w+)/g)].map(([, name, value]) => {
    const words = name.replace(prefix, '').replace(/(?<=[a-z])(?=[A-Z])/g, '_');
    return `@${pascalCase(words.toLowerCase())} = ${value}`;
  });
  return members.join(', ');
}

function lastOutputsOf(item: Item, evaluation: Evaluation): string[] {
  const below = relative(resolvePath(evaluation.folder, item.get('ProtoRoot')), dirname(item.fullPath));
  const base = resolvePath(evaluation.folder, item.get('OutputDir') || evaluation.get('IntermediateOutputPath'));
  const stem = join(base, below.startsWith('..') ? '' : below, fileStemOf(item));
  return [`${stem}.cs`, `${stem}Grpc.cs`].flatMap((path) => evaluation.disk.findListed(path) ?? []);
}

function fileStemOf(item: Item): string {
  return pascalCase(item.get('Filename')).replace(/\W/g, '');
}

function pascalCase(name: string): string {
  return name.replace(/(?:^|[_-]|(?<=[.\d]))([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
