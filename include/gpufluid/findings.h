/* Whether to believe a run: its balance of mass, and what it has found that keeps a result from being right.
 *
 * A solver that has a log hook checks itself now and then as it advances; any solver does so when asked. Each
 * finding is made once, is kept, and goes to the log as a warning. Checks never change a result. */
#ifndef GPUFLUID_FINDINGS_H
#define GPUFLUID_FINDINGS_H

#include <gpufluid/obstacle.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What a finding is about. Later versions may add kinds. */
typedef int32_t gf_finding_kind;
enum {
    GF_FINDING_DRIFT = 0,       /**< Mass, smoke or heat has appeared or vanished. */
    GF_FINDING_COMPRESSION = 1, /**< The density is far from the fluid's own. */
    GF_FINDING_RESOLUTION = 2,  /**< A body, a gap or a source is too small for the cells. */
    GF_FINDING_BLOCKAGE = 3,    /**< Bodies fill so much of a stream that its walls raise their loads. */
    GF_FINDING_UNSETTLED = 4,   /**< A load is still changing, although what drives it is steady. */
    GF_FINDING_SPEED = 5,       /**< A flow or a body is too fast for the time step or the scheme. */
    GF_FINDING_DELIVERY = 6     /**< A face or a source cannot give or take what it is asked to. */
};

/** A reason why a result cannot be right. */
typedef struct gf_finding {
    uint32_t struct_size;
    gf_finding_kind kind; /**< What it is about. */
    gf_obstacle obstacle; /**< The one that it concerns, or 0. */
    double time;          /**< s, when it was found. */
    char message[512];    /**< The cause and the remedy, in English. */
} gf_finding;

/** Where the mass has gone since the solver was created, in kg. */
typedef struct gf_balance {
    uint32_t struct_size;
    uint32_t reserved;
    double mass;    /**< Now, as in gf_totals. */
    double placed;  /**< What it started with, and what filling shapes and writing fields has changed. */
    double inflow;  /**< Through the faces. */
    double outflow; /**< Likewise. */
    double added;   /**< By taps, rain, and particles that the caller gave. */
    double removed; /**< By drains, and particles that the caller took. */
    double error;   /**< mass - (placed + inflow - outflow + added - removed), which should be 0. */
} gf_balance;

/** The name of a kind, as in summary.json, such as "drift". The text lasts as long as the library. */
GF_API gf_status gf_finding_kind_get_name(gf_finding_kind kind, const char** name);

/** Makes every check now, which takes a few passes over the cells. Call it when you are about to rely on the
 *  results: only this call asks whether loads have settled. */
GF_API gf_status gf_solver_check(gf_solver* solver);

/** How many findings there are so far. */
GF_API gf_status gf_solver_get_finding_count(const gf_solver* solver, uint64_t* count);

/** Gives a finding. They are numbered from 0, in the order in which they were made. */
GF_API gf_status gf_solver_get_finding(const gf_solver* solver, uint64_t index, gf_finding* finding);

/** Accounts for all mass. */
GF_API gf_status gf_solver_get_balance(gf_solver* solver, gf_balance* balance);

#ifdef __cplusplus
}
#endif
#endif
