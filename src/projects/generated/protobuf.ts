// The types that Grpc.Tools makes of .proto files: what the last build left, or else their names.
import { dirname, join, relative } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { resolvePath } from '../paths.js';
import { BUILD } from '../sources.js';
import type { GeneratedCode } from './generated-code.js';

export function findProtobufCode(evaluation: Evaluation, code: GeneratedCode): void {
  for (const item of evaluation.items('Protobuf')) {
    if (item.is('CompileOutputs', 'false') || item.is('ProtoCompile', 'false')) continue;
    const outputs = lastOutputsOf(item, evaluation);
    code.files.push(...outputs);
    if (outputs.length > 0) continue;
    const content = evaluation.disk.text(evaluation.disk.find(item.fullPath) ?? item.fullPath);
    const text = typeof content === 'string' ? content.replace(/\/\/.*|\/\*[^]*?\*\//g, '') : '';
    const namespace =
      /csharp_namespace\s*=\s*"([^"]*)"/.exec(text)?.[1] ?? pascalCase(/\bpackage\s+([\w.]+)/.exec(text)?.[1] ?? '');
    const typeNames = [...text.matchAll(/\b(?:message|service)\s+(\w+)/g)].map((match) => match[1]);
    const gap = { cause: 'the build generates code from .proto files', remedy: BUILD };
    code.gaps.push(
      { ...gap, supplies: 'types', ...(namespace && { namespaces: [namespace] }) },
      { ...gap, supplies: 'members', typeNames },
    );
  }
}

function lastOutputsOf(item: Item, evaluation: Evaluation): string[] {
  const root = resolvePath(evaluation.folder, item.get('ProtoRoot'));
  const below = relative(root, dirname(item.fullPath));
  const base = resolvePath(evaluation.folder, item.get('OutputDir') || evaluation.get('IntermediateOutputPath'));
  const stem = join(base, below.startsWith('..') ? '' : below, pascalCase(item.get('Filename')).replaceAll('.', ''));
  return [`${stem}.cs`, `${stem}Grpc.cs`].flatMap((path) => evaluation.disk.findListed(path) ?? []);
}

function pascalCase(name: string): string {
  return name.replace(/(?:^|[_-]|(?<=[.\d]))([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
