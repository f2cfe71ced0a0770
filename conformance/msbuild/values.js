// When two values of a property mean the same.

/** MSBuild turns backslashes into slashes only where it finds a folder, and lists ignore their empty entries. */
export function normalize(value) {
  return value
    .replace(/[\\/]+/g, '/')
    .split(';')
    .map((entry) => entry.trim())
    .filter(Boolean)
    .join(';');
}

/** A path below `folder` may be relative or absolute. */
export function isSameValue(left, right, folder) {
  const [own, other] = [left, right].map((value) =>
    normalize(value)
      .replaceAll(`${normalize(folder)}/`, '')
      .toLowerCase(),
  );
  return own === other;
}

/** The built-in SDK has its own values for these, which are not compared, and why. */
const APPROXIMATE = [
  [
    /^MSBuild(Extensions|Tools|Bin|Sdks)Path\d*$|^MSBuildProgramFiles32$|^(RoslynTargetsPath|NetCore(TargetingPack)?Root)$/i,
    'a folder of this machine',
  ],
  [
    /^(MSBuild(Assembly|Semantic|File)?|NETCoreSdk|VisualStudio)Version$|^NETCoreSdk\w*RuntimeIdentifier$/i,
    'differs between installations',
  ],
  [/^_Sharpwatch/i, "is sharpwatch's own"],
  [/DependsOn$/i, "has only the built-in targets that place a project's own"],
  [/^MSBuildStartupDirectory$/i, 'depends on where the build is started'],
  [/^Default(ItemExcludes|ExcludesInProjectFolder)$/i, 'has only the patterns that can match a source'],
];

export function isApproximate(name) {
  return APPROXIMATE.some(([pattern]) => pattern.test(name));
}
