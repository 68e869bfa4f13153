// The sources or emitters of a solver, by id and so in the order of their creation.
#pragma once

#include "core/messages.hpp"
#include "solver/state/ids.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace gf {

template <class Item>
class Registry {
public:
    /// `noun` names an item in messages.
    explicit Registry(const char* noun) : noun_(noun) {}

    [[nodiscard]] uint64_t add(Item item) {
        return items_.emplace(ids_.issue(), std::move(item)).first->first;
    }
    void erase(uint64_t id) { items_.erase(find(id)); }
    [[nodiscard]] Item& at(uint64_t id) { return find(id)->second; }

    [[nodiscard]] Ids& ids() { return ids_; }

    [[nodiscard]] auto begin() const { return items_.begin(); }
    [[nodiscard]] auto end() const { return items_.end(); }

    /// Calls transferItem(item) for each. When loading, those that it does not have yet come from
    /// makeBlank().
    template <class MakeBlank, class TransferItem>
    void transfer(Archive& archive, const MakeBlank& makeBlank, const TransferItem& transferItem) {
        std::vector<uint64_t> ids;
        for (const auto& [id, item] : items_) ids.push_back(id);
        ids_.transfer(archive, ids);
        std::erase_if(items_,
                      [&](const auto& entry) { return !std::ranges::binary_search(ids, entry.first); });
        for (const uint64_t id : ids) {
            if (!items_.contains(id)) items_.emplace(id, makeBlank());
            transferItem(items_.at(id));
        }
    }

private:
    [[nodiscard]] auto find(uint64_t id) {
        const auto found = items_.find(ids_.canonical(id));
        require(found != items_.end(), "the {} has been destroyed, or is not this solver's", noun_);
        return found;
    }

    const char* noun_;
    Ids ids_;
    std::map<uint64_t, Item> items_;
};

} // namespace gf
