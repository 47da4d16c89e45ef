// A declaration of nanoFramework.Runtime.Native 1.7.11.
namespace System;

public static class Environment
{
    public static long TickCount64 { get; }
}
