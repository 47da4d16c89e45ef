using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Source;

namespace Olmos.Cases.Reliability;

/// <summary>Reads [curve]: cycles to failure against the maximum, the amplitude or the range.</summary>
internal sealed class LifeCurveSource
{
    public static readonly string[] Measures = ["max", "amplitude", "range"];

    private static readonly UnitKey Endurance = UnitKey.Stress("endurance");

    private readonly TomlSection _table;
    private readonly LifeCurve? _fixed;

    public LifeCurveSource(CaseFile file)
    {
        _table = file.Root["curve"]
            .Section()
            .Allow(["stress", "stress_unit", "lg_life", "power", "points", "manson", "r", .. Endurance.Keys]);
        int way = CaseFile.Choice(_table, ["lg_life", "power"], ["points"], ["manson", "r"]);
        if (way == 2)
        {
            CaseFile.Refuse(_table, ["stress_unit", .. Endurance.Keys], "to Manson's curve");
            Measure = _table.Find("stress")?.OneOf("amplitude") ?? "amplitude";
            return;
        }

        Measure = _table["stress"].OneOf(Measures);
        double scale = FormulaSource.Scale(file, _table);
        double endurance = Endurance.Find(_table)?.NonNegative() ?? 0;
        _fixed = way == 0 ? LifeCurve.Of(Formula(scale), endurance) : Tabulated(scale, endurance);
    }

    /// <summary>Which stress the curve takes. The spectrum's keys must name the same.</summary>
    public string Measure { get; }

    /// <summary>The curve, for cycles whose stress ratio is known or else is the table's.</summary>
    public LifeCurve For(double? ratio = null)
    {
        CaseFile.Refuse(_table, ratio is null ? [] : ["r"], "since the spectrum gives each level's stress ratio");
        return _fixed
            ?? LifeCurve.Of(MaterialSource.Manson(_table["manson"].Section(), ratio ?? _table["r"].Between(-1, 0.99)));
    }

    // Only a life that falls at every stress gives one answer to "how much more stress would it bear".
    private LogForm Formula(double scale)
    {
        TomlValue coefficients = _table["lg_life"];
        LogForm form = FormulaSource.Formula(coefficients, _table.Find("power"), scale);
        bool neverRises = form is { Linear: <= 0, Quadratic: <= 0, Power: <= 0 };
        bool isLevel = form == new LogForm(form.Constant);
        return neverRises && !isLevel
            ? form
            : throw coefficients.Error(
                "the life must fall as the stress rises: 'power' and the coefficients after the first must be "
                    + "negative or zero, and not all zero"
            );
    }

    private LifeCurve Tabulated(double scale, double endurance)
    {
        Curve curve = FormulaSource.Points(_table["points"], "cycles", scale);
        return curve.Y.Zip(curve.Y.Skip(1)).All(pair => pair.Second < pair.First)
            ? new LifeCurve(stress => curve.Extended(Math.Log(stress)), endurance)
            : throw _table["points"].Error("out of order: the life must fall as the stress rises");
    }
}
