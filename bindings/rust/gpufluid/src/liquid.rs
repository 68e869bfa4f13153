use crate::error::{check, fetch};
use crate::solver::Key;
use crate::sys::{self, gf_memory, Growing};
use crate::{Attribute, LiquidInfo, Result, Shape, Solver, SourceDef, Vec3};

/// Names a tap or a drain in the solver that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Source(Key);

/// That of a liquid. Triangles run anticlockwise from outside.
#[derive(Clone, Debug)]
pub struct Surface {
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
}

/// For the methods `FREE_SURFACE`, `SHALLOW_WATER` and `SPH`.
impl Solver {
    pub fn add_liquid(&mut self, shape: Shape, velocity: impl Into<Vec3>) -> Result<()> {
        check(unsafe { sys::gf_liquid_add(self.handle, &shape.0, &velocity.into()) })
    }

    pub fn liquid_info(&self) -> Result<LiquidInfo> {
        fetch(|info| unsafe { sys::gf_liquid_get_info(self.handle, info) })
    }

    pub fn surface(&mut self) -> Result<Surface> {
        let (mut vertices, mut triangles) = (0, 0);
        check(unsafe { sys::gf_liquid_extract_surface(self.handle, &mut vertices, &mut triangles) })?;
        let points = vec![[0.0; 3]; vertices as usize];
        let mut surface = Surface {
            positions: points.clone(),
            normals: points,
            triangles: vec![[0; 3]; triangles as usize],
        };
        let (positions, normals) =
            (surface.positions.as_mut_ptr().cast(), surface.normals.as_mut_ptr().cast());
        let (indices, host) = (surface.triangles.as_mut_ptr().cast(), gf_memory::HOST);
        check(unsafe {
            sys::gf_liquid_read_surface(self.handle, positions, normals, vertices, indices, triangles, host)
        })?;
        Ok(surface)
    }

    /// An attribute of every particle of SPH.
    pub fn read_particles(&self, attribute: Attribute) -> Result<Vec<f32>> {
        let count = fetch(|count| unsafe { sys::gf_sph_get_count(self.handle, count) })?;
        let width = fetch(|width| unsafe { sys::gf_attribute_get_components(attribute, width) })?;
        let mut values = vec![0.0; count as usize * width as usize];
        let target = values.as_mut_ptr();
        check(unsafe { sys::gf_sph_read(self.handle, attribute, target, count, 0, gf_memory::HOST) })?;
        Ok(values)
    }

    pub fn add_source(&mut self, shape: Shape, def: &SourceDef) -> Result<Source> {
        let whole = SourceDef { shape: &shape.0, ..def.sized() };
        fetch(|id| unsafe { sys::gf_source_create(self.handle, &whole, id) }).map(|id| Source(self.key(id)))
    }

    pub fn remove_source(&mut self, source: Source) -> Result<()> {
        check(unsafe { sys::gf_source_destroy(self.handle, self.id(source.0)?) })
    }
}
