//! The rules as they are printed. A student needs nothing else, so they leave no choice open.

use crate::engine::{Options, Part};
use crate::teach::homework::Exercise;

pub const TERMS: &str = "Each cell needs a channel for each of its calls; B#2 is the second call of cell B. Channels \
    are whole numbers from 0. The table gives the <i>separation</i> of two calls: their channels must differ by at \
    least that much. Two calls with a separation above 0 are <i>rivals</i>. A call's <i>first room</i> is the lowest \
    channel that keeps its separation from every other call that has a channel at that moment. The <i>top</i> is the \
    highest channel in use, the <i>span</i> is the top minus the lowest, and <i>Y</i> is the mean channel of all \
    calls.";

pub const ORDERING: &str = "A call's <i>degree</i> is the sum of its separations from all other calls, those of its \
    own cell too. Add it up for one call of each cell.";

pub const SMOOTHING: &str = "In a <i>pass</i>, each call in turn, in the order of part 1, gives up its channel and \
    takes its first room, which may be the same channel. Stop after the first pass in which no call moves.";

const FIRST_FIT: &str = "Take the calls in the order of part 1. Give each call, v, its first room.";

const SWAPS: &str = "If v is not the first call, and its channel is higher than every other, try <i>swaps</i>. Go \
    through the rivals x of v that have a channel, in the order of part 1. Take out v and x, give v its first room, \
    and then give x its own. If both are now lower than v was, keep the swap and go on to the next call. If not, put \
    both back and try the next x.";

const TRIANGLE: &str = "Take out v, the call on top. Its new channel is <i>p = the channel of u + the separation of \
    v and u</i>. The <i>slide</i> is <i>p + the separation of v and x &minus; the channel of x</i>, or 0 if that is \
    negative. Add the slide to x, and to every other call whose channel is higher than that of u. All other calls \
    stay, also those on the channel of u. Then give v the channel p.";

const CLIQUE: &str = "Where a round has several rows, first take out as many of the highest calls. Each row then puts \
    one back as its v: the highest first and, of equals, the earlier in the order.";

pub fn assignment(options: &Options) -> String {
    if !options.runs(Part::Forced) {
        return FIRST_FIT.to_owned();
    }
    let most_rivals = options.tuple - 1;
    let larger = if most_rivals > 1 {
        format!(
            " If no single x helps, try every set of 2 rivals, and so on up to {most_rivals}, as a dictionary would \
             list them by the order. Take out v and the set, and give v and then each of the set, in order, its first \
             room. Keep the first swap after which all of them are lower than v was."
        )
    } else {
        String::new()
    };
    format!("{FIRST_FIT} {SWAPS}{larger} If no swap is kept, v stays where it was.")
}

/// Weighing every triangle by hand would take hours, so the sheet names those that win.
pub fn compression(exercise: &Exercise) -> String {
    if exercise.rounds.is_empty() {
        return "No compression lowers the top of this plan, so it stays as it is.".to_owned();
    }
    let has_clique = exercise.rounds.windows(2).any(|pair| pair[0].number == pair[1].number);
    let clique = if has_clique { CLIQUE } else { "" };
    let opening = "Each row names the two calls, u and x, that make room at the least cost.";
    format!("{opening} {TRIANGLE} {clique} No further round lowers the top.")
}
