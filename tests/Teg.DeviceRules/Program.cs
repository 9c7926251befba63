using Teg.DeviceRules;

if (args.Length == 0)
{
    Console.Error.WriteLine("usage: Teg.DeviceRules TEST-PROJECT [xunit options]   runs a built test project on instrumented firmware");
    return 2;
}

var (status, output) = await InstrumentedRun.Of(args[0], args[1..]);
Console.Write(output);
return status;
