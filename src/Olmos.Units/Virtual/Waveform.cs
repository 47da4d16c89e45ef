using System.Text.RegularExpressions;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Flights.Missions;
using Olmos.Input;
using Olmos.Input.Delimited;

namespace Olmos.Units.Virtual;

/// <summary>What a signal generator feeds one input: volts to an ADC channel, or hertz to a pulse pin.</summary>
internal sealed record Drive(string Signal, bool IsPulses, int Input, Curve Level)
{
    public string Header => IsPulses ? $"{Signal} pin{Input} [Hz]" : $"{Signal} adc{Input} [V]";
}

/// <summary>Levels against time for each of a unit's inputs. Before and after its times, the end levels hold.</summary>
internal sealed partial record Waveform(Drive[] Drives)
{
    private const int MostRows = 2_000_000;

    public double Seconds => Drives.Max(drive => drive.Level.X[^1]);

    /// <summary>The levels that give a mission's signals on a wiring.</summary>
    public static Waveform Of(IReadOnlyList<double[]> steps, EngineTables tables, Wiring wiring)
    {
        double[] times = [.. Enumerable.Range(0, steps.Count).Select(i => i * EngineTables.StepSeconds)];
        return new Waveform([
            .. wiring.Channels.Select(channel => DriveOf(channel, times, Levels(channel, steps, tables))),
        ]);
    }

    /// <summary>A parked aircraft on a standard day, as far as the unit's tables say what its inputs are.</summary>
    public static Waveform AtRest(EngineTables? tables, Wiring wiring) =>
        new([
            .. wiring.Channels.Select(channel =>
                DriveOf(channel, [0], [Invert(channel, ValueAtRest(channel, tables))])
            ),
        ]);

    public static double LevelAtCounts(Channel channel, double counts) => channel.Calibration.Extended(counts);

    public static bool IsAtRail(Channel channel, double level) =>
        channel.Kind != SensorKind.Pulses
        && (level - LevelAtCounts(channel, channel.LowRail)) * (level - LevelAtCounts(channel, channel.HighRail)) >= 0;

    /// <summary>The level that shows a value. One that the input cannot show drives it to the nearer end.</summary>
    public static double LevelOrRail(Channel channel, double value)
    {
        double level = Invert(channel, value);
        if (channel.Kind == SensorKind.Pulses || Shows(channel, level, value))
        {
            return level;
        }

        (double low, double high) = (LevelAtCounts(channel, 0), LevelAtCounts(channel, Channel.MaxCounts));
        return Math.Abs(level - low) < Math.Abs(level - high) ? low : high;
    }

    public static Waveform Read(string path, ReadingOptions options)
    {
        using var file = DataFile.Open(path, options);
        var time = new TimeColumn(file);
        Column[] columns = [.. file.Columns.Where(column => column != time.Column)];
        Match[] names = [.. columns.Select(column => InputOf(column, file))];

        // The rows are counted first, since lists that grow would take three times the memory.
        int rows = 0;
        while (rows <= MostRows && file.Read())
        {
            rows++;
        }

        if (rows == 0 || columns.Length == 0)
        {
            throw file.HeaderPlace.Error("the waveform is empty");
        }

        new MemoryBudget().Require(rows, sizeof(double) * (columns.Length + 1), "rows", new Place(path));
        double[] times = new double[rows];
        double[][] levels = [.. columns.Select(_ => new double[rows])];
        double firstS = 0;
        file.Restart();
        for (int row = 0; row < rows && file.Read(); row++)
        {
            double timeS = time.Read();
            firstS = row == 0 ? timeS : firstS;
            times[row] = timeS - firstS;
            if (row == MostRows || times[row] > 2 * Mission.MaxSeconds || (row > 0 && times[row] == times[row - 1]))
            {
                throw file.Place.Error($"a waveform has at most {MostRows:N0} rows and 48 hours, and no time twice");
            }

            for (int i = 0; i < columns.Length; i++)
            {
                levels[i][row] = file.Number(columns[i]);
            }
        }

        return new Waveform([.. names.Select((name, i) => DriveOf(name, new Curve(times, levels[i])))]);
    }

