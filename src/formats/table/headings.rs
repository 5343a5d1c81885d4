//! The headings that give a column of a list its meaning. They are matched as whole words.

/// The headings of one kind of column.
pub struct Vocabulary {
    /// The words that name it, from the surest group to the least sure.
    keywords: &'static [&'static [&'static str]],
    /// Words that may stand beside a keyword without changing it, as numbers may too.
    fillers: &'static [&'static str],
}

/// How well a heading names a kind of column. The least is the plainest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    pub group: usize,
    /// It has a word that may change its meaning, as `dropped calls` and `long name` have.
    pub has_unknown_words: bool,
    other_words: usize,
}

const COORDINATE_FILLERS: &[&str] = &[
    "dd",
    "dec",
    "decimal",
    "deg",
    "degree",
    "wgs",
    "etrs",
    "nad",
    "epsg",
    "gps",
    "geo",
    "utm",
    "coord",
    "coordinate",
    "pos",
    "position",
    "n",
    "e",
    "s",
    "w",
    "north",
    "east",
    "south",
    "west",
    "m",
    "km",
    "metre",
    "meter",
    "ft",
    "mi",
    "in",
    "site",
    "cell",
];

pub const LATITUDE: Vocabulary = Vocabulary { keywords: &[&["lat", "latitude"]], fillers: COORDINATE_FILLERS };
pub const LONGITUDE: Vocabulary =
    Vocabulary { keywords: &[&["lon", "lng", "long", "longitude"]], fillers: COORDINATE_FILLERS };
pub const X: Vocabulary = Vocabulary { keywords: &[&["x", "easting"]], fillers: COORDINATE_FILLERS };
pub const Y: Vocabulary = Vocabulary { keywords: &[&["y", "northing"]], fillers: COORDINATE_FILLERS };

pub const AZIMUTH: Vocabulary = Vocabulary {
    keywords: &[&["azimuth", "azimut", "azi", "az"], &["bearing", "direction"]],
    fillers: &["deg", "degree", "antenna", "ant", "sector", "cell", "true", "in", "angle"],
};
pub const SECTOR: Vocabulary = Vocabulary { keywords: &[&["sector"]], fillers: &["id", "no", "nr", "number"] };
pub const SITE: Vocabulary = Vocabulary {
    keywords: &[&["site", "sitename", "siteid"], &["station", "tower"]],
    fillers: &["name", "id", "code", "no", "nr", "number", "base"],
};

pub const DEMAND: Vocabulary = Vocabulary {
    keywords: &[
        &["demand"],
        &["requirement", "req", "need", "needed", "required", "bedarf", "calls", "trx", "transceiver", "carriers"],
        &["traffic", "load", "lambda", "λ"],
    ],
    fillers: &[
        "vector",
        "list",
        "per",
        "cell",
        "site",
        "sector",
        "of",
        "the",
        "each",
        "for",
        "in",
        "number",
        "no",
        "nr",
        "nb",
        "num",
        "n",
        "count",
        "qty",
        "total",
        "peak",
        "planned",
        "channel",
        "frequency",
        "frequencies",
        "d",
        "m",
    ],
};

pub const SEPARATION: Vocabulary = Vocabulary {
    keywords: &[&["separation", "sep"], &["gap", "spacing", "constraint"], &["weight", "w"]],
    fillers: &["min", "minimum", "least", "required", "channel", "frequency", "freq", "edge", "in"],
};

/// A control carrier, and a traffic carrier, as vendors call them.
const CARRIERS: &[&str] =
    &["bcch", "bcchno", "bccharfcn", "bcchfreq", "bcchfrequency", "tch", "tchno", "tcharfcn", "dch", "dchno"];
pub const CHANNEL: Vocabulary = Vocabulary {
    keywords: &[
        &["channel", "chan", "ch", "kanal"],
        CARRIERS,
        &["arfcn"],
        &["colour", "color"],
        &["frequency", "frequencies", "freq", "f"],
        &["carrier", "assignment", "assigned"],
    ],
    fillers: &["allocated", "planned", "new", "final", "list", "number", "no", "nr", "id", "dl", "downlink", "trx"],
};

/// The last words of a heading that says no more than that its column tells rows apart.
const IDENTIFIERS: [&str; 5] = ["id", "name", "label", "code", "ref"];

impl Fit {
    pub fn is_one_word(self) -> bool {
        self.other_words == 0
    }
}

impl Vocabulary {
    /// `None` if the heading has none of the keywords.
    pub fn fit(&self, heading: &str) -> Option<Fit> {
        let words = words(heading);
        let group = words.iter().filter_map(|word| self.group_of(word)).min()?;
        let has_unknown_words = !words.iter().all(|word| self.knows(word));
        Some(Fit { group, has_unknown_words, other_words: words.len() - 1 })
    }

    pub fn is_plain(&self, heading: &str) -> bool {
        self.fit(heading).is_some_and(|fit| !fit.has_unknown_words)
    }

    /// Whether `text` has no word that this vocabulary lacks.
    pub fn knows_all(&self, text: &str) -> bool {
        self.unknown_words(text).is_empty()
    }

    pub fn unknown_words(&self, text: &str) -> Vec<String> {
        words(text).into_iter().filter(|word| !self.knows(word)).collect()
    }

