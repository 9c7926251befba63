using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Teg.Common;

namespace Teg.Web.Security;

internal static class TlsCertificate
{
    /// <summary>Reads a PEM certificate, the chain after it, and its key, which may be in the same file. Null if none is named.</summary>
    public static SslStreamCertificateContext? Load(string? certFile, string? keyFile)
    {
        if (certFile == null)
        {
            return keyFile == null ? null : throw new InputException("--tls-key needs --tls-cert");
        }

        var pem = UserFile.ReadText(certFile, "--tls-cert");
        try
        {
            using var withKey = X509Certificate2.CreateFromPem(pem, keyFile == null ? pem : UserFile.ReadText(keyFile, "--tls-key"));
            var chain = new X509Certificate2Collection();
            chain.ImportFromPem(pem);

            // Windows cannot serve with a key that was only ever in memory, which the round trip cures.
            return SslStreamCertificateContext.Create(X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pkcs12), null), chain, offline: true);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException($"--tls-cert {certFile} and --tls-key must be a PEM certificate and its unencrypted key: {error.Message}", error);
        }
    }
}
