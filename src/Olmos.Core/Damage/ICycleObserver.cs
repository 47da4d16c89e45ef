namespace Olmos.Core.Damage;

/// <summary>Sees every cycle that a run books.</summary>
internal interface ICycleObserver
{
    /// <summary>The damage is in reference cycles.</summary>
    void Booked(int area, double minMpa, double maxMpa, double temperatureK, double damage);
}
