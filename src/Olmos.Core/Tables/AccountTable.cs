namespace Olmos.Core.Tables;

/// <summary>
/// What all accounts have in common. Each counts in its own unit: reference cycles, hours under a reference load, or
/// what a manual counts.
/// </summary>
internal abstract class AccountTable
{
    /// <summary>A creep account bears its area's name with this ending.</summary>
    public const string CreepEnding = ":creep";

    /// <summary>
    /// An unseen run may have been any run, so its start-stop cycle is taken to be the reference cycle.
    /// </summary>
    public const double StartStopCycles = 1;

    public string Name { get; protected set; } = "";

    public string Part { get; protected set; } = "";

    public double ReferenceMinMpa { get; protected set; }

    public double ReferenceMaxMpa { get; protected set; }

    public double ReferenceTemperatureK { get; protected set; }

    public double ReleasedLife { get; protected set; }

    public double InitiationBetaPerHour { get; protected set; }

    public double PropagationBetaPerHour { get; protected set; }

    /// <summary>About what one flight books. A checkpoint adds it to what was measured.</summary>
    public abstract double Allowance { get; }

    /// <summary>The least that an estimated run books, however short it was.</summary>
    public abstract double LeastEstimate { get; }

    /// <summary>
    /// A counter has no reference load. Where accounts are stored with one, it has a stress at 0 K, which no area can.
    /// </summary>
    public static bool IsCounter(double referenceMaxMpa, double referenceTemperatureK) =>
        referenceMaxMpa > 0 && referenceTemperatureK == 0;

    public static bool IsCreep(string name) =>
        name.Length > CreepEnding.Length && name.Substring(name.Length - CreepEnding.Length) == CreepEnding;
}
