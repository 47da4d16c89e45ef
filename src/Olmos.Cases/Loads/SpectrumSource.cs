using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Loads;

/// <summary>
/// Reads the histories of a spectrum file: for each location, missions flown in an order, or one recording.
/// </summary>
internal static class SpectrumSource
{
    public static readonly UnitKey LifeCurve = UnitKey.Length("size_by_flights");

    private const int MostLocations = 32;

    private static readonly UnitKey Replacements = UnitKey.Stress("replacements");

    public static Location[] Read(CaseFile file, TomlSection root)
    {
        CaseFile.Checked(root, ["spectrum", "locations", "estimates", .. CaseFile.CrackTables]);
        TomlSection spectrum = Settings(root);
        IReadOnlyList<KeyValuePair<string, TomlValue>> locations = root.EntriesOf("locations");
        return locations.Count switch
        {
            0 => throw root.Error("the spectrum is empty: it needs a [locations.NAME] table"),
            > MostLocations => throw locations[MostLocations].Value.Error($"the limit is {MostLocations} locations"),
            _ => [.. locations.Select(entry => ReadLocation(file, entry.Key, entry.Value.Section(), spectrum))],
        };
    }

    /// <summary>The table [spectrum], which is empty where the file has none.</summary>
    public static TomlSection Settings(TomlSection root) =>
        root.Find("spectrum")?.Section().Allow("order", "flights", "scale", "counting")
        ?? new TomlSection("spectrum", root.Place);

    private static Location ReadLocation(CaseFile file, string name, TomlSection table, TomlSection spectrum)
    {
        table.Allow(["missions", "scale", .. StressSource.Keys, .. LifeCurve.Keys]);
        double scale =
            (spectrum.Find("scale")?.Between(1e-6, 1e6) ?? 1) * (table.Find("scale")?.Between(1e-6, 1e6) ?? 1);
        if (CaseFile.Choice(table, ["missions"], ["file", .. StressSource.Keys]) == 1)
        {
            return new Location(
                name,
                new StressHistory(
                    [StressSource.Read(file, table)],
                    spectrum.Find("flights")?.Whole(1, StressHistory.MostFlights)
                ).Scaled(scale),
                [],
                table
            );
        }

        (string[] names, MissionStresses[] missions) = Missions(file, table["missions"].Section());
        int[] order =
            spectrum.Find("order") is { } given
                ?
                [
                    .. given
                        .List()
                        .Select(item =>
                            Input.Spelling.Find("mission", CaseFile.Name(item), names, cause =>
                                item.Error($"at the location '{name}', {cause}")
                            )
                        ),
                ]
            : names.Length <= 1 ? [.. names.Select(_ => 0)]
            : throw spectrum.Error("the key 'order' is missing");
        if (order.Length == 0)
        {
            throw table.Error("the spectrum is empty: no mission is flown");
        }

        int flights = spectrum.Find("flights")?.Whole(1, StressHistory.MostFlights)
            ?? StressHistory.Period(missions, order)
            ?? throw spectrum.Error(
                $"the history would not repeat within {StressHistory.MostFlights:N0} flights; give 'flights'"
            );
        int[] flown = [.. Enumerable.Range(0, flights).Select(i => order[i % order.Length])];
        if (flown.Sum(mission => (long)missions[mission].Length) > StressHistory.MostPoints)
        {
            throw table.Error(
                $"{flights:N0} flights make a history of more than {StressHistory.MostPoints:N0} stresses; "
                    + "give fewer 'flights' in [spectrum]"
            );
        }

        foreach ((int i, MissionStresses mission) in missions.Index())
        {
            int times = flown.AsSpan().Count(i);
            if (times < mission.Periods.Append(1).Max())
            {
                file.Warnings.Add(
                    $"{spectrum.Place}: mission '{names[i]}' is flown {times} times in {flights:N0} flights, "
                        + "so some of its stresses never occur"
                );
            }
        }

        return new Location(
            name,
            StressHistory.Build(missions, order, flights).Scaled(scale),
            [.. flown.Select(mission => names[mission])],
            table
        );
    }

    private static (string[] Names, MissionStresses[] Missions) Missions(CaseFile file, TomlSection tables)
    {
        var missions = new OrderedDictionary<string, MissionStresses>(StringComparer.OrdinalIgnoreCase);
        long points = 0;
        foreach ((string name, TomlValue value) in tables.Entries)
        {
            TomlSection table = value.Section().Allow(["also", .. StressSource.Keys, .. Replacements.Keys]);
            double[] stresses = StressSource.Read(file, table);
            (int Every, double Mpa)[] replacements = Replacements.Find(table) is { } rows
                ? ReadReplacements(rows, stresses)
                : [];
            if ((points += stresses.Length * (replacements.Length + 1L)) > StressHistory.MostPoints)
            {
                throw value.Error(
                    $"the missions and their replacements hold more than {StressHistory.MostPoints:N0} stresses"
                );
            }

            var mission = new MissionStresses(stresses, replacements);
            foreach (string each in (table.Find("also")?.List() ?? []).Select(CaseFile.Name).Prepend(name))
            {
                if (!missions.TryAdd(each, mission))
                {
                    throw value.Error($"the mission '{each}' is defined twice");
                }
            }
        }

        return ([.. missions.Keys], [.. missions.Values]);
    }

    private static (int Every, double Mpa)[] ReadReplacements(UnitValue rows, double[] stresses)
    {
        int first = MissionStresses.FirstMaximum(stresses);
        return first < 0
            ? throw rows.Value.Error("the mission's stresses never rise, so it has no maximum to replace")
            :
            [
                .. rows
                    .Value.RisingRows(0, "every so many flights", "stress")
                    .Zip(rows.Value.List(), (row, value) =>
                        rows.Unit.ToStandard(row[1]) is var stress && stress >= stresses[first]
                            ? (value.List()[0].Whole(1, StressHistory.MostFlights), stress)
                            : throw value.Error(
                                "a replacement must not be below the mission's first maximum of "
                                    + $"{rows.Show(stresses[first])}"
                            )
                    ),
            ];
    }
}
