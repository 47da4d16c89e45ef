namespace Olmos.Core.Rainflow;

/// <summary>
/// Streaming rainflow counting on exact values. It finds the turning points and leaves the pairing to a
/// <see cref="Residue"/>. A reversal smaller than the gate is ignored; one that equals it counts. The first and
/// the last extreme are turning points. Values must be finite.
/// </summary>
/// <param name="gate">The smallest reversal that counts.</param>
/// <param name="residue">Pairs the turning points into cycles.</param>
internal sealed class RainflowCounter(double gate, Residue residue)
{
    private const int BatchLength = 1024;

    private readonly bool _tracksHighest = residue.TracksHighest;
    private double[]? _batch;

    // +1 while rising, -1 while falling, 0 until the history has moved by the gate.
    private double _direction;
    private bool _isEmpty = true;
    private bool _isBehind;

    // The furthest point since the last turning point. Before there is a direction, the highest point.
    private double _extreme;
    private double _extremeK;

    // The lowest point before there is a direction.
    private double _lowest;
    private double _lowestK;

    // The highest temperature from the last turning point to the extreme, and since the extreme.
    private double _legK;
    private double _tailK;

    /// <summary>Takes the next value, and counts at most one cycle; any more follow in later calls.</summary>
    public void Add(double value, double temperatureK)
    {
        if (Take(value, temperatureK))
        {
            CloseOne();
        }
    }

    /// <summary>
    /// Takes many values that have no temperature. Without a gate, into an unbounded residue, this is several times
    /// faster.
    /// </summary>
    public void Add(double[] values, int count)
    {
        int next = 0;
        while (next < count && (_direction == 0 || gate > 0 || !residue.IsUnbounded))
        {
            Add(values[next++], 0);
        }

        while (next < count)
        {
            int end = count - next < BatchLength ? count : next + BatchLength;
            _batch ??= new double[BatchLength];
            residue.PushAll(_batch, FindTurns(values, next, end, _batch));
            next = end;
        }
    }

    /// <summary>Counts the oldest cycle that waits, if any does.</summary>
    public void CloseOne() => _isBehind = residue.CloseOne();

    /// <summary>
    /// Takes the next value, and says whether cycles may be waiting for <see cref="CloseOne"/>. A full residue does not
    /// wait.
    /// </summary>
    public bool Take(double value, double temperatureK)
    {
        if (_tracksHighest && temperatureK > _tailK)
        {
            _tailK = temperatureK;
        }

        double advance = (value - _extreme) * _direction;
        if (advance > 0)
        {
            _extreme = value;
            _extremeK = temperatureK;
            if (_tracksHighest)
            {
                ExtendLeg(temperatureK);
            }
        }
        else if (advance < 0)
        {
            if (-advance >= gate)
            {
                Turn(value, temperatureK);
            }
        }
        else if (_direction == 0)
        {
            Begin(value, temperatureK);
        }
        else if (temperatureK > _extremeK)
        {
            // On a plateau the hottest moment stands for it.
            _extremeK = temperatureK;
            ExtendLeg(temperatureK);
        }

        return _isBehind;
    }

    /// <summary>Ends the history, counts what is left as half cycles (ASTM E1049) and starts afresh.</summary>
    public void FinishWithHalfCycles()
    {
        PushLastExtreme(residue);
        residue.CountHalves();
        Restart();
    }

    /// <summary>Ends the history, closes what is left as if the history repeated, and starts afresh.</summary>
    public void FinishClosed()
    {
        PushLastExtreme(residue);
        residue.CountClosed(gate, _tailK);
        Restart();
    }

    /// <summary>
    /// Hands the sink the cycles that <see cref="FinishClosed"/> would, and goes on as if nothing had happened.
    /// </summary>
    public void PreviewClosed(Residue scratch)
    {
        scratch.CopyFrom(residue);
        PushLastExtreme(scratch);
        scratch.CountClosed(gate, _tailK);
    }

    /// <summary>Forgets the history, and counts nothing of it.</summary>
    public void Clear()
    {
        residue.Clear();
        Restart();
    }

    /// <summary>The most numbers that <see cref="Save"/> writes.</summary>
    public static int SavedLength(int capacity) => 9 + Residue.SavedLength(capacity);

    /// <summary>Writes all that is open from a place in <paramref name="state"/>, and returns the next place.</summary>
    public int Save(double[] state, int at)
    {
        state[at++] = _direction;
        state[at++] = _isEmpty ? 1 : 0;
        state[at++] = _isBehind ? 1 : 0;
        state[at++] = _extreme;
        state[at++] = _extremeK;
        state[at++] = _lowest;
        state[at++] = _lowestK;
        state[at++] = _legK;
        state[at++] = _tailK;
        return residue.Save(state, at);
    }

    public int Load(double[] state, int at)
    {
        _direction = state[at++];
        _isEmpty = state[at++] != 0;
        _isBehind = state[at++] != 0;
        _extreme = state[at++];
        _extremeK = state[at++];
        _lowest = state[at++];
        _lowestK = state[at++];
        _legK = state[at++];
        _tailK = state[at++];
        return residue.Load(state, at);
    }

    private void PushLastExtreme(Residue onto)
    {
        if (_direction != 0)
        {
            onto.CloseAll();
            onto.Push(_extreme, _extremeK, _legK);
            onto.CloseAll();
        }
    }

    private void Restart()
    {
        _direction = 0;
        _isEmpty = true;
        _isBehind = false;
        _legK = 0;
        _tailK = 0;
    }

    // Free of branches, because on a rough history a processor guesses every second one wrong.
    private int FindTurns(double[] values, int from, int end, double[] turns)
    {
        double last = _extreme;
        int isRising = _direction > 0 ? 1 : 0;
        int found = 0;
        for (int i = from; i < end; i++)
        {
            double value = values[i];
            int isTurn = (isRising & (value < last ? 1 : 0)) | ((isRising ^ 1) & (value > last ? 1 : 0));
            turns[found] = last;
            found += isTurn;
            isRising ^= isTurn;
            last = value;
        }

        _extreme = last;
        _direction = 2 * isRising - 1;
        return found;
    }

    private void ExtendLeg(double temperatureK)
    {
        if (_tailK > _legK)
        {
            _legK = _tailK;
        }

        _tailK = temperatureK;
    }

    private void Turn(double value, double temperatureK)
    {
        residue.Push(_extreme, _extremeK, _legK);
        _isBehind = true;
        _direction = -_direction;
        _extreme = value;
        _extremeK = temperatureK;
        _legK = _tailK;
        _tailK = temperatureK;
    }

    private void Begin(double value, double temperatureK)
    {
        bool isHighest = _isEmpty || value > _extreme || (value == _extreme && temperatureK > _extremeK);
        if (_isEmpty || value < _lowest)
        {
            _lowest = value;
            _lowestK = temperatureK;
        }

        if (isHighest)
        {
            _extreme = value;
            _extremeK = temperatureK;
        }

        _isEmpty = false;
        double span = _extreme - _lowest;
        if (span > 0 && span >= gate)
        {
            // The other extreme came first, and is the first turning point.
            _direction = isHighest ? -1 : 1;
            if (isHighest)
            {
                _extreme = _lowest;
                _extremeK = _lowestK;
            }

            Turn(value, temperatureK);
        }
    }
}
