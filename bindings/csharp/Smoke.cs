using static GpuFluid.Calls;

namespace GpuFluid {

// Smoke, dye and heat, for the methods Smoke and Lbm.
public sealed partial class Solver {
    public void ConfigureScalars(ScalarsDef def) {
        using (var turn = Turn()) Check(Native.gf_scalars_configure(turn.Handle, def));
    }

    public void Splat(SplatDef def) {
        using (var turn = Turn()) Check(Native.gf_scalars_splat(turn.Handle, def));
    }
}

/// <summary>Adds smoke, colour or heat throughout a shape, until Remove.</summary>
public sealed class Emitter {
    readonly Solver solver;
    readonly ulong id;

    public Emitter(Solver solver, Shape shape, EmitterDef def) {
        this.solver = solver;
        using (var scratch = new Scratch()) using (var turn = solver.Turn()) {
            EmitterDef whole = def.Copy();
            whole.Shape = scratch.Copy(shape.Define(scratch));
            Check(Native.gf_emitter_create(turn.Handle, whole, out id));
        }
    }

    public void SetEnabled(bool enabled) {
        using (var turn = solver.Turn()) Check(Native.gf_emitter_set_enabled(turn.Handle, id, enabled));
    }

    public void Remove() {
        using (var turn = solver.Turn()) Check(Native.gf_emitter_destroy(turn.Handle, id));
    }
}

}
