namespace Olmos.Input.Delimited;

/// <summary>The zone names that mean one offset from UTC. CST, IST and AST each mean several.</summary>
internal static class TimeZones
{
    public static double? HoursOf(string name) =>
        name switch
        {
            "" or "Z" or "UT" or "UTC" or "GMT" or "WET" => 0,
            "CET" or "MEZ" or "BST" or "WEST" or "WAT" => 1,
            "CEST" or "MESZ" or "EET" or "SAST" => 2,
            "EEST" or "MSK" or "EAT" => 3,
            "AWST" or "HKT" or "SGT" => 8,
            "JST" or "KST" => 9,
            "ACST" => 9.5,
            "AEST" => 10,
            "ACDT" => 10.5,
            "AEDT" => 11,
            "NZST" => 12,
            "NZDT" => 13,
            "BRT" => -3,
            "EDT" => -4,
            "EST" => -5,
            "MDT" => -6,
            "MST" or "PDT" => -7,
            "PST" or "AKDT" => -8,
            "AKST" => -9,
            "HST" => -10,
            _ => null,
        };
}
