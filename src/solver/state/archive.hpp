// Where a solver's state goes, or comes from.
//
// Each class that has state describes it once, in a transfer(Archive&) that serves to save and to load, for
// snapshots and for checkpoints. Their order is the format of docs/checkpoints.md. A checkpoint may hold
// anything, so transfer() must check whatever could crash a kernel.
#pragma once

#include "backends/buffer.hpp"
#include "kernels/grid/grid.hpp"

#include <bit>
#include <cmath>
#include <functional>

namespace gf {

static_assert(std::endian::native == std::endian::little, "checkpoints are little-endian");

class Mesh;

class Archive {
public:
    /// The version of the format that is written.
    static constexpr uint32_t newestVersion = 2;

    Archive(const Archive&) = delete;
    Archive& operator=(const Archive&) = delete;
    virtual ~Archive() = default;

    [[nodiscard]] bool isLoading() const { return isLoading_; }

    /// Of the format. It is older than the newest only while an old checkpoint is loaded.
    [[nodiscard]] uint32_t version() const { return version_; }

    /// A snapshot is restored only into its own solver, so it is not checked, and copies arrays whole.
    [[nodiscard]] bool isSnapshot() const { return isSnapshot_; }

    /// Unless the condition holds, refuses to load or save a checkpoint. `what` names the value.
    void check(bool condition, const char* what) const {
        if (!condition && !isSnapshot_) refuse(what);
    }

    /// Values on the host: finite numbers, flags, texts, lists, and records that have a transferFields.
    template <class... Parts>
    void operator()(Parts&... parts) {
        (one(parts), ...);
    }

    /// Numbers that may be NaN or infinite.
    template <class... Numbers>
    void unchecked(Numbers&... numbers) {
        static_assert((std::is_arithmetic_v<Numbers> && ...));
        (bytes(&numbers, sizeof numbers), ...);
    }

    /// Returns the stored value in place of the given one, when loading.
    template <class T>
    [[nodiscard]] T exchange(T value) {
        one(value);
        return value;
    }

    /// Likewise for the length of a list, which cannot be longer than the rest of a checkpoint.
    [[nodiscard]] size_t length(size_t count) {
        const auto stored = exchange<uint64_t>(count);
        check(stored <= bytesLeft(), "the length of a list");
        return static_cast<size_t>(stored);
    }

    virtual void bytes(void* host, size_t size) = 0;

    struct Accept {
        bool operator()(const auto& /*element*/, size_t /*index*/) const { return true; }
    };

    /// An array in a back end's memory. Of records, what their transferFields omits is loaded as zero.
    template <class T, class IsValid = Accept>
    void array(Backend& backend, T* first, size_t count, const char* what = "", const IsValid& isValid = {}) {
        if (isSnapshot_) return memory(backend, first, count * sizeof(T));
        std::vector<T> piece;
        for (size_t done = 0; done < count; done += piece.size()) {
            piece.assign(min(count - done, bytesPerPiece / sizeof(T)), T{});
            if (!isLoading_) backend.download(piece.data(), first + done, piece.size() * sizeof(T));
            elements(std::span(piece));
            for (size_t index = 0; index < piece.size(); ++index)
                check(isValid(piece[index], done + index), what);
            if (isLoading_) backend.upload(first + done, piece.data(), piece.size() * sizeof(T));
        }
    }

    /// Likewise with its length, which may change.
    template <class T, class IsValid = Accept>
    void list(Backend& backend, Buffer<T>& buffer, const char* what = "", const IsValid& isValid = {}) {
        buffer.resize(length(buffer.size()));
        array(backend, buffer.data(), buffer.size(), what, isValid);
    }

    /// A box of floats, x fastest. What lies between its rows is loaded as zero, or left as it is.
    void cells(Backend& backend, float* first, Int3 size, int64_t rowStride, int64_t planeStride);

    /// For a box of cells that ranks share, each of which has so many bytes in a checkpoint. Calls visit(box)
    /// with this rank's part, if it has one, where that belongs among the others'.
    void inTurn(const Team& team, const Grid& grid, CellBox box, size_t bytesPerCell,
                const std::function<void(CellBox)>& visit);

    /// Calls visit(box) for small boxes of whole rows, in the order of their cells.
    static void forEachPiece(Int3 size, const std::function<void(CellBox)>& visit);

    /// Of snapshots alone: some of a back end's memory, and something constant that need not be copied.
    virtual void memory(Backend& /*backend*/, void* /*first*/, size_t /*size*/) {}
    virtual void share(std::shared_ptr<const void>& /*constant*/) {}

    /// Those that a checkpoint has had so far, so that it holds each once.
    [[nodiscard]] std::vector<std::shared_ptr<const Mesh>>& meshes() { return meshes_; }

protected:
    static constexpr size_t bytesPerPiece = 1 << 16;

    Archive(bool isLoading, bool isSnapshot) : isLoading_(isLoading), isSnapshot_(isSnapshot) {}

    void setVersion(uint32_t version) { version_ = version; }

    [[nodiscard]] virtual uint64_t bytesLeft() const { return UINT64_MAX; }

    // The bytes of this rank's part, which transfer() has, and of another's.
    virtual void passOwnPart(uint64_t /*size*/, const std::function<void()>& transfer) { transfer(); }
    virtual void passPartOf(int /*rank*/, uint64_t /*size*/) {}

private:
    [[noreturn]] void refuse(const char* what) const;

    template <class T>
    void one(T& value) {
        if constexpr (std::is_same_v<T, bool>) {
            const auto flag = exchange<uint8_t>(isLoading_ ? 0 : value);
            check(flag <= 1, "a flag");
            value = flag != 0;
        } else if constexpr (std::is_floating_point_v<T>) {
            T number = value;
            bytes(&number, sizeof number);
            check(std::isfinite(number), "a number");
            value = number;
        } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
            bytes(&value, sizeof value);
        } else if constexpr (requires { value.resize(0); }) {
            value.resize(length(value.size()));
            elements(std::span(value));
        } else {
            transferFields(*this, value);
        }
    }

    template <class T>
    void elements(std::span<T> values) {
        if constexpr (std::is_arithmetic_v<T>)
            bytes(values.data(), values.size_bytes());
        else
            for (T& value : values) one(value);
    }

    bool isLoading_, isSnapshot_;
    uint32_t version_ = newestVersion;
    std::vector<std::shared_ptr<const Mesh>> meshes_;
};

template <class T>
void transferFields(Archive& archive, Vector<T>& vector) {
    archive(vector.x, vector.y, vector.z);
}

template <class T>
void transferFields(Archive& archive, Matrix<T>& matrix) {
    archive(matrix.x, matrix.y, matrix.z);
}

/// False for NaN. It keeps a loaded number far enough from the end of its type to be worked with.
template <class T>
bool isBetween(T value, double low, double high) {
    return double(value) >= low && double(value) <= high;
}

} // namespace gf
