#if DEVICE_CHECK
namespace System.Security.Cryptography.X509Certificates;
#else
namespace Teg.NanoApi.Desktop;
#endif

public class X509Certificate(string certificate)
{
    internal string Pem => certificate;
}
