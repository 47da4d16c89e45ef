using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Input;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Reliability;

/// <summary>Reads [scatter], and works out the distribution of life for `olmos reliability life`.</summary>
internal static class LifeStudy
{
    private const double MostSimulatedTerms = 1e9;

    // Beyond this, the damage of a whole life still hangs on a few flights.
    private const double LargeLoadVariance = 0.02;

    private static readonly UnitKey Load = UnitKey.Stress("load_sd");
    private static readonly UnitKey Strength = UnitKey.Stress("strength_sd");

    /// <param name="probabilities">The shares of failed parts whose lives are wanted.</param>
    /// <param name="parts">How many to simulate, if any.</param>
    public static LifeReport Run(CaseFile file, IDisplay display, double[] probabilities, int? parts, int seed)
    {
        var study = DamageCase.Read(file);
        TomlSection table = file.Root["scatter"]
            .Section()
            .Allow(["ln_life_sd", "correlation", .. Load.Keys, .. Strength.Keys]);
        var scatter = new Scatter(
            Load.Find(table)?.NonNegative() ?? 0,
            Strength.Find(table)?.NonNegative() ?? 0,
            table.Find("ln_life_sd")?.Between(0, 5) ?? 0,
            table.Find("correlation")?.Between(-1, 1) ?? 0
        );
        (Func<double, double> damageAt, int terms) = Flight(file, study, table);
        var life = new LifeDistribution(damageAt, scatter);
        (double Probability, double Flights)[] quantiles =
        [
            .. probabilities.Select(probability => (probability, life.Quantile(probability))),
        ];
        if (life.LoadVariance(quantiles[0].Flights) > LargeLoadVariance)
        {
            file.Warnings.Add(
                $"{table.Place}: a few severe flights decide this life, so the quadrature is only approximate; "
                    + "check it with --simulate"
            );
        }

        double horizon = quantiles.Select(each => each.Flights).Where(double.IsFinite).DefaultIfEmpty().Max();
        double termsPerPart = terms * (scatter.LoadMpa == 0 ? 1 : Math.Max(1, horizon));
        LifeSimulation Simulate(int count)
        {
            if (scatter.IsZero)
            {
                throw table.Error("without scatter there is nothing to simulate");
            }

            if (count * termsPerPart > MostSimulatedTerms)
            {
                double most = Math.Floor(MostSimulatedTerms / termsPerPart);
                throw new InputException($"--simulate {count}: with lives this long the limit is {most:N0} parts");
            }

            LifeSimulation Fly(Action<double> progress) => new(damageAt, scatter, count, horizon, seed, progress);
            return display.Progress("Simulating", Fly);
        }

        LifeSimulation? simulation = parts is null ? null : Simulate(parts.Value);
        double? flown = file.Root.Find("usage")?.Section().Find("flights")?.Number();
        return new LifeReport(life, FlightDamage.Of(damageAt, scatter), quantiles, flown, simulation, seed);
    }

    // One flight's damage with all its stresses raised by so many MPa, and the number of terms in that sum.
    private static (Func<double, double> DamageAt, int Terms) Flight(
        CaseFile file,
        DamageCase study,
        TomlSection scatter
    )
    {
        if (study.Creep is { Modes: var modes })
        {
            return study.Fatigue is null
                ? (shift => modes.Sum(mode => mode.DamageAt(mode.StressMpa + shift)), modes.Length)
                : throw scatter.Error("creep and fatigue scatter independently; give each a case of its own");
        }

        (StressLevel[] levels, double flights) = (study.Fatigue!.Levels, study.Fatigue.Flights);
        return levels.Length > 0
            ? (shift => levels.Sum(level => level.DamageAt(level.StressMpa + shift)) / flights, levels.Length)
            : throw file.Root["spectrum"].Error("scatter needs the spectrum as levels");
    }
}
