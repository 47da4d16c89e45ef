using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Reliability;

internal enum DamageModel
{
    Linear,
    Quadratic,
    Power,
    PowerExponential,
    Quadrature,
}

/// <summary>
/// Cycles spread over a span of stress: Kulyk's equation 2, and the four cases in which it has a closed form.
/// </summary>
/// <param name="LnDensity">ln of the cycles per MPa.</param>
/// <param name="Form">The density's formula, where it has one.</param>
internal sealed record ContinuousSpectrum(
    Func<double, double> LnDensity,
    double FromMpa,
    double ToMpa,
    LogForm? Form = null
)
{
    public static ContinuousSpectrum Of(LogForm form, double fromMpa, double toMpa) =>
        new(form.Ln, fromMpa, toMpa, form);

    public double DamagePerMpa(LifeCurve curve, double stressMpa) =>
        stressMpa <= curve.EnduranceMpa ? 0 : Math.Exp(LnDensity(stressMpa) - curve.LnLife(stressMpa));

    public (double Damage, DamageModel Model) Damage(LifeCurve curve)
    {
        double from = Math.Max(FromMpa, curve.EnduranceMpa);
        if (from >= ToMpa)
        {
            return (0, DamageModel.Quadrature);
        }

        if (Form is { } density && curve.Form is { } life)
        {
            (double? damage, DamageModel model) = InClosedForm(density.Over(life), from, ToMpa);
            if (damage is { } closed)
            {
                return (closed, model);
            }
        }

        return (Quadrature.InPieces(stress => DamagePerMpa(curve, stress), from, ToMpa, 64), DamageModel.Quadrature);
    }

    // The damage is null where no closed form serves.
    private static (double? Damage, DamageModel Model) InClosedForm(LogForm damagePerMpa, double from, double to)
    {
        (double c, double linear, double quadratic, double power) = damagePerMpa;
        return damagePerMpa switch
        {
            { Quadratic: 0, Power: 0 } => (Integrals.OfExponential(c, linear, from, to), DamageModel.Linear),
            { Power: 0 } => (Integrals.OfGaussian(c, linear, quadratic, from, to), DamageModel.Quadratic),
            { Quadratic: 0, Linear: 0 } => (Integrals.OfPower(c, power + 1, from, to), DamageModel.Power),
            { Quadratic: 0 } => (Integrals.OfGamma(c, power + 1, linear, from, to), DamageModel.PowerExponential),
            _ => (null, DamageModel.Quadrature),
        };
    }
}
