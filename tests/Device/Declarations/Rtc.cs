// A declaration of nanoFramework.Runtime.Native 1.7.11.
using System;

namespace nanoFramework.Runtime.Native;

public static class Rtc
{
    public static extern bool SetSystemTime(DateTime time);
}
