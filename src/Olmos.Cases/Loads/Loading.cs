using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Loads;

/// <summary>
/// The [loading] of a crack case: a block that repeats, and the flights that it stands for where those are known.
/// </summary>
internal sealed record Loading(LoadBlock Block, double? Flights)
{
    private static readonly UnitKey Min = UnitKey.Stress("min");
    private static readonly UnitKey Max = UnitKey.Stress("max");

    public static string[] ConstantKeys => [.. Max.Keys, .. Min.Keys];

    public static Loading Read(CaseFile file)
    {
        TomlSection table = file.Root["loading"].Section();
        string[] forHistories = ["counting", "column", "unit", "location"];
        table.Allow([
            .. ConstantKeys,
            .. StressSource.Keys,
            .. forHistories,
            "spectrum",
            "scale",
            "flights",
            "cycles_per_flight",
        ]);
        double scale = table.Find("scale")?.Between(1e-6, 1e6) ?? 1;
        int way = CaseFile.Choice(
            table,
            ConstantKeys,
            StressSource.Steps.Keys,
            StressSource.Listed.Keys,
            ["file"],
            ["spectrum"]
        );
        LoadCycle[] cycles;
        double? flights = null;
        if (way < 2)
        {
            CaseFile.Refuse(table, forHistories, "to cycles that are already counted");
            cycles =
            [
                .. (way == 0 ? [Constant(table)] : StressSource.ReadSteps(table)).Select(step => new LoadCycle(
                    step.MinMpa * scale,
                    step.MaxMpa * scale,
                    step.Count
                )),
            ];
            if (file.Root.Find("retardation") is not null && cycles.Any(step => step.Count < 1))
            {
                throw StressSource
                    .Steps.In(table)
                    .Value.Error(
                        "less than one cycle would retard as if it came in every block; with [retardation], "
                            + "lengthen the block until each step has a whole cycle"
                    );
            }
        }
        else
        {
            CaseFile.Refuse(
                table,
                way == 4 ? ["column", "unit", "flights", "cycles_per_flight"] : ["location"],
                way == 4 ? "to a spectrum" : "without a spectrum"
            );
            StressHistory history =
                way == 4 ? FromSpectrum(file, table) : new StressHistory([StressSource.Read(file, table)], null);
            (cycles, flights) = (Count(file, table, new Reversals(history.Scaled(scale).Stresses)), history.Flights);
        }

        var block = new LoadBlock(cycles);
        if (table.Find("flights") is { } given)
        {
            CaseFile.Refuse(table, ["cycles_per_flight"], "beside 'flights'");
            flights = given.Between(1e-9, 1e12);
        }

        return new Loading(block, flights ?? block.Count / table.Find("cycles_per_flight")?.Between(1e-9, 1e12));
    }

    public static LoadCycle Constant(TomlSection table)
    {
        var cycle = new LoadCycle(Min.In(table).Number(), Max.In(table).Number());
        return cycle.RangeMpa >= 0 ? cycle : throw Max.In(table).Value.Error("must not be below the minimum");
    }

    /// <summary>Pairs a history's reversals in the way that the table's key 'counting' asks for.</summary>
    public static LoadCycle[] Count(CaseFile file, TomlSection table, Reversals reversals)
    {
        if (table.Find("counting")?.OneOf("rainflow", "half_cycle") != "half_cycle")
        {
            return reversals.Rainflow();
        }

        file.Warnings.Add(
            table["counting"]
                .Warning(
                    "the half-cycle method misses a large cycle that small ones interrupt, "
                        + "and then overstates the life; compare with rainflow"
                )
        );
        return reversals.HalfCycles();
    }

    private static StressHistory FromSpectrum(CaseFile file, TomlSection table)
    {
        Location[] locations = SpectrumSource.Read(file, TomlFile.Read(file.Input(table["spectrum"])));
        return locations[
            locations.Length == 1 && table.Find("location") is null
                ? 0
                : table["location"].IndexIn("location", [.. locations.Select(each => each.Name)])
        ].History;
    }
}
