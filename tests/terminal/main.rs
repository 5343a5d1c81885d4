//! The real binary in a pseudo-terminal.
#![cfg(unix)]

mod explorer;
#[path = "../support/pty.rs"]
mod pty;
mod shells;

use std::time::Duration;

use portable_pty::PtySize;
use pty::*;

const HEXSPAN: &str = env!("CARGO_BIN_EXE_hexspan");

impl Terminal {
    fn start(args: &[&str]) -> Self {
        Self::run(HEXSPAN, args, &[])
    }
}
