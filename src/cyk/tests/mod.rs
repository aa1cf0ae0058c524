mod extremes;
mod oracle;
mod paths;
mod weighted;

use std::collections::HashSet;

use itertools::{Itertools, iproduct};

use super::count::Count;
use super::*;
use crate::budget::{Budget, Stop};
use crate::grammar::{Derivation, Grammar, Symbol, Terminal, Tree};
use crate::testing::{self, Coverage, all_strings, grammar, random_grammars};
use oracle::Oracle;

fn tokens(string: &[Terminal]) -> Vec<InputToken> {
    string.iter().copied().map(Some).collect()
}

/// The tokens of `text`, one for each character.
fn spell(grammar: &Grammar, text: &str) -> Vec<InputToken> {
    text.chars().map(|c| grammar.terminal(&c.to_string())).collect()
}

/// Calls `check` on every short string of many grammars, and on one with an unknown token.
fn for_short_strings(grammars: u64, mut check: impl FnMut(&Grammar, &Parser, &[InputToken], &str)) {
    for (seed, grammar) in random_grammars(grammars) {
        let parser = Parser::new(&grammar);
        let length = if grammar.terminals().len() > 2 { 3 } else { 4 };
        let mut strings = all_strings(&grammar, length).iter().map(|s| tokens(s)).collect_vec();
        let mut spoiled = strings[seed as usize % strings.len()].clone();
        spoiled.insert(spoiled.len() / 2, None);
        strings.push(spoiled);
        for string in strings {
            check(&grammar, &parser, &string, &format!("seed {seed}, {string:?}"));
        }
    }
}

/// A string of the language, of about `length` tokens if random choices lead that far.
fn long_string(grammar: &Grammar, length: usize, random: &mut fastrand::Rng) -> Vec<InputToken> {
    let mut form = vec![Symbol::from(grammar.start())];
    for step in 0.. {
        let places = form.iter().positions(|symbol| symbol.variable().is_some()).collect_vec();
        let Some(&place) = random.choice(&places) else { break };
        let variable = form[place].variable().unwrap();
        let rules = grammar.rules_of(variable).filter(|&rule| grammar.is_productive_rule(rule));
        let rule = if form.len() < length && step < 10 * length {
            let go_on = |rule: &crate::grammar::Rule| {
                rule.variables().any(|used| grammar.is_recursive(used))
            };
            rules.max_by_key(|rule| (places.len() < 4 && go_on(rule), random.u32(..)))
        } else {
            grammar.shortest_rule(variable)
        };
        form.splice(place..=place, rule.unwrap().body.iter().copied());
    }
    form.into_iter().map(Symbol::terminal).collect()
}

fn assert_table(
    grammar: &Grammar,
    parser: &Parser,
    string: &[InputToken],
    oracle: &Oracle,
    case: &str,
) {
    let table = parser.table(string, &Budget::unlimited()).unwrap();
    for [start, end] in (0..=string.len()).array_combinations() {
        let expected = grammar.variables().filter(|&variable| oracle.derives(variable, start..end));
        assert_eq!(table.cell(start, end - start), expected.collect_vec(), "{case}");
    }
}

fn assert_tree_of(grammar: &Grammar, tree: &Tree, string: &[InputToken], case: &str) {
    let nodes = tree.nodes(grammar);
    assert_eq!(nodes[0].symbol, Some(grammar.start().into()), "{case}");
    assert_eq!(nodes.iter().filter_map(|node| node.rule).collect_vec(), tree.rules(), "{case}");
    for node in nodes.iter().filter(|node| node.symbol.and_then(Symbol::variable).is_some()) {
        assert_eq!(node.symbol, Some(grammar.rule(node.rule.unwrap()).head.into()), "{case}");
    }
    assert_eq!(tokens(&tree.string(grammar)), string, "{case}");
}

#[test]
fn verdicts_match_the_listed_language() {
    let mut coverage = Coverage::default();
    for (seed, grammar) in random_grammars(3000) {
        let parser = Parser::new(&grammar);
        let language = testing::oracle::strings(&grammar, 4);
        for string in all_strings(&grammar, 4) {
            let verdict = parser.accepts(&tokens(&string), &Budget::unlimited());
            assert_eq!(verdict, Ok(language.contains(&string)), "seed {seed}, {string:?}");
            coverage.count(if verdict == Ok(true) { "accepted" } else { "rejected" });
        }
    }
    coverage.require(4000, &["accepted", "rejected"]);
}

