//! Solves a printed worksheet by its printed rules. It reads nothing but the page, and shares no code with hexspan.

use std::collections::BTreeMap;

pub type Rows = Vec<Vec<String>>;

/// Every table of this class, with its row of headings.
pub fn tables(page: &str, class: &str) -> Vec<Rows> {
    let opening = format!("<table class=\"{class}\">");
    let field = |markup: &str| markup.split(['>', '<']).nth(1).unwrap().to_owned();
    let row = |markup: &str| markup.split("<t").skip(1).map(field).collect();
    let table = |markup: &str| markup.split("</table>").next().unwrap().split("<tr>").skip(1).map(row).collect();
    page.split(&opening).skip(1).map(table).collect()
}

pub struct Student<'a> {
    sheet: &'a str,
    separations: Rows,
    order: Vec<String>,
    channels: BTreeMap<String, u32>,
}

fn cell_of(call: &str) -> &str {
    call.split('#').next().unwrap()
}

impl<'a> Student<'a> {
    pub fn new(sheet: &'a str) -> Self {
        let order = sheet.split("the order is: <b>").nth(1).unwrap().split('<').next().unwrap();
        let order = order.split(", ").map(str::to_owned).collect();
        Self { sheet, separations: tables(sheet, "separations").remove(0), order, channels: BTreeMap::new() }
    }

    fn separation(&self, a: &str, b: &str) -> u32 {
        let column = self.separations[0].iter().rposition(|name| name == cell_of(b)).unwrap();
        self.separations[1..].iter().find(|row| row[0] == cell_of(a)).unwrap()[column].parse().unwrap()
    }

    fn take_first_room(&mut self, call: &str) -> u32 {
        self.channels.remove(call);
        let is_room = |room: &u32| self.channels.iter().all(|(x, at)| at.abs_diff(*room) >= self.separation(call, x));
        let room = (0..u32::MAX).find(is_room).unwrap();
        self.channels.insert(call.to_owned(), room);
        room
    }

    fn top(&self) -> u32 {
        *self.channels.values().max().unwrap()
    }

    pub fn degree(&self, cell: &str) -> u32 {
        let call = self.order.iter().find(|call| cell_of(call) == cell).unwrap();
        self.order.iter().filter(|other| *other != call).map(|other| self.separation(call, other)).sum()
    }

    pub fn assign(&mut self) -> Rows {
        let mut rows = Vec::new();
        for v in self.order.clone() {
            let room = self.take_first_room(&v);
            let is_highest = self.channels.iter().all(|(other, &at)| *other == v || at < room);
            let swaps_now = self.sheet.contains("try <i>swaps</i>") && !rows.is_empty() && is_highest;
            let swaps = if swaps_now { self.try_swaps(&v, room) } else { Vec::new() };
            rows.push(vec![v, room.to_string(), swaps.join("; "), self.top().to_string()]);
        }
        rows
    }

    fn try_swaps(&mut self, v: &str, was: u32) -> Vec<String> {
        let is_rival = |x: &&String| *x != v && self.channels.contains_key(*x) && self.separation(v, x) > 0;
        let rivals: Vec<String> = self.order.iter().filter(is_rival).cloned().collect();
        let mut sets: Vec<Vec<String>> = rivals.iter().map(|x| vec![x.clone()]).collect();
        if self.sheet.contains("every set of 2 rivals, and so on up to 2,") {
            for (place, first) in rivals.iter().enumerate() {
                sets.extend(rivals[place + 1..].iter().map(|second| vec![first.clone(), second.clone()]));
            }
        }
        let before = self.channels.clone();
        let mut notes = Vec::new();
        for set in sets {
            self.channels.retain(|call, _| !set.contains(call));
            let mut rooms = vec![self.take_first_room(v)];
            rooms.extend(set.iter().map(|x| self.take_first_room(x)));
            let is_kept = rooms.iter().all(|&room| room < was);
            let rooms: Vec<String> = rooms.iter().map(u32::to_string).collect();
            notes.push(format!("{} ({}) {}", set.join(" and "), rooms.join(", "), if is_kept { "kept" } else { "no" }));
            if is_kept {
                break;
            }
            self.channels = before.clone();
        }
        notes
    }

    pub fn compress(&mut self) -> Rows {
        let printed = tables(self.sheet, "rounds").pop().map_or(Vec::new(), |table| table[1..].to_vec());
        let mut rows = Vec::new();
        for round in printed.chunk_by(|a, b| a[0] == b[0]) {
            let mut highest = self.order.clone();
            highest.sort_by_key(|call| std::cmp::Reverse(self.channels[call]));
            highest.truncate(round.len());
            self.channels.retain(|call, _| !highest.contains(call));
            for (row, v) in round.iter().zip(highest) {
                let [p, slide] = self.make_room(&v, &row[1], &row[2]);
                rows.push([&row[..3], &[v, p.to_string(), slide.to_string(), self.top().to_string()]].concat());
            }
        }
        rows
    }

    fn make_room(&mut self, v: &str, u: &str, x: &str) -> [u32; 2] {
        let of_u = self.channels[u];
        let p = of_u + self.separation(v, u);
        let slide = (p + self.separation(v, x)).saturating_sub(self.channels[x]);
        for (call, channel) in &mut self.channels {
            if call == x || *channel > of_u {
                *channel += slide;
            }
        }
        self.channels.insert(v.to_owned(), p);
        [p, slide]
    }

    /// The channels before, and after each pass.
    pub fn smooth(&mut self) -> Rows {
        let mut rows = vec![self.order.iter().map(|call| self.channels[call].to_string()).collect()];
        while rows.len() < 2 || rows[rows.len() - 1] != rows[rows.len() - 2] {
            rows.push(self.order.clone().iter().map(|call| self.take_first_room(call).to_string()).collect());
        }
        rows
    }

    pub fn marks_in(&self, cell: &str, channel: u32) -> String {
        let call = self.channels.iter().find(|&(call, &at)| cell_of(call) == cell && at == channel);
        call.map_or(String::new(), |(call, _)| format!("#{}", call.split('#').nth(1).unwrap_or("1")))
    }

    /// The span, the sum of the channels and their number.
    pub fn score(&self) -> [u32; 3] {
        let lowest = self.channels.values().min().unwrap();
        [self.top() - lowest, self.channels.values().sum(), self.channels.len() as u32]
    }
}
