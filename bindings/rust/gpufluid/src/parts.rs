//! What has a handle of its own in C. The solver holds those, so that they go with it from thread to thread.

use crate::error::{check, invalid, made};
use crate::solver::Key;
use crate::sys::{self, Growing};
use crate::{CameraDef, Result, Solver, StyleDef};
use std::ptr;

/// Names a state that its solver keeps until [`Solver::discard`].
#[derive(Debug)]
pub struct Snapshot(Key);

impl Solver {
    pub fn snapshot(&mut self) -> Result<Snapshot> {
        self.snapshots.push(made(|handle| unsafe { sys::gf_snapshot_create(self.handle, handle) })?);
        Ok(Snapshot(self.key(self.snapshots.len() as u64 - 1)))
    }

    /// Copies the state again, into the same memory.
    pub fn retake(&mut self, snapshot: &Snapshot) -> Result<()> {
        check(unsafe { sys::gf_snapshot_take(self.snapshots[self.id(snapshot.0)? as usize]) })
    }

    pub fn restore(&mut self, snapshot: &Snapshot) -> Result<()> {
        check(unsafe { sys::gf_snapshot_restore(self.snapshots[self.id(snapshot.0)? as usize]) })
    }

    pub fn discard(&mut self, snapshot: Snapshot) -> Result<()> {
        let index = self.id(snapshot.0)? as usize;
        unsafe { sys::gf_snapshot_destroy(std::mem::replace(&mut self.snapshots[index], ptr::null_mut())) };
        Ok(())
    }

    /// Fills rows of `width` pixels from the top with red, green, blue and alpha. Without a camera, it takes the
    /// view that suits the method.
    pub fn draw(
        &mut self,
        pixels: &mut [[u8; 4]],
        width: usize,
        camera: Option<&CameraDef>,
        style: &StyleDef,
    ) -> Result<()> {
        if pixels.len().checked_rem(width) != Some(0) {
            return Err(invalid(format!("{} pixels do not make rows of {width}", pixels.len())));
        }
        if self.renderer.is_null() {
            self.renderer = made(|handle| unsafe { sys::gf_renderer_create(self.handle, handle) })?;
        }
        let image = sys::gf_image_def {
            width: width.try_into().unwrap_or(i32::MAX),
            height: (pixels.len() / width).try_into().unwrap_or(i32::MAX),
            color: pixels.as_mut_ptr().cast(),
            ..Default::default()
        };
        let camera = camera.map(Growing::sized);
        let camera = camera.as_ref().map_or(ptr::null(), |camera| camera as *const _);
        check(unsafe { sys::gf_renderer_draw(self.renderer, camera, &style.sized(), &image) })
    }
}
