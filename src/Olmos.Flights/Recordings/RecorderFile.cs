using System.Globalization;
using System.Text;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;

namespace Olmos.Flights.Recordings;

/// <summary>A TOML file that keeps the options for one recorder's logs. Its keys are the options' names.</summary>
internal static class RecorderFile
{
    private const int Format = 1;

    public static RecordingOptions Read(string path, EngineTables tables)
    {
        TomlSection root = TomlFile.Read(path);
        root.RequireFormat(Format);
        root.Allow(
            "format",
            "engine",
            "interval_s",
            "clock_jumps",
            "decimal",
            "dates",
            "missing",
            "skip_bad_rows",
            "map",
            "unit",
            "assume"
        );
        string[] signals = [.. tables.Signals.Select(signal => signal.Name)];
        Dictionary<string, T> Table<T>(string key, string[] names, Func<string, TomlValue, T> read) =>
            root.EntriesOf(key)
                .Select(pair => (Name: names[Spelling.Find("signal", pair.Key, names, pair.Value.Error)], pair.Value))
                .ToDictionary(pair => pair.Name, pair => read(pair.Name, pair.Value));
        static string TextOrNumber(TomlValue value) => value.IsText ? value.Text() : Number(value.Number());
        bool? Is(string key, string yes, string no) => root.Find(key)?.OneOf(yes, no) is { } word ? word == yes : null;
        string? dates = root.Find("dates")?.OneOf("dmy", "mdy", "ymd");
        double InRange(string name, TomlValue value)
        {
            SignalTable signal = tables.Signals[Array.IndexOf(signals, name)];
            return value.Between(signal.Low, signal.High);
        }

        return new RecordingOptions
        {
            Columns = Table("map", [.. signals, RecordingOptions.Time], (_, value) => TextOrNumber(value)),
            Units = Table("unit", [.. signals, RecordingOptions.Time], (_, value) => value.Text()),
            Assumed = Table("assume", signals, InRange),
            Engine = root.Find("engine") is { } engine ? TextOrNumber(engine) : null,
            IntervalS = root.Find("interval_s")
                ?.Between(RecordingOptions.LeastIntervalS, RecordingOptions.MostIntervalS),
            AreJumpsSets = Is("clock_jumps", "set", "gap"),
            Reading = new ReadingOptions(Is("decimal", "comma", "point"), dates is null ? null : dates == "dmy")
            {
                IsYearFirst = dates == "ymd",
                Missing = [.. root.Find("missing")?.List().Select(TextOrNumber) ?? []],
                SkipsBadRows = root.Find("skip_bad_rows")?.Flag() ?? false,
            },
        };
    }

    public static string Text(RecordingOptions options)
    {
        var text = new StringBuilder(
            $"# How to read one recorder's logs. Give this file to --recorder.\nformat = {Format}\n"
        );
        void Key(string key, string? value) => text.Append(value is null ? "" : $"{key} = {value}\n");
        string? Word(bool? choice, string yes, string no) => choice is { } isYes ? Quoted(isYes ? yes : no) : null;
        void Table(string name, IEnumerable<(string Key, string Value)> entries)
        {
            text.Append(entries.Any() ? $"\n[{name}]\n" : "");
            foreach ((string key, string value) in entries)
            {
                Key(key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? key : Quoted(key), value);
            }
        }

        ReadingOptions reading = options.Reading;
        Key("engine", options.Engine is null ? null : Quoted(options.Engine));
        Key("interval_s", options.IntervalS is { } seconds ? Number(seconds) : null);
        Key("clock_jumps", Word(options.AreJumpsSets, "set", "gap"));
        Key("decimal", Word(reading.DecimalComma, "comma", "point"));
        Key("dates", reading.IsYearFirst ? Quoted("ymd") : Word(reading.DayFirst, "dmy", "mdy"));
        Key("missing", reading.Missing.Count > 0 ? $"[{string.Join(", ", reading.Missing.Select(Quoted))}]" : null);
        Key("skip_bad_rows", reading.SkipsBadRows ? "true" : null);
        Table("map", options.Columns.Select(pair => (pair.Key, Quoted(pair.Value))));
        Table("unit", options.Units.Select(pair => (pair.Key, Quoted(pair.Value))));
        Table("assume", options.Assumed.Select(pair => (pair.Key, Number(pair.Value))));
        return text.ToString();
    }

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' || char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";
}
