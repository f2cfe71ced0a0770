using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Oracle;

/// <summary>Compiles the small net10.0 projects that cases.js writes, without MSBuild, which would take seconds for each.</summary>
class Cases
{
    static readonly string[] Versions = ["NETCOREAPP1_0", "NETCOREAPP1_1", "NETCOREAPP2_0", "NETCOREAPP2_1", "NETCOREAPP2_2",
        "NETCOREAPP3_0", "NETCOREAPP3_1", "NET5_0", "NET6_0", "NET7_0", "NET8_0", "NET9_0", "NET10_0"];
    static readonly CSharpParseOptions Syntax = new(LanguageVersion.CSharp14,
        preprocessorSymbols: ["DEBUG", "TRACE", "NET", "NET10_0", "NETCOREAPP", .. Versions.Select(v => v + "_OR_GREATER")]);
    static readonly SyntaxTree ImplicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
        new[] { "", ".Collections.Generic", ".IO", ".Linq", ".Net.Http", ".Threading", ".Threading.Tasks" }
            .Select(rest => $"global using System{rest};\n")), Syntax);

    readonly List<MetadataReference> framework = LoadFramework();

    public IEnumerable<Unit> In(string folder) =>
        Directory.GetFiles(Path.GetFullPath(folder), "*.csproj", SearchOption.AllDirectories).Order(StringComparer.Ordinal).Select(Compile);

    Unit Compile(string projectPath)
    {
        var project = XDocument.Load(projectPath);
        var directory = Path.GetDirectoryName(projectPath)!;
        var syntax = LanguageVersionFacts.TryParse(Property(project, "LangVersion") ?? "14", out var version) ? Syntax.WithLanguageVersion(version) : Syntax;
        var files = Directory.GetFiles(directory, "*.cs").Order(StringComparer.Ordinal)
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), syntax, file)).ToList();
        var referenced = project.Descendants("ProjectReference")
            .Select(item => (Path: Path.GetFullPath(item.Attribute("Include")!.Value, directory), Aliases: List(item.Attribute("Aliases")?.Value)))
            .ToList();
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(projectPath),
            Property(project, "ImplicitUsings") == "enable" ? files.Append(ImplicitUsings) : files,
            framework.Concat(referenced.Select(r => Compile(r.Path).Compilation.ToMetadataReference([.. r.Aliases]))),
            OptionsOf(project, files));
        return new Unit(projectPath, "net10.0", compilation, files, [.. referenced.Select(r => r.Path)]);
    }

    static CSharpCompilationOptions OptionsOf(XDocument project, List<SyntaxTree> files)
    {
        var reports = new Dictionary<string, ReportDiagnostic>();
        foreach (var code in List(Property(project, "WarningsAsErrors"))) reports[code] = ReportDiagnostic.Error;
        foreach (var code in List(Property(project, "WarningsNotAsErrors"))) reports[code] = ReportDiagnostic.Default;
        foreach (var code in List(Property(project, "NoWarn"))) reports[code] = ReportDiagnostic.Suppress;
        var isProgram = files.Any(f => f.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any());
        return new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            allowUnsafe: true,
            warningLevel: 10,
            generalDiagnosticOption: Property(project, "TreatWarningsAsErrors") == "true" ? ReportDiagnostic.Error : ReportDiagnostic.Default,
            specificDiagnosticOptions: reports);
    }

    static string? Property(XDocument project, string name) => project.Descendants(name).FirstOrDefault()?.Value;

    static string[] List(string? text) => text?.Split(',') ?? [];

    static List<MetadataReference> LoadFramework()
    {
        var dotnet = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "../../.."));
        var pack = Directory.GetDirectories(Path.Combine(dotnet, "packs/Microsoft.NETCore.App.Ref"), "10.*").Max()!;
        return [.. Directory.GetFiles(Path.Combine(pack, "ref/net10.0"), "*.dll").Select(dll => MetadataReference.CreateFromFile(dll))];
    }
}
