//! The witness of an infinite language, as the u v x y z of the pumping lemma.
//!
//! `S ⇒* u A z`, `A ⇒+ v A y` and `A ⇒* x`. Everything beside the path through the two `A`s derives
//! its shortest string, except for one symbol if `vy` would otherwise be ε.

use crate::budget::Stop;
use crate::grammar::{Grammar, Link, RuleId, Size, Symbol, TREE_SIZE, Terminal, Tree, Variable};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pumping {
    /// The repeated variable.
    pub variable: Variable,
    /// u, v, x, y and z. `v` and `y` are not both ε.
    pub parts: [Vec<Terminal>; 5],
    /// The variables from the root of the tree of `uvxyz` down to the second `variable`.
    pub path: Vec<Variable>,
    /// The rules of the leftmost derivation of `uvxyz`, cut where each part is finished.
    rules: [Vec<RuleId>; 5],
}

impl Pumping {
    /// `u vⁱ x yⁱ z`.
    pub fn string(&self, times: usize) -> Vec<Terminal> {
        pumped(&self.parts, times)
    }

    /// The tree of that string, and the steps of its leftmost derivation that rewrite the repeated
    /// variable.
    pub fn tree(&self, times: usize) -> (Tree, Vec<usize>) {
        let [u, v, ..] = self.rules.each_ref().map(Vec::len);
        (Tree::new(pumped(&self.rules, times)), (0..=times).map(|time| u + time * v).collect())
    }
}

fn pumped<T: Copy>([u, v, x, y, z]: &[Vec<T>; 5], times: usize) -> Vec<T> {
    [&u[..], &v.repeat(times), x, &y.repeat(times), z].concat()
}

/// A string that can be pumped, or `None` if the language is not infinite.
pub fn pumping(grammar: &Grammar) -> Result<Option<Pumping>, Stop> {
    let Size::Infinite(cycle) = grammar.size() else { return Ok(None) };
    let above = grammar.path(grammar.start(), cycle.variable).unwrap_or_default();
    let mut writer = TreeWriter { grammar, rules: Vec::new(), string: Vec::new(), size: 0 };
    let grown = symbol_to_grow(grammar, &cycle.links);

    writer.descend(&above, None)?;
    let u = writer.take();
    writer.descend(&cycle.links, grown)?;
    let v = writer.take();
    writer.shortest(cycle.variable.into())?;
    let x = writer.take();
    writer.ascend(&cycle.links, grown)?;
    let y = writer.take();
    writer.ascend(&above, None)?;
    let z = writer.take();

    let heads = above.iter().chain(&cycle.links).map(|link| grammar.rule(link.rule).head);
    Ok(Some(Pumping {
        variable: cycle.variable,
        parts: [u.0, v.0, x.0, y.0, z.0],
        path: heads.chain([cycle.variable]).collect(),
        rules: [u.1, v.1, x.1, y.1, z.1],
    }))
}

/// A symbol beside the cycle that must not derive ε, if the shortest strings of all of them are ε.
fn symbol_to_grow(grammar: &Grammar, links: &[Link]) -> Option<Link> {
    let beside = links.iter().flat_map(|&Link { rule, position: below }| {
        let symbols = grammar.rule(rule).body.iter().enumerate();
        let symbols = symbols.filter(move |&(position, _)| position != below);
        symbols.map(move |(position, &symbol)| (Link { rule, position }, symbol))
    });
    if beside.clone().any(|(_, symbol)| !grammar.is_nullable(symbol)) {
        return None;
    }
    beside.into_iter().find(|&(_, symbol)| grammar.derives_nonempty(symbol)).map(|(link, _)| link)
}

/// Writes a tree from left to right: the rules of its leftmost derivation, and its string.
struct TreeWriter<'g> {
    grammar: &'g Grammar,
    rules: Vec<RuleId>,
    string: Vec<Terminal>,
    /// How many rules and terminals were taken.
    size: usize,
}

