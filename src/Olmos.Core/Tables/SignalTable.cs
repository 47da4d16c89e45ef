using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>One input signal: its limits, its cross check and what stands in for it.</summary>
internal sealed class SignalTable
{
    public readonly string Name;
    public readonly SignalKind Kind;
    public readonly double Low;
    public readonly double High;
    public readonly double MaxChangePerStep;

    /// <summary>An installation may lack this signal, and no run is flagged for that.</summary>
    public readonly bool IsOptional;

    /// <summary>What 100 % is: a speed in rpm, or a torque in N m. Zero when the model does not say.</summary>
    public readonly double Reference;

    public readonly Relation? Substitute;

    /// <summary>What the cross check expects the signal to be.</summary>
    public readonly Relation? Expected;

    public readonly double MaxBelowExpected;
    public readonly double MaxAboveExpected;

    /// <summary>The cross check applies while the signal that drives <see cref="Expected"/> is at least this.</summary>
    public readonly double CheckFrom;

    public SignalTable(ByteReader image, int signalCount, int gasCount)
    {
        Name = image.Text();
        Kind = (SignalKind)image.Choice((int)SignalKind.FuelFlow + 1);
        Low = image.Number();
        High = image.Number();
        image.Require(Low < High, "an empty signal range");
        MaxChangePerStep = image.Positive();
        IsOptional = image.Flag();
        Reference = image.NonNegative();

        // Gas models are computed after every other kind of signal has been settled.
        int usableGasCount = Kind == SignalKind.GasTemperature ? gasCount : 0;
        Substitute = Relation.Read(image, signalCount, usableGasCount);
        Expected = Relation.Read(image, signalCount, usableGasCount);
        if (Expected != null)
        {
            image.Require(Expected.Source >= 0, "a cross check against a constant");
            MaxBelowExpected = image.Positive();
            MaxAboveExpected = image.Positive();
            CheckFrom = image.Number();
        }
    }

    /// <summary>True for the kinds that time a flight and play no part in stress.</summary>
    public bool TimesFlight => Kind == SignalKind.Airspeed || Kind == SignalKind.AirGround;

    /// <summary>True for the kinds that follow the throttle, and so can vouch for each other.</summary>
    public bool ShowsPower => Kind == SignalKind.Speed || Kind == SignalKind.GasTemperature;

    /// <summary>True for the kinds that follow the throttle, but vouch for no other signal.</summary>
    public bool ShowsLoad => Kind >= SignalKind.Torque;

    public double InRange(double value) =>
        value < Low ? Low
        : value > High ? High
        : value;

    /// <summary>Reads the index of a signal that must be of a given kind.</summary>
    public static int ReadIndex(ByteReader image, SignalTable[] signals, SignalKind kind)
    {
        int index = image.Index(signals.Length);
        image.Require(signals[index].Kind == kind, "a signal of the wrong kind");
        return index;
    }
}
