using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Oracle;

/// <summary>
/// Makes seeded edits to declarations in memory, one at a time, and compiles all that each can reach, bodies included.
/// An edit that breaks another file is written as a <c>break</c> record, with the files that have new errors.
/// </summary>
static class Breaks
{
    const int MostTriesPerBreak = 10;

    static readonly (string Kind, Func<SyntaxNode, TextChange?> Edit)[] Kinds =
    [
        ("method removed", node => node is MethodDeclarationSyntax ? new(node.Span, "") : null),
        ("property retyped", node => node is PropertyDeclarationSyntax property ? new(property.Type.Span, "System.UriBuilder") : null),
        ("type renamed", node => node is BaseTypeDeclarationSyntax type ? new(new(type.Identifier.Span.End, 0), "Renamed") : null),
        ("method retyped", node => node is MethodDeclarationSyntax method ? new(method.ReturnType.Span, "System.UriBuilder") : null),
        ("property removed", node => node is PropertyDeclarationSyntax ? new(node.Span, "") : null),
        ("bases removed", node => node is TypeDeclarationSyntax { BaseList: { } bases } ? new(bases.Span, "") : null),
        ("extension removed", node => node is MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } && first.Modifiers.Any(SyntaxKind.ThisKeyword) ? new(node.Span, "") : null),
        ("field removed", node => node is FieldDeclarationSyntax ? new(node.Span, "") : null),
        ("parameter added", node => node is BaseMethodDeclarationSyntax method ? new(new(method.ParameterList.OpenParenToken.Span.End, 0), method.ParameterList.Parameters.Any() ? "System.UriBuilder added, " : "System.UriBuilder added") : null),
        ("enum member renamed", node => node is EnumMemberDeclarationSyntax member ? new(new(member.Identifier.Span.End, 0), "Renamed") : null),
    ];

    public static async Task Write(string path, int seed, int count, TextWriter output)
    {
        var root = Units.RootOf(path);
        var solution = WithoutWarningPasses(await Units.Open(path));
        var projects = await Units.Compilable(solution);
        var graph = solution.GetProjectDependencyGraph();
        var before = new HashSet<Error>();
        foreach (var project in projects) before.UnionWith(await ErrorsOf(project, root));

        var nodes = new List<(Document Document, SyntaxNode Node)>();
        var libraries = projects.Where(p => projects.Count == 1 || graph.GetProjectsThatDirectlyDependOnThisProject(p.Id).Count > 0);
        foreach (var document in libraries.SelectMany(Units.WrittenDocuments).DistinctBy(d => d.FilePath).OrderBy(d => d.FilePath, StringComparer.Ordinal))
            nodes.AddRange((await document.GetSyntaxRootAsync())!.DescendantNodes(n => n is not StatementSyntax).Where(IsShared).Select(n => (document, n)));
        var sites = Kinds.Select(k => (k.Kind, k.Edit, Nodes: nodes.Where(n => k.Edit(n.Node) != null).ToList())).Where(k => k.Nodes.Count > 0).ToList();

        var dice = new Random(seed);
        for (int written = 0, tries = 0; written < count && tries < count * MostTriesPerBreak && sites.Count > 0; tries++)
        {
            var (kind, edit, candidates) = sites[tries % sites.Count];
            var (document, node) = candidates[dice.Next(candidates.Count)];
            var change = edit(node)!.Value;
            var text = await document.GetTextAsync();
            var copies = solution.GetDocumentIdsWithFilePath(document.FilePath);
            var edited = solution.WithDocumentText(copies, text.WithChanges(change));
            var reached = copies.SelectMany(id => graph.GetProjectsThatTransitivelyDependOnThisProject(id.ProjectId).Append(id.ProjectId)).ToHashSet();
            var broken = new SortedSet<string>(StringComparer.Ordinal);
            foreach (var project in projects.Where(p => reached.Contains(p.Id)))
                broken.UnionWith((await ErrorsOf(edited.GetProject(project.Id)!, root)).Where(e => !before.Contains(e)).Select(e => e.File));

            var file = Units.Relative(root, document.FilePath!);
            if (broken.All(other => other == file)) continue;
            var name = text.Lines.GetLinePosition(NameOf(node).SpanStart);
            output.WriteLine(JsonSerializer.Serialize(new
            {
                record = "break",
                kind,
                file,
                line = name.Line + 1,
                column = name.Character + 1,
                start = change.Span.Start,
                end = change.Span.End,
                text = change.NewText,
                broken,
            }, Exporter.Json));
            output.Flush();
            written++;
        }
    }

    /// <summary>Writes every error of the solution, those in bodies and those made of warnings included.</summary>
    public static async Task WriteErrors(string path, TextWriter output)
    {
        var root = Units.RootOf(path);
        foreach (var project in await Units.Compilable(await Units.Open(path)))
            foreach (var error in (await project.GetCompilationAsync())!.GetDiagnostics().Where(d => d.Severity == DiagnosticSeverity.Error))
            {
                var place = error.Location.GetLineSpan();
                var file = Units.Relative(root, place.Path ?? project.FilePath!);
                output.WriteLine(JsonSerializer.Serialize(new { record = "error", project = Units.Relative(root, project.FilePath!), file, line = place.StartLinePosition.Line + 1, code = error.Id, message = error.GetMessage() }, Exporter.Json));
            }
    }

    record Error(string File, int Line, string Code);

    static async Task<IEnumerable<Error>> ErrorsOf(Project project, string root)
    {
        var written = Units.WrittenDocuments(project).Select(d => d.FilePath).ToHashSet();
        return (await project.GetCompilationAsync())!.GetDiagnostics()
            .Where(d => d.DefaultSeverity == DiagnosticSeverity.Error && written.Contains(d.Location.SourceTree?.FilePath))
            .Select(d => new Error(Units.Relative(root, d.Location.SourceTree!.FilePath), d.Location.GetLineSpan().StartLinePosition.Line, d.Id));
    }

    /// <summary>Nullable analysis and documentation comments take much of the time, and give only warnings.</summary>
    static Solution WithoutWarningPasses(Solution solution) => solution.Projects
        .Where(p => p.ParseOptions is CSharpParseOptions)
        .Aggregate(solution, (current, p) => current.WithProjectParseOptions(p.Id, p.ParseOptions!
            .WithDocumentationMode(DocumentationMode.None)
            .WithFeatures([.. p.ParseOptions.Features, new("run-nullable-analysis", "never")])));

    static bool IsShared(SyntaxNode node) => node is MemberDeclarationSyntax member
        && (member.Parent is InterfaceDeclarationSyntax or EnumDeclarationSyntax
            || member.Modifiers.Any(m => m.Kind() is SyntaxKind.PublicKeyword or SyntaxKind.InternalKeyword or SyntaxKind.ProtectedKeyword))
        && !member.Modifiers.Any(SyntaxKind.OverrideKeyword);

    static SyntaxToken NameOf(SyntaxNode node) => node switch
    {
        FieldDeclarationSyntax field => field.Declaration.Variables[0].Identifier,
        OperatorDeclarationSyntax member => member.OperatorToken,
        ConversionOperatorDeclarationSyntax member => member.Type.GetFirstToken(),
        _ => node.ChildTokens().First(token => token.IsKind(SyntaxKind.IdentifierToken)),
    };
}
