using Olmos.Benchmarks.Device;
using Olmos.Cli.Common;
using Olmos.Core.Tables;

namespace Olmos.Benchmarks;

/// <summary>The step and the replay on .NET, with the demonstration engine.</summary>
internal static class StepFigures
{
    private const int Engines = 4;

    public static IEnumerable<Figure> Measure(string folder)
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        var work = new Workload(folder, flights: 30);
        int count = work.Steps.Length;
        void Floors(Floor floor)
        {
            for (int i = 0; i < count; i++)
            {
                floor.Step();
            }
        }

        double[] seconds = Figure.Seconds(
            () => Floors(new Floor(tables)),
            () => work.Step(tables),
            () => work.Replay(tables)
        );
        yield return new(
            ".NET: step / floor",
            seconds[1] / seconds[0],
            $"{seconds[1] / count * 1e9:0} ns and {seconds[0] / count * 1e9:0} ns",
            AtMost: 3
        );
        yield return new(
            ".NET: replay from CSV / steps",
            seconds[2] / seconds[1],
            $"{seconds[2] / count * 1e9:0} ns a row",
            AtMost: 2
        );
        yield return new(
            ".NET: replay, times real time",
            Math.Round(count * EngineTables.StepSeconds / seconds[2], 0),
            $"{count / 7200.0:0} hours on one core",
            AtLeast: 500_000
        );

        string[] outputs = new string[2];
        string Separately(int jobs)
        {
            using var output = new StringWriter();
            Cli.Program.Run(
                ["replay", .. Enumerable.Repeat(work.Csv, Engines), "--separate", "--jobs", $"{jobs}", "--json"],
                new Terminal(output, TextWriter.Null, isInteractive: false)
            );
            return output.ToString();
        }

        // What the second core is worth to work that shares nothing. On a virtual machine it may be much less than 2.
        void BareLoops(int jobs) =>
            Parallel.For(0, Engines, new ParallelOptions { MaxDegreeOfParallelism = jobs }, _ =>
                Floors(new Floor(tables))
            );
        double[] parallel = Figure.Seconds(
            () => outputs[0] = Separately(1),
            () => outputs[1] = Separately(2),
            () => BareLoops(1),
            () => BareLoops(2)
        );
        yield return new(
            ".NET: the floor's speed-up on two cores",
            parallel[2] / parallel[3],
            $"{parallel[2]:0.00} s and {parallel[3]:0.00} s"
        );
        yield return outputs[0] == outputs[1] && outputs[0].Length > 0
            ? new(
                ".NET: speed-up on two cores",
                parallel[0] / parallel[1],
                $"{Engines} engines in {parallel[0]:0.00} s and {parallel[1]:0.00} s, identical output",
                AtLeast: 1.7
            )
            : throw new InvalidOperationException("The parallel replay gave other results.");
    }
}
