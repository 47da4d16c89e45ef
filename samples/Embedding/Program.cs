using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Runs;
using Olmos.TableCompiler;

var accounts = new LifeAccounts(ModelCompiler.Open(args[0]).Tables);
var monitor = new LifeMonitor(accounts, new RunPrinter());
for (double timeS = 0; timeS < 1800; timeS += 0.5)
{
    // Half an hour: from rest up to 100 % and back. The starter model's signals are n2, tat and egt.
    double speedPct = Math.Clamp(Math.Min(timeS - 10, 1790 - timeS), 0, 100);
    monitor.Step([speedPct, 288.15, 288.15 + 7.2 * speedPct]);
}
monitor.Finish();
Console.WriteLine($"{accounts.Tables.AreaName(0)}: {accounts.ConsumedCycles(0):0.000} cycles used");

internal sealed class RunPrinter : IRunSink
{
    public void RunEnded(RunResult run) => Console.WriteLine($"A run of {run.DurationSeconds} s, faults: {run.Faults}");
}
