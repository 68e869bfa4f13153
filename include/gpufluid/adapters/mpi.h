/* Makes a gf_team of an MPI communicator. It is compiled into your program, so it works with your MPI, and
 * the library needs none. */
#ifndef GPUFLUID_ADAPTERS_MPI_H
#define GPUFLUID_ADAPTERS_MPI_H

#include <gpufluid/team.h>

#include <mpi.h>
#ifdef OPEN_MPI
#include <mpi-ext.h>
#endif

/** Give `team` to gf_solver_def. The struct must stay where it is as long as the solver. */
typedef struct gf_mpi_team {
    gf_team team;
    MPI_Comm communicator;
    MPI_Request requests[GF_TEAM_MAX_MESSAGES];
    int request_count;
} gf_mpi_team;

static inline int32_t gf_mpi_start(void* user, const gf_message* messages, int32_t count) {
    gf_mpi_team* self = (gf_mpi_team*)user;
    for (self->request_count = 0; self->request_count < count; ++self->request_count) {
        const gf_message m = messages[self->request_count];
        MPI_Request* request = &self->requests[self->request_count];
        const int status =
            m.is_sent ? MPI_Isend(m.bytes, (int)m.size, MPI_BYTE, m.rank, m.tag, self->communicator, request)
                      : MPI_Irecv(m.bytes, (int)m.size, MPI_BYTE, m.rank, m.tag, self->communicator, request);
        if (status != MPI_SUCCESS) return 0;
    }
    return 1;
}

static inline int32_t gf_mpi_finish(void* user) {
    gf_mpi_team* self = (gf_mpi_team*)user;
    return MPI_Waitall(self->request_count, self->requests, MPI_STATUSES_IGNORE) == MPI_SUCCESS;
}

static inline int32_t gf_mpi_reduce(void* user, gf_reduction reduction, void* values, int32_t count) {
    MPI_Datatype type = reduction == GF_REDUCTION_ADD_INTEGERS ? MPI_UINT64_T
                        : reduction == GF_REDUCTION_LEAST      ? MPI_INT64_T
                                                               : MPI_DOUBLE;
    return MPI_Allreduce(MPI_IN_PLACE, values, count, type,
                         reduction == GF_REDUCTION_LEAST ? MPI_MIN : MPI_SUM,
                         ((gf_mpi_team*)user)->communicator) == MPI_SUCCESS;
}

/** The team uses the tags 0 and 1, so give it a communicator of its own if you do too. Open MPI is asked
 *  whether it takes device memory; for another that does, set team.takes_device_memory yourself. */
static inline gf_status gf_mpi_team_init(gf_mpi_team* self, MPI_Comm communicator) {
    int rank = 0, size = 0;
    const gf_status status = gf_team_init(&self->team, sizeof self->team);
    MPI_Comm_rank(communicator, &rank);
    MPI_Comm_size(communicator, &size);
    self->team.rank = rank;
    self->team.size = size;
#if defined(MPIX_CUDA_AWARE_SUPPORT) && MPIX_CUDA_AWARE_SUPPORT
    self->team.takes_device_memory = MPIX_Query_cuda_support();
#endif
    self->team.start = gf_mpi_start;
    self->team.finish = gf_mpi_finish;
    self->team.reduce = gf_mpi_reduce;
    self->team.user = self;
    self->communicator = communicator;
    self->request_count = 0;
    return status;
}

#endif
