using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>The coefficients of Köhl's equations 1 and 2, an array entry per temperature node.</summary>
internal sealed class ThermalTable
{
    public readonly int Count;
    public readonly int[] Speed;

    /// <summary>The node's heat source among the step's values: the signals, then the gas models.</summary>
    public readonly int[] Gas;

    public readonly Coefficients A;

    /// <summary>These hold b.</summary>
    public readonly NodeGroup[] Groups;

    public readonly Coefficients C;
    public readonly SparseRows Neighbours;

    /// <summary>One for each entry of <see cref="Neighbours"/>.</summary>
    public readonly Coefficients D;

    public readonly OtherGasTable? OtherGases;

    // Only the ground needs the names, and on a board a string for each would take more memory than the coefficients.
    private readonly byte[] _names;

    public ThermalTable(ByteReader image, int version, SignalTable[] signals, GasTable gas)
    {
        Count = image.Count(gas.Power.Length > 0 || version < 5 ? 1 : 0);
        Speed = new int[Count];
        Gas = new int[Count];
        var names = new ByteWriter();
        var curves = new Curve[Count];
        for (int i = 0; i < Count; i++)
        {
            names.Text(image.Text());
            Speed[i] = SignalTable.ReadIndex(image, signals, SignalKind.Speed);
            Gas[i] = image.Index(signals.Length + gas.Power.Length);
            curves[i] = image.Curve(1);
        }

        _names = names.ToArray();
        Groups = NodeGroup.Of(Speed, curves);
        int powerCount = gas.PowerBase.Length;
        A = new Coefficients(image, Count, powerCount);
        C = new Coefficients(image, Count, powerCount);
        Neighbours = new SparseRows(image, Count, Count);
        D = new Coefficients(image, Neighbours.Column.Length, powerCount);
        OtherGases =
            version < 4 ? null : OtherGasTable.Read(image, Count, signals.Length + gas.Power.Length, powerCount);
    }

    public string[] Names
    {
        get
        {
            var bytes = new ByteReader(_names);
            var names = new string[Count];
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = bytes.Text();
            }

            return names;
        }
    }
}
