using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Threading;
using static GpuFluid.Calls;

namespace GpuFluid {

/// <summary>The settings of each method. Null stands for the defaults.</summary>
public sealed class MethodDefs {
    public LbmDef Lbm;
    public FreeSurfaceDef FreeSurface;
    public ShallowWaterDef ShallowWater;
    public SphDef Sph;
    public SmokeDef Smoke;
}

/// <summary>A method running on a lattice. Threads that share one take turns. Once it is disposed of, it and
/// all that belongs to it throw ObjectDisposedException.</summary>
public sealed partial class Solver : IDisposable {
    readonly SolverHandle handle;
    readonly Listener listener = new Listener();
    internal readonly HashSet<SafeHandle> Parts = new HashSet<SafeHandle>();

    /// <summary>`log` gets each message once the call that caused it has returned, on the same
    /// thread.</summary>
    public Solver(Lattice lattice, SolverDef def, MethodDefs methods = null,
                  Action<LogLevel, string> log = null) {
        listener.Log = log;
        using (var scratch = new Scratch()) {
            def = def.Copy();
            def.Hooks = scratch.Copy(listener.Hooks);
            def.Lbm = scratch.Copy(methods?.Lbm);
            def.FreeSurface = scratch.Copy(methods?.FreeSurface);
            def.ShallowWater = scratch.Copy(methods?.ShallowWater);
            def.Sph = scratch.Copy(methods?.Sph);
            def.Smoke = scratch.Copy(methods?.Smoke);
            lock (lattice.Handle) Check(Native.gf_solver_create(lattice.Handle, def, out handle));
        }
        using (var turn = Turn()) Check(Native.gf_solver_get_lattice_info(turn.Handle, Domain));
    }

    public LatticeInfo Domain { get; } = new LatticeInfo();
    public SolverInfo Info => Query<SolverInfo>(Native.gf_solver_get_info);
    public Totals GetTotals() => Query<Totals>(Native.gf_solver_get_totals);
    public Balance GetBalance() => Query<Balance>(Native.gf_solver_get_balance);

    /// <summary>Makes every check now, for results that are about to be used.</summary>
    public void CheckResults() { using (var turn = Turn()) Check(Native.gf_solver_check(turn.Handle)); }

    /// <summary>The reasons found so far why a result cannot be right.</summary>
    public Finding[] GetFindings() {
        using (var turn = Turn()) {
            Check(Native.gf_solver_get_finding_count(turn.Handle, out ulong count));
            var findings = new Finding[count];
            for (ulong index = 0; index < count; ++index)
                Check(Native.gf_solver_get_finding(turn.Handle, index, findings[index] = new Finding()));
            return findings;
        }
    }

    /// <summary>Takes the nearest whole number of steps, and carries the rest over. If it is cancelled, the
    /// steps that were taken stand.</summary>
    public void Advance(double seconds, CancellationToken cancellation = default(CancellationToken)) {
        using (var turn = Turn()) {
            listener.Cancellation = cancellation;
            Status status = Native.gf_solver_advance(turn.Handle, seconds);
            listener.Cancellation = CancellationToken.None;
            if (status == Status.Interrupted) cancellation.ThrowIfCancellationRequested();
            Check(status);
        }
    }

    public void Step(long steps = 1) {
        using (var turn = Turn()) Check(Native.gf_solver_step(turn.Handle, steps));
    }

    public void SetGravity(Vec3 gravity) {
        using (var turn = Turn()) Check(Native.gf_solver_set_gravity(turn.Handle, ref gravity));
    }

    public void SetViscosity(double viscosity) {
        using (var turn = Turn()) Check(Native.gf_solver_set_viscosity(turn.Handle, viscosity));
    }

    public ulong GetStateHash() {
        using (var turn = Turn()) {
            Check(Native.gf_solver_get_state_hash(turn.Handle, out ulong hash));
            return hash;
        }
    }

    public void Save(string path) {
        using (var turn = Turn()) Check(Native.gf_solver_save_file(turn.Handle, Utf8(path), IntPtr.Zero, 0));
    }

    public void Load(string path) {
        using (var turn = Turn()) Check(Native.gf_solver_load_file(turn.Handle, Utf8(path)));
    }

    /// <summary>Waits for another thread's call to end.</summary>
    public void Dispose() {
        lock (handle) {
            foreach (SafeHandle part in Parts) part.Dispose();
            Parts.Clear();
            handle.Dispose();
        }
    }

    /// <summary>The sole use of the solver until it is disposed of, for calls of Native.</summary>
    public SolverTurn Turn() => new SolverTurn(handle, listener);

    internal object Gate => handle;

    internal Result Query<Result>(Func<SolverHandle, Result, Status> get)
        where Result : new() {
        var result = new Result();
        using (var turn = Turn()) Check(get(turn.Handle, result));
        return result;
    }
}

public struct SolverTurn : IDisposable {
    readonly Listener listener;

    internal SolverTurn(SolverHandle handle, Listener listener) {
        Monitor.Enter(handle);
        if (handle.IsClosed) {
            Monitor.Exit(handle);
            throw new ObjectDisposedException(nameof(Solver), "the solver has been disposed of");
        }
        Handle = handle;
        this.listener = listener;
    }

    public SolverHandle Handle { get; }

    public void Dispose() {
        Monitor.Exit(Handle);
        // A call that is made of several keeps its turn, and must not have the solver changed between them.
        if (!Monitor.IsEntered(Handle)) listener.Deliver();
    }
}

}
