using System;
using Olmos.Core.Encoding;

namespace Olmos.Core.Tests.Rig;

/// <summary>Assertions that the two test frameworks do not share.</summary>
internal static class Check
{
    public static void Near(double expected, double actual, double tolerance) =>
        Assert.IsTrue(
            !double.IsNaN(actual) && actual - expected <= tolerance && expected - actual <= tolerance,
            "expected " + expected.ToString() + " but got " + actual.ToString()
        );

    public static void Close(double expected, double actual, double share) =>
        Near(expected, actual, share * (expected < 0 ? -expected : expected));

    /// <summary>The message with which the action refuses its data, or "accepted".</summary>
    public static string Refusal(Action action)
    {
        try
        {
            action();
            return "accepted";
        }
        catch (DamagedDataException e)
        {
            return e.Message;
        }
    }

    public static string Hex(byte[] bytes)
    {
        var digits = new char[2 * bytes.Length];
        for (int i = 0; i < digits.Length; i++)
        {
            digits[i] = "0123456789abcdef"[(bytes[i / 2] >> (i % 2 == 0 ? 4 : 0)) & 15];
        }

        return new string(digits);
    }

    public static byte[] Ascii(string text)
    {
        var bytes = new byte[text.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)text[i];
        }

        return bytes;
    }
}
