//! The tests that see the program from outside.

#[cfg(unix)]
mod browser;
mod commands;
mod layers;
#[cfg(unix)]
#[path = "support/pty.rs"]
mod pty;
#[cfg(unix)]
mod terminal;
