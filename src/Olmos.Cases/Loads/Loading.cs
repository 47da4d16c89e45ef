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

    // In the order in which Read offers them to the case.
    private enum Way
    {
        Constant,
        Steps,
        Listed,
        File,
        Spectrum,
    }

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
        var way = (Way)
            CaseFile.Choice(
                table,
                ConstantKeys,
                StressSource.Steps.Keys,
                StressSource.Listed.Keys,
                ["file"],
                ["spectrum"]
            );
        LoadCycle[] cycles;
        double? flights = null;
        if (way is Way.Constant or Way.Steps)
        {
            CaseFile.Refuse(table, forHistories, "to cycles that are already counted");
            LoadCycle[] steps = way == Way.Constant ? [Constant(table)] : StressSource.ReadSteps(table);
            cycles = [.. steps.Select(step => new LoadCycle(step.MinMpa * scale, step.MaxMpa * scale, step.Count))];
            if (file.Root.Find("retardation") is not null && cycles.Any(step => step.Count < 1))
            {
                TomlValue rows = StressSource.Steps.In(table).Value;
                throw rows.Error(
                    "less than one cycle would retard as if it came in every block; with [retardation], "
                        + "lengthen the block until each step has a whole cycle"
                );
            }
        }
        else
        {
            StressHistory history = way == Way.Spectrum ? FromSpectrum(file, table) : FromStresses(file, table);
            cycles = Count(file, table, new Reversals(history.Scaled(scale).Stresses));
            flights = history.Flights;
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

        const string Cause =
            "the half-cycle method misses a large cycle that small ones interrupt, "
            + "and then overstates the life; compare with rainflow";
        file.Warnings.Add(table["counting"].Warning(Cause));
        return reversals.HalfCycles();
    }

    private static StressHistory FromStresses(CaseFile file, TomlSection table)
    {
        CaseFile.Refuse(table, ["location"], "without a spectrum");
        return new StressHistory([StressSource.Read(file, table)], null);
    }

    private static StressHistory FromSpectrum(CaseFile file, TomlSection table)
    {
        CaseFile.Refuse(table, ["column", "unit", "flights", "cycles_per_flight"], "to a spectrum");
        Location[] locations = SpectrumSource.Read(file, TomlFile.Read(file.Input(table["spectrum"])));
        bool needsNoName = locations.Length == 1 && table.Find("location") is null;
        int index = needsNoName ? 0 : table["location"].IndexIn("location", [.. locations.Select(each => each.Name)]);
        return locations[index].History;
    }
}
