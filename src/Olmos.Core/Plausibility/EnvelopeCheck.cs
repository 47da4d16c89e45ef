using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>Notes where a run's sound signals leave what the tables were fitted to.</summary>
internal sealed class EnvelopeCheck(EngineTables tables, double[] values, int[] faults, Doubts doubts)
{
    private const double SecondsPerLook = Readings.StepsPerLook * EngineTables.StepSeconds;

    /// <summary>A gas temperature lags the speed and overshoots, so it must stay off its band for 16 s.</summary>
    private const int LooksOffBand = 3;

    private const int LooksPerBandLook = 4;

    // Per envelope: the value at the last look, if it was sound, and the looks above (+) or below (-) the band.
    private readonly double[] _before = new double[tables.Envelopes.Length];
    private readonly bool[] _wasSound = new bool[tables.Envelopes.Length];
    private readonly int[] _looksOff = new int[tables.Envelopes.Length];
    private int _looks;

    public void BeginRun()
    {
        System.Array.Clear(_wasSound, 0, _wasSound.Length);
        System.Array.Clear(_looksOff, 0, _looksOff.Length);
        _looks = 0;
    }

    /// <summary>Call it every two seconds of a run. A level must hold for two looks, which a spike does not.</summary>
    public void Look()
    {
        EnvelopeTable[] envelopes = tables.Envelopes;
        bool isBandDue = ++_looks % LooksPerBandLook == 0;
        for (int i = 0; i < envelopes.Length; i++)
        {
            EnvelopeTable envelope = envelopes[i];
            double now = values[envelope.Signal];
            double before = _before[i];
            bool isSound = (faults[envelope.Signal] & ~(int)SignalFaults.Assumed) == 0;
            if (isSound && _wasSound[i])
            {
                double most = envelope.MaxRatePerS * SecondsPerLook;
                doubts.Faults[envelope.Signal] |= (int)(
                    (now > envelope.High && before > envelope.High ? SignalFaults.AboveEnvelope : 0)
                    | (now < envelope.Low && before < envelope.Low ? SignalFaults.BelowEnvelope : 0)
                    | (most > 0 && (now - before > most || before - now > most) ? SignalFaults.FasterThanEnvelope : 0)
                );
            }

            if (isBandDue && envelope.Against >= 0)
            {
                LookAtBand(i, isSound && faults[envelope.Against] == 0 ? SideOfBand(envelope) : 0);
            }

            _before[i] = now;
            _wasSound[i] = isSound;
        }
    }

    private void LookAtBand(int index, int side)
    {
        _looksOff[index] = _looksOff[index] * side > 0 ? _looksOff[index] + side : side;
        if (_looksOff[index] * side == LooksOffBand)
        {
            SignalFaults way = side > 0 ? SignalFaults.AboveEnvelope : SignalFaults.BelowEnvelope;
            doubts.Faults[tables.Envelopes[index].Signal] |= (int)way;
        }
    }

    private int SideOfBand(EnvelopeTable envelope)
    {
        double theta = tables.Run.IntakeK(values) / SignalTies.StandardDayK;
        double correctedPct = values[envelope.Against] / SignalTies.RootTheta(tables.Run.IntakeK(values));
        double correctedK = values[envelope.Signal] / theta;
        return correctedPct < envelope.LowestK!.X[0] ? 0
            : correctedK > envelope.HighestK!.Held(correctedPct) ? 1
            : correctedK < envelope.LowestK.Held(correctedPct) ? -1
            : 0;
    }
}
