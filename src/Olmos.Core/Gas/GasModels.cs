using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Gas;

/// <summary>
/// The modelled gas temperatures, and the powers of the spool speeds that they share with the thermal model.
/// </summary>
internal sealed class GasModels(EngineTables tables)
{
    private const double StandardDayK = 288.15;

    /// <summary>Below this exponent a power is under 1e-13, and the short series would no longer hold.</summary>
    private const double NegligibleExponent = -30;

    /// <summary>n^g for each entry of the table's list of powers.</summary>
    public readonly double[] Powers = new double[tables.Gas.PowerBase.Length];

    private readonly GasTable _table = tables.Gas;
    private readonly int _intake = tables.Run.Intake;
    private readonly int _firstModel = tables.Signals.Length;
    private readonly double[] _lnSpeed = new double[2 * tables.Gas.Spools.Length];
    private readonly GasCurve[]? _curves = CurvesOf(tables.Gas);

    /// <summary>
    /// Reads speeds and intake temperature from <paramref name="values"/>, and writes the gas models behind the
    /// signals.
    /// </summary>
    public void Update(double[] values)
    {
        GasTable table = _table;
        double theta = _intake < 0 ? 1 : values[_intake] / StandardDayK;
        double lnRootTheta = 0.5 * Portable.Ln(theta);
        double[] lnSpeed = _lnSpeed;
        int[] spools = table.Spools;
        for (int i = 0; i < spools.Length; i++)
        {
            double ln = Portable.Ln(0.01 * values[spools[i]]);
            lnSpeed[2 * i] = ln;
            lnSpeed[2 * i + 1] = ln - lnRootTheta;
        }

        // e^y as (e^(y/64))^64, inline because a call costs nanoCLR as much as the arithmetic. Good to 1e-9 up to y =
        // 1.
        double[] powers = Powers;
        double[] exponent = table.PowerExponent;
        int[] powerBase = table.PowerBase;
        for (int i = powers.Length - 1; i >= 0; i--)
        {
            double y = exponent[i] * lnSpeed[powerBase[i]] * (1.0 / 64);
            if (y < NegligibleExponent / 64)
            {
                powers[i] = 0;
                continue;
            }

            double root = 1 + y * (1 + y * (1.0 / 2 + y * (1.0 / 6 + y * (1.0 / 24 + y * (1.0 / 120)))));
            double to2 = root * root;
            double to4 = to2 * to2;
            double to8 = to4 * to4;
            double to16 = to8 * to8;
            double to32 = to16 * to16;
            powers[i] = to32 * to32;
        }

        double[] a = table.A;
        double[] b = table.B;
        int[] power = table.Power;
        int first = _firstModel;
        for (int i = a.Length - 1; i >= 0; i--)
        {
            values[first + i] = theta * (a[i] + b[i] * powers[power[i]]);
        }

        if (_curves == null)
        {
            return;
        }

        foreach (GasCurve curve in _curves)
        {
            double reducedSpeed = powers[power[curve.Model]];
            if (reducedSpeed < curve.Low || reducedSpeed >= curve.High)
            {
                curve.MoveTo(reducedSpeed);
            }

            values[first + curve.Model] = theta * (curve.Intercept + curve.Slope * reducedSpeed);
        }
    }

    private static GasCurve[]? CurvesOf(GasTable table)
    {
        var curves = new GasCurve[table.Curves.Length];
        for (int i = 0; i < curves.Length; i++)
        {
            curves[i] = new GasCurve(table.CurveModels[i], table.Curves[i]);
        }

        return curves.Length == 0 ? null : curves;
    }
}
