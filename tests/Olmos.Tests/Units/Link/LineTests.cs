using System.Diagnostics;
using System.IO.Ports;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.Units.Downloads;
using Olmos.Units.Link;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Units.Link;

[TestClass]
public sealed class LineTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void AUnitIsSetUpAndReadOverLoopbackTcp()
    {
        using var cable = new TcpCable(0);
        SetUpAndRead(cable, $"tcp:{cable.Port}");
    }

    [TestMethod]
    public void AUnitIsSetUpAndReadThroughAPseudoTerminalPair()
    {
        using Process pair = StartSocat(_scratch["unit"], _scratch["ground"]);
        try
        {
            Assert.IsTrue(
                SpinWait.SpinUntil(() => File.Exists(_scratch["unit"]) && File.Exists(_scratch["ground"]), 20_000)
            );
            using var port = new SerialPort(_scratch["unit"], 115200);
            port.Open();
            SetUpAndRead(new PortCable(port), _scratch["ground"]);
        }
        finally
        {
            pair.Kill();
        }
    }

    [TestMethod]
    public void OnlyThisComputerIsReachedOverTcp() =>
        Tool.Refusal("unit", "status", "--port", "tcp:unit.invalid:80").Says("this computer only");

    [TestMethod]
    public void OnALineThatLosesAndCorruptsFramesEachActionTakesEffectOnce()
    {
        var flash = new MemoryFlash();
        using var line = new BadLine(flash, new Random(1));
        var writer = new UnitWriter(new Exchange(line), null);
        writer.SetKey(new byte[32]);
        writer.SetTables(FrozenImage.Version1());
        for (int i = 0; i < 40; i++)
        {
            line.RestartsAfterNextAction = i % 4 == 0;
            writer.SetEngine($"E{i}");
        }

        Assert.IsGreaterThan(10, line.Faults);
        CollectionAssert.AreEqual(
            Enumerable.Range(0, 40).Select(i => $"E{i}").ToList(),
            Commissioning
                .ReadOut(flash)
                .Actions.Where(action => action.Action == ActionKind.SetEngine)
                .Select(action => action.Detail)
                .ToList()
        );
    }

    private static Process StartSocat(string first, string second)
    {
        try
        {
            return Process.Start("socat", [$"pty,raw,echo=0,link={first}", $"pty,raw,echo=0,link={second}"]);
        }
        catch (System.ComponentModel.Win32Exception)
        {
            Assert.Inconclusive("socat, which makes the pseudo-terminal pair, is not installed.");
            throw;
        }
    }

    private void SetUpAndRead(ISerial cable, string port)
    {
        using var stop = new CancellationTokenSource();
        using var unit = new VirtualUnit(new MemoryFlash()) { Cable = cable, Clock = { Speed = 50 } };
        var running = new Thread(() =>
        {
            while (!stop.IsCancellationRequested)
            {
                unit.Turn();
            }
        });
        running.Start();
        try
        {
            string[] link = ["--port", port, "--key-file", _scratch.Write("key", "a passphrase")];
            Tool.Ok(["unit", "set-key", .. link]);
            Tool.Ok(["unit", "upload", "--tables", Repo.Sample("small.toml"), .. link]);
            Tool.Ok(["unit", "download", "-o", _scratch["d.json"], .. link]);
            CollectionAssert.AreEqual(FrozenImage.Version1(), Download.Read(_scratch["d.json"]).TableImage);
        }
        finally
        {
            stop.Cancel();
            running.Join();
        }
    }

    private sealed class PortCable(SerialPort port) : ISerial
    {
        public int Read(byte[] buffer) => port.BytesToRead == 0 ? 0 : port.Read(buffer, 0, buffer.Length);

        public void Write(byte[] bytes) => port.Write(bytes, 0, bytes.Length);
    }

    /// <summary>
    /// Damages one frame in twelve each way, and can cut the unit's power between an action and its reply.
    /// </summary>
    private sealed class BadLine(IFlash flash, Random random) : ILine
    {
        private VirtualLine _line = new("line", new VirtualUnit(flash));
        private bool _isActing;

        public string Name => "bad line";

        public int Faults { get; private set; }

        public bool RestartsAfterNextAction { get; set; }

        public void Write(byte[] bytes)
        {
            _isActing = bytes[2] == Protocol.Apply;
            _line.Write(Damaged([.. bytes], bytes.Length));
        }

        public int Read(byte[] buffer, ref TimeSpan patience)
        {
            int count = _line.Read(buffer, ref patience);
            if (_isActing && RestartsAfterNextAction && count > 0)
            {
                (_line, RestartsAfterNextAction) = (new VirtualLine("line", new VirtualUnit(flash)), false);
                return 0;
            }

            Damaged(buffer, count);
            return count;
        }

        public void Dispose() => _line.Dispose();

        private byte[] Damaged(byte[] bytes, int count)
        {
            if (count > 0 && random.Next(12) == 0)
            {
                bytes[count / 2] ^= 0x04;
                Faults++;
            }

            return bytes;
        }
    }
}
