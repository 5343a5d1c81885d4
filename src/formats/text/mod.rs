//! What every text format needs: decoding, numbers, JSON, and the signs of formats that are not ours.

pub mod angle;
pub mod decode;
pub mod encoded;
pub mod foreign;
pub mod json;
mod json_layout;
pub mod number;
