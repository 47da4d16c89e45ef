using Olmos.Core.Tables;
using Olmos.TableCompiler.Cracks;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Report;

/// <summary>The figures of a fit, as the terminal, the report and the JSON document give them.</summary>
internal static class FitSummary
{
    public static IEnumerable<(string Title, string[] Headers, string[][] Rows)> Tables(FittedModel fit)
    {
        IEnumerable<string> missions = fit.Missions.Select(check => $">{check.Mission.Name}");
        (string Title, string[] Headers, string[][] Rows)[] tables =
        [
            ("Gas temperatures", ["Gas", "Model", ">Largest error, K"], [.. GasRows(fit)]),
            ("Largest temperature errors, K", ["Node", "Gases", "Neighbours", .. missions], [.. NodeRows(fit)]),
            (
                "Largest stress errors",
                ["Area", "Mission", ">MPa", ">% of reference range"],
                [.. fit.Missions.SelectMany(StressRows)]
            ),
            (
                "Damage in reference cycles",
                ["Area", "Mission", "Regime", ">FE", ">Model", ">Error, %", "From", ">At FE times, %"],
                [.. fit.Missions.SelectMany(DamageRows)]
            ),
            (
                "Envelope",
                ["Signal", ">Lowest", ">Highest", ">Fastest, per s", "Corrected band"],
                [.. EnvelopeRows(fit)]
            ),
            (
                "Lives in reference cycles",
                ["Area", "Reference cycle", ">Initiation", "Dysfunction by", ">at mm", ">at cycles", ">Released"],
                [.. fit.Areas.Select(area => LifeRow(area, fit))]
            ),
        ];
        return tables.Where(table => table.Rows.Length > 0);
    }

    /// <summary>Whether the limits are met, and on what evidence. Null for a recipe without missions.</summary>
    public static string? Verdict(FittedModel fit)
    {
        ErrorLimits limits = fit.Recipe.Limits;
        int checks = fit.Missions.Count(check => check.IsHeldOut);
        string outcome = fit.Excesses.Length switch
        {
            0 when checks == 0 => "All are met on the fitted missions, but no mission was held out as a check.",
            0 => $"All are met, on {checks} held-out {(checks == 1 ? "mission" : "missions")} too.",
            1 => "One figure misses them.",
            int count => $"{count} figures miss them.",
        };
        return fit.Missions.Length == 0
            ? null
            : $"Limits: {limits.TemperatureK} K, {limits.StressPct} % of the reference stress range and "
                + $"{limits.DamagePct} % of the damage that the monitor books. "
                + string.Join(" ", Reservations(fit).Prepend(outcome));
    }

    public static object Json(FittedModel fit) =>
        new
        {
            Passed = fit.Excesses.Length == 0,
            Written = !fit.HasFailed,
            Checksum = $"{fit.Compiled.Tables.Checksum:x8}",
            Bytes = fit.Compiled.Image.Length,
            Gases = fit
                .Recipe.Gases.Index()
                .ToDictionary(gas => gas.Item.Name, gas => new { ErrorK = GasErrorK(fit, gas.Index) }),
            Nodes = fit.Nodes.ToDictionary(
                node => node.Name,
                node => new
                {
                    Gases = GasesOf(node, fit),
                    Neighbours = node.Conduction.Select(link => fit.Recipe.NodeNames[link.Node]),
                }
            ),
            Areas = fit.Areas.ToDictionary(area => area.Area.Name, area => AreaJson(area, fit)),
            Missions = fit.Missions.Select(MissionJson),
            Envelope = fit.Envelope?.Signals.ToDictionary(
                each => fit.Recipe.Model.Names.Signals[each.Signal],
                each => new
                {
                    each.Low,
                    each.High,
                    each.MaxRatePerS,
                    each.Band,
                }
            ),
            fit.Envelope?.CoastS,
            UntestedSignals = fit.Untested,
            fit.Excesses,
            fit.Warnings,
        };

    public static AreaTable TableOf(AreaFit area, FittedModel fit) =>
        fit.Compiled.Tables.Areas.First(table => table.Name == area.Area.Name);

    /// <summary>What a verdict does not vouch for.</summary>
    private static IEnumerable<string> Reservations(FittedModel fit)
    {
        string[] notBooked =
        [
            .. from check in fit.Missions
            where !check.IsBooked && check.Mission.Role != MissionRole.Training
            select check.Mission.Name,
        ];
        if (fit.Areas.Length == 0)
        {
            yield return "The recipe has no areas, so no stress or damage is compared.";
        }
        else if (notBooked.Length > 0)
        {
            yield return $"The monitor's booking is not tested on {string.Join(" and ", notBooked)}.";
        }

        if (fit.Untested.Length > 0)
        {
            yield return $"The fitted missions do not show what {string.Join(" or ", fit.Untested)} does on its own.";
        }
    }

    private static IEnumerable<string[]> GasRows(FittedModel fit)
    {
        foreach ((int i, GasRecipe gas) in fit.Recipe.Gases.Index())
        {
            var law = fit.Recipe.Model.Gases[gas.Index];
            string form = law.Points is { } points ? $"{points.X.Length} points" : $"a {law.A}, b {law.B}, c {law.C}";
            yield return [gas.Name, form, $"{GasErrorK(fit, i):0.00}"];
        }
    }

