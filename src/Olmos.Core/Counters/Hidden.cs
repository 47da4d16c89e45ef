namespace Olmos.Core.Counters;

/// <summary>What the engine may have done in a run that one signal does not show.</summary>
internal sealed class Hidden
{
    /// <summary>Further runs, each with its start and its flight.</summary>
    public double Runs;

    /// <summary>Movements from idle to full power and back.</summary>
    public double Slams;

    /// <summary>The time in which it may have been at full power.</summary>
    public double Hours;

    /// <summary>The part of that time which the slams do not cover.</summary>
    public double FurtherHours;

    /// <summary>The part of it before the first sample.</summary>
    public double EarlierHours;

    /// <summary>The run's take-off, or its highest power, may be among what was missed.</summary>
    public bool HasTakeOff;
}
