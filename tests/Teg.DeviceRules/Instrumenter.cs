using Mono.Cecil;

namespace Teg.DeviceRules;

/// <summary>Rewrites assemblies so that every method reports to the device probe.</summary>
/// <param name="tickMethods">Names, as Type.Method, of the methods that are a control tick.</param>
internal sealed class Instrumenter(IReadOnlyCollection<string> tickMethods)
{
    /// <summary>Indexed by the numbers that the rewritten code passes to the probe.</summary>
    public List<string> MethodNames { get; } = [];

    public void Rewrite(IReadOnlyList<string> assemblyPaths, string outputFolder)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assemblyPaths[0]));
        var modules = assemblyPaths.Select(path => ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true })).ToList();
        var methods = modules.SelectMany(module => module.GetTypes()).SelectMany(type => type.Methods).Where(method => method.HasBody).ToList();
        foreach (var method in methods)
        {
            var name = $"{method.DeclaringType.Name}.{method.Name}";
            var rewriter = new MethodRewriter(method, MethodNames.Count, name);
            MethodNames.Add(name);
            rewriter.AddChecksAndCounts();
            if (tickMethods.Contains(name))
            {
                rewriter.MarkAsTick(methods.Count);
            }
        }

        modules.ForEach(module => module.Write(Path.Combine(outputFolder, module.Name)));
    }
}
