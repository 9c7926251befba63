using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Teg.DeviceRules;

/// <summary>What takes memory from the interpreter's heap, where structs and string literals live too.</summary>
internal static class Allocations
{
    public static bool By(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr => true,
        Code.Call or Code.Callvirt => IsMadeBy((MethodReference)instruction.Operand),
        Code.Ldfld or Code.Ldsfld => IsStruct(((FieldReference)instruction.Operand).FieldType),
        Code.Ldobj or Code.Ldelem_Any => IsStruct((TypeReference)instruction.Operand),
        _ => false,
    };

    public static bool IsStruct(TypeReference type) => type.IsValueType && !type.IsPrimitive && !type.Resolve().IsEnum;

    // Our own methods are counted where they allocate; a library's text or array is taken to be new.
    private static bool IsMadeBy(MethodReference callee)
    {
        var isLibrary = !callee.DeclaringType.Namespace.StartsWith("Teg.", StringComparison.Ordinal);
        return IsStruct(callee.ReturnType) || (isLibrary && (callee.ReturnType.IsArray || callee.ReturnType.MetadataType == MetadataType.String));
    }
}
