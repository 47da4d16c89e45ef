// A stand-in for nanoFramework.TestFramework, with just the names that the shared tests use.
using System;

namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class TestClassAttribute : Attribute { }

[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestMethodAttribute : Attribute { }

internal static class Assert
{
    public static void IsTrue(bool condition, string message = "")
    {
        if (!condition)
        {
            throw new InvalidOperationException("Assertion failed. " + message);
        }
    }

    public static void IsFalse(bool condition, string message = "") => IsTrue(!condition, message);

    public static void AreEqual(int expected, int actual) => IsTrue(expected == actual, expected + " is not " + actual);

    public static void AreEqual(string expected, string actual) =>
        IsTrue(expected == actual, expected + " is not " + actual);
}
