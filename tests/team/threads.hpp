// A team whose ranks are threads, so that splitting is tested without MPI.
#pragma once

#include "support/agreement.hpp"

#include <condition_variable>
#include <cstring>
#include <deque>
#include <map>
#include <thread>

namespace gpufluid::testing {

class ThreadTeam {
public:
    /// Calls work(team) on so many threads. A rank that waits for a minute gives up, so a fault cannot hang.
    static void run(int size, const std::function<void(const gf_team&)>& work,
                    bool takesDeviceMemory = false) {
        Post post;
        std::vector<std::jthread> threads;
        for (int rank = 0; rank < size; ++rank)
            threads.emplace_back([&, rank] {
                ThreadTeam member(post, rank, size);
                try {
                    work({sizeof(gf_team), rank, size, takesDeviceMemory ? 1 : 0, start, finish, reduce,
                          &member});
                } catch (const std::exception& error) {
                    ADD_FAILURE() << "rank " << rank << ": " << error.what();
                    const std::scoped_lock lock(post.mutex);
                    post.isClosed = true;
                    post.changed.notify_all();
                }
            });
    }

    /// That a team's rank has sent so far, reductions aside.
    static uint64_t bytesSent(const gf_team& team) { return static_cast<ThreadTeam*>(team.user)->bytesSent_; }

    /// An executable that has device memory replaces it.
    static inline void (*copy)(void*, const void*, size_t) = [](void* to, const void* from, size_t size) {
        std::memcpy(to, from, size);
    };

private:
    struct Post {
        std::mutex mutex;
        std::condition_variable changed;
        std::map<std::array<int, 3>, std::deque<std::vector<char>>> boxes; ///< By sender, receiver and tag.
        bool isClosed = false;
    };

    ThreadTeam(Post& post, int rank, int size) : post_(post), rank_(rank), size_(size) {}

    void send(int rank, int tag, const void* bytes, size_t size) {
        std::vector<char> letter(size);
        copy(letter.data(), bytes, size);
        const std::scoped_lock lock(post_.mutex);
        post_.boxes[{rank_, rank, tag}].push_back(std::move(letter));
        post_.changed.notify_all();
    }

    bool receive(int rank, int tag, void* bytes, size_t size) {
        std::unique_lock lock(post_.mutex);
        auto& box = post_.boxes[{rank, rank_, tag}];
        post_.changed.wait_for(lock, std::chrono::minutes(1), [&] { return !box.empty() || post_.isClosed; });
        if (box.empty() || box.front().size() != size) return false;
        copy(bytes, box.front().data(), size);
        box.pop_front();
        return true;
    }

    static int32_t start(void* user, const gf_message* messages, int32_t count) {
        auto& self = *static_cast<ThreadTeam*>(user);
        self.pending_.assign(messages, messages + count);
        return 1;
    }

    /// Nothing moves before this, which is the latest that a transport may leave it.
    static int32_t finish(void* user) {
        auto& self = *static_cast<ThreadTeam*>(user);
        for (const gf_message& message : self.pending_) {
            if (message.is_sent == 0) continue;
            self.send(message.rank, message.tag, message.bytes, message.size);
            self.bytesSent_ += message.size;
        }
        return std::ranges::all_of(self.pending_, [&](const gf_message& message) {
            return message.is_sent != 0 ||
                   self.receive(message.rank, message.tag, message.bytes, message.size);
        });
    }

    static int32_t reduce(void* user, gf_reduction reduction, void* values, int32_t count) {
        auto& self = *static_cast<ThreadTeam*>(user);
        const int tag = 2 + reduction;
        std::vector<uint64_t> total(count), part(count);
        for (int rank = 0; rank < self.size_; ++rank) self.send(rank, tag, values, 8 * total.size());
        for (int rank = 0; rank < self.size_; ++rank) {
            if (!self.receive(rank, tag, (rank == 0 ? total : part).data(), 8 * total.size())) return 0;
            for (size_t i = 0; i < total.size() && rank > 0; ++i)
                total[i] = reduction == GF_REDUCTION_ADD_INTEGERS ? total[i] + part[i]
                           : reduction == GF_REDUCTION_LEAST
                               ? uint64_t(std::min(int64_t(total[i]), int64_t(part[i])))
                               : std::bit_cast<uint64_t>(std::bit_cast<double>(total[i]) +
                                                         std::bit_cast<double>(part[i]));
        }
        std::memcpy(values, total.data(), 8 * total.size());
        return 1;
    }

    Post& post_;
    int rank_, size_;
    std::vector<gf_message> pending_;
    uint64_t bytesSent_ = 0;
};

} // namespace gpufluid::testing
