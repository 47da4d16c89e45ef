using Olmos.Core.Numerics;
using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>One quantity against time, as it is read from a file.</summary>
internal sealed class History(Wanted wanted, string file)
{
    public const int MaxSamples = 500_000;

    /// <summary>Solvers print a time twice where two load steps meet. Both values are kept, this far apart.</summary>
    private const double InstantS = 1e-6;

    private readonly List<double> _times = [];
    private readonly List<double> _values = [];
    private double _lastGiven = double.NegativeInfinity;

    public Wanted Wanted => wanted;

    public string File => file;

    /// <summary>It is in a solver's own layout.</summary>
    public bool IsExported { get; init; }

    /// <summary>Its file states no unit, and <see cref="UnitCheck"/> is to test the recipe's.</summary>
    public bool IsUnitAssumed { get; init; }

    /// <summary>Its file has no times, and the rows' numbers stand for them.</summary>
    public bool IsByRow { get; init; }

    public IReadOnlyList<double> Times => _times;

    public IReadOnlyList<double> Values => _values;

    public InputException Error(string cause) => new Place(file).Error($"{Spelling.Quote(wanted.Column)} {cause}");

    public void Add(double timeS, double value, Place place)
    {
        if (timeS < _lastGiven)
        {
            throw place.Error($"time runs backwards, from {_lastGiven} s to {timeS} s");
        }

        if (_times.Count == MaxSamples)
        {
            throw place.Error(
                $"{Spelling.Quote(wanted.Column)} has more than {MaxSamples:N0} samples, which is the limit"
            );
        }

        _lastGiven = timeS;
        _times.Add(_times.Count > 0 && timeS <= _times[^1] ? Math.BitIncrement(_times[^1] + InstantS) : timeS);
        _values.Add(value);
    }

    public Curve ToCurve() => new([.. _times], [.. _values]);
}
