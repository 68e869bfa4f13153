use crate::error::{check, made};
use crate::sys::{self, gf_shape_kind as Kind, Growing};
use crate::{Face, FaceDef, LatticeDef, Quat, Result, Vec3};
use std::marker::PhantomData;

/// The domain. Solvers copy it, so it may be dropped before them.
#[derive(Debug)]
pub struct Lattice(pub(crate) *mut sys::gf_lattice);

/// Triangles in any unit, which the library welds, winds alike and closes.
#[derive(Debug)]
pub struct Mesh(*mut sys::gf_mesh);

// SAFETY: a mesh is immutable, and a lattice changes only through `&mut`.
unsafe impl Send for Lattice {}
unsafe impl Sync for Lattice {}
unsafe impl Send for Mesh {}
unsafe impl Sync for Mesh {}

impl Lattice {
    pub fn new(def: &LatticeDef) -> Result<Self> {
        made(|handle| unsafe { sys::gf_lattice_create(&def.sized(), handle) }).map(Self)
    }

    pub fn set_face(&mut self, face: Face, def: &FaceDef) -> Result<()> {
        check(unsafe { sys::gf_lattice_set_face(self.0, face, &def.sized()) })
    }
}

impl Drop for Lattice {
    fn drop(&mut self) {
        unsafe { sys::gf_lattice_destroy(self.0) }
    }
}

impl Mesh {
    pub fn new(vertices: &[[f32; 3]], triangles: &[[u32; 3]]) -> Result<Self> {
        let def = sys::gf_mesh_def {
            vertices: vertices.as_ptr().cast(),
            vertex_count: vertices.len() as u64,
            indices: triangles.as_ptr().cast(),
            triangle_count: triangles.len() as u64,
            ..Default::default()
        };
        made(|handle| unsafe { sys::gf_mesh_create(&def, handle) }).map(Self)
    }
}

impl Drop for Mesh {
    fn drop(&mut self) {
        unsafe { sys::gf_mesh_destroy(self.0) }
    }
}

/// A shape and where its centre is, as in `Shape::sphere(0.1).at([0.5, 0.2, 0.2])`.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'mesh>(pub(crate) sys::gf_shape_def, PhantomData<&'mesh Mesh>);

impl<'mesh> Shape<'mesh> {
    fn round(kind: Kind, radius: f64, length: f64) -> Self {
        Self(sys::gf_shape_def { kind, radius, length, ..Default::default() }, PhantomData)
    }

    pub fn sphere(radius: f64) -> Self {
        Self::round(Kind::SPHERE, radius, 0.0)
    }

    /// Along z. In 2D its length may be 0.
    pub fn cylinder(radius: f64, length: f64) -> Self {
        Self::round(Kind::CYLINDER, radius, length)
    }

    /// Along z, with `length` between the centres of its caps.
    pub fn capsule(radius: f64, length: f64) -> Self {
        Self::round(Kind::CAPSULE, radius, length)
    }

    pub fn cuboid(size: impl Into<Vec3>) -> Self {
        Self(sys::gf_shape_def { kind: Kind::BOX, size: size.into(), ..Default::default() }, PhantomData)
    }

    /// `scale` is in metres per unit of the mesh.
    pub fn mesh(mesh: &'mesh Mesh, scale: f64) -> Self {
        Self(sys::gf_shape_def { kind: Kind::MESH, mesh: mesh.0, scale, ..Default::default() }, PhantomData)
    }

    pub fn at(mut self, position: impl Into<Vec3>) -> Self {
        self.0.position = position.into();
        self
    }

    /// A mesh whose centre is this point of its own coordinates.
    pub fn about(mut self, pivot: impl Into<Vec3>) -> Self {
        self.0.pivot = pivot.into();
        self.0.has_pivot = 1;
        self
    }

    pub fn turned(mut self, orientation: Quat) -> Self {
        self.0.orientation = orientation;
        self
    }
}
