//! The transport problem in which each node sends as much as it receives, by the Hungarian method.
//!
//! A route's *slack* is its cost less the prices at its two ends, and goods travel only where that
//! is 0. From a node with goods left, a tree of such routes is grown, changing the prices as needed,
//! until it reaches a node that wants more.

/// The cost between nodes that cannot trade.
pub const NO_ROUTE: i64 = i64::MAX / 4;
/// Passes over the nodes that each step of a tree is charged, besides one for each new sender.
const PASSES_PER_STEP: usize = 4;

/// By node, with `leaving[a] + entering[b] <= costs[a][b]`.
pub struct Prices {
    pub leaving: Vec<i64>,
    pub entering: Vec<i64>,
}

/// The prices that prove the least cost, when node n both sends and receives `amounts[n]`.
pub fn optimal_prices(costs: &[Vec<i64>], amounts: &[u32], work: &mut u64) -> Prices {
    let size = amounts.len();
    let mut transport = Transport {
        costs,
        prices: Prices { leaving: vec![0; size], entering: vec![0; size] },
        flow: vec![vec![0; size]; size],
        wanted: amounts.to_vec(),
    };
    for (source, &amount) in amounts.iter().enumerate() {
        let mut unsent = amount;
        while unsent > 0 {
            let mut tree = Tree::new(source, size);
            let Some(sink) = transport.grow(&mut tree, work) else { return transport.prices };
            unsent -= transport.send(&tree, sink, unsent);
        }
    }
    transport.prices
}

/// A way to a receiver. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Route {
    slack: i64,
    sender: usize,
}

struct Tree {
    /// The source first.
    senders: Vec<usize>,
    /// By sender: the receiver through which it joined, and to which it could send less.
    joined_through: Vec<Option<usize>>,
    /// By receiver.
    is_reached: Vec<bool>,
    best_route: Vec<Route>,
}

impl Tree {
    fn new(source: usize, size: usize) -> Self {
        Self {
            senders: vec![source],
            joined_through: vec![None; size],
            is_reached: vec![false; size],
            best_route: vec![Route { slack: NO_ROUTE, sender: source }; size],
        }
    }

    fn nearest_unreached(&self) -> Option<usize> {
        let unreached = (0..self.is_reached.len()).filter(|&receiver| !self.is_reached[receiver]);
        unreached.min_by_key(|&receiver| self.best_route[receiver].slack)
    }

    /// The senders and receivers of the routes from `sink` back to the source.
    fn path_from(&self, sink: usize) -> Vec<(usize, usize)> {
        let mut path = Vec::new();
        let mut next = Some(sink);
        while let Some(receiver) = next {
            let sender = self.best_route[receiver].sender;
            path.push((sender, receiver));
            next = self.joined_through[sender];
        }
        path
    }
}

struct Transport<'a> {
    costs: &'a [Vec<i64>],
    prices: Prices,
    /// By sender and receiver.
    flow: Vec<Vec<u32>>,
    /// By receiver: how much it still lacks.
    wanted: Vec<u32>,
}

impl Transport<'_> {
    fn size(&self) -> usize {
        self.wanted.len()
    }

    /// Grows `tree` until it reaches a receiver that wants more.
    fn grow(&mut self, tree: &mut Tree, work: &mut u64) -> Option<usize> {
        let mut scanned = 0;
        loop {
            *work += (self.size() * (PASSES_PER_STEP + tree.senders.len() - scanned)) as u64;
            while scanned < tree.senders.len() {
                self.offer_routes(tree.senders[scanned], tree);
                scanned += 1;
            }
            let receiver = tree.nearest_unreached()?;
            self.take_up_slack(tree.best_route[receiver].slack, tree);
            tree.is_reached[receiver] = true;
            if self.wanted[receiver] > 0 {
                return Some(receiver);
            }
            self.add_suppliers_of(receiver, tree);
        }
    }

    fn offer_routes(&self, sender: usize, tree: &mut Tree) {
        for (receiver, best) in tree.best_route.iter_mut().enumerate() {
            if !tree.is_reached[receiver] {
                let slack = self.costs[sender][receiver] - self.prices.leaving[sender] - self.prices.entering[receiver];
                *best = Route { slack, sender }.min(*best);
            }
        }
    }

    /// Changes the prices so that routes out of the tree lose `slack`, and those inside it stay as they are.
    fn take_up_slack(&mut self, slack: i64, tree: &mut Tree) {
        for &sender in &tree.senders {
            self.prices.leaving[sender] += slack;
        }
        for (receiver, &is_reached) in tree.is_reached.iter().enumerate() {
            if is_reached {
                self.prices.entering[receiver] -= slack;
            } else {
                tree.best_route[receiver].slack -= slack;
            }
        }
    }

    fn add_suppliers_of(&self, receiver: usize, tree: &mut Tree) {
        for (sender, sent) in self.flow.iter().enumerate() {
            let is_in_tree = sender == tree.senders[0] || tree.joined_through[sender].is_some();
            if sent[receiver] > 0 && !is_in_tree {
                tree.joined_through[sender] = Some(receiver);
                tree.senders.push(sender);
            }
        }
    }

    /// Sends as much as it can, up to `most`, through `tree` to `sink`. Tells how much that was.
    fn send(&mut self, tree: &Tree, sink: usize, most: u32) -> u32 {
        let path = tree.path_from(sink);
        let mut amount = most.min(self.wanted[sink]);
        for &(sender, _) in &path {
            if let Some(former) = tree.joined_through[sender] {
                amount = amount.min(self.flow[sender][former]);
            }
        }
        for (sender, receiver) in path {
            self.flow[sender][receiver] += amount;
            if let Some(former) = tree.joined_through[sender] {
                self.flow[sender][former] -= amount;
            }
        }
        self.wanted[sink] -= amount;
        amount
    }
}