    pub fn starts(&self, heading: &str) -> bool {
        words(heading).first().is_some_and(|word| self.group_of(word).is_some())
    }

    fn group_of(&self, word: &str) -> Option<usize> {
        self.keywords.iter().position(|group| is_among(word, group))
    }

    fn knows(&self, word: &str) -> bool {
        word.starts_with(char::is_numeric) || is_among(word, self.fillers) || self.group_of(word).is_some()
    }
}

/// The columns whose headings most surely say that they hold channels. `bcch`, `tch1` and `tch2` go together.
pub fn channel_columns(headings: &[String]) -> Vec<usize> {
    let group_of = |heading: &String| {
        if is_numbered_carrier(heading) {
            return CHANNEL.group_of(CARRIERS[0]);
        }
        let fit = CHANNEL.fit(heading).filter(|fit| !fit.has_unknown_words)?;
        // `tch channels` belongs with `bcch`.
        let carrier = words(heading).into_iter().find(|word| is_among(word, CARRIERS));
        carrier.map_or(Some(fit.group), |carrier| CHANNEL.group_of(&carrier))
    };
    let groups: Vec<Option<usize>> = headings.iter().map(group_of).collect();
    let Some(surest) = groups.iter().flatten().min().copied() else { return Vec::new() };
    // Beside `channel`, an `assigned channel` is another list.
    let is_bare =
        |column: usize| words(&headings[column]).iter().filter(|word| !word.starts_with(char::is_numeric)).count() == 1;
    let mut columns: Vec<usize> = (0..headings.len()).filter(|&column| groups[column] == Some(surest)).collect();
    if Some(surest) != CHANNEL.group_of(CARRIERS[0]) && columns.iter().any(|&column| is_bare(column)) {
        columns.retain(|&column| is_bare(column));
    }
    columns
}

/// `channels`, `bcch`, `tch1` or `arfcn`, and not the words that may mean much else.
pub fn is_surely_channel(heading: &str) -> bool {
    let last_sure_group = CHANNEL.group_of("arfcn");
    CHANNEL.fit(heading).is_some_and(|fit| !fit.has_unknown_words && Some(fit.group) <= last_sure_group)
}

pub fn is_control_channel(heading: &str) -> bool {
    words(heading).iter().any(|word| word.starts_with("bcch"))
}

/// `TRX2` is a cell's second transceiver, where `TRX` alone counts them.
pub fn is_numbered_carrier(heading: &str) -> bool {
    const MOST_CARRIERS: u32 = 32;
    let is_small = |number: &String| number.parse().is_ok_and(|number: u32| number <= MOST_CARRIERS);
    matches!(&words(heading)[..], [word, number] if word == "trx" && is_small(number))
}

/// It has a word for a channel, among others that hexspan does not know.
pub fn hints_at_channel(heading: &str) -> bool {
    let is_hint = |word: &String| ["bcch", "tch", "dch", "arfcn", "channel"].iter().any(|stem| word.starts_with(stem));
    is_numbered_carrier(heading) || words(heading).iter().any(is_hint)
}

/// Such as `TRANSMITTER ID`.
pub fn is_identifier(heading: &str) -> bool {
    words(heading).last().is_some_and(|word| IDENTIFIERS.contains(&word.as_str()))
}

/// Also in the plural.
pub fn is_among(word: &str, list: &[&str]) -> bool {
    list.contains(&word) || word.strip_suffix('s').is_some_and(|one| list.contains(&one))
}

/// The words and numbers of a heading, in lower case. `nTRX_2` has three.
pub fn words(heading: &str) -> Vec<String> {
    let characters: Vec<char> = heading.chars().collect();
    let mut words: Vec<String> = Vec::new();
    for (at, &c) in characters.iter().enumerate() {
        if !c.is_alphanumeric() && c != '%' {
            continue;
        }
        match words.last_mut() {
            Some(word) if continues_word(characters[at - 1], c, &characters[at + 1..]) => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
    }
    words
}

fn continues_word(before: char, c: char, after: &[char]) -> bool {
    if c.is_numeric() {
        return before.is_numeric();
    }
    // The C of `TRXCount` starts a word, and the X of `TRXs` does not.
    let starts_capitalised_word = matches!(after, [first, second, ..] if first.is_lowercase() && second.is_lowercase());
    let starts_word = c.is_uppercase() && (before.is_lowercase() || starts_capitalised_word);
    before.is_alphabetic() && c.is_alphabetic() && !starts_word
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_part_into_words_at_marks_capitals_and_digits() {
        assert_eq!(words("nTRX_2"), ["n", "trx", "2"]);
        assert_eq!(words("TRXCount (TRXs)"), ["trx", "count", "trxs"]);
        assert_eq!(words("Load% tch12"), ["load", "%", "tch", "12"]);
    }

    #[test]
    fn the_plainest_heading_fits_best() {
        let fits =
            ["demand", "peak demand", "demand growth", "TRX", "load"].map(|heading| DEMAND.fit(heading).unwrap());
        assert!(fits.is_sorted());
        assert!(!LONGITUDE.is_plain("long name") && LONGITUDE.fit("belongs").is_none());
    }
}
