using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Image;

/// <summary>The distinct powers of the spool speeds in a model, so that a step computes each once.</summary>
internal sealed class PowerList
{
    private readonly int[] _spools;
    private readonly List<(int Base, double Exponent)> _powers = [];

    public PowerList(Model model)
    {
        _spools = [.. Enumerable.Range(0, model.Signals.Length).Where(i => model.Signals[i].Kind == SignalKind.Speed)];
        foreach (GasSource gas in model.Gases)
        {
            IndexOf(gas.Speed, gas.C, isReduced: true);
        }

        foreach (NodeSource node in model.Nodes)
        {
            foreach (PowerLaw law in node.Conduction.Select(link => link.D).Append(node.A).Append(node.C))
            {
                IndexOf(node.Speed, law.G, isReduced: false);
            }

            Array.ForEach(node.OtherGases, gas => IndexOf(node.Speed, gas.C.G, isReduced: false));
        }

        if (_powers.Count == 0)
        {
            _powers.Add((0, 1));
        }
    }

    /// <summary>A constant has a zero factor before its power, so any power serves it.</summary>
    public int IndexOf(int speed, double exponent, bool isReduced)
    {
        (int, double) power = (2 * Array.IndexOf(_spools, speed) + (isReduced ? 1 : 0), exponent);
        if (exponent != 0 && !_powers.Contains(power))
        {
            _powers.Add(power);
        }

        return exponent == 0 ? 0 : _powers.IndexOf(power);
    }

    public void Write(ByteWriter image)
    {
        image.UInt16(_spools.Length);
        Array.ForEach(_spools, image.UInt16);
        image.UInt16(_powers.Count);
        foreach ((int powerBase, double exponent) in _powers)
        {
            image.UInt16(powerBase);
            image.Number(exponent);
        }
    }
}
