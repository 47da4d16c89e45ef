namespace Olmos.Analysis.Cracks;

/// <summary>
/// The plastic zone of the last overload. It lowers both ends of a later cycle by K_R = φ (K_req - K_max), where K_req
/// is the peak whose own zone would just reach as far. Compression shortens the zone by the factor 1 + K_min/K_ol.
/// </summary>
internal sealed class OverloadZone(Willenborg model)
{
    private readonly double _squaredKPerMm = model.Constraint * Math.PI * model.YieldMpa * model.YieldMpa / 1000;
    private readonly double _perShutOff = 1 / (model.ShutOffRatio - 1);
    private double _overloadMm;
    private double _overloadK;

    // The lowest K since the overload, or zero.
    private double _underloadK;

    public double LengthMm => _overloadK * _overloadK / _squaredKPerMm;

    /// <summary>Takes a trough and the peak after it, and returns the K_R of that peak.</summary>
    public double Load(double sizeMm, double troughK, double maxK)
    {
        if (troughK < _underloadK && model.HasUnderloads)
        {
            _underloadK = troughK;
        }

        if (maxK > 0 && maxK * maxK >= RequiredSquared(sizeMm))
        {
            (_overloadMm, _overloadK, _underloadK) = (sizeMm, maxK, 0);
            return 0;
        }

        return Reduction(sizeMm, maxK);
    }

    /// <summary>The K_R that a peak would meet, without applying the peak.</summary>
    public double Reduction(double sizeMm, double maxK) =>
        RequiredSquared(sizeMm) is var squared && maxK > model.ThresholdK && squared > maxK * maxK
            ? (1 - model.ThresholdK / maxK) * _perShutOff * (Math.Sqrt(squared) - maxK)
            : 0;

    /// <summary>Carries the zone along with a crack tip that jumps ahead.</summary>
    public void Shift(double distanceMm) => _overloadMm += distanceMm;

    private double RequiredSquared(double sizeMm) =>
        _overloadK * (_overloadK + _underloadK) - (sizeMm - _overloadMm) * _squaredKPerMm;
}
