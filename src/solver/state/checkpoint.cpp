#include "solver/state/checkpoint.hpp"

#include "solver/state/archive.hpp"
#include "solver/state/definition.hpp"

#define XXH_INLINE_ALL
#define XXH_NO_XXH3
#include <xxhash.h>

#include <cstring>

namespace gf {
namespace {

/// The first byte and the line ends are those that a transfer as text would change.
constexpr uint64_t signature =
    std::bit_cast<uint64_t>(std::array{'\x89', 'G', 'F', 'S', '\r', '\n', '\x1A', '\n'});

class Checksum {
public:
    Checksum() { XXH64_reset(&state_, 0); }
    void add(std::span<const std::byte> bytes) { XXH64_update(&state_, bytes.data(), bytes.size()); }
    [[nodiscard]] uint64_t value() const { return XXH64_digest(&state_); }

private:
    XXH64_state_t state_{};
};

/// In a team the others send their parts to the first rank, and drop the rest. A failure waits until the end,
/// so that none is left waiting for another.
class Writer final : public Archive {
public:
    Writer(const Team& team, const ByteSink& sink) : Archive(false, false), team_(team), sink_(sink) {
        held_.reserve(bytesPerPiece);
    }

    void bytes(void* host, size_t size) override {
        for (std::span rest(static_cast<const std::byte*>(host), size); !rest.empty();) {
            const auto part = rest.first(min(rest.size(), bytesPerPiece - held_.size()));
            held_.insert(held_.end(), part.begin(), part.end());
            rest = rest.subspan(part.size());
            if (held_.size() == bytesPerPiece) flush();
        }
    }

    /// Writes the checksum of all so far.
    void seal() {
        flush();
        (void)exchange(checksum_.value());
        flush();
    }

    void throwAnyFailure() const {
        team_.together([&] {
            if (failure_) std::rethrow_exception(failure_);
        });
    }

private:
    void passOwnPart(uint64_t size, const std::function<void()>& transfer) override {
        flush();
        isSending_ = !team_.isLead();
        const uint64_t end = written_ + size;
        attempt(transfer);
        for (std::byte filler{}; written_ + held_.size() < end;) bytes(&filler, 1);
        flush();
        isSending_ = false;
    }

    void passPartOf(int rank, uint64_t size) override {
        flush();
        for (uint64_t done = 0; done < size && team_.isLead(); done += bytesPerPiece) {
            held_.resize(static_cast<size_t>(min<uint64_t>(size - done, bytesPerPiece)));
            passHeld(rank);
            flush();
        }
    }

    void passHeld(int rank) {
        const gf_message message{held_.data(), held_.size(), rank, 0, isSending_ ? 1 : 0, 0};
        team_.start({&message, 1});
        team_.finish();
    }

    void attempt(const std::function<void()>& action) {
        try {
            if (!failure_) action();
        } catch (const Error&) {
            if (team_.isAlone()) throw;
            failure_ = std::current_exception();
        }
    }

    void flush() {
        if (held_.empty()) return;
        if (isSending_) passHeld(0);
        if (team_.isLead()) {
            checksum_.add(held_);
            attempt([this] { sink_(held_); });
        }
        written_ += held_.size();
        held_.clear();
    }

    const Team& team_;
    const ByteSink& sink_;
    bool isSending_ = false;
    uint64_t written_ = 0;
    std::exception_ptr failure_;
    std::vector<std::byte> held_;
    Checksum checksum_;
};

[[noreturn]] void refuseAsDamaged() {
    throw Error(GF_ERROR_FORMAT, "it is damaged or cut short; use another copy, or an earlier one");
}

class Reader final : public Archive {
public:
    explicit Reader(const ByteSource& source) : Archive(true, false), source_(source) {}

    using Archive::setVersion;

    void bytes(void* host, size_t size) override {
        if (size > bytesLeft()) refuseAsDamaged();
        for (std::span rest(static_cast<std::byte*>(host), size); !rest.empty();) {
            if (unread_.empty()) {
                held_.resize(static_cast<size_t>(min<uint64_t>(bytesPerPiece, bytesLeft())));
                source_.read(position_, held_);
                unread_ = held_;
            }
            const size_t part = min(rest.size(), unread_.size());
            std::memcpy(rest.data(), unread_.data(), part);
            rest = rest.subspan(part);
            unread_ = unread_.subspan(part);
            position_ += part;
        }
    }

