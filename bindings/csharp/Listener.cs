using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Threading;

namespace GpuFluid {

/// <summary>Ahead-of-time compilers, such as Unity's IL2CPP, know this attribute by its name.</summary>
[AttributeUsage(AttributeTargets.Method)]
sealed class MonoPInvokeCallbackAttribute : Attribute {
    public MonoPInvokeCallbackAttribute(Type type) {}
}

/// <summary>A solver's hooks. They run none of the caller's code, whose exceptions could not pass through C.
/// </summary>
sealed class Listener {
    static readonly LogFn logHook = OnMessage;
    static readonly ProgressFn progressHook = OnProgress;

    // Hooks may run during finalisation, so they look their listener up by a number that is never reused.
    static readonly ConcurrentDictionary<long, WeakReference> all =
        new ConcurrentDictionary<long, WeakReference>();
    static long count;

    readonly long number = Interlocked.Increment(ref count);
    readonly ConcurrentQueue<KeyValuePair<LogLevel, string>> messages =
        new ConcurrentQueue<KeyValuePair<LogLevel, string>>();

    public Action<LogLevel, string> Log;
    public CancellationToken Cancellation;

    public Listener() { all[number] = new WeakReference(this); }

    ~Listener() { all.TryRemove(number, out WeakReference _); }

    public Hooks Hooks =>
        new Hooks { Log = Marshal.GetFunctionPointerForDelegate(logHook), LogUser = (IntPtr)number,
                    Progress = Marshal.GetFunctionPointerForDelegate(progressHook),
                    ProgressUser = (IntPtr)number };

    public void Deliver() {
        while (messages.TryDequeue(out var message)) Log?.Invoke(message.Key, message.Value);
    }

    static Listener Find(IntPtr user) {
        return all.TryGetValue((long)user, out var found) ? (Listener)found.Target : null;
    }

    [MonoPInvokeCallback(typeof(LogFn))]
    static void OnMessage(IntPtr user, LogLevel level, IntPtr message) {
        Find(user)?.messages.Enqueue(new KeyValuePair<LogLevel, string>(level, Calls.Text(message)));
    }

    [MonoPInvokeCallback(typeof(ProgressFn))]
    static int OnProgress(IntPtr user, double share) {
        return Find(user)?.Cancellation.IsCancellationRequested == true ? 0 : 1;
    }
}

}
