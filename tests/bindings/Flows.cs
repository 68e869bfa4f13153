using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Threading;
using System.Threading.Tasks;
using GpuFluid;

/// <summary>Each public method is a test.</summary>
static class Flows {
    static readonly Shape Post = Shape.Cylinder(0.2).At(new Vec3(1, 0.5));

    /// <summary>Driven along x between walls that are 1 m apart, at a peak of 1 m/s.</summary>
    static Solver Channel(Action<LogLevel, string> log = null) {
        var domain = new LatticeDef { Size = new Vec3(2, 1), CellSize = 0.0625, Periodic = Axes.X };
        var fluid = new SolverDef { Viscosity = 0.1, BodyForce = new Vec3(0.8, 0) };
        return new Solver(new Lattice(domain), fluid, log: log);
    }

    static Solver Tank(SolverDef def, MethodDefs methods = null) =>
        new Solver(new Lattice(new LatticeDef { Size = new Vec3(1, 1, 1), CellSize = 0.05,
                                                Gravity = new Vec3(0, 0, -10) }),
                   def, methods);

    static void Expect(bool holds) {
        if (!holds) throw new Exception("expectation failed");
    }

    static void Near(double value, double expected, double tolerance) {
        if (!(Math.Abs(value - expected) <= tolerance)) throw new Exception($"{value} is not {expected}");
    }

    static void Throws<Kind>(string words, Action action)
        where Kind : Exception {
        try {
            action();
        } catch (Kind thrown) when (thrown.Message.Contains(words)) {
            return;
        }
        throw new Exception($"no {typeof(Kind)} was thrown");
    }

    public static void AChannelHasPoiseuillesProfile() {
        using (var solver = Channel()) {
            solver.Advance(12);
            float[] velocity = solver.Read(Field.Velocity);
            Expect(solver.Domain.Cells.SequenceEqual(new[] { 32, 16, 1 }) && !solver.Info.Adaptive);
            for (int row = 0; row < 16; ++row) {
                double y = (row + 0.5) / 16;
                Near(velocity[3 * 32 * row], 4 * y * (1 - y), 0.005);
            }
            Near(solver.Sample(Field.Velocity, new Vec3(1, 0.25))[0], 0.75, 0.01);
        }
    }

    public static void ASunkenMeshHasArchimedesBuoyancy() {
        var methods = new MethodDefs { Lbm = new LbmDef { Collision = Collision.Bgk } };
        using (var solver = Tank(new SolverDef { MaxSpeed = 1, Viscosity = 0.01 }, methods)) {
            Expect(solver.Info.Collision == Collision.Bgk);
            var mesh = new Mesh(new float[] { 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1 },
                                new[] { 0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3 });
            Shape shape = Shape.Of(mesh, 0.6).At(new Vec3(0.5, 0.5, 0.5));
            var body = new Obstacle(solver, shape);
            mesh.Dispose();
            Throws<ObjectDisposedException>("", () => new Obstacle(solver, shape));
            solver.Step(10);
            Near(body.Load.Force.Z, 360, 11);
            body.MoveTo(new Vec3(0.5, 0.5, 0.51));
            solver.Step(10);
            Near(body.Motion.Position.Z, 0.51, 1e-6);
        }
    }

    public static void ALiquidHasAVolumeASurfaceAndAPicture() {
        using (var solver = Tank(new SolverDef { Method = Method.Sph })) {
            solver.AddLiquid(Shape.Box(new Vec3(0.3, 0.3, 0.3)).At(new Vec3(0.15, 0.15, 0.15)));
            solver.Advance(0.05);
            Near(solver.GetLiquidInfo().Volume, 0.027, 1e-6);
            Expect(solver.ReadParticles(ParticleAttribute.Position).Length == 3 * 216);
            Surface surface = solver.ExtractSurface();
            Expect(3 * (surface.Indices.Max() + 1) == surface.Positions.Length);
            new Source(solver, Shape.Cylinder(0.1, 0.05).At(new Vec3(0.7, 0.7, 0.8)),
                       new SourceDef { Velocity = new Vec3(0, 0, -2) });
            solver.Advance(0.05);
            Expect(solver.GetLiquidInfo().Tapped > 0);

            var renderer = new Renderer(solver);
            var color = new byte[4 * 32 * 24];
            renderer.Draw(color, 32, 24);
            Expect(color.Distinct().Count() > 10);
            Throws<FluidException>("four bytes", () => renderer.Draw(color, 32, 25));
        }
    }

