using Teg.Common;

namespace Teg.Web.Fleet;

/// <summary>The user named something that is not there; over HTTP it is a 404.</summary>
internal sealed class NotFoundException(string message) : InputException(message);
