// Packs attribute sections.
import {
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  Syntax,
  isVerbatim,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { LocalMeaning } from '../names.js';
import { ABSENT, ArgumentForm } from './layout.js';
import { fillIn, reserve, write, writeIdentifier } from './output.js';
import { writeExpression } from './write-expressions.js';
import { writeChildren, writeSiblings } from './write-lists.js';
import { writeDottedName } from './write-types.js';

export function writeAttributeSections(owner: Node): void {
  // They are its first children, so there is no need to search the rest, which may be thousands of declarators.
  let section = firstChild(owner);
  if (kindOf(section) !== Syntax.AttributeSection) return write(0);
  const length = reserve();
  let count = 0;
  for (; kindOf(section) === Syntax.AttributeSection; section = nextSibling(section), count++) writeSection(section);
  fillIn(length, count);
}

export function writeGlobalAttributes(root: Node): void {
  writeChildren(root, Syntax.AttributeSection, writeSection);
}

function writeSection(section: Node): void {
  const target = childOfKind(section, Syntax.AttributeTarget);
  if (target === NO_NODE) write(ABSENT);
  else writeIdentifier(tokenOf(target));
  writeChildren(section, Syntax.Attribute, writeAttribute);
}

function writeAttribute(attribute: Node): void {
  const name = firstChild(attribute);
  writeDottedName(name, LocalMeaning.None);
  write(isVerbatim(tokenOf(lastChild(name))) ? 1 : 0);
  writeSiblings(nextSibling(name), writeArgument);
}

function writeArgument(argument: Node): void {
  const kind = kindOf(argument);
  if (kind === Syntax.LabeledArgument || kind === Syntax.MemberInitializer) {
    write(kind === Syntax.LabeledArgument ? ArgumentForm.Labeled : ArgumentForm.Member);
    writeIdentifier(tokenOf(argument));
    writeExpression(firstChild(argument));
  } else {
    write(ArgumentForm.Positional);
    writeExpression(argument);
  }
}
