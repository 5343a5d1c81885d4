//! The band as one call sees it: each rival is a block that casts a shadow on the channels that it
//! rules out, and a channel with no shadow is room.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use unicode_width::UnicodeWidthStr;

use super::beat::{Beat, Mark, Role, Subject};
use super::marks::{Ink, Label, Lighting, Tint};
use super::ruler::Extent;
use super::rules::{Lane, Rules, separations_from};
use super::snapshot::Snapshot;
use crate::model::{CallId, CellId, Channel};
use crate::timeline::{Moment, Timeline};

/// Marks a pinned call.
pub const PIN: char = '†';
/// A band with more calls than this is too crowded for their names.
const MOST_NAMED: usize = 200;
/// Repeated blocks are only looked for among so many channels for each call, since the top may be huge.
const CHANNELS_WATCHED_PER_CALL: usize = 4;

pub struct Lanes {
    /// Each lane, with its blocks in the order in which to paint them.
    pub rows: Vec<(Lane, Vec<Block>)>,
    /// The letter and the tint of the call that it is about.
    pub letter: char,
    pub tint: Tint,
    pub seat: Option<Block>,
    /// `None` while the user is asked for it.
    pub room: Option<Vec<RangeInclusive<Channel>>>,
    /// Those that its cell may not use, which shade the last lane.
    pub barred: Vec<RangeInclusive<Channel>>,
    /// Channels that calls have left, each with its lane; no lane is the row of the room.
    pub ghosts: Vec<(Option<usize>, Channel, Tint)>,
    pub marks: Vec<Mark>,
    pub top: Option<Channel>,
    pub labels: Vec<Label>,
    pub selected: Option<Channel>,
    pub extent: Extent,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// `None` where it stands for no call of the run.
    pub call: Option<CallId>,
    pub channel: Channel,
    /// Where it glides from.
    pub from: Channel,
    /// It rules out the channels that are nearer than this.
    pub separation: u32,
    pub tint: Tint,
    pub letter: Option<char>,
    /// The names of the cells on its channel.
    pub name: String,
}

impl Block {
    pub(super) fn plain(channel: Channel, separation: u32, tint: Tint) -> Self {
        Self { call: None, channel, from: channel, separation, tint, letter: None, name: String::new() }
    }

    /// Names each of `blocks` after the cells of the `calls` on its channel: "BG", or with longer names "c1+".
    /// A crowded band has no names.
    pub(super) fn name_all(blocks: &mut [Self], now: &Moment, calls: impl Iterator<Item = (CallId, Channel)>) {
        if now.problem().call_count() > MOST_NAMED {
            return;
        }
        let mut names: BTreeMap<Channel, Vec<String>> = BTreeMap::new();
        for (call, channel) in calls {
            names.entry(channel).or_default().push(now.instance().short_name(now.problem().cell_of(call)));
        }
        for block in blocks {
            if let Some(names) = names.get(&block.channel) {
                block.name = joined(names);
            }
        }
    }

    pub fn shadow(&self) -> Option<RangeInclusive<Channel>> {
        let reach = self.separation.checked_sub(1)?;
        Some(self.channel.saturating_sub(reach)..=self.channel + reach)
    }
}

fn joined(names: &[String]) -> String {
    let are_letters = names.iter().all(|name| name.width() == 1);
    if are_letters || names.len() == 1 { names.concat() } else { format!("{}+", names[0]) }
}