impl TreeWriter<'_> {
    /// The terminals and the rules written since the last call.
    fn take(&mut self) -> (Vec<Terminal>, Vec<RuleId>) {
        self.size += self.rules.len() + self.string.len();
        (std::mem::take(&mut self.string), std::mem::take(&mut self.rules))
    }

    /// Applies each link's rule and derives what stands left of the link.
    fn descend(&mut self, links: &[Link], grown: Option<Link>) -> Result<(), Stop> {
        links.iter().try_for_each(|link| {
            self.rules.push(link.rule);
            self.symbols(link.rule, 0..link.position, grown)
        })
    }

    /// Derives what stands right of each link, from the last link up.
    fn ascend(&mut self, links: &[Link], grown: Option<Link>) -> Result<(), Stop> {
        links.iter().rev().try_for_each(|link| {
            let end = self.grammar.rule(link.rule).body.len();
            self.symbols(link.rule, link.position + 1..end, grown)
        })
    }

    fn symbols(
        &mut self,
        rule: RuleId,
        mut positions: std::ops::Range<usize>,
        grown: Option<Link>,
    ) -> Result<(), Stop> {
        positions.try_for_each(|position| match self.grammar.rule(rule).body[position] {
            Symbol::Variable(variable) if grown == Some(Link { rule, position }) => {
                self.nonempty(variable)
            }
            symbol => self.shortest(symbol),
        })
    }

    fn shortest(&mut self, symbol: Symbol) -> Result<(), Stop> {
        self.string.extend(symbol.terminal());
        if let Some(tree) = symbol.variable().and_then(|root| self.grammar.shortest_tree(root)) {
            let tree = tree?;
            self.rules.extend(tree.rules());
            self.string.extend(tree.string(self.grammar));
        }
        TREE_SIZE.check(self.size + self.rules.len() + self.string.len())
    }

    /// Derives a string other than ε, by way of the nearest rule that holds a terminal.
    fn nonempty(&mut self, variable: Variable) -> Result<(), Stop> {
        let grammar = self.grammar;
        let heads = grammar.reach(variable, |rule| grammar.is_productive_rule(rule));
        let mut rules = heads.into_iter().flat_map(|head| grammar.rules_of(head));
        let has_terminal = |body: &[Symbol]| body.iter().any(|symbol| symbol.terminal().is_some());
        let Some(last) =
            rules.find(|&rule| grammar.is_productive_rule(rule) && has_terminal(rule.body))
        else {
            return self.shortest(variable.into());
        };
        let links = grammar.path(variable, last.head).unwrap_or_default();
        self.descend(&links, None)?;
        self.rules.push(last.id);
        self.symbols(last.id, 0..last.body.len(), None)?;
        self.ascend(&links, None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tests::{assert_is_tree, doubling, spell};
    use crate::testing::{Coverage, grammar, oracle, random_grammars};

    #[test]
    fn pumped_strings_are_in_the_language() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(3000) {
            let Some(found) = pumping(&grammar).unwrap() else {
                assert!(!matches!(grammar.size(), Size::Infinite(_)), "seed {seed}");
                continue;
            };
            assert!(found.string(0).len() < found.string(1).len(), "seed {seed}");
            for times in 0..4 {
                let (tree, steps) = found.tree(times);
                assert_is_tree(&grammar, &tree, &found.string(times));
                let heads = steps.iter().map(|&step| grammar.rule(tree.rules()[step]).head);
                assert!(heads.eq(vec![found.variable; times + 1]), "seed {seed}");
            }
            coverage.count_if("pumped twice", found.string(2).len() <= 6);
            let is_grown = matches!(grammar.size(), Size::Infinite(cycle) if symbol_to_grow(&grammar, &cycle.links).is_some());
            coverage.count_if("only ε beside the cycle", is_grown);
            let strings = oracle::strings(&grammar, 6.min(found.string(3).len()));
            for string in (0..4).map(|times| found.string(times)).filter(|s| s.len() <= 6) {
                assert!(strings.contains(&string), "seed {seed}");
            }
        }
        coverage.require(500, &["pumped twice"]);
        coverage.require(20, &["only ε beside the cycle"]);
    }

    #[test]
    fn the_parts_and_the_path_are_the_textbook_ones() {
        let grammar = grammar("S -> l A r\nA -> a B | c\nB -> A b");
        let found = pumping(&grammar).unwrap().unwrap();
        assert_eq!(found.parts.map(|part| spell(&grammar, &part)), ["l", "a", "c", "b", "r"]);
        assert_eq!(found.path.iter().map(|&v| grammar.name(v)).collect::<String>(), "SABA");
    }

    #[test]
    fn a_tree_too_large_to_build_is_refused() {
        let grammar = grammar(&format!("S -> a S A0 | \n{}", doubling(60, "")));
        assert_eq!(pumping(&grammar), Err(Stop::TooLarge(TREE_SIZE)));
    }
}
