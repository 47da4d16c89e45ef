using Olmos.Core.Materials;

namespace Olmos.Analysis.Reliability;

/// <summary>
/// Cycles to failure against one measure of stress. At and below the endurance limit, a cycle does no damage.
/// </summary>
/// <param name="Form">The curve's formula, where it has one that the closed forms can use.</param>
internal sealed record LifeCurve(Func<double, double> LnLife, double EnduranceMpa = 0, LogForm? Form = null)
{
    /// <summary>
    /// No cycle, and no hour, does more damage than e to this power, so that sums and squares stay finite.
    /// </summary>
    public const double LnMostDamage = 100;

    public static LifeCurve Of(LogForm form, double enduranceMpa = 0) => new(form.Ln, enduranceMpa, form);

    public static LifeCurve Of(MansonCurve manson) => new(manson.LnLife, manson.A1);

    public double Damage(double stressMpa) =>
        stressMpa <= EnduranceMpa ? 0 : Math.Exp(Math.Min(-LnLife(stressMpa), LnMostDamage));
}
