using MathNet.Numerics.Distributions;
using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Reliability;

/// <summary>What `olmos reliability safe-life` shows. Lives stay in the unit of the file.</summary>
internal sealed class SampleReport(LifeSample sample, double[] probabilities, double confidence) : ICaseReport
{
    public object Json() =>
        new
        {
            Count = sample.Lives.Length,
            Mean = sample.Lives.Average(),
            sample.Median,
            sample.SdOfLn,
            Confidence = confidence,
            Quantiles = probabilities.Select(probability => new
            {
                Probability = probability,
                Estimate = sample.Quantile(probability),
                SafeLife = sample.SafeLife(probability, confidence),
            }),
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        display.Line(
            $"Lives: {sample.Lives.Length}, from {Numbers.Life(sample.Lives[0])} to "
                + $"{Numbers.Life(sample.Lives[^1])}, in the unit of the file."
        );
        display.Line(
            $"As log-normal: median {Numbers.Life(sample.Median)}, standard deviation of ln life {sample.SdOfLn:G3}."
        );
        display.Table(
            [">Failed", ">Best estimate", $">Safe life, {100 * confidence:G6} % confidence"],
            probabilities.Select(probability =>
                new[]
                {
                    $"1 in {1 / probability:#,0.##}",
                    Numbers.Life(sample.Quantile(probability)),
                    Numbers.Life(sample.SafeLife(probability, confidence)),
                }
            )
        );
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row("life", "share_failed", "log_normal_life");
        foreach ((int rank, double life) in sample.Lives.Index())
        {
            csv.Row(life, Share(rank), sample.Quantile(Share(rank)));
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        double[] ends = [probabilities[0], Share(sample.Lives.Length - 1)];
        Chart chart = new Chart(
            "Log-normal probability plot",
            "Life",
            "Standard deviations from the median",
            logX: true
        )
            .Dots("Tests", sample.Lives.Select((life, rank) => (life, Z(Share(rank)))))
            .Line("Fitted", ends.Select(share => (sample.Quantile(share), Z(share))))
            .Dots("Safe life", probabilities.Select(share => (sample.SafeLife(share, confidence), Z(share))), size: 4);
        return [chart];
    }

    private static double Z(double share) => Normal.InvCDF(0, 1, share);

    // Blom's plotting position.
    private double Share(int rank) => (rank + 0.625) / (sample.Lives.Length + 0.25);
}
