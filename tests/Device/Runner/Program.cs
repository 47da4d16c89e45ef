using System;
using System.Reflection;
using Olmos.Benchmarks.Device;
using Olmos.Core.Encoding;
using Olmos.Core.Tests.Rig;

namespace Olmos.Runner;

/// <summary>
/// Does the job that the payload names. The emulator hides exceptions and exits 0, so this prints its own last line.
/// </summary>
internal static class Program
{
    public static void Main()
    {
        try
        {
            var job = new ByteReader(Payload());
            switch (job.Text())
            {
                case "tests":
                    RunTests();
                    break;
                case "flight":
                    Console.WriteLine("> " + RecordedFlight.Fly(job));
                    break;
                case "times":
                    var timed = new DeviceBenchmark(job);
                    timed.TimeSteps();
                    timed.TimeShutdown();
                    break;
                default:
                    var weighed = new DeviceBenchmark(job);
                    weighed.WeighHeap(1);
                    weighed.WeighHeap(10);
                    break;
            }

            Console.WriteLine("> end");
        }
        catch (Exception e)
        {
            Console.WriteLine("> " + e.GetType().FullName + ": " + e.Message + " " + e.StackTrace);
        }
    }

    private static byte[] Payload()
    {
        var bytes = new ByteWriter();
        bool isLast = false;
        while (!isLast)
        {
            // A chunk's assembly is named after its offset, and its first byte says whether it is the last.
            Type chunk = Assembly.Load("Payload" + bytes.Length.ToString()).GetType("Olmos.Payload.Chunk");
            var piece = new ByteReader(Convert.FromBase64String((string)chunk.GetMethod("Base64").Invoke(null, null)));
            isLast = piece.Flag();
            bytes.Bytes(piece.Bytes(piece.Remaining));
        }

        return bytes.ToArray();
    }

    private static void RunTests()
    {
        foreach (Type type in typeof(RecordedFlight).Assembly.GetTypes())
        {
            foreach (MethodInfo method in type.GetMethods())
            {
                foreach (object attribute in method.GetCustomAttributes(true))
                {
                    if (attribute.GetType().Name == "TestMethodAttribute")
                    {
                        Console.WriteLine("> " + type.Name + "." + method.Name + " " + Outcome(method));
                    }
                }
            }
        }
    }

    private static string Outcome(MethodInfo test)
    {
        try
        {
            // Like the real test framework, this makes no instance.
            test.Invoke(null, null);
            return "passed";
        }
        catch (Exception e)
        {
            return "failed: " + e.GetType().Name + " " + e.Message;
        }
    }
}
