// Publishes what other files can learn from a type or a member, under each key by which they may have looked for it.
import { Modifier } from '../../summary/outline.js';
import { mix, mixText, type SourceMember, type SourceType, type TypePart } from '../../symbols/index.js';
import { ABSTRACT_MEMBERS, EXTENSIONS, MEMBER_LIST, REQUIRED_MEMBERS } from '../dependencies/keys.js';
import type { FileOutput } from '../file-output.js';

/** The members of an extension block count as those of the class around it. */
export function hostOf({ symbol, isExtension }: TypePart): SourceType {
  return (isExtension ? symbol.container : undefined) ?? symbol;
}

export function publish(output: FileOutput, owner: string, name: string, hash: number): void {
  output.facts.push({ owner, name, fingerprint: hash >>> 2 });
}

export function publishMember(output: FileOutput, member: SourceMember, hash: number): void {
  const { name, part, declaration } = member;
  const host = hostOf(part);
  publish(output, host.id, name, hash);
  if (!member.isExtension && !part.isExtension) return;
  // Its callers never search its class, so they must also notice when that moves or changes its accessibility.
  publish(output, EXTENSIONS, name, mix(mix(hash, host.fingerprint), host.modifiers));
  // An extension property can also be called by the names of its accessors.
  for (const { keyword } of declaration.accessors) publish(output, host.id, `${keyword}_${name}`, hash);
}

const LISTED_MODIFIERS = Modifier.Required | Modifier.Abstract | Modifier.Static;

/** A sum, so that moving a member within its type changes nothing. */
export function publishMemberList(output: FileOutput, part: TypePart): void {
  const { members, declaration } = part;
  let sum = 0;
  for (let index = 0; index < members.length; index++)
    sum = (sum + mixText(members[index].declaration.modifiers & LISTED_MODIFIERS, members[index].name)) | 0;
  if (declaration.parameters !== undefined)
    for (const { name } of declaration.parameters) sum = (sum + mixText(0, name.text)) | 0;
  if (sum !== 0) publish(output, hostOf(part).id, MEMBER_LIST, sum);
  publishMembersWith(output, part, Modifier.Required, REQUIRED_MEMBERS);
  publishMembersWith(output, part, Modifier.Abstract, ABSTRACT_MEMBERS);
}

function publishMembersWith(output: FileOutput, part: TypePart, modifier: Modifier, factName: string): void {
  let sum = 0;
  for (const { declaration, name } of part.members)
    if (declaration.modifiers & modifier) sum = (sum + mixText(0, name)) | 0;
  if (sum !== 0) publish(output, hostOf(part).id, factName, sum);
}
