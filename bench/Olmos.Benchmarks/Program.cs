using Olmos.Benchmarks;
using Olmos.Cli.Common;

var groups = new Dictionary<string, Func<string, IEnumerable<Figure>>>
{
    ["emulator"] = _ => EmulatorFigures.Measure(),
    ["step"] = StepFigures.Measure,
    ["rainflow"] = _ => RainflowFigures.Measure(),
    ["crack"] = _ => CrackFigures.Measure(),
    ["scaling"] = ScalingFigures.Measure,
    ["ledger"] = LedgerFigures.Measure,
};
if (args.Except(groups.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", groups.Keys)}, or none for all.");
    return 2;
}

DirectoryInfo scratch = Directory.CreateTempSubdirectory("olmos-bench");
try
{
    var figures = new List<Figure>();
    foreach (string name in args.Length > 0 ? args : [.. groups.Keys])
    {
        Console.Error.WriteLine($"Measuring: {name}");
        figures.AddRange(groups[name](scratch.FullName));
    }

    new Terminal(Console.Out, Console.Error, isInteractive: false).Table(
        ["Figure", ">Result", ">Target", "Met", "From"],
        figures.Select(figure =>
            (string[])
                [
                    figure.Name,
                    $"{figure.Value:#,0.##}",
                    figure.Target,
                    figure.IsMet switch
                    {
                        true => "yes",
                        false => "NO",
                        null => "",
                    },
                    figure.From,
                ]
        )
    );
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
