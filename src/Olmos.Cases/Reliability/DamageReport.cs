using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Reliability;

/// <summary>What `olmos reliability damage` shows.</summary>
internal sealed class DamageReport(DamageCase study) : ICaseReport
{
    private const int CurvePoints = 100;

    private readonly LifeUse _use = new(study.Flights * study.DamagePerFlight, study.LeastDurability ?? 1);

    public bool Passes => study.LeastDurability is null || _use.UsedPct <= 100;

    private double CreepDamage => study.Flights * study.CreepPerFlight;

    private double FatigueDamage => study.Flights * study.FatiguePerFlight;

    private double Repeats => study.Flights / study.Fatigue!.Flights;

    private DamageModel? Model => study.Fatigue!.Continuous is { } both ? both.Spectrum.Damage(both.Curve).Model : null;

    private double FatigueStrength =>
        Repeats == 0
            ? double.PositiveInfinity
            : StrengthFactors.Reaching(factor => Repeats * study.Fatigue!.Damage(factor));

    public object Json() =>
        new
        {
            study.Flights,
            _use.Damage,
            study.DamagePerFlight,
            K_D = Numbers.Finite(_use.Durability),
            K_D_Min = _use.LeastDurability,
            LifeUsedPct = _use.UsedPct,
            CriticalFlights = Numbers.Finite(_use.CriticalFlights(study.DamagePerFlight)),
            Passes = study.LeastDurability is null ? default(bool?) : Passes,
            Fatigue = study.Fatigue is { } fatigue ? FatigueJson(fatigue) : null,
            Creep = study.Creep is { } creep ? CreepJson(creep) : null,
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        if (study.Fatigue is { } fatigue)
        {
            PrintFatigue(display, units, fatigue);
        }

        if (study.Creep is { } creep)
        {
            PrintCreep(display, units, creep);
        }

        display.Line(
            $"Damage after {Numbers.Short(study.Flights)} flights: {Numbers.Short(_use.Damage)}, "
                + $"so k_D = {Numbers.Short(_use.Durability)}."
        );
        string verdict = Passes ? " PASS" : " FAIL";
        display.Line(
            $"With k_D,min = {Numbers.Short(_use.LeastDurability)}: "
                + $"{Numbers.Short(_use.UsedPct)} % of the life is used, "
                + $"and the critical number of flights is {Numbers.Life(_use.CriticalFlights(study.DamagePerFlight))}."
                + (study.LeastDurability is null ? "" : verdict)
        );
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        string stress = units.Stress.Name;
        csv.Row("kind", $"stress [{stress}]", "cycles", "hours", "damage", $"damage per {stress}");
        foreach (StressLevel level in study.Fatigue?.Levels ?? [])
        {
            csv.Row(
                study.Fatigue!.Measure,
                units.Stress.FromStandard(level.StressMpa),
                Repeats * level.Cycles,
                null,
                Repeats * level.Damage,
                null
            );
        }

        foreach ((double at, double density) in Densities(units))
        {
            csv.Row(study.Fatigue!.Measure, at, null, null, null, density);
        }

        foreach (CreepMode mode in study.Creep?.Modes ?? [])
        {
            csv.Row(
                $"creep: {mode.Name}",
                units.Stress.FromStandard(mode.StressMpa),
                null,
                study.Flights * mode.Hours,
                study.Flights * mode.Damage,
                null
            );
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        if (study.Fatigue is { } fatigue)
        {
            yield return FatigueChart(fatigue, units);
        }

        double last = Math.Max(study.Flights, Numbers.Finite(_use.CriticalFlights(study.DamagePerFlight)) ?? 1) * 1.2;
        IEnumerable<double> ages = Enumerable.Range(2, CurvePoints - 1).Select(i => last * i / CurvePoints);
        yield return new Chart("Durability factor", "Flights", "k_D", logY: true)
            .Line("k_D", ages.Select(flights => (flights, 1 / (flights * study.DamagePerFlight))))
            .Line("Least allowed", [(0, _use.LeastDurability), (last, _use.LeastDurability)], isDashed: true)
            .Dots("Now", [(study.Flights, _use.Durability)], size: 4);
    }

    private object FatigueJson(FatigueLoad fatigue) =>
        new
        {
            Damage = FatigueDamage,
            Stress = fatigue.Measure,
            Model,
            KSigma = Numbers.Finite(FatigueStrength),
            Levels = fatigue.Levels.Length == 0
                ? null
                : fatigue.Levels.Select(level => new
                {
                    level.StressMpa,
                    Cycles = Repeats * level.Cycles,
                    Damage = Repeats * level.Damage,
                }),
        };

    private object CreepJson(CreepLoad creep) =>
        new
        {
            Damage = CreepDamage,
            EquivalentMode = creep.Equivalent.Name,
            EquivalentHours = Numbers.Finite(creep.Equivalent.EquivalentHours(CreepDamage)),
            KTau = Numbers.Finite(1 / CreepDamage),
            KSigma = StrengthRow.Of(study.CreepStrength, CreepDamage).ForJson(),
            KSigmaMin = StrengthRow.Of(study.CreepStrength, 1 / _use.LeastDurability).ForJson(),
            Modes = creep.Modes.ToDictionary(
                mode => mode.Name,
                mode => new
                {
                    mode.StressMpa,
                    RuptureHours = Numbers.Finite(mode.RuptureHours),
                    Damage = study.Flights * mode.Damage,
                    EquivalentStresses = creep.Multiaxial.GetValueOrDefault(mode.Name),
                }
            ),
        };

    private Chart FatigueChart(FatigueLoad fatigue, DisplayUnits units)
    {
        string stress = $"Stress {fatigue.Measure} ({units.Stress.Name})";
        if (fatigue.Continuous is not null)
        {
            var density = new Chart("Fatigue damage over the spectrum", stress, $"Damage per {units.Stress.Name}");
            return density.Line(null, Densities(units));
        }

        (double, double) Point(StressLevel level) =>
            (units.Stress.FromStandard(level.StressMpa), Repeats * level.Damage);
        var levels = new Chart("Fatigue damage of each level", stress, "Damage", logY: true);
        return levels.Dots(null, fatigue.Levels.Select(Point), size: 4);
    }

    private IEnumerable<(double Stress, double Density)> Densities(DisplayUnits units)
    {
        if (study.Fatigue?.Continuous is not var (spectrum, curve))
        {
            yield break;
        }

        for (int i = 0; i <= CurvePoints; i++)
        {
            double mpa = double.Lerp(spectrum.FromMpa, spectrum.ToMpa, (double)i / CurvePoints);
            double density = Repeats * spectrum.DamagePerMpa(curve, mpa) * units.Stress.Scale;
            yield return (units.Stress.FromStandard(mpa), density);
        }
    }

    private void PrintFatigue(IDisplay display, DisplayUnits units, FatigueLoad fatigue)
    {
        string how = Model switch
        {
            null => "the sum over its levels",
            DamageModel.Quadrature => "quadrature",
            _ => $"the closed form of model {(int)Model + 1}",
        };
        display.Line(
            $"Fatigue damage: {Numbers.Short(FatigueDamage)}, by {how}. "
                + $"It would reach 1 with all stresses times k_σ = {Numbers.Short(FatigueStrength)}."
        );
        if (fatigue.Levels.Length > 0)
        {
            display.Table(
                [$">Stress {fatigue.Measure}", ">Cycles", ">Life in cycles", ">Damage"],
                fatigue.Levels.Select(level =>
                    new[]
                    {
                        units.Load(level.StressMpa),
                        Numbers.Short(Repeats * level.Cycles),
                        Numbers.Life(1 / level.Curve.Damage(level.StressMpa)),
                        Numbers.Short(Repeats * level.Damage),
                    }
                )
            );
        }
    }

    private void PrintCreep(IDisplay display, DisplayUnits units, CreepLoad creep)
    {
        display.Line(
            $"Creep damage: {Numbers.Short(CreepDamage)}, as in "
                + $"{Numbers.Short(creep.Equivalent.EquivalentHours(CreepDamage))} hours of '{creep.Equivalent.Name}'."
        );
        display.Table(
            ["Mode", ">Stress", ">Temperature", ">Hours", ">Hours to rupture", ">Damage"],
            creep.Modes.Select(mode =>
                new[]
                {
                    mode.Name,
                    units.Load(mode.StressMpa),
                    $"{mode.TemperatureK:0.#} K",
                    Numbers.Short(study.Flights * mode.Hours),
                    Numbers.Life(mode.RuptureHours),
                    Numbers.Short(study.Flights * mode.Damage),
                }
            )
        );
        if (creep.Multiaxial.Count > 0)
        {
            static double[] InOrder(EquivalentStresses each) =>
                [each.MaxPrincipalMpa, each.VonMisesMpa, each.MeanOfBothMpa, each.TrescaMpa];
            display.Table(
                ["Equivalent stress", ">Max principal", ">Von Mises", ">Mean of both", ">Tresca"],
                creep.Multiaxial.Select(mode => InOrder(mode.Value).Select(units.Load).Prepend(mode.Key))
            );
        }

        string[] Factors(string name, double damage) =>
            [name, Numbers.Short(1 / damage), .. StrengthRow.Of(study.CreepStrength, damage).Cells()];
        display.Table(
            ["Creep alone", ">k_τ", .. StrengthRow.Headers],
            [Factors("Now", CreepDamage), Factors("Least allowed", 1 / _use.LeastDurability)]
        );
    }
}
