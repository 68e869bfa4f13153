#include "api/entry.hpp"

using namespace gf;

gf_status gf_finding_kind_get_name(gf_finding_kind kind, const char** name) {
    return guarded([&] { given(name, "name") = nameOfFindingKind(kind); });
}

gf_status gf_solver_check(gf_solver* solver) {
    return withSolver(solver, [&](Solver& self) { self.audit().checkFinally(); });
}

gf_status gf_solver_get_finding_count(const gf_solver* solver, uint64_t* count) {
    return withSolver(solver, [&](Solver& self) { given(count, "count") = self.findings().all().size(); });
}

gf_status gf_solver_get_finding(const gf_solver* solver, uint64_t index, gf_finding* finding) {
    return withSolver(solver, [&](Solver& self) {
        const std::span<const Finding> all = self.findings().all();
        require(index < all.size(), "there is no finding {}; the solver has {}", index, all.size());
        const Finding& found = all[static_cast<size_t>(index)];
        gf_finding result{0, found.kind, found.obstacle, found.time, {}};
        // A long name of an obstacle is cut between two characters of UTF-8.
        size_t size = min(found.message.size(), sizeof result.message - 1);
        while (size > 0 && (static_cast<unsigned char>(found.message[size]) & 0xC0U) == 0x80U) --size;
        found.message.copy(result.message, size);
        deliver(finding, result, "finding");
    });
}

gf_status gf_solver_get_balance(gf_solver* solver, gf_balance* balance) {
    return withSolver(solver, [&](Solver& self) { deliver(balance, self.audit().balance(), "balance"); });
}
