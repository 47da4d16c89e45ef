namespace Olmos.Flights.Runs;

/// <summary>What to do about each flag, in the words of a report. docs/flags.md also gives the causes.</summary>
internal static class FlagAdvice
{
    // The most urgent first. A flag that needs nothing done, or only follows from another, has none.
    private static readonly (string Flag, string Advice)[] All =
    [
        ("overload", "Do not fly the part until the overload at {0} is explained."),
        ("past_crack_table", "Retire the part of {0}: it is past dysfunction."),
        ("limit_exceeded", "Do what the engine's manual asks for after each exceedance, before the next flight."),
        (
            "limit_in_doubt",
            "A sensor that the others contradict read beyond a limit. If it proves sound, that was an exceedance."
        ),
        ("above_table", "Look up in the manual what a peak above the table of {0} counts, and correct the ledger."),
        ("above_curves", "Have a lifing engineer judge {0}: it ran beyond the material's curves."),
        ("above_envelope", "Have a lifing engineer judge the run: {0} was higher than the tables were fitted for."),
        ("below_envelope", "Have a lifing engineer judge the run: {0} was lower than the tables were fitted for."),
        ("faster_than_envelope", "If it recurs, fit the tables to a mission in which {0} changes as fast."),
        ("implausible_result", "Check the sensors and their calibration, and audit the run."),
        ("power_lost", "Check the unit's supply, and correct the ledger if the engine ran on without it."),
        ("only_timed", "Check the unit's tables and sensors. If the engine did not run, correct the ledger."),
        ("swapped", "Put the wiring or the mapping of {0} right: they are swapped."),
        ("dead", "Repair the pickup of {0}, which read zero."),
        ("frozen", "Replace the sensor of {0}, which stood still, or look for a hung recorder."),
        ("ambiguous", "Check each of {0} against a reference: one of them is wrong."),
        ("noisy", "Check the shielding and the connectors of {0}."),
        ("failed", "Repair the sensor or the recording of {0}."),
        ("possible_stop_in_gap", "Check whether the engine was stopped during the gap."),
        ("unseen_time", "The worst was booked for the time unseen. If you know what was flown, correct the ledger."),
        ("count_raised", "{0} counted what may have been missed. If you know what was flown, correct the ledger."),
        ("intermittent", "Look for a loose connector at {0}, or a recorder that skips rows."),
        ("cross_check", "Check the calibration of {0} and of what it is checked against."),
        ("jump", "Check the sensor of {0}, which jumped."),
        ("out_of_range", "Look for an open or shorted wire at {0}."),
        ("substituted", "Restore {0} soon: its substitute is less accurate."),
        ("coarse", "Record {0} faster: cycles between its samples are not counted."),
        ("assumed", "Make sure that the value assumed for {0} was on the safe side."),
        (
            "started_running",
            "If the engine had run for much longer than a climb before, add that life by a correction."
        ),
        ("cut_short", "Import the whole recording, or add what is missing by a correction."),
        ("ended_running", "If the engine ran on for long, add that life by a correction."),
        ("coast_unseen", "A little more was booked. To avoid that, keep the power on until the rotor rests."),
        ("missed_steps", "Compare the unit's step time with 500 ms."),
        ("not_in_tables", "Fit the part of {0} again with the areas of the new tables."),
        ("residue_full", "Raise residue_points or the gate of {0}."),
        ("too_fast", "If spikes recur on {0}, check its shielding."),
        ("gap_filled", "Import the real run if its download turns up."),
        ("no_tables", "Upload the tables."),
        ("tables_damaged", "Upload the tables again."),
        ("no_wiring", "Send the unit its wiring."),
        ("signal_not_wired", "Add the missing signal to the wiring."),
        ("input_fault", "Find the input with 'olmos unit live'."),
        ("accounts_unknown", "Fit each part with its life from the ledger."),
        ("flash_failing", "Replace the unit, and download it before power is removed."),
        ("no_key", "Set the maintenance key."),
        ("action_log_full", "Run 'olmos unit download --archive'."),
        ("loop_fault", "Note the counts in the unit's status, and report them."),
    ];

    public static string For(IEnumerable<string> flags)
    {
        ILookup<string, string> subjects = flags
            .Select(flag => flag.Split(':', 2))
            .ToLookup(parts => parts[0], parts => parts[^1]);
        string[] advice =
        [
            .. All.Where(each => subjects.Contains(each.Flag))
                .Select(each => each.Advice.Replace("{0}", string.Join(", ", subjects[each.Flag]))),
        ];
        return advice.Length > 0 ? string.Join("\n", advice) : "Nothing, unless it recurs.";
    }
}
