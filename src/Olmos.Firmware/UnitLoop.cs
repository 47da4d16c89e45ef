using System;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Link;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;

namespace Olmos.Firmware;

/// <summary>
/// The unit's fixed-step loop. Deadlines are multiples of 500 ms from power-up, so lateness never adds up. Sampling
/// comes first in each turn, and the link gets only the time that is left.
/// </summary>
internal sealed class UnitLoop
{
    public const int StepMs = 500;

    /// <summary>The longest reply takes 92 ms at 115200 baud if every byte is escaped.</summary>
    private const int LinkReserveMs = 120;

    private const int PollMs = 20;
    private const int TurnsBetweenRetries = 20;

    public readonly StepStatistics Statistics = new();
    public readonly UnitStore Store;
    public readonly RunRecorder Recorder;
    public readonly HealthCheck HealthCheck;

    private readonly IClock _clock;
    private readonly IPins _pins;
    private readonly Recovery _recovery;
    private readonly LinkServer _link;
    private long _deadlineMs;
    private int _turn;
    private int _retryTurn;

    /// <param name="inputs">The ADC and the pulse counters.</param>
    /// <param name="clock">The time.</param>
    /// <param name="flash">The files.</param>
    /// <param name="serial">The maintenance port.</param>
    /// <param name="pins">The watchdog and status outputs.</param>
    /// <param name="seed">Differs from unit to unit and from one power-up to the next.</param>
    public UnitLoop(IInputs inputs, IClock clock, IFlash flash, ISerial serial, IPins pins, long seed)
    {
        _clock = clock;
        _pins = pins;
        Store = new UnitStore(flash, seed);
        Recorder = new RunRecorder(Store, inputs, clock, Statistics);
        Recorder.Connect(Store.Tables.Load(Store.Setup));
        _recovery = new Recovery(Store, Recorder);

        // Held runs are booked with the tables, which have only now been loaded.
        _recovery.Try();
        HealthCheck = new HealthCheck(Store, Recorder, Statistics);
        _link = new LinkServer(
            serial,
            new Readings(Store, Recorder, HealthCheck, Statistics, clock, flash),
            new WriteGate(
                Store,
                Recorder,
                new Maintenance(Store, Recorder, new Readiness(Store, _recovery), clock),
                Statistics,
                seed
            )
        );
        _deadlineMs = clock.UptimeMs;
    }

    /// <summary>
    /// Takes the samples that are due, and returns at the next deadline. It throws only if the clock does.
    /// </summary>
    public void Turn()
    {
        int missedSteps = (int)((_clock.UptimeMs - _deadlineMs) / StepMs);
        _deadlineMs += (missedSteps + 1L) * StepMs;
        Statistics.MissedSteps += missedSteps;
        Statistics.MissedStepsInRuns += Recorder.IsEngineRunning ? missedSteps : 0;
        long before = _clock.Ticks;
        try
        {
            Recorder.Step(missedSteps);
            TidyStore();
        }
        catch (Exception)
        {
            Statistics.Exceptions++;
        }

        Signal();
        long ticks = _clock.Ticks - before;
        Statistics.WorstTurnTicks = ticks > Statistics.WorstTurnTicks ? ticks : Statistics.WorstTurnTicks;
        _turn = (_turn + 1) & 0xFFFFFF;
        ServeUntilDeadline();
    }

    private void TidyStore()
    {
        // A run that is only presumed may never end by itself, so it holds up no recovery.
        bool mayRecover = _recovery.IsDue && !Recorder.IsEngineRunning;
        bool maySettle = !Store.IsSettled && !Recorder.IsRunOpen;
        if (!mayRecover && !maySettle)
        {
            _retryTurn = 0;
        }
        else if (_retryTurn++ % TurnsBetweenRetries == 1)
        {
            // The logs are written a turn after the accounts, so that no turn has to do both.
            if (maySettle)
            {
                Store.Settle();
            }

            if (mayRecover)
            {
                _recovery.Try();
            }
        }
    }

    private void Signal()
    {
        try
        {
            _pins.SetWatchdog((_turn & 1) == 0);

            // A flash every four seconds when all is well, two when something needs attention, and steady blinking when
            // not monitoring. An exceedance keeps it lit for the first two of the four seconds.
            Health health = HealthCheck.Now();
            int phase = _turn & 7;
            bool isLit =
                (health & HealthCheck.NotMonitoring) != 0
                    ? (phase & 1) == 0
                    : phase == 0 || (phase == 2 && health != Health.Good);
            _pins.SetStatus(isLit || (phase < 4 && (health & Health.LimitExceeded) != 0));
        }
        catch (Exception)
        {
            Statistics.Exceptions++;
        }
    }

    private void ServeUntilDeadline()
    {
        bool isTurnFresh = true;
        long leftMs = _deadlineMs - _clock.UptimeMs;
        for (; leftMs > 0; leftMs = _deadlineMs - _clock.UptimeMs)
        {
            bool hasTime = leftMs >= LinkReserveMs;
            if (!hasTime || !Serve(isTurnFresh))
            {
                _clock.Sleep(hasTime ? PollMs : (int)leftMs);
            }

            isTurnFresh = false;
        }

        // A sleep may overshoot by a tick of the system timer, which is no overrun.
        Statistics.Overruns += leftMs < -PollMs ? 1 : 0;
    }

    private bool Serve(bool isTurnFresh)
    {
        try
        {
            return _link.Serve(isTurnFresh);
        }
        catch (Exception)
        {
            Statistics.Exceptions++;
            return false;
        }
    }
}
