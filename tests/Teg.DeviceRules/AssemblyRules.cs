using Mono.Cecil;

namespace Teg.DeviceRules;

/// <summary>What the compiler accepts against the device's mscorlib, but the device or the design does not.</summary>
internal static class AssemblyRules
{
    /// <summary>Generics and arrays of more than one dimension, which fail only when the image is made or run.</summary>
    public static IEnumerable<string> FindUnsupportedTypes(TypeDefinition type) =>
        from used in UsedMembers(type)
        where used is IGenericInstance or GenericParameter or ArrayType { Rank: > 1 } or IGenericParameterProvider { HasGenericParameters: true }
        select $"{type.FullName} uses {used.FullName}";

    public static IEnumerable<string> FindUsesOf(TypeDefinition type, string namespacePrefix) =>
        from used in UsedMembers(type).OfType<TypeReference>()
        where used.FullName.StartsWith(namespacePrefix, StringComparison.Ordinal)
        select $"{type.FullName} uses {used.FullName}";

    public static IEnumerable<string> FindStaticState(TypeDefinition type) =>
        from field in type.Fields
        where field is { IsStatic: true, IsLiteral: false, IsInitOnly: false } && !type.Name.StartsWith('<')
        select field.FullName;

    private static IEnumerable<MemberReference> UsedMembers(TypeDefinition type)
    {
        var bodies = type.Methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        IEnumerable<MemberReference> used =
        [
            type, type.BaseType, .. type.Interfaces.Select(implemented => implemented.InterfaceType), .. type.Fields, .. type.Methods,
            .. bodies.SelectMany(body => body.Variables).Select(local => local.VariableType),
            .. bodies.SelectMany(body => body.Instructions).Select(instruction => instruction.Operand).OfType<MemberReference>(),
        ];
        return used.OfType<MemberReference>().SelectMany(WithParts).Distinct();
    }

    private static IEnumerable<MemberReference> WithParts(MemberReference member)
    {
        IEnumerable<MemberReference> parts = member switch
        {
            MethodReference method => [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)],
            FieldReference field => [field.DeclaringType, field.FieldType],
            TypeSpecification composed => [composed.ElementType],
            _ => [],
        };
        return parts.SelectMany(WithParts).Prepend(member);
    }
}
