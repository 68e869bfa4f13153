//! Links the library in the folder GPUFLUID_LIBRARY_DIR, else the one that pkg-config knows, else the system's.

use std::{env, process::Command};

fn folder_from_pkg_config() -> Option<String> {
    let output = Command::new("pkg-config").args(["--variable=libdir", "gpufluid"]).output().ok()?;
    let folder = String::from_utf8(output.stdout).ok()?.trim().replace("\\ ", " ");
    output.status.success().then_some(folder)
}

fn main() {
    println!("cargo:rerun-if-env-changed=GPUFLUID_LIBRARY_DIR");
    println!("cargo:rerun-if-env-changed=PKG_CONFIG_PATH");
    if let Some(folder) = env::var("GPUFLUID_LIBRARY_DIR").ok().or_else(folder_from_pkg_config) {
        println!("cargo:rustc-link-search=native={folder}");
    }
    println!("cargo:rustc-link-lib=dylib=gpufluid");
    if env::var_os("CARGO_FEATURE_SCENE").is_some() {
        println!("cargo:rustc-link-lib=dylib=gpufluid_scene");
    }
}
