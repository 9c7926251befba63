namespace Teg.Common;

/// <summary>
/// Something the user gave is wrong. The message is one line that names the key, row, flag or port;
/// <c>teg</c> prints it without a stack trace and exits with status 2.
/// </summary>
public class InputException(string message, Exception? inner = null) : Exception(message, inner);
