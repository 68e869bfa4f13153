//! The C ABI of gpufluid. The enumerator `GF_METHOD_LBM` is `gf_method::LBM` here, and `Default` does what a
//! struct's init function does. The crate `gpufluid` is the safe way in.
#![allow(non_camel_case_types)]

use std::mem::{size_of, zeroed};
use std::os::raw::{c_char, c_void};

/// A struct that starts with its size.
pub trait Growing: Copy + Default {
    /// A copy whose `struct_size` is right, whatever it was.
    fn sized(&self) -> Self;
}

macro_rules! growing {
    ($name:ident $(, $init:ident)?) => {
        impl Growing for $name {
            fn sized(&self) -> Self {
                Self { struct_size: size_of::<Self>() as u32, ..*self }
            }
        }

        impl Default for $name {
            fn default() -> Self {
                // SAFETY: zero is a value of every member.
                #[allow(unused_mut)]
                let mut value = unsafe { zeroed::<Self>() }.sized();
                // SAFETY: it writes no more than the size that it is given.
                $(let _ = unsafe { $init(&mut value, value.struct_size) };)?
                value
            }
        }
    };
}

macro_rules! flags {
    ($name:ident) => {
        impl std::ops::BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }
    };
}

include!("declarations.rs");

impl From<[f64; 3]> for gf_vec3 {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y, z }
    }
}

impl From<[f64; 2]> for gf_vec3 {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y, z: 0.0 }
    }
}

impl gf_quat {
    /// No turn.
    pub const IDENTITY: Self = Self { x: 0.0, y: 0.0, z: 0.0, w: 1.0 };
}
