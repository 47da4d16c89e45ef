using System.Text;
using Olmos.Core.Encoding;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.Input;

namespace Olmos.Units.Link;

/// <summary>What a unit's refusals mean to the person at the laptop.</summary>
internal static class Refusals
{
    public const string WayOutOfLessLife =
        "fit it with its card or its true life, or say why less is right with --reason TEXT";

    public const string WayOutOfPartsFitted =
        "take them out with 'olmos unit remove' first, or say why they stay with --reason TEXT";

    public const string Unreadable =
        "the unit cannot read some of its files, and keeps trying; wait, or switch it off and on. If they stay "
        + "unreadable, go on without them by 'olmos unit set-engine SERIAL --give-up --reason TEXT'";

    public static string LessLife(string part, Shortfall shortfall) =>
        $"the unit's log shows {shortfall.Logged:0.0#} used at {Spelling.Quote(shortfall.Area)} of {part} "
        + $"(action {shortfall.Action}), and this fitting gives "
        + (shortfall.Offered < 0 ? "no life that compares with it" : $"only {shortfall.Offered:0.0#}");

    public static LinkException Of(string port, Outcome outcome, ByteReader body) =>
        new($"{port}: {Cause(outcome, body)}");

    private static string Cause(Outcome outcome, ByteReader body) =>
        outcome switch
        {
            Outcome.UnknownVersion => $"the unit does not speak version {Protocol.Version} of the link protocol",
            Outcome.UnknownCommand => "the unit's firmware does not know this request",
            Outcome.Malformed => $"the unit refused the data: {Encoding.ASCII.GetString(body.Bytes(body.Remaining))}",
            Outcome.WrongSignature => "the maintenance key is wrong",
            Outcome.EngineRunning => "the engine is running, and nothing may be written until it has stopped",
            Outcome.NoKey => "the unit has no maintenance key yet; set one with 'olmos unit set-key'",
            Outcome.OutOfTurn =>
                "another maintenance action took place meanwhile; look at the unit's status and try again",
            Outcome.NotStaged => "the unit lost the data on their way; nothing was changed, so try again",
            Outcome.FlashFailed => "the unit's flash failed or is full; nothing was changed",
            Outcome.ActionLogFull =>
                "the maintenance log is full; save and free it with 'olmos unit download --archive'",
            Outcome.UnknownPart => "the unit's tables have no such part",
            Outcome.PositionTaken => "a part is fitted there already; take it out with 'olmos unit remove' first",
            Outcome.PositionEmpty => "no part is fitted there",
            Outcome.SerialInUse => "a part with that serial number is fitted already",
            Outcome.OutOfMemory => "the unit has too little memory for this; nothing was changed",
            Outcome.LessLife => $"{LessLife("this part", Shortfall.Read(body))}; {WayOutOfLessLife}",
            Outcome.PartsFitted => $"the unit has parts fitted on another engine; {WayOutOfPartsFitted}",
            Outcome.Unreadable => Unreadable,
            Outcome.LogUnreadable =>
                "the unit cannot read all of its log, which may show more life for this part; try again, "
                    + "or say why the life is right with --reason TEXT",
            Outcome.UnknownExceedance =>
                "no exceedance with that number waits to be acknowledged; 'olmos unit status' lists those that do",
            _ => $"the unit refused with code {(int)outcome}",
        };
}