impl Lanes {
    pub fn of(snapshot: &Snapshot, beat: &Beat, subject: Subject, lighting: &Lighting) -> Self {
        let now = &snapshot.now;
        let home = now.problem().cell_of(subject.call);
        let role = beat.role(subject.call).unwrap_or(Role { call: subject.call, letter: 'v', tint: Tint::Lead });
        let seat = subject.seat.map(|channel| Block {
            call: Some(subject.call),
            from: subject.from.unwrap_or(channel),
            letter: Some(role.letter),
            ..Block::plain(channel, 0, role.tint)
        });
        let room = if snapshot.playhead.is_posed { None } else { Some(now.free_for(subject.call)) };
        Self {
            rows: LaneFiller::new(snapshot, beat, home, Some(subject.call), lighting).fill(),
            letter: role.letter,
            tint: role.tint,
            seat,
            room,
            barred: barred_for(now, home),
            ghosts: ghosts(&now.timeline, &snapshot.rules, beat),
            marks: beat.marks.clone(),
            top: (beat.totals.placed > 0).then_some(beat.totals.top),
            labels: beat.labels(),
            selected: snapshot.viewpoint.channel,
            extent: extent_on_show(snapshot, anchors(snapshot, beat, subject)),
        }
    }

    /// As a new call of `cell` would see it, which may not raise the top.
    pub fn of_arrival(snapshot: &Snapshot, beat: &Beat, cell: CellId, lighting: &Lighting) -> Self {
        let now = &snapshot.now;
        let top = now.step().top;
        let room = now.free_ranges(cell, top);
        let first_room = room.first().map(|room| *room.start());
        let mut labels = beat.labels();
        labels.extend(first_room.map(|channel| Label::new(channel, "room", Ink::Good)));
        Self {
            rows: LaneFiller::new(snapshot, beat, cell, None, lighting).fill(),
            letter: 'v',
            tint: Tint::Lead,
            seat: None,
            room: Some(room),
            barred: barred_for(now, cell),
            ghosts: Vec::new(),
            marks: Vec::new(),
            top: Some(top),
            labels,
            selected: snapshot.viewpoint.channel,
            extent: extent(&now.timeline, vec![first_room.unwrap_or(top), top]),
        }
    }

    /// The heading of the lanes, which turn from one call to another within a step.
    pub fn whose_view(&self) -> String {
        format!("seen by {}", self.letter)
    }
}

/// Sorts the placed calls into the lanes of one subject.
struct LaneFiller<'a> {
    snapshot: &'a Snapshot,
    lighting: &'a Lighting,
    home: CellId,
    /// `None` for a call that does not exist yet.
    subject: Option<CallId>,
    roles: Vec<Role>,
    /// By channel: a call that is nothing to the subject is already drawn there.
    has_stranger: Vec<bool>,
}

impl<'a> LaneFiller<'a> {
    fn new(snapshot: &'a Snapshot, beat: &Beat, home: CellId, subject: Option<CallId>, lighting: &'a Lighting) -> Self {
        let now = &snapshot.now;
        let watched = (now.step().top as usize + 1).min(CHANNELS_WATCHED_PER_CALL * now.problem().call_count());
        Self { snapshot, lighting, home, subject, roles: beat.roles(), has_stranger: vec![false; watched] }
    }

    fn fill(mut self) -> Vec<(Lane, Vec<Block>)> {
        let now = &self.snapshot.now;
        let rules = &self.snapshot.rules;
        let home = self.home;
        let mut lanes: Vec<(Lane, Vec<Block>)> = rules.lanes().iter().map(|lane| (lane.clone(), Vec::new())).collect();
        for (cell, separation) in now.problem().cells().zip(separations_from(now.problem(), home)) {
            let (lane, blocks) = &mut lanes[rules.lane(home, cell, separation)];
            for &(channel, call) in now.held(cell) {
                if Some(call) == self.subject {
                    continue;
                }
                let is_stranger = separation == 0 && cell != home && self.role(call).is_none();
                if is_stranger && !self.admit_stranger(channel) {
                    continue;
                }
                blocks.push(self.block(call, channel, separation, lane));
            }
        }
        for (_, blocks) in &mut lanes {
            blocks.sort_by_key(|block| block.tint);
            let calls: Vec<(CallId, Channel)> =
                blocks.iter().filter_map(|block| Some((block.call?, block.channel))).collect();
            Block::name_all(blocks, now, calls.into_iter());
        }
        lanes
    }