#[test]
fn tables_and_the_ways_of_their_cells_match_the_oracle() {
    let mut coverage = Coverage::default();
    for_short_strings(2000, |grammar, parser, string, case| {
        let oracle = Oracle::new(grammar, string);
        assert_table(grammar, parser, string, &oracle, case);
        for cell in (0..string.len().min(2)).map(|start| start..string.len()) {
            let expected =
                grammar.rules().flat_map(|rule| oracle.ways(rule, cell.clone())).collect_vec();
            let ways =
                |most| parser.ways(string, cell.clone(), most, &Budget::unlimited()).unwrap();
            coverage.count_if("more than two ways", expected.len() > 2);
            assert_eq!(ways(1000).ways, expected, "{case}");
            assert_eq!(ways(2).more, expected.len() > 2, "{case}");
        }
    });
    coverage.require(2000, &["more than two ways"]);
}

#[test]
fn counts_match_the_oracle_and_each_tree_comes_once() {
    let mut coverage = Coverage::default();
    for_short_strings(3000, |grammar, parser, string, case| {
        let budget = Budget::unlimited();
        let oracle = Oracle::new(grammar, string);
        let forest = parser.forest(string, &budget).unwrap();
        assert_eq!(forest.is_some(), oracle.accepted(), "{case}");
        let Some(forest) = forest else { return };
        let count = oracle.count();
        coverage.count(match count {
            Some(1) => "one tree",
            Some(_) => "several trees",
            None => "infinitely many",
        });
        let expected = count.map_or(Count::Infinite, |count| Count::Finite(count.into()));
        assert_eq!(forest.count(&budget), Ok(expected), "{case}");

        let exists = |index: usize| count.is_none_or(|count| count > index as u128);
        let mut seen = HashSet::new();
        for index in 0..12 {
            let nth = forest.tree(index, &budget).unwrap();
            assert_eq!(nth.is_some(), exists(index), "{case}");
            let Some(NthTree { tree, has_next, .. }) = nth else { break };
            assert_eq!(has_next, exists(index + 1), "{case}");
            assert_tree_of(grammar, &tree, string, case);
            assert!(seen.insert(tree), "{case}");
        }
    });
    coverage.require(500, &["one tree", "several trees", "infinitely many"]);
}

#[test]
fn trees_come_in_order_of_size_and_none_is_passed_over() {
    const MOST_STEPS: usize = 9;
    let mut coverage = Coverage::default();
    for_short_strings(3000, |grammar, parser, string, case| {
        let budget = Budget::unlimited();
        let Some(forest) = parser.forest(string, &budget).unwrap() else { return };
        let counts = Oracle::new(grammar, string).counts_by_size(MOST_STEPS);
        let sizes = (0..).zip(counts).flat_map(|(size, count)| vec![size; count.min(15) as usize]);
        let expected = sizes.take(15).collect_vec();
        let nths = (0..15).map_while(|index| forest.tree(index, &budget).unwrap());
        let found = nths
            .inspect(|nth| assert_eq!(nth.order, TreeOrder::Size))
            .map(|nth| nth.tree.rules().len());
        assert_eq!(found.take_while(|&size| size <= MOST_STEPS).collect_vec(), expected, "{case}");
        coverage.count_if("several sizes", !expected.iter().all_equal());
        let is_unmeasured = parser.binary.has_trees_of_one_size && expected.len() > 1;
        coverage.count_if("several trees, known to be of one size", is_unmeasured);
    });
    coverage.require(1000, &["several sizes"]);
    coverage.require(10, &["several trees, known to be of one size"]);
}

#[test]
fn each_step_of_a_rightmost_derivation_expands_the_last_variable() {
    let mut coverage = Coverage::default();
    for_short_strings(1000, |grammar, parser, string, case| {
        let budget = Budget::unlimited();
        let Some(forest) = parser.forest(string, &budget).unwrap() else { return };
        let tree = forest.tree(0, &budget).unwrap().unwrap().tree;
        let forms = tree.derivation(grammar, Derivation::Rightmost).unwrap();
        let rule_between = |(form, next): (&Vec<Symbol>, &Vec<Symbol>)| {
            let place = form.iter().rposition(|symbol| symbol.variable().is_some()).unwrap();
            let mut rules = grammar.rules_of(form[place].variable().unwrap());
            rules
                .find(|it| [&form[..place], it.body, &form[place + 1..]].concat() == *next)
                .unwrap()
                .id
        };
        let used = forms.iter().tuple_windows().map(rule_between);
        assert!(used.sorted().eq(tree.rules().iter().copied().sorted()), "{case}");
        assert!(forms.last().unwrap().iter().map(|it| it.terminal()).eq(string.to_vec()), "{case}");
        coverage
            .count_if("differs", forms != tree.derivation(grammar, Derivation::Leftmost).unwrap());
    });
    coverage.require(300, &["differs"]);
}

