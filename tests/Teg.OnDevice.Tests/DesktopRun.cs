using System.Reflection;
using Teg.Firmware.SelfTest;
using Xunit;

namespace Teg.OnDevice.Tests;

/// <summary>Runs on the desktop what NFUnitTest.nfproj and the self-test run on the device.</summary>
public class DesktopRun
{
    public static TheoryData<string, string> PortableTests => new(
        from type in typeof(DesktopRun).Assembly.GetTypes()
        where type.IsDefined(typeof(nanoFramework.TestFramework.TestClassAttribute))
        from method in type.GetMethods()
        where method.IsDefined(typeof(nanoFramework.TestFramework.TestMethodAttribute))
        select (type.FullName, method.Name));

    [Theory]
    [MemberData(nameof(PortableTests))]
    public void Portable(string type, string method) =>
        Type.GetType(type).GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);

    [Fact]
    public void The_self_test_passes() => Assert.True(new SelfTestReport().Run());
}
