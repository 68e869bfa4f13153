using System;
using static GpuFluid.Calls;

namespace GpuFluid {

public partial struct Vec3 {
    public Vec3(double x, double y, double z = 0) {
        X = x;
        Y = y;
        Z = z;
    }

    public override string ToString() => $"({X}, {Y}, {Z})";
}

public partial struct Quat {
    public static readonly Quat Identity = new Quat(0, 0, 0, 1);

    public Quat(double x, double y, double z, double w) {
        X = x;
        Y = y;
        Z = z;
        W = w;
    }
}

/// <summary>The domain. Solvers copy it, so it may be disposed of before them.</summary>
public sealed class Lattice : IDisposable {
    internal readonly LatticeHandle Handle;

    public Lattice(LatticeDef def) { Check(Native.gf_lattice_create(def, out Handle)); }

    public Lattice SetFace(Face face, FaceDef def) {
        lock (Handle) Check(Native.gf_lattice_set_face(Handle, face, def));
        return this;
    }

    public void Dispose() { Handle.Dispose(); }
}

/// <summary>Triangles in any unit, which the library welds, winds alike and closes.</summary>
public sealed class Mesh : IDisposable {
    internal readonly MeshHandle Handle;

    /// <summary>Takes x, y and z for each vertex, and three indices for each triangle.</summary>
    public Mesh(float[] vertices, int[] indices) {
        using (var scratch = new Scratch()) {
            var def = new MeshDef { VertexCount = Elements(vertices, 3), Vertices = scratch.Pin(vertices),
                                    TriangleCount = Elements(indices, 3), Indices = scratch.Pin(indices) };
            Check(Native.gf_mesh_create(def, out Handle));
        }
    }

    public MeshInfo Info {
        get {
            var info = new MeshInfo();
            Check(Native.gf_mesh_get_info(Handle, info));
            return info;
        }
    }

    public void Dispose() { Handle.Dispose(); }
}

/// <summary>A shape and where its centre is, as in Shape.Sphere(0.1).At(position).</summary>
public struct Shape {
    ShapeKind kind;
    Vec3 position, size;
    Quat? orientation;
    Vec3? pivot;
    double radius, length, scale;
    Mesh mesh;

    public static Shape Sphere(double radius) => new Shape { kind = ShapeKind.Sphere, radius = radius };
    public static Shape Box(Vec3 size) => new Shape { kind = ShapeKind.Box, size = size };

    public static Shape Cylinder(double radius, double length = 0) => new Shape { kind = ShapeKind.Cylinder,
                                                                                  radius = radius,
                                                                                  length = length };

    public static Shape Capsule(double radius, double length) => new Shape { kind = ShapeKind.Capsule,
                                                                             radius = radius,
                                                                             length = length };

    public static Shape Of(Mesh mesh, double scale = 1) => new Shape { kind = ShapeKind.Mesh, mesh = mesh,
                                                                       scale = scale };

    public Shape At(Vec3 position, Quat? orientation = null) {
        Shape placed = this;
        placed.position = position;
        placed.orientation = orientation ?? this.orientation;
        return placed;
    }

    /// <summary>A mesh whose centre is this point of its own coordinates.</summary>
    public Shape About(Vec3 pivot) {
        Shape pivoted = this;
        pivoted.pivot = pivot;
        return pivoted;
    }

    internal ShapeDef Define(Scratch scratch) {
        var def = new ShapeDef { Kind = kind, Position = position, Orientation = orientation ?? Quat.Identity,
                                 Size = size, Radius = radius,     Length = length };
        def.HasPivot = pivot.HasValue ? 1 : 0;
        def.Pivot = pivot.GetValueOrDefault();
        if (mesh != null) {
            def.Mesh = scratch.Hold(mesh.Handle);
            def.Scale = scale;
        }
        return def;
    }
}

}
