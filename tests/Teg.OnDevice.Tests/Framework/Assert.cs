namespace nanoFramework.TestFramework;

/// <summary>The members of the device's test framework that the portable tests call, on top of xunit.</summary>
internal static class Assert
{
    public static void IsTrue(bool condition, string message = "") => Xunit.Assert.True(condition, message);

    public static void IsFalse(bool condition, string message = "") => Xunit.Assert.False(condition, message);

    public static void AreEqual(int expected, int actual, string message = "") => IsTrue(expected == actual, $"{message}: {actual}, not {expected}");

    public static void AreEqual(string expected, string actual, string message = "") => IsTrue(expected == actual, $"{message}: {actual}, not {expected}");

    public static void ThrowsException(Type exception, Action action, string message = "") =>
        IsTrue(Xunit.Record.Exception(action)?.GetType() == exception, $"{message}: no {exception.Name}");
}
