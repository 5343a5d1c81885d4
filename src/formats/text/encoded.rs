//! Text with the encoding that it is to be saved in.

use std::borrow::Cow;
use std::ops::Deref;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// A byte-order mark is the first character of its text.
#[derive(Clone, Debug)]
pub struct EncodedText {
    pub text: String,
    pub encoding: &'static Encoding,
}

impl EncodedText {
    /// Whether its encoding has all its characters.
    pub fn fits(&self) -> bool {
        let (_, _, lacks_some) = self.encoding.encode(&self.text);
        !lacks_some
    }

    pub fn to_bytes(&self) -> Cow<'_, [u8]> {
        // The crate only reads UTF-16.
        if self.encoding == UTF_16LE {
            return self.text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.encoding == UTF_16BE {
            return self.text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let (bytes, ..) = self.encoding.encode(&self.text);
        bytes
    }
}

impl From<String> for EncodedText {
    fn from(text: String) -> Self {
        Self { text, encoding: UTF_8 }
    }
}

impl Deref for EncodedText {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
