//! The instances that are embedded in the binary.

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../../instances/", $name, ".json")))),*]
    };
}

const BUILT_IN: [(&str, &str); 21] = embed![
    "demo",
    "island",
    "village",
    "town",
    "city",
    "example-1",
    "example-2",
    "p1",
    "p2",
    "p3",
    "p4",
    "p5",
    "p6",
    "p7",
    "p8",
    "p9",
    "p10",
    "p11",
    "standin-15",
    "standin-30",
    "standin-40",
];

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|&(name, _)| name)
}

/// The JSON of the built-in instance of that name.
pub fn text(name: &str) -> Option<&'static str> {
    BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, text)| text)
}

#[cfg(test)]
pub fn instance(name: &str) -> crate::model::Instance {
    super::json::read(text(name).unwrap()).unwrap()
}
