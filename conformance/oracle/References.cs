using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Oracle;

/// <summary>Sets of DLLs that are compiled against together.</summary>
static class References
{
    /// <summary>One set for each project of a solution, or one for all the assemblies in some folders.</summary>
    public static async Task<List<List<string>>> Of(string[] paths)
    {
        if (paths is not [var solution] || !File.Exists(solution))
            return [[.. paths.Where(Directory.Exists).SelectMany(folder => Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal)).Where(IsAssembly)]];
        return [.. (await Units.Open(solution)).Projects
            .Where(project => project.Language == LanguageNames.CSharp)
            .OrderBy(project => project.Name, StringComparer.Ordinal)
            .Select(project => project.MetadataReferences.OfType<PortableExecutableReference>().Select(dll => dll.FilePath!).Distinct().ToList())];
    }

    public static CSharpCompilation Compile(IEnumerable<string> dlls) => CSharpCompilation.Create(
        "App",
        [],
        dlls.Select(dll => MetadataReference.CreateFromFile(dll)),
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

    /// <summary>The types that another assembly can use, nested ones included.</summary>
    public static IEnumerable<INamedTypeSymbol> VisibleTypes(INamespaceOrTypeSymbol container) => container switch
    {
        INamespaceSymbol space => space.GetMembers().OrderBy(member => member.MetadataName, StringComparer.Ordinal).SelectMany(VisibleTypes),
        INamedTypeSymbol { CanBeReferencedByName: true } type when IsVisible(type) => type.GetTypeMembers().SelectMany(VisibleTypes).Prepend(type),
        _ => [],
    };

    public static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    /// <summary>A type's arguments, after those of the types that enclose it.</summary>
    public static IEnumerable<ITypeSymbol> TypeArgumentsOf(INamedTypeSymbol? type) =>
        type == null ? [] : TypeArgumentsOf(type.ContainingType).Concat(type.TypeArguments);

    static bool IsAssembly(string path)
    {
        try
        {
            AssemblyName.GetAssemblyName(path);
            return true;
        }
        catch (BadImageFormatException)
        {
            return false;
        }
    }
}
