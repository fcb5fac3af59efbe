//! Questions about the paths of a graph.

use super::{Graph, StateId};

impl Graph {
    /// The states that `keep` holds for, each before its successors; `None` if they form a cycle.
    pub(crate) fn topological_order(&self, keep: impl Fn(StateId) -> bool) -> Option<Vec<StateId>> {
        let mut unmet = vec![0u32; self.state_count()];
        let kept = self.states().filter(|&state| keep(state));
        for edge in kept.clone().flat_map(|state| self.edges_of(state)) {
            unmet[edge.target.index()] += 1;
        }
        let mut order: Vec<StateId> = kept.clone().filter(|s| unmet[s.index()] == 0).collect();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for edge in self.edges_of(state) {
                unmet[edge.target.index()] -= 1;
                if unmet[edge.target.index()] == 0 && keep(edge.target) {
                    order.push(edge.target);
                }
            }
        }
        (order.len() == kept.count()).then_some(order)
    }

    /// The most symbols that it takes to reach a state. States must be numbered breadth-first.
    pub(crate) fn depth(&self) -> usize {
        let mut depths = vec![usize::MAX; self.state_count()];
        self.starts.iter().flatten().for_each(|start| depths[start.index()] = 0);
        for (source, edge) in self.all_edges() {
            let through = depths[source.index()].saturating_add(1);
            depths[edge.target.index()] = depths[edge.target.index()].min(through);
        }
        depths.last().copied().unwrap_or(0)
    }
}
