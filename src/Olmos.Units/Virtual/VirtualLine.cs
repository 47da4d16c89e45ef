using Olmos.Firmware;
using Olmos.Firmware.Hardware;
using Olmos.Units.Link;

namespace Olmos.Units.Virtual;

/// <summary>A cable to a virtual unit in the same program. The unit runs while the ground waits for it.</summary>
internal sealed class VirtualLine : ILine, ISerial
{
    private readonly VirtualUnit _unit;
    private readonly Queue<byte> _toUnit = new();
    private readonly Queue<byte> _toGround = new();

    public VirtualLine(string name, VirtualUnit unit)
    {
        Name = name;
        _unit = unit;
        unit.Cable = this;
    }

    public string Name { get; }

    public void Write(byte[] bytes) => Array.ForEach(bytes, _toUnit.Enqueue);

    public int Read(byte[] buffer, ref TimeSpan patience)
    {
        for (; _toGround.Count == 0 && patience > TimeSpan.Zero; patience -= TimeSpan.FromMilliseconds(UnitLoop.StepMs))
        {
            _unit.Turn();
        }

        return Drain(_toGround, buffer);
    }

    public void Dispose() => _unit.Dispose();

    int ISerial.Read(byte[] buffer) => Drain(_toUnit, buffer);

    void ISerial.Write(byte[] bytes) => Array.ForEach(bytes, _toGround.Enqueue);

    private static int Drain(Queue<byte> queue, byte[] buffer)
    {
        int count = 0;
        while (count < buffer.Length && queue.TryDequeue(out byte b))
        {
            buffer[count++] = b;
        }

        return count;
    }
}
