using Olmos.Core.Rainflow;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>
/// The cycles that a shutdown leaves open, as a list of numbers that can wait in flash. Each run books them as if the
/// engine then cooled right down. A warm restart opens them again, with a credit for what was booked, so that the runs
/// together book one history.
/// </summary>
internal sealed class OpenCycles(EngineTables tables, DamageSums damage, double[] consumedCycles)
{
    // Ahead of the counters, three numbers for each area.
    private const int Consumed = 0;
    private const int Regime = 1;
    private const int Credit = 2;
    private const int PerArea = 3;

    public ICycleObserver? Observer;

    private readonly int _areas = tables.Areas.Length;

    // Per area: the life that it had consumed, and its regime, when the open cycles were booked.
    private readonly double[] _consumedThen = new double[tables.Areas.Length];
    private readonly bool[] _wasPropagating = new bool[tables.Areas.Length];
    private bool _isCarrying;

    public static int MostNumbers(EngineTables tables) =>
        tables.Areas.Length * (PerArea + RainflowCounter.SavedLength(tables.Run.ResiduePoints));

    /// <summary>Writes the open cycles from a place in <paramref name="state"/>, and returns their end.</summary>
    public int Save(double[] state, int from)
    {
        int at = from + PerArea * _areas;
        for (int i = 0; i < _areas; i++)
        {
            AreaDamage area = damage.AreaOf(i);
            state[from + PerArea * i + Consumed] = consumedCycles[i];
            state[from + PerArea * i + Regime] = area.IsPropagating ? 1 : 0;
            state[from + PerArea * i + Credit] = damage.Credit[i] - area.Cycles;
            at = damage.Cycles.CounterOf(i).Save(state, at);
        }

        return at;
    }

    /// <summary>Notes in what was saved how much the run books to an area, counting its open cycles.</summary>
    public static void NoteBooked(double[] state, int from, int area, double cycles) =>
        state[from + PerArea * area + Credit] += cycles;

    /// <summary>Puts the counters back as they were saved.</summary>
    public void Reopen(double[] state, int from)
    {
        int at = from + PerArea * _areas;
        for (int i = 0; i < _areas; i++)
        {
            at = damage.Cycles.CounterOf(i).Load(state, at);
        }
    }

    /// <summary>Takes over what a shutdown saved, for the next run.</summary>
    public void Carry(double[] state, int from)
    {
        Reopen(state, from);
        damage.Clear();
        for (int i = 0; i < _areas; i++)
        {
            _consumedThen[i] = state[from + PerArea * i + Consumed];
            _wasPropagating[i] = state[from + PerArea * i + Regime] != 0;
            damage.Credit[i] = state[from + PerArea * i + Credit];
        }

        _isCarrying = true;
    }

    /// <summary>The next run starts a history of its own.</summary>
    public void Drop()
    {
        for (int i = 0; i < _areas; i++)
        {
            Drop(i);
        }

        damage.Clear();
        _isCarrying = false;
    }

    /// <summary>
    /// Values the cycles that follow by the accounts as they are now. A part with less life than before is another
    /// part, and what was booked in one regime is no credit in the other.
    /// </summary>
    public void FollowAccounts()
    {
        damage.Hold(consumedCycles);
        for (int i = 0; _isCarrying && i < _areas; i++)
        {
            if (consumedCycles[i] < _consumedThen[i])
            {
                _consumedThen[i] = consumedCycles[i];
                Drop(i);
            }

            damage.Credit[i] = damage.IsPropagating(i) == _wasPropagating[i] ? damage.Credit[i] : 0;
        }
    }

    public void TellObserver()
    {
        for (int i = 0; _isCarrying && Observer != null && i < _areas; i++)
        {
            Residue residue = damage.Cycles.ResidueOf(i);
            for (int k = 0; k < residue.Length; k++)
            {
                Observer.Carried(i, residue.At(k));
            }
        }
    }

    private void Drop(int area)
    {
        damage.Cycles.CounterOf(area).Clear();
        damage.Credit[area] = 0;
    }
}
