using System.Text.Json.Nodes;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.Input.Files;
using Olmos.Units.Link;

namespace Olmos.Tests.Releases;

/// <summary>
/// link.txt holds the frames that a release's ground tools (&gt;) and its firmware (&lt;) exchanged, on that release's
/// flash. Each side of today must still get on with the other side of then.
/// </summary>
[TestClass]
public class LinkExchangeTests
{
    /// <summary>The unit's nonces follow from it, and so do the signatures in the file.</summary>
    private const long Seed = 7;

    public static IEnumerable<string> Releases => ReleaseCopy.Releases;

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void TheFirmwareAnswersAReleasesRequestsWithTheSameBytes(string release)
    {
        using var copy = new ReleaseCopy(release);
        (FakeBoard board, UnitLoop loop) = PowerUp(copy);
        foreach ((byte[] request, byte[] reply) in Frames(copy))
        {
            if (release == "release-0.1.0" && IsSetEngine(Message(request)))
            {
                // That release moved the unit with its parts fitted and no reason. Only a first naming still goes so.
                loop.Store.Book.Engine = "";
            }

            Assert.AreEqual(
                Convert.ToHexString(reply),
                Convert.ToHexString(Answer(board, loop, request)),
                Convert.ToHexString(request)
            );
        }
    }

    [TestMethod]
    [DynamicData(nameof(Releases))]
    public void TheGroundDownloadsAUnitThatStillHasAReleasesFirmware(string release)
    {
        using var copy = new ReleaseCopy(release);
        using var unit = new RecordedUnit(Frames(copy));
        JsonNode answer = JsonNode.Parse(File.ReadAllText(copy["answers/unit-download.json"]));
        var download = JsonNode.Parse(JsonFile.ToText(new UnitReader(new Exchange(unit)).Download()));
        Assert.AreEqual("", string.Join("\n", JsonPromise.Breaches(answer["json"], download, answer["same"].Texts())));
    }

    internal static (FakeBoard, UnitLoop) PowerUp(ReleaseCopy copy)
    {
        var board = new FakeBoard();
        // A parked aircraft, by the sample's wiring.
        new[] { 372, 1836, 496, 372 }.CopyTo(board.Counts, 0);
        foreach (string file in Directory.GetFiles(copy["flash"]))
        {
            board.Write(Path.GetFileName(file)["olmos-".Length..], File.ReadAllBytes(file));
        }

        return (board, new UnitLoop(board, board, board, board, board, Seed));
    }

    internal static byte[] Answer(FakeBoard board, UnitLoop loop, byte[] request)
    {
        (board.Incoming, board.Outgoing) = (request, new());
        for (int turn = 0; turn < 4 && board.Outgoing.Length == 0; turn++)
        {
            loop.Turn();
        }

        return board.Outgoing.ToArray();
    }

    private static bool IsSetEngine(byte[] request) =>
        request[1] == Protocol.Apply && request[Protocol.HeaderBytes] == (int)ActionKind.SetEngine;

    private static byte[] Message(byte[] frame) =>
        frame.Select(new Framer().Take).Single(message => message is not null);

    private static (byte[] Request, byte[] Reply)[] Frames(ReleaseCopy copy) =>
        [
            .. File.ReadLines(copy["link.txt"])
                .Where(line => line is ['>' or '<', ..])
                .Select(line => Convert.FromHexString(line[2..]))
                .Chunk(2)
                .Select(pair => (pair[0], pair[1])),
        ];

    /// <summary>Gives a request the reply that it first had in the file, under the new request's number.</summary>
    private sealed class RecordedUnit((byte[] Request, byte[] Reply)[] frames) : ILine
    {
        private byte[] _reply = [];

        public string Name => "recorded";

        public void Write(byte[] bytes)
        {
            byte[] request = Message(bytes);
            _reply = Message(
                frames.First(frame => Content(Message(frame.Request)).SequenceEqual(Content(request))).Reply
            );
            Array.Copy(request, 2, _reply, 2, 4);
            _reply = Framer.Wrap(_reply);
        }

        public int Read(byte[] buffer, ref TimeSpan patience)
        {
            _reply.CopyTo(buffer, 0);
            (int count, _reply) = (_reply.Length, []);
            return count;
        }

        public void Dispose() { }

        private static byte[] Content(byte[] request) => [.. request[..2], .. request[Protocol.HeaderBytes..]];
    }
}
