//! The resolved blocks of one version, from which the next version takes what has not changed.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::block::ResolvedBlock;
use crate::parallel;
use crate::syntax::infer::Inferred;
use crate::syntax::parse::Block;

#[derive(Debug)]
pub struct Resolution {
    /// Its tree keeps the parsed blocks alive, so their addresses tell them apart.
    pub inferred: Inferred,
    /// One for each block of the tree.
    pub(super) blocks: Vec<Arc<ResolvedBlock>>,
    /// How many lines were not taken from the earlier version.
    pub new_lines: usize,
}

impl Resolution {
    pub fn new(inferred: Inferred, earlier: Option<&Self>) -> Self {
        let Inferred { tree, lexicon, .. } = &inferred;
        let address = |block: &Block| Arc::as_ptr(&block.parsed).addr();
        let known: FxHashMap<usize, &Arc<ResolvedBlock>> = earlier
            .filter(|earlier| earlier.inferred.lexicon == *lexicon)
            .map(|earlier| {
                earlier.inferred.tree.blocks.iter().map(address).zip(&earlier.blocks).collect()
            })
            .unwrap_or_default();
        let new = tree.blocks.iter().filter(|block| !known.contains_key(&address(block)));
        let new_lines = new.map(|block| block.scanned().line_count()).sum();
        let blocks =
            parallel::map(new_lines, &tree.blocks, |block| match known.get(&address(block)) {
                Some(&resolved) => resolved.clone(),
                None => Arc::new(ResolvedBlock::of(block, lexicon)),
            });
        Self { inferred, blocks, new_lines }
    }

    pub fn piece_count(&self) -> usize {
        self.blocks.iter().map(|block| block.piece_count()).sum()
    }
}