    private static IEnumerable<string> GasesOf(NodeSource node, FittedModel fit)
    {
        string[] names = [.. fit.Recipe.Model.Names.Signals, .. fit.Recipe.Model.Names.Gases];
        return node.OtherGases.Select(other => other.Gas).Prepend(node.Gas).Select(gas => names[gas]);
    }

    private static IEnumerable<string[]> EnvelopeRows(FittedModel fit)
    {
        static string Edge(double[] row) => $"{row[1]} to {row[2]} K at {row[0]} %";
        foreach (EnvelopeSource each in fit.Envelope?.Signals ?? [])
        {
            string band = each.Band is [var first, .., var last] ? $"{Edge(first)}, {Edge(last)}" : "";
            string name = fit.Recipe.Model.Names.Signals[each.Signal];
            yield return [name, $"{each.Low}", $"{each.High}", $"{each.MaxRatePerS}", band];
        }
    }

    private static IEnumerable<string[]> NodeRows(FittedModel fit)
    {
        string[] names = fit.Recipe.NodeNames;
        foreach (NodeSource node in fit.Nodes)
        {
            string neighbours = string.Join(", ", node.Conduction.Select(link => names[link.Node]));
            IEnumerable<string> errors = fit.Missions.Select(check =>
                $"{check.Nodes.FirstOrDefault(each => each.Name == node.Name)?.MaxError:0.00}"
            );
            yield return [node.Name, string.Join(", ", GasesOf(node, fit)), neighbours, .. errors];
        }
    }

    private static IEnumerable<string[]> StressRows(MissionCheck check) =>
        from area in check.Areas
        select new[] { area.Table.Name, check.Mission.Name, $"{area.Stress.MaxError:0.0}", $"{area.ErrorPct:0.00}" };

    private static IEnumerable<string[]> DamageRows(MissionCheck check) =>
        from area in check.Areas
        from damage in area.Damages
        let isCreep = damage.Regime == DamageCheck.Creep
        select new[]
        {
            area.Table.Name,
            check.Mission.Name,
            isCreep ? "creep, hours" : damage.Regime,
            isCreep ? $"{damage.Fe:G4}" : $"{damage.Fe:0.000}",
            isCreep ? $"{damage.Model:G4}" : $"{damage.Model:0.000}",
            $"{damage.ErrorPct:+0.00;-0.00;0.00}",
            check.IsBooked ? "the monitor" : "the stresses",
            $"{damage.AtFeTimesErrorPct:+0.00;-0.00;0.00}",
        };

    private static string[] LifeRow(AreaFit area, FittedModel fit)
    {
        static string Whole(double cycles) => $"{Math.Floor(cycles):N0}";
        string reference = $"{area.Reference.MinMpa} to {area.Reference.MaxMpa} MPa, {area.Reference.TemperatureK} K";
        string[] dysfunction = area.Crack is { } crack
            ? [crack.Criteria[0].Criterion, $"{crack.Rows[^1][0]:G4}", Whole(crack.DysfunctionCycles)]
            : ["", "", ""];
        return
        [
            area.Area.Name,
            reference,
            Whole(area.InitiationCycles),
            .. dysfunction,
            Whole(TableOf(area, fit).ReleasedLife),
        ];
    }

    private static object AreaJson(AreaFit area, FittedModel fit) =>
        new
        {
            StressNodes = area.Stress?.Thermal.Select(term => fit.Recipe.NodeNames[term.Node]),
            ReferenceCycle = area.Reference,
            area.InitiationCycles,
            Dysfunction = area.Crack is { } crack ? DysfunctionJson(crack) : null,
            ReleasedCycles = TableOf(area, fit).ReleasedLife,
        };

    private static object DysfunctionJson(CrackLife crack) =>
        new
        {
            crack.Criteria[0].Criterion,
            DepthMm = crack.Rows[^1][0],
            Cycles = crack.DysfunctionCycles,
        };

    private static object MissionJson(MissionCheck check) =>
        new
        {
            check.Mission.Name,
            Fitted = check.Mission.Role != MissionRole.Check,
            HeldOut = check.IsHeldOut,
            Booked = check.IsBooked,
            NodeErrorK = check.Nodes.ToDictionary(node => node.Name, node => node.MaxError),
            Areas = check.Areas.ToDictionary(
                area => area.Table.Name,
                area => new
                {
                    ErrorMpa = area.Stress.MaxError,
                    area.ErrorPct,
                    Damage = area.Damages,
                }
            ),
        };

    /// <summary>Over the speeds at which the law was fitted.</summary>
    private static double GasErrorK(FittedModel fit, int gas)
    {
        GasRecipe wanted = fit.Recipe.Gases[gas];
        int speed = fit.Recipe.Model.Gases[wanted.Index].Speed;
        return fit
            .Missions.Where(check => check.Mission.Role != MissionRole.Check)
            .SelectMany(check => check.Mission.AtSamples(check.Mission.Signals[speed]!).Zip(check.Gases[gas].Errors))
            .Max(sample => Math.Max(0, sample.First) >= wanted.FromPct ? Math.Abs(sample.Second) : 0);
    }
}
