using Olmos.Reports;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Report;

/// <summary>The page that shows how well a fit matches its FE results.</summary>
internal static class FitReport
{
    private const int ChartWidth = 550;

    public static string Html(FittedModel fit)
    {
        var page = new HtmlPage($"Fit of {fit.Compiled.Tables.Name}");
        page.Paragraph(
            $"Recipe {Path.GetFileName(fit.Recipe.Table.Place.File)}. The tables have checksum "
                + $"{fit.Compiled.Tables.Checksum:x8} and {fit.Compiled.Image.Length:N0} bytes."
        );
        if (FitSummary.Verdict(fit) is { } verdict)
        {
            page.Paragraph(verdict, isAlert: fit.Excesses.Length > 0);
            page.Paragraph(
                "An error is model minus FE, so a negative damage error books too little life. Damage comes from a "
                    + "replay through the monitor, or from the model's stresses where a mission is no whole flight. "
                    + "At FE times, the model is read only where the FE has results, and nothing is added to it."
            );
        }

        foreach (string finding in fit.Excesses.Concat(fit.Warnings))
        {
            page.Paragraph(finding, isAlert: true);
        }

        foreach ((string title, string[] headers, string[][] rows) in FitSummary.Tables(fit))
        {
            page.Heading(3, title).Table(headers, rows.Select(row => row.Cast<object>()));
        }

        foreach (MissionCheck check in fit.Missions)
        {
            string role = check.IsHeldOut ? "which the fit never saw" : "to which the model was fitted";
            page.Heading(2, $"Mission {check.Mission.Name}, {role}");
            Mission(page, check, fit.Recipe);
        }

        foreach (AreaFit area in fit.Areas)
        {
            LifeCharts.Add(page.Heading(2, $"Life of {area.Area.Name}"), area, FitSummary.TableOf(area, fit));
        }

        return page.ToString();
    }

    public static Chart NewChart(string title, string xLabel, string yLabel, bool logX = false, bool logY = false) =>
        new(title, xLabel, yLabel, logX, logY) { Width = ChartWidth, Height = 290 };

    private static void Mission(HtmlPage page, MissionCheck check, Recipe recipe)
    {
        double[] minutes = [.. check.Mission.TimesS.Select(seconds => seconds / 60)];
        double[] speedPct = check.Mission.AtSamples(check.Mission.Signals[recipe.Speed]!);
        page.Chart(
            new Chart("Speed", "time, min", "%") { Width = 2 * ChartWidth, Height = 200 }.Line(
                null,
                minutes.Zip(speedPct)
            )
        );
        void Pair(Comparison each, string what, string unit) =>
            page.Chart(
                    NewChart($"{each.Name}: {what}", "time, min", unit)
                        .Line("FE", minutes.Zip(each.Fe))
                        .Line("model", minutes.Zip(each.Model), isDashed: true)
                )
                .Chart(
                    NewChart($"{each.Name}: error, at most {each.MaxError:0.00} {unit}", "time, min", unit)
                        .Line("error", minutes.Zip(each.Errors), colour: 2)
                );

        Array.ForEach(check.Areas, area => Pair(area.Stress, "stress", "MPa"));
        Array.ForEach(check.Nodes, node => Pair(node, "metal temperature", "K"));
        Array.ForEach(check.Gases, gas => Pair(gas, "gas temperature", "K"));
    }
}
