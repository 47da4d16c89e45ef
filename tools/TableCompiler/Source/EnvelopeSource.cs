using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>An [envelope.*] table.</summary>
/// <param name="Signal">Whose envelope it is.</param>
/// <param name="Low">The lowest value.</param>
/// <param name="High">The highest.</param>
/// <param name="MaxRatePerS">Over two seconds, or zero.</param>
/// <param name="Against">The speed that the band follows, or -1.</param>
/// <param name="Band">Rows of corrected speed, and the lowest and highest corrected temperature.</param>
internal sealed record EnvelopeSource(
    int Signal,
    double Low,
    double High,
    double MaxRatePerS,
    int Against,
    double[][] Band
)
{
    public static EnvelopeSource Read(string name, TomlValue value, Names names, SignalSource[] signals, int core)
    {
        TomlSection table = value.Section().Allow("range", "max_rate_per_s", "band", "against");
        int signal = Spelling.Find("signal", name, names.Signals, value.Error);
        double[] range = table.Find("range")?.List().Select(end => end.Number()).ToArray()
            ?? [signals[signal].Low, signals[signal].High];
        if (range.Length != 2 || range[0] > range[1])
        {
            throw table["range"].Error("must be [lowest, highest]");
        }

        double[][] band = table.Find("band") is { } rows ? ReadBand(rows, signals[signal]) : [];
        if (band.Length == 0 && table.Find("against") is { } idle)
        {
            throw idle.Error("names the speed of a band, and there is no band");
        }

        int against = table.Find("against") is { } speed ? names.Signal(speed, SignalKind.Speed) : core;
        double rate = table.Find("max_rate_per_s")?.Positive() ?? 0;
        return new EnvelopeSource(signal, range[0], range[1], rate, band.Length == 0 ? -1 : against, band);
    }

    /// <summary>Whether whatever leaves this envelope leaves the other too.</summary>
    public bool Covers(EnvelopeSource other)
    {
        // Both bands are straight between their rows, so they can part most only at a row of one of them.
        bool CoversAt(double pct) =>
            Curves.Of(other.Band, 0, 1).Held(pct) >= Curves.Of(Band, 0, 1).Held(pct)
            && Curves.Of(other.Band, 0, 2).Held(pct) <= Curves.Of(Band, 0, 2).Held(pct);
        return other.Low >= Low
            && other.High <= High
            && (MaxRatePerS == 0 || (other.MaxRatePerS > 0 && other.MaxRatePerS <= MaxRatePerS))
            && (
                Against < 0
                || (
                    other.Against == Against
                    && other.Band[0][0] <= Band[0][0]
                    && Band.Concat(other.Band).Select(row => row[0]).Where(pct => pct >= Band[0][0]).All(CoversAt)
                )
            );
    }

    private static double[][] ReadBand(TomlValue rows, SignalSource signal)
    {
        if (signal.Kind != SignalKind.GasTemperature)
        {
            throw rows.Error("only a gas temperature has a band");
        }

        double[][] band = Limits.Rows(rows).RisingRows(2, "corrected speed in percent", "lowest K", "highest K");
        return Array.FindIndex(band, row => row[1] > row[2]) is >= 0 and var crossed
            ? throw rows.List()[crossed].Error("the lowest temperature lies above the highest")
            : band;
    }
}
