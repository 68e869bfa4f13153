using System;
using System.Runtime.InteropServices;
using static GpuFluid.Calls;

namespace GpuFluid {

/// <summary>Lasts until it or its solver is disposed of. The solver holds its handle, so that no finaliser
/// frees it while the solver is in use.</summary>
public abstract class Part<HandleType> : IDisposable
    where HandleType : SafeHandle {
    protected delegate Status Create(SolverHandle solver, out HandleType handle);

    protected readonly Solver Solver;
    protected readonly HandleType Handle;

    protected Part(Solver solver, Create create) {
        Solver = solver;
        using (var turn = solver.Turn()) {
            Check(create(turn.Handle, out Handle));
            solver.Parts.Add(Handle);
        }
    }

    public void Dispose() {
        lock (Solver.Gate) {
            Solver.Parts.Remove(Handle);
            Handle.Dispose();
        }
    }
}

/// <summary>A solver's state in its back end's memory.</summary>
public sealed class Snapshot : Part<SnapshotHandle> {
    public Snapshot(Solver solver) : base(solver, Native.gf_snapshot_create) {}

    public void Take() { using (Solver.Turn()) Check(Native.gf_snapshot_take(Handle)); }

    public void Restore() { using (Solver.Turn()) Check(Native.gf_snapshot_restore(Handle)); }
}

/// <summary>Tracers or spray, which move whenever the solver advances.</summary>
public sealed class ParticleCoupler : Part<CouplerHandle> {
    public ParticleCoupler(Solver solver, CouplerDef def = null)
        : base(solver, (SolverHandle owner, out CouplerHandle made) =>
                           Native.gf_coupler_create(owner, def ?? new CouplerDef(), out made)) {}

    public void Seed(Shape region, int count, Vec3 color) {
        using (Solver.Turn()) using (var scratch = new Scratch())
            Check(Native.gf_coupler_seed(Handle, region.Define(scratch), checked((ulong)count), ref color));
    }

    public float[] Read(ParticleAttribute attribute) {
        using (Solver.Turn()) {
            Check(Native.gf_coupler_get_count(Handle, out ulong count));
            float[] values = NewArray(attribute, count);
            using (var pinned = new Pinned(values))
                Check(Native.gf_coupler_read(Handle, attribute, pinned.Address, count, 0, Memory.Host));
            return values;
        }
    }

    /// <summary>In double precision.</summary>
    public Vec3[] Positions() {
        using (Solver.Turn()) {
            Check(Native.gf_coupler_get_count(Handle, out ulong count));
            var positions = new Vec3[count];
            Check(Native.gf_coupler_read_positions(Handle, positions, count));
            return positions;
        }
    }
}

/// <summary>Pictures of a solver, traced on its own back end.</summary>
public sealed class Renderer : Part<RendererHandle> {
    public Renderer(Solver solver) : base(solver, Native.gf_renderer_create) {}

    /// <summary>Fills `color` with red, green, blue and alpha, row by row from the top. Without a camera, it
    /// takes the view that suits the method.</summary>
    public void Draw(byte[] color, int width, int height, CameraDef camera = null, StyleDef style = null) {
        Require((long)Elements(color, 4) == (long)width * height,
                "a picture needs four bytes for each pixel");
        using (Solver.Turn()) using (var pinned = new Pinned(color)) {
            var image = new ImageDef { Width = width, Height = height, Color = pinned.Address };
            Check(Native.gf_renderer_draw(Handle, camera, style, image));
        }
    }
}

}
