using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Teg.DeviceRules;

/// <summary>
/// Finds the divisions and comparisons that work on floating-point values. IL uses the same instructions
/// for integers, so the stack is followed through the method; null stands for any other type.
/// </summary>
internal static class FloatOperands
{
    /// <param name="method">A method whose short instruction forms have been expanded.</param>
    public static Dictionary<Instruction, TypeReference> Find(MethodDefinition method)
    {
        var found = new Dictionary<Instruction, TypeReference>();
        var stackAt = method.Body.ExceptionHandlers
            .Where(handler => handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter)
            .SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart }.OfType<Instruction>())
            .ToDictionary(start => start, _ => new TypeReference[1]);

        // One forward pass is enough: valid IL has an empty stack wherever only a backward branch leads.
        var stack = new List<TypeReference>();
        foreach (var instruction in method.Body.Instructions)
        {
            stack = stackAt.TryGetValue(instruction, out var known) ? [.. known] : stack;
            var top = stack.LastOrDefault();
            if (top != null && DividesOrCompares(instruction.OpCode))
            {
                found[instruction] = top;
            }

            var popped = Math.Min(PopCount(instruction), stack.Count);
            stack.RemoveRange(stack.Count - popped, popped);
            stack.AddRange(Enumerable.Repeat(PushedFloat(instruction, top, method.Module.TypeSystem), PushCount(instruction)));
            foreach (var target in BranchTargets(instruction))
            {
                stackAt[target] = [.. stack];
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                stack.Clear();
            }
        }

        return found;
    }

    public static IEnumerable<Instruction> BranchTargets(Instruction instruction) =>
        instruction.Operand as Instruction[] ?? (instruction.Operand is Instruction target ? [target] : []);

    private static bool DividesOrCompares(OpCode operation) =>
        operation.Code is Code.Div or Code.Rem or Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un
        || (operation.FlowControl == FlowControl.Cond_Branch && operation.StackBehaviourPop == StackBehaviour.Pop1_pop1);

    private static int PopCount(Instruction instruction) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.Varpop when instruction.Operand is MethodReference callee =>
            callee.Parameters.Count + (callee.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0),
        StackBehaviour.Varpop or StackBehaviour.PopAll => int.MaxValue,
        var behaviour => behaviour.ToString().Split('_').Length,
    };

    private static int PushCount(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => ((MethodReference)instruction.Operand).ReturnType.GetElementType().MetadataType == MetadataType.Void ? 0 : 1,
        _ => 1,
    };

    private static TypeReference PushedFloat(Instruction instruction, TypeReference top, TypeSystem types)
    {
        var pushed = instruction.OpCode.Code switch
        {
            Code.Add or Code.Sub or Code.Mul or Code.Div or Code.Rem or Code.Neg or Code.Dup => top,
            Code.Ldloc => ((VariableReference)instruction.Operand).VariableType,
            Code.Ldarg => ((ParameterReference)instruction.Operand).ParameterType,
            Code.Ldfld or Code.Ldsfld => ((FieldReference)instruction.Operand).FieldType,
            Code.Call or Code.Callvirt => ((MethodReference)instruction.Operand).ReturnType,
            Code.Unbox_Any or Code.Ldobj or Code.Ldelem_Any => (TypeReference)instruction.Operand,
            _ when instruction.OpCode.StackBehaviourPush == StackBehaviour.Pushr4 => types.Single,
            _ when instruction.OpCode.StackBehaviourPush == StackBehaviour.Pushr8 => types.Double,
            _ => null,
        };
        return (pushed is IModifierType modified ? modified.ElementType : pushed)?.MetadataType switch
        {
            MetadataType.Single => types.Single,
            MetadataType.Double => types.Double,
            _ => null,
        };
    }
}
