using static GpuFluid.Calls;

namespace GpuFluid {

/// <summary>A body, which stays in its solver until Remove.</summary>
public sealed class Obstacle {
    // Kept, so that a frame makes no garbage.
    readonly ulong[] ids = new ulong[1];
    readonly Motion[] motions = new Motion[1];
    readonly Load[] loads = new Load[1];

    public Obstacle(Solver solver, Shape shape, ObstacleDef def = null, string name = null) {
        Solver = solver;
        using (var turn = solver.Turn()) using (var scratch = new Scratch()) {
            def = def?.Copy() ?? new ObstacleDef();
            def.Shape = scratch.Copy(shape.Define(scratch));
            def.Name = scratch.Pin(Utf8(name));
            Check(Native.gf_obstacle_create(turn.Handle, def, out ids[0]));
        }
    }

    /// <summary>One that exists already, as after loading a checkpoint.</summary>
    public Obstacle(Solver solver, ulong id) {
        Solver = solver;
        ids[0] = id;
    }

    public Solver Solver { get; }
    public ulong Id => ids[0];

    public ObstacleInfo Info =>
        Solver.Query<ObstacleInfo>((solver, info) => Native.gf_obstacle_get_info(solver, Id, info));

    /// <summary>What the fluid did to it on average over the last advance.</summary>
    public Load Load {
        get {
            using (var turn = Solver.Turn()) {
                Check(Native.gf_obstacles_get_loads(turn.Handle, ids, loads, 1));
                return loads[0];
            }
        }
    }

    public Motion Motion {
        get {
            using (var turn = Solver.Turn()) {
                Check(Native.gf_obstacles_get_motions(turn.Handle, ids, motions, 1));
                return motions[0];
            }
        }
    }

    /// <summary>Is at the pose now, and goes on from it with the velocities.</summary>
    public void Place(Motion motion) { SetMotion(motion, Move.Place); }

    /// <summary>Travels evenly to the pose over the next advance, then rests.</summary>
    public void MoveTo(Vec3 position, Quat? orientation = null) {
        SetMotion(new Motion { Position = position, Orientation = orientation ?? Quat.Identity },
                  Move.Arrive);
    }

    /// <summary>Deforms a mesh over the next advance.</summary>
    public void SetVertices(float[] vertices) {
        using (var turn = Solver.Turn())
            Check(Native.gf_obstacle_set_vertices(turn.Handle, Id, vertices, Elements(vertices, 3), 0));
    }

    public void SetEnabled(bool enabled) {
        using (var turn = Solver.Turn()) Check(Native.gf_obstacle_set_enabled(turn.Handle, Id, enabled));
    }

    public void SetPorosity(double porosity) {
        using (var turn = Solver.Turn()) Check(Native.gf_obstacle_set_porosity(turn.Handle, Id, porosity));
    }

    public void Remove() {
        using (var turn = Solver.Turn()) Check(Native.gf_obstacle_destroy(turn.Handle, Id));
    }

    void SetMotion(Motion motion, Move move) {
        using (var turn = Solver.Turn()) {
            motions[0] = motion;
            Check(Native.gf_obstacles_set_motions(turn.Handle, ids, motions, 1, move));
        }
    }
}

}
