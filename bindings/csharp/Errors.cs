using System;
using System.Runtime.InteropServices;
using System.Text;

namespace GpuFluid {

/// <summary>Thrown for every status but Ok.</summary>
public sealed class FluidException : Exception {
    public FluidException(Status status, string message) : base(message) { Status = status; }

    public Status Status { get; }
}

static class Calls {
    public static void Check(Status status) {
        if (status != Status.Ok) throw new FluidException(status, Text(Native.gf_last_error()));
    }

    public static void Require(bool holds, string message) {
        if (!holds) throw new FluidException(Status.InvalidArgument, message);
    }

    public static string Text(IntPtr utf8) {
        int length = 0;
        while (Marshal.ReadByte(utf8, length) != 0) ++length;
        var bytes = new byte[length];
        Marshal.Copy(utf8, bytes, 0, length);
        return Encoding.UTF8.GetString(bytes);
    }

    public static byte[] Utf8(string text) {
        if (text == null) return null;
        Require(text.IndexOf('\0') < 0, "a text must not hold a null character");
        return Encoding.UTF8.GetBytes(text + '\0');
    }

    public static int Components(Field field) {
        Check(Native.gf_field_get_components(field, out int components));
        return components;
    }

    public static float[] NewArray(ParticleAttribute attribute, ulong count) {
        Check(Native.gf_attribute_get_components(attribute, out int components));
        return new float[count * (ulong)components];
    }

    /// <summary>How many elements of `width` numbers an array holds.</summary>
    public static ulong Elements(Array numbers, int width) {
        if (numbers == null) throw new ArgumentNullException(nameof(numbers), "the array is null");
        if (numbers.Length % width != 0)
            throw new FluidException(Status.InvalidArgument,
                                     $"{numbers.Length} numbers are no multiple of {width}");
        return (ulong)(numbers.Length / width);
    }
}

}
