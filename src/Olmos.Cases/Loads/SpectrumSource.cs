using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Input;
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
    private const int MostMissions = 10_000;
    private const int MostReplacements = 100;

    /// <summary>Its piece of the history, a scaled copy of that reference, and its mission's name.</summary>
    private const int BytesPerFlight = 32;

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

    /// <summary>
    /// The locations of the case itself: all or only one, with all stresses times a scale if there is one.
    /// </summary>
    public static Location[] ReadChosen(CaseFile file, string? only, double? scale)
    {
        Location[] locations = Read(file, file.Root);
        if (only is not null)
        {
            string[] names = [.. locations.Select(each => each.Name)];
            int index = Spelling.Find("location", only, names, cause => new InputException($"--location: {cause}"));
            locations = [locations[index]];
        }

        return scale is { } factor
            ? [.. locations.Select(each => each with { History = each.History.Scaled(factor) })]
            : locations;
    }

    /// <summary>The table [spectrum], which is empty where the file has none.</summary>
    public static TomlSection Settings(TomlSection root) =>
        root.Find("spectrum")?.Section().Allow("order", "flights", "scale", "counting")
        ?? new TomlSection("spectrum", root.Place);

    private static Location ReadLocation(CaseFile file, string name, TomlSection table, TomlSection spectrum)
    {
        table.Allow(["missions", "scale", .. StressSource.Keys, .. LifeCurve.Keys]);
        double scale = Scale(spectrum) * Scale(table);
        if (CaseFile.Choice(table, ["missions"], ["file", .. StressSource.Keys]) == 1)
        {
            var recording = new StressHistory([StressSource.Read(file, table)], GivenFlights(spectrum));
            return new Location(name, recording.Scaled(scale), [], table);
        }

        (string[] names, MissionStresses[] missions) = Missions(file, table["missions"].Section());
        int[] order = Order(spectrum, names, name);
        if (order.Length == 0)
        {
            throw table.Error("the spectrum is empty: no mission is flown");
        }

        int flights = GivenFlights(spectrum)
            ?? StressHistory.Period(missions, order)
            ?? throw spectrum.Error(
                $"the history would not repeat within {StressHistory.MostFlights:N0} flights; give 'flights'"
            );
        int[] flown = [.. Enumerable.Range(0, flights).Select(i => order[i % order.Length])];
        long points = flown.Sum(mission => (long)missions[mission].Length);
        if (points > StressHistory.MostPoints)
        {
            throw table.Error(
                $"{flights:N0} flights make a history of more than {StressHistory.MostPoints:N0} stresses; "
                    + "give fewer 'flights' in [spectrum]"
            );
        }

        file.Memory.Take(flights, BytesPerFlight, "flights", table.Place);
        file.Memory.Require(points, StressSource.BytesPerRepeat, "stresses in its flights", table.Place);
        Dictionary<int, int> timesFlown = flown.CountBy(mission => mission).ToDictionary();
        foreach ((int i, MissionStresses mission) in missions.Index())
        {
            int times = timesFlown.GetValueOrDefault(i);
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

    private static double Scale(TomlSection table) => table.Find("scale")?.Between(1e-6, 1e6) ?? 1;

    private static int? GivenFlights(TomlSection spectrum) =>
        spectrum.Find("flights")?.Whole(1, StressHistory.MostFlights);

    private static int[] Order(TomlSection spectrum, string[] missions, string location)
    {
        if (spectrum.Find("order") is not { } given)
        {
            return missions.Length <= 1
                ? [.. missions.Select(_ => 0)]
                : throw spectrum.Error("the key 'order' is missing");
        }

        var known = missions
            .Index()
            .ToDictionary(each => each.Item, each => each.Index, StringComparer.OrdinalIgnoreCase);
        int Mission(TomlValue item) =>
            known.TryGetValue(CaseFile.Name(item), out int index)
                ? index
                : throw item.Error(
                    $"at the location '{location}', {Spelling.Unknown("mission", CaseFile.Name(item), missions)}"
                );
        return [.. given.List().Select(Mission)];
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
            points += stresses.Length * (replacements.Length + 1L);
            if (points > StressHistory.MostPoints)
            {
                throw value.Error(
                    $"the missions and their replacements hold more than {StressHistory.MostPoints:N0} stresses"
                );
            }

            file.Memory.Take((long)stresses.Length * replacements.Length, 2 * sizeof(double), "stresses", value.Place);
            var mission = new MissionStresses(stresses, replacements);
            foreach (string each in (table.Find("also")?.List() ?? []).Select(CaseFile.Name).Prepend(name))
            {
                if (!missions.TryAdd(each, mission))
                {
                    throw value.Error($"the mission '{each}' is defined twice");
                }

                if (missions.Count > MostMissions)
                {
                    throw value.Error($"the limit is {MostMissions:N0} missions at a location");
                }
            }
        }

        return ([.. missions.Keys], [.. missions.Values]);
    }

    private static (int Every, double Mpa)[] ReadReplacements(UnitValue rows, double[] stresses)
    {
        if (rows.Value.List().Count > MostReplacements)
        {
            throw rows.Value.Error($"the limit is {MostReplacements} replacements");
        }

        int first = MissionStresses.FirstMaximum(stresses);
        if (first < 0)
        {
            throw rows.Value.Error("the mission's stresses never rise, so it has no maximum to replace");
        }

        (int Every, double Mpa) Replacement(double[] numbers, TomlValue row)
        {
            double mpa = rows.Unit.ToStandard(numbers[1]);
            return mpa >= stresses[first]
                ? (row.List()[0].Whole(1, StressHistory.MostFlights), mpa)
                : throw row.Error(
                    $"a replacement must not be below the mission's first maximum of {rows.Show(stresses[first])}"
                );
        }

        return [.. rows.Value.RisingRows(0, "every so many flights", "stress").Zip(rows.Value.List(), Replacement)];
    }
}