    fn role(&self, call: CallId) -> Option<&Role> {
        self.roles.iter().find(|role| role.call == call)
    }

    /// Thousands of calls may share the lane of the rest, where one block a channel is enough unless they are named.
    /// Under limits they have no lane.
    fn admit_stranger(&mut self, channel: Channel) -> bool {
        if self.snapshot.now.problem().is_limited() {
            return false;
        }
        if self.snapshot.now.problem().call_count() <= MOST_NAMED {
            return true;
        }
        let Some(has_stranger) = self.has_stranger.get_mut(channel as usize) else { return true };
        let is_first = !*has_stranger;
        *has_stranger = true;
        is_first
    }

    fn block(&self, call: CallId, channel: Channel, separation: u32, lane: &Lane) -> Block {
        let now = &self.snapshot.now;
        let problem = now.problem();
        let mut block = Block::plain(channel, separation, lane.tint);
        block.call = Some(call);
        block.from = self.snapshot.playhead.earlier[call.index()].unwrap_or(channel);
        if problem.pin(call).is_some() {
            block.letter = Some(PIN);
        }
        if let Some(role) = self.role(call) {
            block.letter = Some(role.letter);
            block.tint = role.tint;
        } else if self.lighting.calls.contains(&call) {
            block.tint = Tint::Listed;
        }
        block
    }
}

/// The channels that must be in sight.
fn anchors(snapshot: &Snapshot, beat: &Beat, subject: Subject) -> Vec<Channel> {
    let mut anchors = snapshot.playhead.storyboard.anchors.clone();
    if let Some(seat) = subject.seat.filter(|_| snapshot.playhead.held().is_none()) {
        anchors.push(seat);
    }
    if let Some(selected) = snapshot.viewpoint.channel {
        anchors.push(selected);
    }
    for &mark in &beat.marks {
        if let Mark::Better(channel) = mark {
            anchors.push(channel);
        }
    }
    anchors
}

fn barred_for(now: &Moment, cell: CellId) -> Vec<RangeInclusive<Channel>> {
    now.problem().usable(cell).to_set().complement().ranges().to_vec()
}

/// A call can slide to any channel. A plan by hand starts on the ruler of the run that it is compared with.
fn extent_on_show(snapshot: &Snapshot, anchors: Vec<Channel>) -> Extent {
    let mut own = extent(&snapshot.now.timeline, anchors);
    if snapshot.playhead.held().is_some() {
        own.unit = 1;
    }
    match &snapshot.compared {
        Some(other) if snapshot.recipe().origin.is_by_hand() => own.joined(&extent(&other.timeline, Vec::new())),
        _ => own,
    }
}

/// See [`Lanes::ghosts`].
pub fn ghosts(timeline: &Timeline, rules: &Rules, beat: &Beat) -> Vec<(Option<usize>, Channel, Tint)> {
    let Some(Subject { call: subject, .. }) = beat.subject else { return Vec::new() };
    let problem = timeline.problem();
    let mut ghosts = Vec::new();
    for &mark in &beat.marks {
        let Mark::Ghost(call, channel) = mark else { continue };
        let lane = if call == subject {
            None
        } else {
            Some(rules.lane(problem.cell_of(subject), problem.cell_of(call), problem.weight(subject, call)))
        };
        let tint = beat.role(call).map_or(Tint::Lead, |role| role.tint);
        ghosts.push((lane, channel, tint));
    }
    ghosts
}

pub fn extent(timeline: &Timeline, anchors: Vec<Channel>) -> Extent {
    // A user's own channels need not be multiples of the divisor.
    let unit = if timeline.recipe.follows_from_options() { timeline.problem().divisor() } else { 1 };
    let (base, mut peak) = timeline.extent().into_inner();
    // The upper edge of the band is in sight too, if it is near.
    let roof = timeline.problem().highest_usable();
    if roof <= peak + (peak - base) / 2 {
        peak = peak.max(roof);
    }
    Extent { unit, base, peak, anchors }
}
