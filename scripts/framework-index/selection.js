// What the index keeps of a reference assembly.

/** Whether code in another assembly can ever use this type or member. The compiler imports no other members. */
export function isVisible({ accessibility }) {
  return accessibility === 'public' || accessibility === 'protected' || accessibility === 'protected internal';
}

/** The containers in which other assemblies can use an extension member of that name. */
export function visibleExtensionContainers(assembly, name) {
  return assembly.extensionContainers(name).filter(({ type }) => {
    const methods = type.membersNamed(name).filter(({ isExtension }) => isExtension);
    const blockMembers = type.extensionBlocks.flatMap(({ members }) => members.filter((each) => each.name === name));
    return isVisible(type) && [...methods, ...blockMembers].some(isVisible);
  });
}
