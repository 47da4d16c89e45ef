using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Looks ahead from a run's last step to a cold engine, since thermal stress can peak long after the rotor stops. It
/// then takes all that back, so that a warm restart or the rest of a coast-down can go on from where the engine is.
/// </summary>
internal sealed class Shutdown(EngineTables tables, EngineModel model)
{
    /// <summary>A fear must not use up a part, as it would in a run that makes no sense.</summary>
    private const double MostFearedCycles = 3;

    /// <summary>The metal and then the leading temperatures in K, and then the <see cref="OpenCycles"/>.</summary>
    public readonly double[] State = new double[2 * tables.Thermal.Count + OpenCycles.MostNumbers(tables)];

    /// <summary>How much of <see cref="State"/> is used.</summary>
    public int Length;

    private readonly int _cyclesAt = 2 * tables.Thermal.Count;
    private readonly UnseenCoast _coast = new(tables, model);
    private readonly double[] _outlineCycles = new double[tables.Areas.Length];
    private bool _isCoastUnseen;

    /// <summary>Saves the state, and counts the way to rest. The cycles are still open afterwards.</summary>
    /// <param name="step">The last that was counted.</param>
    /// <param name="values">That step's.</param>
    /// <param name="mayCoast">Nothing shows that the rotor rests, or that it is driven again.</param>
    public void RunDown(long step, double[] values, bool mayCoast)
    {
        model.Metal.Save(State);
        Length = model.OpenCycles.Save(State, _cyclesAt);
        model.Damage.Mark();
        _isCoastUnseen = mayCoast && UnseenCoast.Matters(values[tables.Run.CoreSpeed]);
        if (_isCoastUnseen)
        {
            _coast.Explore(values, State);
        }

        model.Cooling.SetSurroundings(values);
        model.Cooling.Wait(1);
        Count(++step, 1);
        foreach (CoolingStride stride in tables.Cooling.Strides)
        {
            for (int i = 0; i < stride.Repeats; i++)
            {
                model.Cooling.Take(stride);
                step += stride.Steps;
                Count(step, stride.Steps);
            }
        }
    }

    /// <summary>Closes every cycle, and notes in the state what that books.</summary>
    public void Close()
    {
        model.Damage.Cycles.Finish();
        for (int i = 0; i < tables.Areas.Length; i++)
        {
            OpenCycles.NoteBooked(State, _cyclesAt, i, model.Damage.Of(i));
        }
    }

    /// <summary>The next run is not to go on from these cycles.</summary>
    public void KeepOnlyTheHeat() => Length = _cyclesAt;

    /// <summary>
    /// Goes back to the run's last step, and adds to each area's margin what an unseen coast may add.
    /// </summary>
    public void Return(double[] margins)
    {
        model.Metal.Load(State);
        Rewind();
        if (!_isCoastUnseen)
        {
            return;
        }

        _coast.CountOutline(isFeared: false);
        for (int i = 0; i < _outlineCycles.Length; i++)
        {
            _outlineCycles[i] = model.Damage.Of(i);
        }

        Rewind();
        _coast.CountOutline(isFeared: true);
        for (int i = 0; i < _outlineCycles.Length; i++)
        {
            double more = model.Damage.Of(i) - _outlineCycles[i];
            margins[i] += Portable.IsFinite(more) && more > 0 ? Portable.Min(more, MostFearedCycles) : 0;
        }

        Rewind();
    }

    private void Rewind()
    {
        model.OpenCycles.Reopen(State, _cyclesAt);
        model.Damage.Rewind();
    }

    private void Count(long step, int stepsPassed)
    {
        model.Add(model.Cooling.Values, model.Metal.MetalK, stepsPassed);
        model.Show(step, model.Cooling.Values, null);
        if (_isCoastUnseen)
        {
            _coast.NoteRunDown(model.Stresses.Mpa, stepsPassed);
        }
    }
}
