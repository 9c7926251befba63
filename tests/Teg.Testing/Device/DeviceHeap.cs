using System.Reflection;
using System.Runtime.CompilerServices;

namespace Teg.Testing.Device;

/// <summary>
/// Sizes live objects as the interpreter lays them out on a 32-bit chip: in blocks of 12 bytes, one for an object's header,
/// one for each field, and one for each reference in an array (nf-interpreter, CLR_RT_HeapBlock).
/// </summary>
public static class DeviceHeap
{
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = 20;

    /// <summary>Bytes by type of all that the root and the firmware's static fields hold. Library objects count as one block and are not entered.</summary>
    public static Dictionary<string, int> Measure(object root, params Assembly[] firmware)
    {
        var statics = firmware.SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => !field.IsLiteral && !field.FieldType.IsValueType);
        var pending = new Stack<object>([root, .. statics.Select(field => field.GetValue(null))]);
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var bytesByType = new Dictionary<string, int>();
        while (pending.TryPop(out var next))
        {
            if (next is null or ValueType || !seen.Add(next))
            {
                continue;
            }

            var (bytes, held) = Size(next, firmware);
            bytesByType[next.GetType().Name] = bytesByType.GetValueOrDefault(next.GetType().Name) + (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;
            held.ForEach(pending.Push);
        }

        return bytesByType;
    }

    private static (int Bytes, List<object> Held) Size(object value, Assembly[] firmware) => value switch
    {
        // A literal's text stays in flash.
        string text => (BlockBytes + (ReferenceEquals(string.IsInterned(text), text) ? 0 : text.Length + 1), []),
        object[] items => (ArrayHeaderBytes + items.Length * BlockBytes, [.. items]),
        Array array => (ArrayHeaderBytes + array.Length * RuntimeHelpers.SizeOf(array.GetType().GetElementType().TypeHandle), []),
        System.Collections.ArrayList list => (3 * BlockBytes + ArrayHeaderBytes + list.Capacity * BlockBytes, [.. list.Cast<object>()]),
        _ when firmware.Contains(value.GetType().Assembly) && Fields(value.GetType()).ToList() is var fields =>
            ((1 + fields.Count) * BlockBytes, [.. fields.Select(field => field.GetValue(value))]),
        _ => (BlockBytes, []),
    };

    private static IEnumerable<FieldInfo> Fields(Type type) => type == null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Concat(Fields(type.BaseType));
}
