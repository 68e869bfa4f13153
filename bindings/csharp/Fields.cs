using static GpuFluid.Calls;

namespace GpuFluid {

// Cell (i, j, k) is element i + nx * (j + ny * k), and an element is one float, or three for a vector.
public sealed partial class Solver {
    public float[] Read(Field field) {
        var values = new float[checked((long)Info.Cells * Components(field))];
        Read(field, values);
        return values;
    }

    /// <summary>Into an array that can be used again in every frame.</summary>
    public void Read(Field field, float[] values) {
        ulong count = Elements(values, Components(field));
        using (var turn = Turn()) using (var pinned = new Pinned(values))
            Check(Native.gf_solver_read_field(turn.Handle, field, pinned.Address, count, 0, Memory.Host));
    }

    public void Write(Field field, float[] values) {
        ulong count = Elements(values, Components(field));
        using (var turn = Turn()) using (var pinned = new Pinned(values))
            Check(Native.gf_solver_write_field(turn.Handle, field, pinned.Address, count, 0, Memory.Host));
    }

    public void FillVelocity(Vec3 velocity) {
        using (var turn = Turn()) Check(Native.gf_solver_fill_velocity(turn.Handle, ref velocity));
    }

    /// <summary>An element for each point.</summary>
    public float[] Sample(Field field, params Vec3[] points) {
        ulong count = Elements(points, 1);
        var values = new float[checked(points.Length * Components(field))];
        using (var turn = Turn()) Check(Native.gf_solver_sample(turn.Handle, field, points, count, values));
        return values;
    }
}

}
