//! Stands in for standard output and standard error in unit tests, which can then set a command's output against the
//! explorer's state.

use std::cell::RefCell;
use std::io::{self, Write};

thread_local! {
    static PRINTED: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static TOLD: RefCell<String> = const { RefCell::new(String::new()) };
}

pub struct Captured;

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        PRINTED.with_borrow_mut(|printed| printed.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn tell(line: &str) {
    TOLD.with_borrow_mut(|told| *told += line);
}

/// What has gone to standard output and to standard error since the last call.
pub fn take() -> [String; 2] {
    [String::from_utf8(PRINTED.take()).unwrap(), TOLD.take()]
}
