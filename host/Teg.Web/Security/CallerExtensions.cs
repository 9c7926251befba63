using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Teg.Web.Security;

internal static class CallerExtensions
{
    /// <summary>Set for every request that has passed the <see cref="AccessGate"/>.</summary>
    public static Caller Caller(this HttpContext context) => context.Features.GetRequiredFeature<Caller>();
}
