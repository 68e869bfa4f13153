using static GpuFluid.Calls;

namespace GpuFluid {

/// <summary>Three floats for each vertex, and three indices for each triangle, anticlockwise from
/// outside.</summary>
public sealed class Surface {
    public float[] Positions, Normals;
    public int[] Indices;
}

// For the methods FreeSurface, ShallowWater and Sph.
public sealed partial class Solver {
    public void AddLiquid(Shape shape, Vec3 velocity = default(Vec3)) {
        using (var turn = Turn()) using (var scratch = new Scratch())
            Check(Native.gf_liquid_add(turn.Handle, shape.Define(scratch), ref velocity));
    }

    public LiquidInfo GetLiquidInfo() => Query<LiquidInfo>(Native.gf_liquid_get_info);

    public float[] SampleDepth(params Vec3[] points) {
        var depths = new float[Elements(points, 1)];
        using (var turn = Turn())
            Check(Native.gf_liquid_sample_depth(turn.Handle, points, (ulong)points.Length, depths));
        return depths;
    }

    public Surface ExtractSurface() {
        using (var turn = Turn()) using (var scratch = new Scratch()) {
            Check(Native.gf_liquid_extract_surface(turn.Handle, out ulong vertices, out ulong triangles));
            var surface = new Surface { Positions = new float[3 * vertices],
                                        Normals = new float[3 * vertices], Indices = new int[3 * triangles] };
            Check(Native.gf_liquid_read_surface(turn.Handle, scratch.Pin(surface.Positions),
                                                scratch.Pin(surface.Normals), vertices,
                                                scratch.Pin(surface.Indices), triangles, Memory.Host));
            return surface;
        }
    }

    /// <summary>An attribute of every particle of SPH.</summary>
    public float[] ReadParticles(ParticleAttribute attribute) {
        using (var turn = Turn()) {
            Check(Native.gf_sph_get_count(turn.Handle, out ulong count));
            float[] values = NewArray(attribute, count);
            using (var pinned = new Pinned(values))
                Check(Native.gf_sph_read(turn.Handle, attribute, pinned.Address, count, 0, Memory.Host));
            return values;
        }
    }

    /// <summary>Raises shallow water to a level, wherever it is lower.</summary>
    public void FillToLevel(double level) {
        using (var turn = Turn()) Check(Native.gf_shallow_water_fill(turn.Handle, level));
    }
}

/// <summary>A tap or a drain, which stays in its solver until Remove.</summary>
public sealed class Source {
    readonly Solver solver;
    readonly ulong id;

    public Source(Solver solver, Shape shape, SourceDef def) {
        this.solver = solver;
        using (var turn = solver.Turn()) using (var scratch = new Scratch()) {
            def = def.Copy();
            def.Shape = scratch.Copy(shape.Define(scratch));
            Check(Native.gf_source_create(turn.Handle, def, out id));
        }
    }

    public void Aim(Shape shape, Vec3 velocity) {
        using (var turn = solver.Turn()) using (var scratch = new Scratch())
            Check(Native.gf_source_aim(turn.Handle, id, shape.Define(scratch), ref velocity));
    }

    public void SetEnabled(bool enabled) {
        using (var turn = solver.Turn()) Check(Native.gf_source_set_enabled(turn.Handle, id, enabled));
    }

    public void Remove() {
        using (var turn = solver.Turn()) Check(Native.gf_source_destroy(turn.Handle, id));
    }
}

}
