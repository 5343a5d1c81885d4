//! The band as one call sees it: each rival is a block that casts a shadow on the channels that it
//! rules out, and a channel with no shadow is room.

use std::ops::RangeInclusive;

use super::beat::{Beat, Mark, Subject};
use super::marks::{Ink, Label, Lighting, Tint};
use super::ruler::Extent;
use super::rules::{Lane, Rules};
use super::snapshot::Snapshot;
use crate::model::{CallId, Channel};
use crate::timeline::Timeline;

pub struct Band {
    /// Each lane, with its blocks in the order in which to paint them.
    pub lanes: Vec<(Lane, Vec<Block>)>,
    /// The letter of the call that it is about.
    pub letter: char,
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
    /// `None` in an example.
    pub call: Option<CallId>,
    pub channel: Channel,
    /// Where it glides from.
    pub from: Channel,
    /// It rules out the channels that are nearer than this.
    pub separation: u32,
    pub tint: Tint,
    pub letter: Option<char>,
    /// The name of its cell.
    pub name: String,
}

impl Block {
    fn plain(channel: Channel, separation: u32, tint: Tint) -> Self {
        Self { call: None, channel, from: channel, separation, tint, letter: None, name: String::new() }
    }

    pub fn shadow(&self) -> Option<RangeInclusive<Channel>> {
        let reach = self.separation.checked_sub(1)?;
        Some(self.channel.saturating_sub(reach)..=self.channel + reach)
    }
}

/// Marks a pinned call.
pub const PIN: char = '†';
/// A band with more calls than this is too crowded for their names.
const MOST_NAMED: usize = 200;

impl Band {
    pub fn of(snapshot: &Snapshot, beat: &Beat, subject: Subject, lighting: &Lighting) -> Self {
        let (now, rules) = (&snapshot.now, &snapshot.rules);
        let (problem, own) = (now.problem(), now.problem().cell_of(subject.call));
        let mut separations = vec![0; problem.cell_count()];
        problem.links(own).iter().for_each(|link| separations[link.cell.index()] = link.gap);
        let mut lanes: Vec<_> = rules.lanes().iter().map(|lane| (lane.clone(), Vec::new())).collect();
        let roles = beat.roles();
        // Thousands of calls may share the lane of the rest, where one block a channel is enough.
        let mut is_drawn = vec![false; (now.step().top as usize + 1).min(4 * problem.call_count())];
        for (cell, &separation) in problem.cells().zip(&separations) {
            let (lane, blocks) = &mut lanes[rules.lane(own, cell, separation)];
            for &(channel, call) in now.held(cell).iter().filter(|&&(_, call)| call != subject.call) {
                let role = roles.iter().find(|role| role.0 == call);
                let is_plain = role.is_none() && separation == 0 && cell != own;
                if is_plain
                    && (problem.is_limited()
                        || is_drawn.get_mut(channel as usize).is_some_and(|it| std::mem::replace(it, true)))
                {
                    continue;
                }
                let usual = if lighting.calls.contains(&call) { Tint::Listed } else { lane.tint };
                blocks.push(Block {
                    call: Some(call),
                    from: snapshot.playhead.earlier[call.index()].unwrap_or(channel),
                    letter: role.map(|role| role.1).or(problem.pin(call).map(|_| PIN)),
                    name: if problem.call_count() <= MOST_NAMED {
                        now.instance().short_name(cell)
                    } else {
                        String::new()
                    },
                    ..Block::plain(channel, separation, role.map_or(usual, |role| role.2))
                });
            }
        }
        lanes.iter_mut().for_each(|(_, blocks)| blocks.sort_by_key(|block| block.tint));
        let (letter, tint) = beat.role(subject.call).unwrap_or(('v', Tint::Lead));
        let seat = subject.seat.map(|channel| Block {
            call: Some(subject.call),
            from: subject.from.unwrap_or(channel),
            letter: Some(letter),
            ..Block::plain(channel, 0, tint)
        });
        let mut anchors = snapshot.playhead.storyboard.anchors.clone();
        anchors.extend(subject.seat.into_iter().chain(snapshot.viewpoint.channel));
        anchors.extend(beat.marks.iter().filter_map(|mark| if let Mark::Better(at) = mark { Some(at) } else { None }));
        Self {
            lanes,
            letter,
            seat,
            room: (!snapshot.playhead.is_posed).then(|| now.free_for(subject.call)),
            barred: problem.usable(own).complement().ranges().to_vec(),
            ghosts: ghosts(&now.timeline, rules, beat),
            marks: beat.marks.clone(),
            top: (beat.totals.placed > 0).then_some(beat.totals.top),
            labels: beat.labels(),
            selected: snapshot.viewpoint.channel,
            extent: extent(&now.timeline, anchors),
        }
    }

    /// One made-up rival in each lane, with a channel of room between their shadows.
    pub fn example(rules: &Rules, unit: u32) -> Self {
        let (mut lanes, mut room, mut next) = (Vec::new(), Vec::new(), 0);
        let mut barred = Vec::new();
        for lane in rules.lanes() {
            if lane.tint == Tint::Barred {
                barred.push(next..=next + 2);
                next += 3;
                lanes.push((lane.clone(), Vec::new()));
                continue;
            }
            let block = Block::plain(next + lane.most.saturating_sub(unit), lane.most, lane.tint);
            next = block.channel + lane.most.max(unit);
            match lane.most {
                0 => room.push(block.channel..=next),
                _ => room.push(next..=next),
            }
            next += unit;
            lanes.push((lane.clone(), vec![block]));
        }
        room.push(next..=Channel::MAX - 1);
        let first = *room[0].start();
        Self {
            lanes,
            letter: 'v',
            seat: Some(Block { letter: Some('v'), ..Block::plain(first, 0, Tint::Lead) }),
            room: Some(room),
            barred,
            ghosts: Vec::new(),
            marks: Vec::new(),
            top: None,
            labels: vec![Label::new(first, "first room", Ink::Good)],
            selected: None,
            extent: Extent { unit, base: 0, peak: next, anchors: vec![0, first] },
        }
    }
}

pub fn ghosts(timeline: &Timeline, rules: &Rules, beat: &Beat) -> Vec<(Option<usize>, Channel, Tint)> {
    let problem = timeline.problem();
    let ghost = |mark: &Mark| {
        let (&Mark::Ghost(call, channel), subject) = (mark, beat.subject?.call) else { return None };
        let lane = rules.lane(problem.cell_of(subject), problem.cell_of(call), problem.weight(subject, call));
        Some(((call != subject).then_some(lane), channel, beat.role(call).map_or(Tint::Lead, |role| role.1)))
    };
    beat.marks.iter().filter_map(ghost).collect()
}

pub fn extent(timeline: &Timeline, anchors: Vec<Channel>) -> Extent {
    // A user's own channels need not be multiples of the divisor.
    let is_engines = timeline.recipe.start.is_none() && timeline.recipe.edits.is_empty();
    let (base, peak) = timeline.extent().into_inner();
    // The edges of a licensed band are in sight too, if they are near.
    let peak = Some(timeline.problem().roof())
        .filter(|&roof| roof <= peak + (peak - base) / 2)
        .map_or(peak, |roof| peak.max(roof));
    Extent { unit: if is_engines { timeline.problem().divisor() } else { 1 }, base, peak, anchors }
}
