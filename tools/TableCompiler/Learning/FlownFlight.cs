using Olmos.Core.Accounts;
using Olmos.Core.Plausibility;
using Olmos.Core.Runs;

namespace Olmos.TableCompiler.Learning;

/// <summary>What the monitor made of all the runs of a recording, with new parts.</summary>
internal sealed class FlownFlight(LifeAccounts accounts) : IRunSink
{
    /// <summary>A change of less than this, in reference cycles or hours, is not worth a word.</summary>
    private const double Trifle = 0.005;

    public LifeAccounts Accounts => accounts;

    /// <summary>Per signal.</summary>
    public SignalFaults[] Faults { get; } = new SignalFaults[accounts.Tables.SignalCount];

    public bool Has(SignalFaults faults) => Faults.Any(each => (each & faults) != 0);

    /// <summary>The account that falls furthest short of the true flight's, and the share that it books.</summary>
    public (int Account, double Share) LeastShareOf(FlownFlight truth) =>
        truth
            .Accounts.Consumed.Select(
                (life, i) => (i, life - accounts.Consumed[i] > Trifle ? accounts.Consumed[i] / life : 1)
            )
            .DefaultIfEmpty((0, 1))
            .MinBy(each => each.Item2);

    /// <summary>Whether every account books as much as in one or the other of two flights.</summary>
    public bool Reaches(FlownFlight one, FlownFlight other) =>
        accounts
            .Consumed.Zip(one.Accounts.Consumed, other.Accounts.Consumed)
            .All(each => each.First + Trifle >= Math.Min(each.Second, each.Third));

    public void RunEnded(RunResult run)
    {
        for (int i = 0; i < Faults.Length; i++)
        {
            Faults[i] |= run.FaultsOfSignal(i);
        }
    }
}