    public static void DyeAndTracersAreCarried() {
        using (var solver = Channel()) {
            new Emitter(solver, Post, new EmitterDef { Emission = Emission.Hold, Density = 2 });
            var tracers = new ParticleCoupler(solver);
            tracers.Seed(Shape.Box(new Vec3(0, 0.1)).At(new Vec3(0.2, 0.5)), 5, new Vec3(1, 1, 1));
            solver.Advance(0.25);
            Near(solver.Sample(Field.Density, new Vec3(1, 0.5))[0], 2, 1e-3);
            Near(tracers.Read(ParticleAttribute.Position)[0], 0.2 + 0.8 * 0.25 * 0.25 / 2, 0.005);
        }
    }

    public static void ASnapshotAndACheckpointBringTheStateBack() {
        using (Solver solver = Channel(), other = Channel()) {
            solver.Step(20);
            ulong hash = solver.GetStateHash();
            var snapshot = new Snapshot(solver);
            solver.Save("kanał.checkpoint");
            solver.Step(20);
            snapshot.Restore();
            other.Load("kanał.checkpoint");
            Expect(solver.GetStateHash() == hash && other.GetStateHash() == hash);
        }
    }

    public static void WrongArraysAreErrors() {
        using (var solver = Channel()) {
            Throws<FluidException>("multiple", () => solver.Write(Field.Velocity, new float[3 * 512 + 1]));
            Throws<FluidException>("512", () => solver.Read(Field.Pressure, new float[511]));
            Throws<ArgumentNullException>("", () => solver.Write(Field.Pressure, null));
            Throws<FluidException>("", () => new Mesh(new float[9], new[] { 0, 1, -1 }));
            Throws<FluidException>("", () => solver.Read((Field)99));
        }
    }

    public static void WhatOutlivesItsSolverThrows() {
        var solver = Channel();
        Obstacle removed = new Obstacle(solver, Post), kept = new Obstacle(solver, Post);
        var tracers = new ParticleCoupler(solver);
        removed.Remove();
        Throws<FluidException>("obstacle", () => removed.SetEnabled(false));
        solver.Dispose();
        solver.Dispose();
        Throws<ObjectDisposedException>("solver", () => solver.Step());
        Throws<ObjectDisposedException>("solver", () => kept.SetEnabled(false));
        Throws<ObjectDisposedException>("solver", () => tracers.Read(ParticleAttribute.Position));
        tracers.Dispose();
    }

    public static void TheLogSurvivesTheCollector() {
        var heard = new List<string>();
        var post = new Obstacle(Channel((level, message) => heard.Add(message)), Post);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        new Obstacle(post.Solver, Post.At(new Vec3(1, 9)), name: "zabłąkany");
        Expect(heard.Last().Contains("zabłąkany"));
    }

    public static void AnAdvanceCanBeCancelled() {
        using (var solver = Channel()) {
            Throws<OperationCanceledException>(
                "", () => solver.Advance(3000, new CancellationTokenSource(50).Token));
            Expect(solver.Info.Time < 3000);
            solver.Step();
        }
    }

    public static void AFrameMakesNoGarbage() {
        using (var solver = Channel()) {
            var post = new Obstacle(solver, Post);
            var pressure = new float[512];
            long before = 0;
            for (int frame = 0; frame < 10; ++frame) {
                if (frame == 2) before = GC.GetAllocatedBytesForCurrentThread();
                post.MoveTo(new Vec3(1, 0.5));
                solver.Advance(0.1);
                solver.Read(Field.Pressure, pressure);
                Expect(post.Load.Force.X > 0);
            }
            Near(GC.GetAllocatedBytesForCurrentThread(), before, 0);
        }
    }

    public static void ASpeckIsAFindingAndMassBalances() {
        using (var solver = Channel()) {
            new Obstacle(solver, Shape.Cylinder(0.06).At(new Vec3(1, 0.5)));
            solver.Step(10);
            solver.CheckResults();
            Finding found = solver.GetFindings().Single();
            Expect(found.Kind == FindingKind.Resolution && found.Message.Contains("cells across"));
            Near(solver.GetBalance().Placed, 2000, 1e-3);
        }
    }

    public static void ThreadsTakeTurns() {
        using (Solver shared = Channel(), alone = Channel()) {
            Parallel.For(0, 40,
                         _ => shared.Step(5));
            alone.Step(200);
            Expect(shared.GetStateHash() == alone.GetStateHash());
        }
    }

    static int Main() {
        int failures = 0;
        foreach (MethodInfo test in typeof(Flows).GetMethods(BindingFlags.Public | BindingFlags.Static)) {
            try {
                test.Invoke(null, null);
                Console.WriteLine($"passed {test.Name}");
            } catch (TargetInvocationException failure) {
                Console.WriteLine($"FAILED {test.Name}: {failure.InnerException}");
                ++failures;
            }
        }
        return failures;
    }
}