    /// <summary>What is left from a time on, which becomes time zero.</summary>
    public Waveform From(double startS)
    {
        Curve Rest(Curve level)
        {
            double[] times = [startS, .. level.X.Where(timeS => timeS > startS)];
            return new Curve([.. times.Select(timeS => timeS - startS)], [.. times.Select(level.Held)]);
        }

        return new Waveform([.. Drives.Select(drive => drive with { Level = Rest(drive.Level) })]);
    }

    public void Write(TextWriter output, double rateHz)
    {
        var csv = new CsvWriter(output);
        csv.Row(["time_s", .. Drives.Select(drive => drive.Header)]);
        for (int i = 0; i <= Math.Round(Seconds * rateHz); i++)
        {
            csv.Row([
                Math.Round(i / rateHz, 6),
                .. Drives.Select(drive => (object)Math.Round(drive.Level.Held(i / rateHz), 6)),
            ]);
        }
    }

    private static Drive DriveOf(Channel channel, double[] times, double[] levels) =>
        new(channel.Signal, channel.Kind == SensorKind.Pulses, channel.Input, new Curve(times, levels));

    private static Drive DriveOf(Match name, Curve level)
    {
        bool isPulses = name.Groups[2].Value is ['p' or 'P', ..];
        return new Drive(name.Groups[1].Value, isPulses, int.Parse(name.Groups[3].ValueSpan, provider: null), level);
    }

    private static Match InputOf(Column column, DataFile file) =>
        InputName().Match(column.Name) is { Success: true } match
            ? match
            : throw file.HeaderPlace.Error(
                $"column {Spelling.Quote(column.Header)} names no input; "
                    + "a waveform's columns are like 'n2 adc3 [V]' and 'n2 pin27 [Hz]'"
            );

    /// <summary>An input stays half-way between its rails until the mission gives its signal a value.</summary>
    private static double[] Levels(Channel channel, IReadOnlyList<double[]> steps, EngineTables tables)
    {
        int signal = Array.FindIndex(tables.Signals, each => each.Name == channel.Signal);
        double level = LevelAtCounts(channel, (channel.LowRail + channel.HighRail) / 2.0);
        double shown = double.NaN;
        double[] levels = new double[steps.Count];
        for (int i = 0; i < levels.Length; i++)
        {
            double value = signal < 0 ? double.NaN : steps[i][signal];

            // Finding a level is slow, and a mission holds most values for many steps.
            if (!double.IsNaN(value) && value != shown)
            {
                (shown, level) = (value, LevelFor(channel, value));
            }

            levels[i] = level;
        }

        return levels;
    }

    private static double ValueAtRest(Channel channel, EngineTables? tables)
    {
        const double StandardK = 288.15;
        const double StandardKpa = 101.325;
        SignalKind? kind = tables?.Signals.FirstOrDefault(signal => signal.Name == channel.Signal)?.Kind;
        return kind switch
        {
            SignalKind.IntakeTemperature or SignalKind.GasTemperature => StandardK,
            _ when channel.Kind is SensorKind.TypeK or SensorKind.Platinum => StandardK,
            SignalKind.Pressure => StandardKpa,
            _ => 0,
        };
    }

    private static double LevelFor(Channel channel, double value)
    {
        double level = Invert(channel, value);
        return Shows(channel, level, value)
            ? level
            : throw new InputException(
                $"the mission takes '{channel.Signal}' to {value:G5}, which its input cannot show between its rails"
            );
    }

    // The two branches of the type K polynomial meet with a step of a few hundredths of a kelvin.
    private static bool Shows(Channel channel, double level, double value) =>
        Math.Abs(channel.Value(level) - value) < (channel.Kind == SensorKind.TypeK ? 0.1 : 1e-4);

    private static double Invert(Channel channel, double value)
    {
        (double low, double high) =
            channel.Kind == SensorKind.Pulses
                ? (0, 2 * channel.Transfer.X[^1])
                : (LevelAtCounts(channel, channel.LowRail + 1), LevelAtCounts(channel, channel.HighRail - 1));
        bool rises = channel.Value(high) > channel.Value(low);
        for (int i = 0; i < 40; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = channel.Value(middle) < value == rises ? (middle, high) : (low, middle);
        }

        return low;
    }

    [GeneratedRegex("^(.*?)[ _]?(adc|pin)([0-9]{1,2})$", RegexOptions.IgnoreCase)]
    private static partial Regex InputName();
}
