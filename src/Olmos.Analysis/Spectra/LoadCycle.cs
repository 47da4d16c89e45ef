namespace Olmos.Analysis.Spectra;

/// <summary>So many equal cycles in a row.</summary>
/// <param name="TroughMpa">The stress just before the peak. Rainflow may pair the peak with another minimum.</param>
internal readonly record struct LoadCycle(double MinMpa, double MaxMpa, double Count, double TroughMpa)
{
    public LoadCycle(double minMpa, double maxMpa, double count = 1)
        : this(minMpa, maxMpa, count, minMpa) { }

    public double RangeMpa => MaxMpa - MinMpa;
}
