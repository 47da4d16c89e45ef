using Olmos.Core.Tables;

namespace Olmos.Core.Rainflow;

/// <summary>
/// A rainflow counter for every critical area. One slam can close dozens of cycles, so they wait in the residues, and
/// only a few are due in a step.
/// </summary>
internal sealed class AreaCycles
{
    private const int AreasPerClosing = 16;

    /// <summary>The first <see cref="DueCount"/> of these each have a cycle to close in this step.</summary>
    public readonly RainflowCounter[] Due;

    public int DueCount;

    private readonly int[] _node;
    private readonly Residue[] _residues;
    private readonly RainflowCounter[] _counters;
    private readonly Residue? _scratch;

    /// <param name="tables">The areas.</param>
    /// <param name="sinks">For each area, what takes its cycles.</param>
    public AreaCycles(EngineTables tables, ICycleSink[] sinks)
    {
        int count = tables.Areas.Length;
        Due = new RainflowCounter[1 + count / AreasPerClosing];
        _node = new int[count];
        _residues = new Residue[count];
        _counters = new RainflowCounter[count];
        for (int i = 0; i < count; i++)
        {
            AreaTable area = tables.Areas[i];
            _node[i] = area.Node;
            _residues[i] = new Residue(tables.Run.ResiduePoints, area.UsesHighestTemperature, sinks[i]);
            _counters[i] = new RainflowCounter(area.GateMpa, _residues[i]);
        }

        _scratch = count == 0 ? null : new Residue(tables.Run.ResiduePoints, tracksHighest: false, sinks[0]);
    }

    public void Begin()
    {
        foreach (Residue residue in _residues)
        {
            residue.HasOverflowed = false;
        }
    }

    public void Count(double[] stressMpa, double[] metalK)
    {
        RainflowCounter[] counters = _counters;
        int[] node = _node;
        int count = counters.Length;
        int due = 0;
        for (int i = 0; i < count; i++)
        {
            if (counters[i].Take(stressMpa[i], metalK[node[i]]) && due < Due.Length)
            {
                Due[due++] = counters[i];
            }
        }

        DueCount = due;
    }

    public RainflowCounter CounterOf(int area) => _counters[area];

    public Residue ResidueOf(int area) => _residues[area];

    public bool HasOverflowed(int area) => _residues[area].HasOverflowed;

    /// <summary>Hands an area's sink the cycles that <see cref="Finish"/> would, and leaves them open.</summary>
    public void Preview(int area) => _counters[area].PreviewClosed(_scratch!);

    /// <summary>Closes every cycle, and starts afresh.</summary>
    public void Finish()
    {
        foreach (RainflowCounter counter in _counters)
        {
            counter.FinishClosed();
        }
    }
}
