use crate::{sys, Status};
use std::ffi::{CStr, CString};
use std::fmt;

/// Any status but `OK`, with the library's message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub status: Status,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

pub(crate) fn check(status: Status) -> Result<()> {
    if status == Status::OK {
        return Ok(());
    }
    // SAFETY: it is never null, and lasts until this thread's next failure.
    let message = unsafe { CStr::from_ptr(sys::gf_last_error()) };
    Err(Error { status, message: message.to_string_lossy().into_owned() })
}

pub(crate) fn invalid(message: impl Into<String>) -> Error {
    Error { status: Status::INVALID_ARGUMENT, message: message.into() }
}

/// What `call` writes through its pointer.
pub(crate) fn fetch<T: Default>(call: impl FnOnce(*mut T) -> Status) -> Result<T> {
    let mut value = T::default();
    check(call(&mut value)).map(|()| value)
}

/// The handle that `create` makes.
pub(crate) fn made<T>(create: impl FnOnce(*mut *mut T) -> Status) -> Result<*mut T> {
    let mut handle = std::ptr::null_mut();
    check(create(&mut handle)).map(|()| handle)
}

pub(crate) fn c_text(text: &str) -> Result<CString> {
    CString::new(text).map_err(|_| invalid("a text must not hold a null character"))
}
