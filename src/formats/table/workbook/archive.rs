//! The zip archive that holds a workbook's parts.

use std::collections::HashMap;
use std::io::{self, Cursor, Read};

use encoding_rs::UTF_8;
use zip::ZipArchive;

use super::{SAVE_AS_CSV, broken};
use crate::model::Result;
use crate::model::limits::{MAX_FILE_BYTES, at_most};

pub struct Archive<'b> {
    zip: ZipArchive<Cursor<&'b [u8]>>,
    /// By [`plain_name`].
    index_of: HashMap<String, usize>,
    unpacked_size: u64,
}

impl<'b> Archive<'b> {
    /// The sizes that an archive states may be false, so it is unpacked once to count.
    pub fn open(bytes: &'b [u8]) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        let mut index_of = HashMap::new();
        let mut unpacked_size = 0;
        for index in 0..zip.len() {
            let part = zip.by_index(index).map_err(broken)?;
            let name = plain_name(&String::from_utf8_lossy(part.name_raw()));
            unpacked_size += io::copy(&mut part.take(MAX_FILE_BYTES + 1), &mut io::sink()).map_err(broken)?;
            at_most("the unpacked size in bytes", unpacked_size, MAX_FILE_BYTES, SAVE_AS_CSV)?;
            if index_of.insert(name.clone(), index).is_some() {
                return Err(broken(format!("it has the part {name} twice")));
            }
        }
        Ok(Self { zip, index_of, unpacked_size })
    }

    pub fn unpacked_size(&self) -> u64 {
        self.unpacked_size
    }

    pub fn has(&self, name: &str) -> bool {
        self.index_of.contains_key(&plain_name(name))
    }

    /// A part can be taken once, so that no list of sheets can have it read again and again.
    pub fn take_text(&mut self, name: &str) -> Result<String> {
        let Some(index) = self.index_of.remove(&plain_name(name)) else {
            return Err(broken(format!("it lacks the part {name}")));
        };
        let mut bytes = Vec::new();
        self.zip.by_index(index).map_err(broken)?.read_to_end(&mut bytes).map_err(broken)?;
        match String::from_utf8(bytes) {
            Ok(text) => Ok(text),
            Err(not_utf8) => {
                // This goes by the byte-order mark, which XML in UTF-16 must have.
                let (text, _, is_broken) = UTF_8.decode(not_utf8.as_bytes());
                if is_broken { Err(broken(format!("the part {name} is not text"))) } else { Ok(text.into_owned()) }
            }
        }
    }
}

/// Names of parts have no case, and some tools on Windows write them with backslashes.
fn plain_name(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}
