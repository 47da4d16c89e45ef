using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Report;

/// <summary>The figures of a fit, as the terminal, the report and the JSON document give them.</summary>
internal static class FitSummary
{
    public static IEnumerable<(string Title, string[] Headers, string[][] Rows)> Tables(FittedModel fit)
    {
        string[] names = fit.Recipe.NodeNames;
        MissionCheck[] missions = fit.Missions;
        (string Title, string[] Headers, string[][] Rows)[] tables =
        [
            (
                "Gas temperatures",
                ["Gas", ">a", ">b", ">c", ">Largest error, K"],
                [
                    .. fit.Recipe.Gases.Select(
                        (gas, i) =>
                            fit.Recipe.Model.Gases[gas.Index] is var law
                                ? new[] { gas.Name, $"{law.A}", $"{law.B}", $"{law.C}", $"{GasErrorK(fit, i):0.00}" }
                                : []
                    ),
                ]
            ),
            (
                "Largest temperature errors, K",
                ["Node", "Neighbours", .. missions.Select(check => $">{check.Mission.Name}")],
                [
                    .. fit.Nodes.Select(
                        (node, i) =>
                            (string[])
                                [
                                    node.Name,
                                    string.Join(", ", node.Conduction.Select(link => names[link.Node])),
                                    .. missions.Select(check => $"{check.Nodes[i].MaxError:0.00}"),
                                ]
                    ),
                ]
            ),
            (
                "Largest stress errors",
                ["Area", "Mission", ">MPa", ">% of reference range"],
                [
                    .. missions.SelectMany(check =>
                        check.Areas.Select(area =>
                            new[]
                            {
                                area.Table.Name,
                                check.Mission.Name,
                                $"{area.Stress.MaxError:0.0}",
                                $"{area.ErrorPct:0.00}",
                            }
                        )
                    ),
                ]
            ),
            (
                "Damage in reference cycles",
                ["Area", "Mission", "Regime", ">FE", ">Model", ">Error, %"],
                [
                    .. missions.SelectMany(check =>
                        check.Areas.SelectMany(area =>
                            area.Damages.Select(damage =>
                                new[]
                                {
                                    area.Table.Name,
                                    check.Mission.Name,
                                    damage.Regime,
                                    $"{damage.Fe:0.000}",
                                    $"{damage.Model:0.000}",
                                    $"{damage.ErrorPct:+0.00;-0.00;0.00}",
                                }
                            )
                        )
                    ),
                ]
            ),
            (
                "Lives in reference cycles",
                ["Area", "Reference cycle", ">Initiation", "Dysfunction by", ">at mm", ">at cycles", ">Released"],
                [
                    .. fit.Areas.Select(area =>
                        new[]
                        {
                            area.Area.Name,
                            $"{area.Reference.MinMpa} to {area.Reference.MaxMpa} MPa, {area.Reference.TemperatureK} K",
                            $"{Math.Floor(area.InitiationCycles):N0}",
                            area.Crack?.Criteria[0].Criterion ?? "",
                            $"{area.Crack?.Rows[^1][0]:G4}",
                            area.Crack is null ? "" : $"{Math.Floor(area.Crack.DysfunctionCycles):N0}",
                            $"{Math.Floor(TableOf(area, fit).ReleasedLife):N0}",
                        }
                    ),
                ]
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
            Areas = fit.Areas.ToDictionary(
                area => area.Area.Name,
                area => new
                {
                    StressNodes = area.Stress?.Thermal.Select(term => fit.Recipe.NodeNames[term.Node]),
                    ReferenceCycle = area.Reference,
                    area.InitiationCycles,
                    Dysfunction = area.Crack is { } crack
                        ? new
                        {
                            crack.Criteria[0].Criterion,
                            DepthMm = crack.Rows[^1][0],
                            Cycles = crack.DysfunctionCycles,
                        }
                        : null,
                    ReleasedCycles = TableOf(area, fit).ReleasedLife,
                }
            ),
            Missions = fit.Missions.Select(
                (check, i) =>
                    new
                    {
                        check.Mission.Name,
                        Fitted = i == 0,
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
                    }
            ),
            fit.Excesses,
            fit.Warnings,
        };

    public static AreaTable TableOf(AreaFit area, FittedModel fit) =>
        fit.Compiled.Tables.Areas.First(table => table.Name == area.Area.Name);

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
