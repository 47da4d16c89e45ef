using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>Faults of an export that leave well-formed numbers behind.</summary>
internal static class PrintFaults
{
    /// <summary>Ansys prints five digits of a time by default, so from here on it prints whole seconds.</summary>
    private const double WholeSecondsFromS = 10_000;

    /// <summary>A number that loses a digit before its point, or its exponent, changes at least this much.</summary>
    private const double CutFactor = 5;

    /// <summary>Ansys never solves a time twice, so two results at one time show that times were rounded.</summary>
    public static void CheckTime(double beforeS, double timeS, Place place)
    {
        if (timeS == beforeS && timeS >= WholeSecondsFromS && double.IsInteger(timeS))
        {
            throw place.Error(
                $"two results are at {timeS} s, so the times were rounded to whole seconds; export more digits, "
                    + "with /FORMAT in APDL or Number of Significant Digits in Workbench's options"
            );
        }
    }

    /// <summary>For a last number without a line end: 2.5e+008 cut to 2.5e+00 is still a number.</summary>
    public static void CheckLastNumber(double before, double last, Place place)
    {
        (before, last) = (Math.Abs(before), Math.Abs(last));
        if (Math.Max(before, last) > CutFactor * Math.Min(before, last))
        {
            throw place.Error(
                "the last number is far from the one above and has no line end, so the file may have been cut short; "
                    + "if it is whole, end the line"
            );
        }
    }
}