    [[nodiscard]] uint64_t position() const { return position_; }
    [[nodiscard]] uint64_t bytesLeft() const override { return source_.size - position_; }

    /// Refuses unless the number at an offset is the checksum of all before it.
    void requireSealAt(uint64_t offset) const {
        uint64_t stored = 0;
        if (offset + sizeof stored > source_.size) refuseAsDamaged();
        Checksum checksum;
        std::vector<std::byte> piece;
        for (uint64_t done = 0; done < offset; done += piece.size()) {
            piece.resize(static_cast<size_t>(min<uint64_t>(bytesPerPiece, offset - done)));
            source_.read(done, piece);
            checksum.add(piece);
        }
        source_.read(offset, std::as_writable_bytes(std::span(&stored, 1)));
        if (stored != checksum.value()) refuseAsDamaged();
    }

private:
    void passPartOf(int /*rank*/, uint64_t size) override {
        if (size > bytesLeft()) refuseAsDamaged();
        position_ += size;
        unread_ = {};
    }

    const ByteSource& source_;
    uint64_t position_ = 0;
    std::vector<std::byte> held_;
    std::span<const std::byte> unread_;
};

void transferInfo(Archive& archive, gf_checkpoint_info& info) {
    archive.unchecked(info.method, info.backend, info.steps, info.time, info.note_size);
}

CheckpointHead readHead(Reader& reader) {
    if (reader.bytesLeft() < sizeof signature || reader.exchange<uint64_t>(0) != signature)
        throw Error(GF_ERROR_FORMAT, "it is not a checkpoint of gpufluid");
    CheckpointHead head{};
    reader(head.info.version);
    if (head.info.version > Archive::newestVersion)
        throw Error(GF_ERROR_FORMAT, gf::format("it has version {} of the format, and this gpufluid reads up "
                                                "to version {}; use a newer gpufluid",
                                                head.info.version, Archive::newestVersion));
    reader.setVersion(head.info.version);
    transferInfo(reader, head.info);
    if (head.info.version == 0 || head.info.note_size > reader.bytesLeft()) refuseAsDamaged();
    reader.requireSealAt(reader.position() + head.info.note_size);
    head.note.resize(static_cast<size_t>(head.info.note_size));
    reader.bytes(head.note.data(), head.note.size());
    (void)reader.exchange<uint64_t>(0);
    return head;
}

/// Calls read(reader). Whatever refuses a value then refuses the checkpoint, by name.
template <class Read>
auto reading(const ByteSource& source, const Read& read) {
    try {
        Reader reader(source);
        return read(reader);
    } catch (const Error& error) {
        if (error.status() != GF_ERROR_FORMAT && error.status() != GF_ERROR_INVALID_ARGUMENT) throw;
        throw Error(GF_ERROR_FORMAT, gf::format("{} cannot be loaded: {}", source.name, error.what()));
    }
}

} // namespace

void saveCheckpoint(Solver& solver, std::string note, const ByteSink& sink) {
    const gf_solver_info now = solver.info();
    gf_checkpoint_info info{0,          Archive::newestVersion, now.method, now.backend, now.steps, now.time,
                            note.size()};
    Writer writer(solver.team(), sink);
    (void)writer.exchange(signature);
    writer(info.version);
    transferInfo(writer, info);
    writer.bytes(note.data(), note.size());
    writer.seal();
    (void)writer.exchange(definitionOf(solver));
    solver.transfer(writer);
    writer.seal();
    writer.throwAnyFailure();
}

void loadCheckpoint(Solver& solver, const ByteSource& source) {
    reading(source, [&](Reader& reader) {
        solver.team().together([&] {
            (void)readHead(reader);
            reader.requireSealAt(source.size - sizeof(uint64_t));
        });
        conformTo(solver, reader.exchange(Definition{}));
        solver.transfer(reader);
        reader.check(reader.bytesLeft() == sizeof(uint64_t), "a length");
    });
}

CheckpointHead readCheckpointHead(const ByteSource& source) { return reading(source, readHead); }

} // namespace gf
