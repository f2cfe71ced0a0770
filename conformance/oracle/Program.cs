// Roslyn's answers in the format of `sharpwatch export`, and Roslyn's timings. See docs/conformance.md.
using Oracle;

using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);
switch (args)
{
    case ["export", var solution]:
        foreach (var unit in await Units.OfSolution(solution))
            new Exporter(unit, Units.RootOf(solution), output).Write();
        return 0;
    case ["diagnostics", var solution]:
        foreach (var unit in await Units.OfSolution(solution))
        {
            var exporter = new Exporter(unit, Units.RootOf(solution), output);
            exporter.WriteProject();
            exporter.WriteDiagnostics();
        }
        return 0;
    case ["signatures", .. var paths]:
        Signatures.Write(await References.Of(paths), output);
        return 0;
    case ["conversions", var folder, var seed, var count, .. var paths]:
        Conversions.Write((await References.Of(paths)).MaxBy(set => set.Count)!, folder, int.Parse(seed), int.Parse(count), output);
        return 0;
    case ["cases", var folder]:
        foreach (var unit in new Cases().In(folder))
            new Exporter(unit, Path.GetFullPath(folder), output).Write();
        return 0;
    case ["faults", var solution, var first, var count]:
        await Faults.Write(solution, int.Parse(first), int.Parse(count), output);
        return 0;
    case ["breaks", var solution, var seed, var count]:
        await Breaks.Write(solution, int.Parse(seed), int.Parse(count), output);
        return 0;
    case ["errors", var solution]:
        await Breaks.WriteErrors(solution, output);
        return 0;
    case ["definitions", var solution, var seed, var count]:
        await Definitions.Write(solution, int.Parse(seed), int.Parse(count), output);
        return 0;
    case ["usages", var solution, var seed, var count]:
        await Usages.Write(solution, int.Parse(seed), int.Parse(count), output);
        return 0;
    case ["bodies", var solution, var framework]:
        await Bodies.Write(solution, framework, output);
        return 0;
    case ["time", var solution, var typeName]:
        await Timings.Write(solution, typeName, output);
        return 0;
    default:
        Console.Error.WriteLine("usage: Oracle export SOLUTION | diagnostics SOLUTION | signatures PATH... | conversions FOLDER SEED COUNT PATH... | cases FOLDER | faults SOLUTION FIRST COUNT | breaks SOLUTION SEED COUNT | errors SOLUTION | definitions SOLUTION SEED COUNT | usages SOLUTION SEED COUNT | bodies SOLUTION FRAMEWORK | time SOLUTION TYPE");
        return 2;
}
