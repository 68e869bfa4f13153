use crate::error::{c_text, check, fetch};
use crate::solver::Key;
use crate::sys::{self, Growing};
use crate::{Load, Motion, Move, ObstacleDef, Result, Shape, Solver};

/// Names a body in the solver that made it. Any other solver refuses it, as does that one after its removal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Obstacle(pub(crate) Key);

impl Solver {
    /// The name is for messages.
    pub fn add_obstacle(&mut self, name: &str, shape: Shape, def: &ObstacleDef) -> Result<Obstacle> {
        let name = c_text(name)?;
        let whole = ObstacleDef { shape: &shape.0, name: name.as_ptr(), ..def.sized() };
        let id = fetch(|id| unsafe { sys::gf_obstacle_create(self.handle, &whole, id) })?;
        Ok(Obstacle(self.key(id)))
    }

    pub fn remove_obstacle(&mut self, obstacle: Obstacle) -> Result<()> {
        check(unsafe { sys::gf_obstacle_destroy(self.handle, self.id(obstacle.0)?) })
    }

    /// What the fluid did to it on average over the last advance.
    pub fn load_on(&self, obstacle: Obstacle) -> Result<Load> {
        let id = self.id(obstacle.0)?;
        fetch(|load| unsafe { sys::gf_obstacles_get_loads(self.handle, &id, load, 1) })
    }

    pub fn motion_of(&self, obstacle: Obstacle) -> Result<Motion> {
        let id = self.id(obstacle.0)?;
        fetch(|motion| unsafe { sys::gf_obstacles_get_motions(self.handle, &id, motion, 1) })
    }

    pub fn set_motion(&mut self, obstacle: Obstacle, motion: &Motion, how: Move) -> Result<()> {
        check(unsafe { sys::gf_obstacles_set_motions(self.handle, &self.id(obstacle.0)?, motion, 1, how) })
    }

    /// Deforms a mesh over the next advance.
    pub fn set_vertices(&mut self, obstacle: Obstacle, vertices: &[[f32; 3]]) -> Result<()> {
        let (id, count) = (self.id(obstacle.0)?, vertices.len() as u64);
        check(unsafe { sys::gf_obstacle_set_vertices(self.handle, id, vertices.as_ptr().cast(), count, 0) })
    }
}
