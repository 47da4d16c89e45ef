namespace Olmos.Core.Thermal;

/// <summary>Sees the temperatures on their way to rest.</summary>
internal interface ICoolingObserver
{
    /// <summary>The temperatures have moved on by a step or a stride.</summary>
    void Cooled();
}
