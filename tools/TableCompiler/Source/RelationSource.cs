using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// A substitute, or what a cross check expects: a constant, a gas model's name, or a curve over another signal.
/// </summary>
internal sealed record RelationSource(int Code, int Source = -1, int Gas = -1, double Constant = 0, Curve? Curve = null)
{
    public static RelationSource Read(TomlValue value, int self, Names names, GasSource[] gases)
    {
        bool isGas = names.Kinds[self] == SignalKind.GasTemperature;
        if (value.IsText)
        {
            int gas = value.IndexIn("gas model", names.Gases);
            if (gases[gas].Points is not null)
            {
                throw value.Error(
                    $"'{names.Gases[gas]}' is given by points, and only a, b and c can stand for a signal; "
                        + "use { from = SIGNAL, points = [...] } or an operating line"
                );
            }

            return isGas
                ? new RelationSource(Relation.GasModelCode, gases[gas].Speed, gas)
                : throw value.Error("a gas model can stand only for a signal of kind gas_temperature");
        }

        if (!value.IsSection)
        {
            return names.Kinds[self] == SignalKind.Speed
                ? throw value.Error("a constant cannot stand for a speed, because no cycle would be seen")
                : new RelationSource(Relation.ConstantCode, Constant: value.Number());
        }

        TomlSection table = value.Section().Allow("from", "points");
        int source = table["from"].IndexIn("signal", names.Signals);
        if (source == self)
        {
            throw table["from"].Error("a signal cannot stand for itself");
        }

        double[][] points = Limits.Rows(table["points"]).RisingRows(2, names.Signals[source], names.Signals[self]);
        return new RelationSource(Relation.CurveCode, source, Curve: Curves.Of(points));
    }
}
