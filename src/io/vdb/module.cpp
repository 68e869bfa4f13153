// Encodes volumes with OpenVDB. This is a module of its own because OpenVDB is slow to compile against, and
// so that the program starts where it is not installed.
#include "io/vdb/volume.hpp"

#include <openvdb/io/Stream.h>
#include <openvdb/openvdb.h>

#include <sstream>

namespace {

/// Cells that hold nothing stay inactive, and take no room.
template <class Grid, class ValueAt>
openvdb::GridBase::Ptr sparseGrid(const gf_lattice_info& lattice, const ValueAt& valueAt) {
    const typename Grid::Ptr grid = Grid::create();
    typename Grid::Accessor voxels = grid->getAccessor();
    size_t index = 0;
    for (int z = 0; z < lattice.cells[2]; ++z)
        for (int y = 0; y < lattice.cells[1]; ++y)
            for (int x = 0; x < lattice.cells[0]; ++x)
                if (const auto value = valueAt(index++); !openvdb::math::isZero(value))
                    voxels.setValue({x, y, z}, value);
    return grid;
}

} // namespace

extern "C" gpufluid::io::EncodeVolume gpufluidEncodeVolume;

void gpufluidEncodeVolume(const gf_lattice_info& lattice, const std::vector<gpufluid::io::VolumeGrid>& grids,
                          std::string& bytes) {
    openvdb::initialize();
    const double half = lattice.cell_size / 2;
    const auto toWorld = openvdb::math::Transform::createLinearTransform(lattice.cell_size);
    toWorld->postTranslate({lattice.origin.x + half, lattice.origin.y + half,
                            lattice.dimensions == 3 ? lattice.origin.z + half : 0});

    openvdb::GridCPtrVec made;
    for (const gpufluid::io::VolumeGrid& given : grids) {
        const std::vector<float> values = given.fetch();
        const openvdb::GridBase::Ptr grid =
            given.components == 1
                ? sparseGrid<openvdb::FloatGrid>(lattice, [&](size_t index) { return values[index]; })
                : sparseGrid<openvdb::Vec3SGrid>(
                      lattice, [&](size_t index) { return openvdb::Vec3s(&values[3 * index]); });
        grid->setName(given.name);
        grid->setTransform(toWorld);
        if (given.name == "density") grid->setGridClass(openvdb::GRID_FOG_VOLUME);
        if (given.name == "velocity") grid->setVectorType(openvdb::VEC_CONTRAVARIANT_RELATIVE);
        made.push_back(grid);
    }
    std::ostringstream stream(std::ios::binary);
    openvdb::io::Stream(stream).write(made);
    bytes = std::move(stream).str();
}
