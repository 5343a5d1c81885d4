//! The pseudo-code, transcribed word for word with no thought for speed. The engine must equal it.
//! It shares nothing with the engine but the random numbers, and is also the benchmark's yardstick.

/// Each call's channel, if it has one.
pub type Channels = Vec<Option<u32>>;

pub struct Literal {
    cell_of: Vec<usize>,
    /// Divided by `divisor` (Lemma 1).
    matrix: Vec<Vec<u32>>,
    divisor: u32,
}

impl Literal {
    pub fn new(demand: &[u32], matrix: &[Vec<u32>]) -> Self {
        let cell_of = (0..demand.len()).flat_map(|cell| vec![cell; demand[cell] as usize]).collect();
        let mut literal = Self { cell_of, matrix: matrix.to_vec(), divisor: 1 };
        let weights: Vec<u32> =
            literal.calls().flat_map(|u| (0..u).map(move |v| (u, v))).map(|(u, v)| literal.w(u, v)).collect();
        let largest = weights.iter().copied().max().unwrap_or(0);
        literal.divisor = (1..=largest).rev().find(|g| weights.iter().all(|w| w % g == 0)).unwrap_or(1);
        literal.matrix.iter_mut().flatten().for_each(|gap| *gap /= literal.divisor);
        literal
    }

    fn calls(&self) -> std::ops::Range<usize> {
        0..self.cell_of.len()
    }

    fn w(&self, u: usize, v: usize) -> u32 {
        self.matrix[self.cell_of[u]][self.cell_of[v]]
    }

    /// `key` is given d, r and Dmax.
    pub fn order(&self, draws: &[u64], key: impl Fn(u64, u64, u64) -> u64) -> Vec<usize> {
        let degree = |v| self.calls().filter(|&x| x != v).map(|x| u64::from(self.w(v, x))).sum::<u64>();
        let max = self.calls().map(degree).max().unwrap_or(0);
        let mut order: Vec<usize> = self.calls().collect();
        if max > 0 {
            assert!(draws.iter().all(|&r| r < max));
            order.sort_by_cached_key(|&v| (std::cmp::Reverse(key(degree(v), draws[v], max)), v));
        }
        order
    }

    fn fits(&self, f: &Channels, v: usize, c: u32) -> bool {
        self.calls().all(|y| y == v || f[y].is_none_or(|fy| c.abs_diff(fy) >= self.w(v, y)))
    }

    fn lowest_free(&self, f: &Channels, v: usize) -> Option<u32> {
        (0..u32::MAX).find(|&c| self.fits(f, v, c))
    }

    /// The real channels after assignment, compression and smoothing, and the swaps tried.
    pub fn run(&self, order: &[usize], tuple: usize, clique: usize) -> ([Channels; 3], u64) {
        let (assigned, swaps) = self.assign(order, tuple);
        let compressed = self.compress(assigned.clone(), order, clique);
        let smoothed = self.smooth(compressed.clone(), order);
        let real = |f: Channels| f.into_iter().map(|c| c.map(|c| c * self.divisor)).collect();
        ([assigned, compressed, smoothed].map(real), swaps)
    }

    fn assign(&self, order: &[usize], tuple: usize) -> (Channels, u64) {
        let (mut f, mut swaps) = (vec![None; order.len()], 0);
        for (i, &v) in order.iter().enumerate() {
            let previous_top = top(&f);
            f[v] = self.lowest_free(&f, v);
            if i > 0 && f[v] > previous_top {
                let rivals: Vec<usize> = order[..i].iter().copied().filter(|&x| self.w(x, v) > 0).collect();
                for others in (1..tuple).flat_map(|size| subsets(&rivals, size)) {
                    swaps += 1;
                    let (mut g, lifted) = (f.clone(), [vec![v], others].concat());
                    lifted.iter().for_each(|&x| g[x] = None);
                    lifted.iter().for_each(|&x| g[x] = self.lowest_free(&g, x));
                    if top(&g) < f[v] {
                        f = g;
                        break;
                    }
                }
            }
        }
        (f, swaps)
    }

    /// The first conflict-free triangle move of `v` with the lowest top.
    fn best_triangle(&self, f: &Channels, order: &[usize], v: usize) -> Option<Channels> {
        let placed = || order.iter().filter(|&&y| y != v).filter_map(|&y| Some((y, f[y]?)));
        let mut best: Option<Channels> = None;
        for (u, fu) in placed() {
            for (x, fx) in placed().filter(|&(x, fx)| x != u && fx >= fu) {
                let p = fu + self.w(u, v);
                let extra = (p + self.w(v, x)).saturating_sub(fx);
                let mut g: Channels =
                    self.calls().map(|y| f[y].map(|fy| if y == x || fy > fu { fy + extra } else { fy })).collect();
                g[v] = Some(p);
                if self.fits(&g, v, p) && best.as_ref().is_none_or(|best| top(&g) < top(best)) {
                    best = Some(g);
                }
            }
        }
        best
    }

    fn compress(&self, mut f: Channels, order: &[usize], clique: usize) -> Channels {
        loop {
            let mut highest = order.to_vec();
            highest.sort_by_key(|&v| std::cmp::Reverse(f[v]));
            let lift = |j: usize| {
                let mut g = f.clone();
                highest[..j].iter().for_each(|&v| g[v] = None);
                highest[..j].iter().try_fold(g, |g, &v| self.best_triangle(&g, order, v)).filter(|g| top(g) < top(&f))
            };
            match (1..=(clique - 2).min(order.len())).find_map(lift) {
                Some(g) => f = g,
                None => return f,
            }
        }
    }

    fn smooth(&self, mut f: Channels, order: &[usize]) -> Channels {
        loop {
            let before: u32 = f.iter().flatten().sum();
            for &v in order {
                f[v] = None;
                f[v] = self.lowest_free(&f, v);
            }
            if f.iter().flatten().sum::<u32>() >= before {
                return f;
            }
        }
    }
}

fn top(f: &Channels) -> Option<u32> {
    f.iter().flatten().copied().max()
}

/// In lexicographic order of position.
fn subsets(items: &[usize], size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let starting_at =
        |i: usize| subsets(&items[i + 1..], size - 1).into_iter().map(move |rest| [vec![items[i]], rest].concat());
    (0..items.len()).flat_map(starting_at).collect()
}
