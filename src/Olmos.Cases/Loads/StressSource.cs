using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Flights.Sequences;
using Olmos.Input;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Loads;

/// <summary>Reads stresses that a table gives as steps of equal cycles, as a list, or in a file.</summary>
internal static class StressSource
{
    public static readonly UnitKey Steps = UnitKey.Stress("steps");
    public static readonly UnitKey Listed = UnitKey.Stress("stresses");
    public static readonly string[] Keys = [.. Steps.Keys, .. Listed.Keys, "file", "column", "unit"];

    /// <summary>
    /// For a stress that may differ from all others: its copies, its cycle, and its place in tallies.
    /// </summary>
    private const int BytesPerStress = 200;

    /// <summary>For a stress that repeats others, which is in no tally of its own.</summary>
    public const int BytesPerRepeat = 96;

    private static readonly string TooLong =
        $"the history is too long: the limit is {StressHistory.MostPoints:N0} stresses";

    /// <summary>A history in MPa that has at least one cycle.</summary>
    public static double[] Read(CaseFile file, TomlSection table)
    {
        int way = CaseFile.Choice(table, Steps.Keys, Listed.Keys, ["file"]);
        CaseFile.Refuse(table, way == 2 ? [] : ["column", "unit"], "without a file");
        double[] stresses = way switch
        {
            0 => Expanded(file, table),
            1 => Listed.In(table).Numbers(),
            _ => FromFile(file, table),
        };
        file.Memory.Take(stresses.Length, way == 0 ? 2 * sizeof(double) : BytesPerStress, "stresses", table.Place);
        return stresses.Any(stress => stress != stresses[0])
            ? stresses
            : throw table.Error("the spectrum is empty: its stresses hold no cycle");
    }

    public static LoadCycle[] ReadSteps(TomlSection table)
    {
        (TomlValue rows, Unit unit) = Steps.In(table);
        LoadCycle[] steps = [.. rows.List().Select(row => ReadStep(row, unit)).Where(step => step.Count > 0)];
        return steps.Length > 0 ? steps : throw rows.Error("the spectrum is empty: it holds no cycle");
    }

    private static LoadCycle ReadStep(TomlValue row, Unit unit)
    {
        double[] numbers = row.Numbers("min", "max", "cycles");
        (double min, double max, double count) = (numbers[0], numbers[1], numbers[2]);
        return max >= min && count is 0 or >= 1e-12
            ? new LoadCycle(unit.ToStandard(min), unit.ToStandard(max), count)
            : throw row.Error(
                "a row is [min, max, cycles]: the maximum must not be below the minimum, nor the cycles negative"
            );
    }

    private static double[] Expanded(CaseFile file, TomlSection table)
    {
        LoadCycle[] steps = ReadSteps(table);
        TomlValue rows = Steps.In(table).Value;
        if (steps.Any(step => !double.IsInteger(step.Count)))
        {
            throw rows.Error("in a history, the cycles of a step must be a whole number");
        }

        if (2 * steps.Sum(step => step.Count) > StressHistory.MostPoints)
        {
            throw rows.Error(TooLong);
        }

        file.Memory.Require(2 * (long)steps.Sum(step => step.Count), BytesPerRepeat, "stresses", rows.Place);
        static IEnumerable<double> Stresses(LoadCycle step) =>
            Enumerable.Range(0, 2 * (int)step.Count).Select(i => i % 2 == 0 ? step.MinMpa : step.MaxMpa);
        return [.. steps.SelectMany(Stresses)];
    }

    private static double[] FromFile(CaseFile file, TomlSection table)
    {
        string path = file.Input(table["file"]);
        using SequenceFile sequence = Open(path, table, file);
        double[] stresses = [];
        int most = Math.Min(StressHistory.MostPoints, file.Memory.RoomFor(BytesPerStress));
        if (sequence.Column is { } column)
        {
            Unit unit = CaseFile.UnitOf(table, column, Quantity.Stress);
            stresses = [.. sequence.Values().Take(most + 1).Select(unit.ToStandard)];
        }

        file.Warnings.AddRange(sequence.Warnings);
        if (stresses.Length > StressHistory.MostPoints)
        {
            throw new Place(path).Error(TooLong);
        }

        file.Memory.Require(stresses.Length, BytesPerStress, "stresses", new Place(path));
        return stresses.Any(stress => Math.Abs(stress) > 1e20)
            ? throw new Place(path).Error("a stress is larger than 1e20 MPa")
            : stresses;
    }

    private static SequenceFile Open(string path, TomlSection table, CaseFile file)
    {
        try
        {
            return new SequenceFile(
                path,
                table.Find("column") is { } column ? CaseFile.Name(column) : null,
                file.Reading
            );
        }
        catch (InputException e) when (e.Message.EndsWith("--column", StringComparison.Ordinal))
        {
            throw new InputException(e.Message.Replace("--column", "the key 'column'"));
        }
    }
}
