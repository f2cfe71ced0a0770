using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.MSBuild;

namespace Oracle;

/// <summary>One project compiled for one target framework. Generated files are not among its <c>Files</c>.</summary>
record Unit(string ProjectPath, string Framework, Compilation Compilation, List<SyntaxTree> Files, List<string> ProjectReferences);

static class Units
{
    public static string RootOf(string solution) => Path.GetDirectoryName(Path.GetFullPath(solution))!;

    public static async Task<Solution> Open(string path)
    {
        var workspace = MSBuildWorkspace.Create();
        return path.EndsWith(".csproj")
            ? (await workspace.OpenProjectAsync(path)).Solution
            : await workspace.OpenSolutionAsync(path);
    }

    public static async Task<List<Unit>> OfSolution(string path)
    {
        var units = new List<Unit>();
        foreach (var project in await Compilable(await Open(path))) units.Add(await Of(project));
        return units;
    }

    /// <summary>The C# projects whose framework has reference assemblies on this machine.</summary>
    public static async Task<List<Project>> Compilable(Solution solution)
    {
        var projects = new List<Project>();
        foreach (var project in solution.Projects.Where(p => p.Language == LanguageNames.CSharp))
        {
            if ((await project.GetCompilationAsync())!.ObjectType.TypeKind != TypeKind.Error) projects.Add(project);
            else Console.Error.WriteLine($"skipped, no framework references: {project.Name}");
        }
        return projects;
    }

    public static async Task<Unit> Of(Project project)
    {
        var files = new List<SyntaxTree>();
        foreach (var document in WrittenDocuments(project)) files.Add((await document.GetSyntaxTreeAsync())!);
        var references = project.ProjectReferences.Select(r => project.Solution.GetProject(r.ProjectId)!.FilePath!);
        return new Unit(project.FilePath!, FrameworkOf(project), (await project.GetCompilationAsync())!, files, [.. references]);
    }

    public static IEnumerable<Document> WrittenDocuments(Project project) => project.Documents.Where(d => !IsBuildOutput(d.FilePath!));

    /// <summary>Each written file once, in a fixed order.</summary>
    public static IEnumerable<Document> InNewestFramework(IEnumerable<Project> projects) => projects
        .SelectMany(WrittenDocuments)
        .OrderBy(document => document.FilePath, StringComparer.Ordinal)
        .ThenByDescending(document => document.Project.ParseOptions!.PreprocessorSymbolNames.Count(name => name.EndsWith("_OR_GREATER")))
        .DistinctBy(document => document.FilePath);

    public static string Relative(string root, string path) => Path.GetRelativePath(root, path).Replace('\\', '/');

    static bool IsBuildOutput(string path) =>
        Regex.IsMatch(path, @"[/\\](_?obj|_temp|\.nuget)[/\\]") || !File.Exists(path);

    /// <summary>Only some projects show the property to the compiler; the others' defines say the same.</summary>
    public static string FrameworkOf(Project project) =>
        project.AnalyzerOptions.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property.TargetFramework", out var framework)
            ? framework
            : project.ParseOptions!.PreprocessorSymbolNames
                .FirstOrDefault(define => Regex.IsMatch(define, @"^NET(STANDARD|COREAPP)?\d+(_\d)?$"), "")
                .ToLowerInvariant().Replace('_', '.');
}
