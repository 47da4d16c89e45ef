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
        (double? damage, DamageModel model) =
            from >= ToMpa || Form is not { } density || curve.Form is not { } life
                ? (null, DamageModel.Quadrature)
                : density.Over(life) switch
                {
                    { Quadratic: 0, Power: 0 } ratio => (
                        Integrals.OfExponential(ratio.Constant, ratio.Linear, from, ToMpa),
                        DamageModel.Linear
                    ),
                    { Power: 0 } ratio => (
                        Integrals.OfGaussian(ratio.Constant, ratio.Linear, ratio.Quadratic, from, ToMpa),
                        DamageModel.Quadratic
                    ),
                    { Quadratic: 0, Linear: 0 } ratio => (
                        Integrals.OfPower(ratio.Constant, ratio.Power + 1, from, ToMpa),
                        DamageModel.Power
                    ),
                    { Quadratic: 0 } ratio => (
                        Integrals.OfGamma(ratio.Constant, ratio.Power + 1, ratio.Linear, from, ToMpa),
                        DamageModel.PowerExponential
                    ),
                    _ => (default(double?), DamageModel.Quadrature),
                };
        return damage is { } closed
            ? (closed, model)
            : (
                from >= ToMpa ? 0 : Quadrature.InPieces(stress => DamagePerMpa(curve, stress), from, ToMpa, 64),
                DamageModel.Quadrature
            );
    }
}
