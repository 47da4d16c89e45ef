using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Learning;

/// <summary>A model source with the checks and substitutes that healthy recordings of its engine give.</summary>
/// <param name="Source">The text to save.</param>
/// <param name="Compiled">What it compiles to.</param>
/// <param name="Choice">The recordings that were used and left out.</param>
/// <param name="Warnings">What the user should look at.</param>
internal sealed record LearnedModel(string Source, CompiledTables Compiled, FlightChoice Choice, string[] Warnings)
{
    /// <summary>Fewer recordings than this show little of the days and altitudes that an engine meets.</summary>
    private const int FewFlights = 5;

    private const double LoosePct = 5;

    /// <param name="text">A model source.</param>
    /// <param name="path">Its file.</param>
    /// <param name="toPath">Where the result will be saved.</param>
    /// <param name="flights">Read with that model's signals.</param>
    public static LearnedModel Learn(string text, string path, string toPath, IReadOnlyList<LearningFlight> flights)
    {
        CompiledTables Compile(string source) => ModelCompiler.Compile(TomlFile.Parse(source, path));
        EngineTables given = Compile(text).Tables;
        if (given.Run.Intake < 0)
        {
            throw new Place(path).Error(
                "the operating line is corrected to a standard day, so add a signal of kind intake_temperature"
            );
        }

        var writer = new LineWriter(text, path, given);
        var choice = new FlightChoice(flights, Compile(writer.Unchecked()).Tables);

        var unreachable = new PairTolerance(1000, 1000, 1000);
        PairTolerance[] wide = [.. OperatingLineSource.Pairs(choice.Signals.Length).Select(_ => unreachable)];
        var line = new OperatingLineSource(choice.Signals, choice.Line.Points, choice.Line.HighPowerPct, wide);
        var calibration = new Calibration(choice, Compile(writer.With(line, choice.Free, null)).Tables);
        string learned = writer.With(
            line with
            {
                Tolerances = calibration.Tolerances(),
            },
            choice.Free,
            calibration.Habits()
        );

        CompiledTables compiled = Compile(learned);
        string[] warnings = [.. Doubts(choice, compiled.Tables)];
        return new LearnedModel(writer.Moved(learned, toPath), compiled, choice, warnings);
    }

    private static IEnumerable<string> Doubts(FlightChoice choice, EngineTables tables)
    {
        foreach (LeftOut each in choice.LeftOut)
        {
            yield return $"{each.File} was left out: {each.Reason}";
        }

        foreach ((int i, SignalTable signal) in tables.Signals.Index())
        {
            if (choice.Free.Contains(i))
            {
                yield return $"{signal.Name} does not rise with the core speed, so it is marked as "
                    + "governed, and nothing checks it";
            }
            else if (signal.ShowsPower && !choice.Signals.Contains(i))
            {
                yield return $"{signal.Name} is not on the line, as it is not recorded or does not rise with the core "
                    + "speed; it keeps the checks that it had";
            }
        }

        if (tables.Checks.Line!.RunPct.Min() > LoosePct)
        {
            yield return "the recordings scatter so widely that no check is closer than "
                + $"{tables.Checks.Line.RunPct.Min()} % of core speed; look at the plot";
        }

        if (choice.Kept.Count < FewFlights)
        {
            yield return $"the tolerances rest on only {choice.Kept.Count} of the {FewFlights} or more recordings that "
                + "they need, so another day or altitude may raise a false alarm";
        }

        if (choice.Kept.Any(flight => flight.Flight.Assumed.ContainsKey(tables.Run.Intake)))
        {
            yield return "the intake temperature was assumed, so the line holds only for flights like these";
        }
    }
}
