// The device links assemblies by name and major.minor version.
[assembly: System.Reflection.AssemblyVersion("0.1.0.0")]
