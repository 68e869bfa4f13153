using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace GpuFluid {

/// <summary>Keeps what a definition points to in place for the length of a call.</summary>
sealed class Scratch : IDisposable {
    readonly List<Action> releases = new List<Action>();

    public IntPtr Copy<Definition>(Definition definition)
        where Definition : class {
        if (definition == null) return IntPtr.Zero;
        IntPtr address = Marshal.AllocHGlobal(Marshal.SizeOf<Definition>());
        releases.Add(() => Marshal.FreeHGlobal(address));
        Marshal.StructureToPtr(definition, address, false);
        return address;
    }

    public IntPtr Pin(Array numbers) {
        var pinned = new Pinned(numbers);
        releases.Add(pinned.Dispose);
        return pinned.Address;
    }

    public IntPtr Hold(SafeHandle handle) {
        bool isHeld = false;
        handle.DangerousAddRef(ref isHeld);
        releases.Add(handle.DangerousRelease);
        return handle.DangerousGetHandle();
    }

    public void Dispose() {
        foreach (Action release in releases) release();
    }
}

/// <summary>One array or null, kept in place without making garbage.</summary>
struct Pinned : IDisposable {
    GCHandle handle;

    public Pinned(Array numbers) { handle = GCHandle.Alloc(numbers, GCHandleType.Pinned); }

    public IntPtr Address => handle.AddrOfPinnedObject();

    public void Dispose() { handle.Free(); }
}

}
