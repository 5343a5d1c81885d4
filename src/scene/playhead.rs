//! The cursor of a run in full: a step, perhaps a try within it, and a beat.

use std::sync::Arc;

use super::beat::{Act, Beat, Mark, Stage, Subject, Trade};
use super::storyboard::{Storyboard, judge};
use crate::model::{CallId, Channel};
use crate::timeline::{Moment, Totals};

/// A place past the end of any storyboard, which means its last beat.
const LAST_BEAT: usize = usize::MAX;

#[derive(Clone)]
pub struct Playhead {
    /// The run as the engine left it after the step.
    pub step: Arc<Moment>,
    /// The number of the try, after stepping into the step.
    pub attempt: Option<u64>,
    pub storyboard: Arc<Storyboard>,
    /// Which of its beats is shown, from 0.
    pub place: usize,
    /// The beat has not happened yet, since it is being asked about.
    pub is_posed: bool,
    pub beat: Arc<Beat>,
    /// The run as the beat leaves it.
    pub shown: Arc<Moment>,
    /// Each call's channel just before the beat.
    pub earlier: Arc<[Option<Channel>]>,
    /// The user holds the beat's subject, and slides it along the band.
    is_held: bool,
}

impl Playhead {
    /// At the step's last beat.
    pub fn of(step: Moment) -> Self {
        let storyboard = Storyboard::of_step(&step).into();
        Self::new(step.into(), None, storyboard, LAST_BEAT, false)
    }

    /// One beat that is no part of `step`, and leaves the run as `shown`.
    pub fn aside(step: Arc<Moment>, shown: Arc<Moment>, title: String, beat: Beat, anchors: Vec<Channel>) -> Self {
        let storyboard = Arc::new(Storyboard { title, beats: vec![beat.clone()], anchors });
        let earlier = shown.channels.as_slice().into();
        Self {
            step,
            attempt: None,
            storyboard,
            place: 0,
            is_posed: false,
            beat: beat.into(),
            shown,
            earlier,
            is_held: false,
        }
    }

    /// The user holds `call` over `channel`.
    pub fn holding(step: Arc<Moment>, call: CallId, channel: Channel, anchors: Vec<Channel>) -> Self {
        let shown = step.with_call_on(call, channel);
        let mut beat = judge(&shown, call, channel);
        if let Some(from) = step.channel(call).filter(|&from| from != channel) {
            beat.marks.push(Mark::Ghost(call, from));
        }
        let title = format!("Sliding call {}", step.instance().call_name(call));
        Self { is_held: true, ..Self::aside(step, shown.into(), title, beat, anchors) }
    }

    /// The call that the user is sliding.
    pub fn held(&self) -> Option<CallId> {
        self.beat.subject.filter(|_| self.is_held).map(|subject| subject.call)
    }

    /// The picture is about one call, whatever is selected.
    pub fn ignores_selection(&self) -> bool {
        self.is_posed || self.is_held
    }

    /// At the last beat of one of the step's tries; or of the step itself, if there is no such try.
    pub fn inside(&self, attempt: Option<u64>) -> Self {
        let of_try = attempt.and_then(|attempt| Storyboard::of_try(&self.step, attempt));
        let (attempt, storyboard) = match of_try {
            Some(storyboard) => (attempt, storyboard),
            None => (None, Storyboard::of_step(&self.step)),
        };
        Self::new(self.step.clone(), attempt, storyboard.into(), LAST_BEAT, false)
    }

    /// A place past the end means the last.
    pub fn at_beat(&self, place: usize) -> Self {
        Self::new(self.step.clone(), self.attempt, self.storyboard.clone(), place, false)
    }

    /// Just before a beat, with its calls in sight and its outcome hidden.
    pub fn before_beat(&self, place: usize) -> Self {
        Self::new(self.step.clone(), self.attempt, self.storyboard.clone(), place, true)
    }

    pub fn with_mark(&self, mark: Mark) -> Self {
        let mut beat = Beat::clone(&self.beat);
        beat.marks.push(mark);
        Self { beat: Arc::new(beat), ..self.clone() }
    }

    /// The step, the try and the beat.
    pub fn cursor(&self) -> (usize, Option<u64>, usize) {
        (self.step.index, self.attempt, self.place)
    }

    /// Whether the last beat has happened.
    pub fn is_at_rest(&self) -> bool {
        self.place + 1 == self.storyboard.beats.len() && !self.is_posed
    }

    /// The next or the previous beat, across the ends of steps too, but not of tries.
    pub fn beside(&self, way: i32) -> Self {
        if way > 0 { self.next_beat() } else { self.previous_beat() }
    }

    fn next_beat(&self) -> Self {
        if self.is_posed {
            return self.at_beat(self.place);
        }
        let leaves_step = self.is_at_rest() && self.attempt.is_none() && !self.step.is_last();
        if leaves_step {
            return Self::of(self.step.at(self.step.index + 1)).at_beat(0);
        }
        self.at_beat(self.place + 1)
    }

    fn previous_beat(&self) -> Self {
        let leaves_step = self.place == 0 && self.attempt.is_none() && self.step.index > 0;
        if leaves_step {
            return Self::of(self.step.at(self.step.index - 1));
        }
        self.at_beat(self.place.saturating_sub(1))
    }

    fn new(step: Arc<Moment>, attempt: Option<u64>, storyboard: Arc<Storyboard>, place: usize, is_posed: bool) -> Self {
        let place = place.min(storyboard.beats.len() - 1);
        let earlier_beats = &storyboard.beats[..place];
        let own_beat = &storyboard.beats[place];

        let before_step = channels_before(&step);
        let mut channels = before_step.clone();
        for beat in earlier_beats {
            beat.play(&mut channels, &before_step);
        }
        let earlier = Arc::from(channels.as_slice());

        let beat = if is_posed {
            posed(own_beat, earlier_beats.last(), &channels)
        } else {
            own_beat.play(&mut channels, &before_step);
            own_beat.clone()
        };
        let shown = if channels == step.channels { step.clone() } else { Arc::new(step.midway(channels)) };
        Self { step, attempt, storyboard, place, is_posed, beat: Arc::new(beat), shown, earlier, is_held: false }
    }
}

fn channels_before(step: &Moment) -> Vec<Option<Channel>> {
    match step.index {
        0 => vec![None; step.channels.len()],
        index => step.timeline.channels_at(index - 1),
    }
}

/// The beat that is `asked` about, before it happens: it has its own calls, but the marks of the `previous` one.
fn posed(asked: &Beat, previous: Option<&Beat>, channels: &[Option<Channel>]) -> Beat {
    let act = if asked.act == Act::Degree { Act::Degree } else { Act::Look };
    let mut beat = Beat::still(act, String::new(), Totals::of(channels));
    beat.cast = asked.cast.clone();
    if let Some(trade) = &asked.trade {
        let stage = if trade.stage > Stage::Cut { Stage::Cut } else { Stage::TakenOut };
        beat.trade = Some(Trade { stage, ..trade.clone() });
        beat.cast.retain(|player| stage == Stage::Cut || player.letter == 'v');
    }
    beat.lines = asked.lines.clone();
    if let Some(Subject { call, .. }) = asked.subject {
        beat.subject = Some(Subject { call, seat: channels[call.index()], from: None });
    }
    if let Some(previous) = previous {
        beat.marks = previous.marks.clone();
        beat.marks.retain(|mark| !matches!(mark, Mark::Clash(_) | Mark::Gap(..)));
    }
    beat
}
