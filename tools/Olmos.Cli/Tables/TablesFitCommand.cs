using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Report;

namespace Olmos.Cli.Tables;

/// <summary>olmos tables fit.</summary>
internal static class TablesFitCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("RECIPE")
        {
            Description = "Names the model, the FE results and what to fit; see docs/fit.md.",
        };
        Option<string> output = Arguments.File(
            "--output",
            "The model source to write. It may be the recipe's own model.",
            isRequired: true,
            "-o"
        );
        Option<string> report = Arguments.File("--report", "An HTML report to write.");
        Option<bool> json = Arguments.Json();
        var command = new Command("fit", "Fit a model source to FE results and crack data, and show the errors.")
        {
            path,
            output,
            report,
            json,
        };
        var reading = new ReadingArguments(command);
        command.SetAction(parsed =>
        {
            var recipe = new Recipe(parsed.GetRequiredValue(path), reading.Read(parsed));
            (string sourcePath, string? reportPath) = (parsed.GetRequiredValue(output), parsed.GetValue(report));
            using var source = new OutputFile(sourcePath, recipe.Inputs);
            using OutputFile? page = reportPath is null
                ? null
                : new OutputFile(reportPath, [.. recipe.Inputs, recipe.Model.Path]);
            if (reportPath is not null && Path.GetFullPath(reportPath) == Path.GetFullPath(sourcePath))
            {
                throw new InputException("--report and --output name the same file");
            }

            FittedModel fit = terminal.Progress("Fitting", progress => FittedModel.Fit(recipe, progress));
            terminal.Warn([.. fit.Warnings, .. fit.HasFailed ? [] : fit.Excesses]);
            page?.Text.Write(FitReport.Html(fit));
            page?.Commit();
            if (!fit.HasFailed)
            {
                source.Text.Write(fit.Source);
                source.Commit();
            }

            if (parsed.GetValue(json))
            {
                terminal.Json(FitSummary.Json(fit));
            }
            else
            {
                Print(terminal, fit, sourcePath, reportPath);
            }

            return fit.HasFailed ? ExitCode.CheckFailed : ExitCode.Success;
        });
        return command;
    }

    private static void Print(Terminal terminal, FittedModel fit, string sourcePath, string? reportPath)
    {
        foreach ((string title, string[] headers, string[][] rows) in FitSummary.Tables(fit))
        {
            terminal.Line(title);
            terminal.Table(headers, rows);
        }

        if (FitSummary.Verdict(fit) is { } verdict)
        {
            terminal.Line(verdict);
        }

        terminal.Line(
            fit.HasFailed
                ? $"FAILED, so {sourcePath} was not written:\n  {string.Join("\n  ", fit.Excesses)}"
                : $"Wrote {sourcePath}: {fit.Compiled.Tables.Name}, checksum {fit.Compiled.Tables.Checksum:x8}, "
                    + $"{fit.Compiled.Image.Length:N0} bytes as an image."
        );
        if (reportPath is not null)
        {
            terminal.Line($"Wrote {reportPath}.");
        }
    }
}
