namespace Olmos.Core.Damage;

/// <summary>Sees every cycle that a run books.</summary>
internal interface ICycleObserver
{
    /// <summary>The damage is in reference cycles.</summary>
    void Booked(int area, double minMpa, double maxMpa, double temperatureK, double damage);

    /// <summary>
    /// A run begins with a turning point that an earlier one left open. That run booked a cycle for each such peak, and
    /// the next with the same maximum takes its place.
    /// </summary>
    void Carried(int area, double pointMpa);
}
