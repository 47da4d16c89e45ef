using Olmos.Core.Tables;
using Olmos.TableCompiler.Cracks;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Report;

/// <summary>The figures of a fit, as the terminal, the report and the JSON document give them.</summary>
internal static class FitSummary
{
    public static IEnumerable<(string Title, string[] Headers, string[][] Rows)> Tables(FittedModel fit)
    {
        IEnumerable<string> missions = fit.Missions.Select(check => $">{check.Mission.Name}");
        (string Title, string[] Headers, string[][] Rows)[] tables =
        [
            ("Gas temperatures", ["Gas", ">a", ">b", ">c", ">Largest error, K"], [.. GasRows(fit)]),
            ("Largest temperature errors, K", ["Node", "Neighbours", .. missions], [.. NodeRows(fit)]),
            (
                "Largest stress errors",
                ["Area", "Mission", ">MPa", ">% of reference range"],
                [.. fit.Missions.SelectMany(StressRows)]
            ),
            (
                "Damage in reference cycles",
                ["Area", "Mission", "Regime", ">FE", ">Model", ">Error, %"],
                [.. fit.Missions.SelectMany(DamageRows)]
            ),
            (
                "Lives in reference cycles",
                ["Area", "Reference cycle", ">Initiation", "Dysfunction by", ">at mm", ">at cycles", ">Released"],
                [.. fit.Areas.Select(area => LifeRow(area, fit))]
            ),
        ];
        return tables.Where(table => table.Rows.Length > 0);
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
                node => new { Neighbours = node.Conduction.Select(link => fit.Recipe.NodeNames[link.Node]) }
            ),
            Areas = fit.Areas.ToDictionary(area => area.Area.Name, area => AreaJson(area, fit)),
            Missions = fit.Missions.Select((check, i) => MissionJson(check, isFitted: i == 0)),
            fit.Excesses,
            fit.Warnings,
        };

    public static AreaTable TableOf(AreaFit area, FittedModel fit) =>
        fit.Compiled.Tables.Areas.First(table => table.Name == area.Area.Name);

    private static IEnumerable<string[]> GasRows(FittedModel fit)
    {
        foreach ((int i, GasRecipe gas) in fit.Recipe.Gases.Index())
        {
            var law = fit.Recipe.Model.Gases[gas.Index];
            yield return [gas.Name, $"{law.A}", $"{law.B}", $"{law.C}", $"{GasErrorK(fit, i):0.00}"];
        }
    }

    private static IEnumerable<string[]> NodeRows(FittedModel fit)
    {
        string[] names = fit.Recipe.NodeNames;
        foreach (var (i, node) in fit.Nodes.Index())
        {
            string neighbours = string.Join(", ", node.Conduction.Select(link => names[link.Node]));
            IEnumerable<string> errors = fit.Missions.Select(check => $"{check.Nodes[i].MaxError:0.00}");
            yield return [node.Name, neighbours, .. errors];
        }
    }

    private static IEnumerable<string[]> StressRows(MissionCheck check) =>
        from area in check.Areas
        select new[] { area.Table.Name, check.Mission.Name, $"{area.Stress.MaxError:0.0}", $"{area.ErrorPct:0.00}" };

    private static IEnumerable<string[]> DamageRows(MissionCheck check) =>
        from area in check.Areas
        from damage in area.Damages
        select new[]
        {
            area.Table.Name,
            check.Mission.Name,
            damage.Regime,
            $"{damage.Fe:0.000}",
            $"{damage.Model:0.000}",
            $"{damage.ErrorPct:+0.00;-0.00;0.00}",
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

    private static object MissionJson(MissionCheck check, bool isFitted) =>
        new
        {
            check.Mission.Name,
            Fitted = isFitted,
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
        (GasRecipe wanted, FeMission design) = (fit.Recipe.Gases[gas], fit.Missions[0].Mission);
        return design
            .AtSamples(design.Signals[fit.Recipe.Model.Gases[wanted.Index].Speed]!)
            .Zip(fit.Missions[0].Gases[gas].Errors)
            .Max(sample => Math.Max(0, sample.First) >= wanted.FromPct ? Math.Abs(sample.Second) : 0);
    }
}