#[test]
fn no_variable_of_the_first_tree_derives_itself_over_the_same_tokens() {
    let mut coverage = Coverage::default();
    for_short_strings(3000, |grammar, parser, string, case| {
        let budget = Budget::unlimited();
        let Some(forest) = parser.forest(string, &budget).unwrap() else { return };
        coverage.count_if("some tree has a cycle", forest.count(&budget) == Ok(Count::Infinite));
        let nodes = forest.tree(0, &budget).unwrap().unwrap().tree.nodes(grammar);
        for node in &nodes {
            let mut above = std::iter::successors(node.parent, |&at| nodes[at].parent);
            let repeats =
                |at: usize| (nodes[at].symbol, &nodes[at].tokens) == (node.symbol, &node.tokens);
            assert!(!above.any(repeats), "{case}");
        }
    });
    coverage.require(1000, &["some tree has a cycle"]);
}

#[test]
fn a_dead_end_is_the_end_of_the_longest_prefix_of_the_language() {
    let mut coverage = Coverage::default();
    for_short_strings(1000, |grammar, parser, string, case| {
        let is_prefix = |tokens: &[InputToken]| Oracle::new(grammar, tokens).is_prefix();
        let longest = (0..=string.len()).take_while(|&end| is_prefix(&string[..end])).last();
        let expected = longest.map(|position| {
            coverage.count_if("inside the string", (1..string.len()).contains(&position));
            coverage.count_if("at the end", position == string.len());
            let before = &string[..position];
            let fits = |&next: &Terminal| is_prefix(&[before, &[Some(next)]].concat());
            let could_end = Oracle::new(grammar, before).accepted();
            DeadEnd { position, expected: grammar.terminals().filter(fits).collect(), could_end }
        });
        assert_eq!(parser.dead_end(string, &Budget::unlimited()), Ok(expected), "{case}");
    });
    coverage.require(3000, &["inside the string", "at the end"]);
}

#[test]
fn strings_of_several_words_match_the_oracle() {
    let mut coverage = Coverage::default();
    let budget = Budget::unlimited();
    for (seed, grammar) in random_grammars(500).filter(|(_, g)| g.is_productive(g.start())) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut string = long_string(&grammar, random.usize(70..200), &mut random);
        if !(65..220).contains(&string.len()) {
            continue;
        }
        coverage.count("long");
        let (parser, case) = (Parser::new(&grammar), format!("seed {seed}"));
        let forest = parser.forest(&string, &budget).unwrap().expect(&case);
        assert_tree_of(&grammar, &forest.tree(0, &budget).unwrap().unwrap().tree, &string, &case);

        let place = random.usize(..string.len());
        string[place] = random.choice(grammar.terminals());
        let oracle = Oracle::new(&grammar, &string);
        assert_table(&grammar, &parser, &string, &oracle, &case);
        for end in string.len() - 8..=string.len() {
            let expected = oracle.derives(grammar.start(), 0..end);
            coverage.count(if expected { "accepted" } else { "rejected" });
            assert_eq!(parser.accepts(&string[..end], &budget), Ok(expected), "{case}");
        }
    }
    coverage.require(100, &["long"]);
    coverage.require(500, &["accepted", "rejected"]);
}

/// Runs of one letter make rows that hold one another across words, and a change breaks the chain.
#[test]
fn tables_of_long_runs_match_the_oracle() {
    let mut coverage = Coverage::default();
    for (seed, grammar) in random_grammars(250).filter(|(_, g)| g.terminals().len() > 1) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut string = vec![random.choice(grammar.terminals()); 140];
        for _ in 0..2 {
            string[random.usize(50..140)] = random.choice(grammar.terminals());
        }
        let oracle = Oracle::new(&grammar, &string);
        let is_wide = |variable, end| {
            let starts = (0..end).filter(|&start| oracle.derives(variable, start..end));
            starts.map(|start| start / 64).dedup().count() > 1
        };
        let has_wide_row =
            iproduct!(grammar.variables(), 65..=140).any(|(variable, end)| is_wide(variable, end));
        coverage.count_if("a row of several words", has_wide_row);
        assert_table(&grammar, &Parser::new(&grammar), &string, &oracle, &format!("seed {seed}"));
    }
    coverage.require(20, &["a row of several words"]);
}

#[test]
fn terminals_that_share_a_class_of_the_filter_are_told_apart() {
    let pairs: String = (0..600).map(|n| format!("S -> x{n} A{n}\nA{n} -> y{n}\n")).collect();
    let grammar = grammar(&pairs);
    let parser = Parser::new(&grammar);
    for (first, second) in iproduct!([0, 299], 0..600) {
        let string =
            [format!("x{first}"), format!("y{second}")].map(|text| grammar.terminal(&text));
        let end = parser.dead_end(&string, &Budget::unlimited()).unwrap().unwrap();
        assert_eq!((end.position == 2, end.could_end), (first == second, first == second));
        assert_eq!(end.expected.len(), usize::from(first != second));
    }
}
