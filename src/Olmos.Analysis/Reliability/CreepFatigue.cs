namespace Olmos.Analysis.Reliability;

/// <summary>
/// Failure lies on two straight lines, from pure creep through a knee to pure fatigue. The default knee gives the
/// linear sum.
/// </summary>
internal sealed record CreepFatigue(double KneeCreep = 0.5, double KneeFatigue = 0.5)
{
    /// <summary>The share of the way to failure, if both damages go on growing in proportion.</summary>
    public double Damage(double creep, double fatigue) =>
        creep * KneeFatigue <= fatigue * KneeCreep
            ? fatigue + creep * (1 - KneeFatigue) / KneeCreep
            : creep + fatigue * (1 - KneeCreep) / KneeFatigue;
}
