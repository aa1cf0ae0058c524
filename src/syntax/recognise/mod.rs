//! Tells a grammar from a configuration file, and finds its arrow.
//!
//! A strong arrow after a head is nearly proof. `key = value` is not, so a file with a weak arrow
//! must also hang together as a grammar does: its bodies must name its heads.

mod sketch;

use self::sketch::{Sketch, is_capital};
use super::Settings;
use super::line::{Arrow, Line, Shape};
use super::spelling::{WEAK_ARROWS, is_bar, trim};

/// How many lines of a title or header a file with a weak arrow may have.
const LONGEST_HEADER: usize = 5;

/// The arrow of the grammar in `lines`, or `None` if they hold none.
pub fn arrow(lines: &[Line], settings: &Settings) -> Option<Arrow> {
    let strong = Census::of(lines, Arrow::Strong);
    let vouched = !settings.is_empty();
    if strong.others > strong.rules {
        let weak = (0..WEAK_ARROWS.len()).rev().map(|index| Census::of(lines, Arrow::Weak(index)));
        let weak = weak.max_by_key(|census| census.rules)?;
        let is_grammar =
            || vouched && strong.rules == 0 || weak.is_throughout() && weak.hangs_together();
        if weak.rules > strong.rules && is_grammar() {
            return Some(weak.arrow);
        }
    }
    (strong.rules > 0 && (vouched || strong.outweighs_the_rest())).then_some(Arrow::Strong)
}

/// How many lines of each sort a file has, if `arrow` is its arrow.
struct Census<'t> {
    lines: &'t [Line],
    arrow: Arrow,
    rules: usize,
    sections: usize,
    settings: usize,
    /// Lines that are no rule and do not seem to continue one, sections and settings included.
    others: usize,
    /// Those of them above the first rule, where a header stands.
    above: usize,
}

impl<'t> Census<'t> {
    fn of(lines: &'t [Line], arrow: Arrow) -> Self {
        let mut census =
            Self { lines, arrow, rules: 0, sections: 0, settings: 0, others: 0, above: 0 };
        let mut goes_on = false;
        for (index, Line { clues, .. }) in lines.iter().enumerate() {
            if clues.shape == Shape::Empty {
                continue;
            }
            let starts_with_arrow = |line: &Line| arrow.length(trim(line.text())).is_some();
            let continues_rule = goes_on || clues.shape == Shape::Continuation && census.rules > 0;
            if clues.opens_rule(arrow) || lines.get(index + 1).is_some_and(starts_with_arrow) {
                census.rules += 1;
            } else if !continues_rule {
                census.others += 1;
                census.above += usize::from(census.rules == 0);
                census.sections += usize::from(clues.shape == Shape::Section);
                census.settings += usize::from(clues.could_be_setting);
            }
            goes_on =
                census.rules > 0 && clues.last.is_some_and(|last| last == '\\' || is_bar(last));
        }
        census
    }

    /// Whether the rules with a strong arrow are more than a stray `->` in something else.
    fn outweighs_the_rest(&self) -> bool {
        let mostly_rules = self.others <= self.rules;
        let few_settings = self.settings < self.rules;
        if self.sections > 0 && (!few_settings || mostly_rules && !self.hangs_together()) {
            return false;
        }
        if mostly_rules && few_settings && !self.is_mapping() {
            return true;
        }
        let is_amid_prose = self.others <= 3 * self.rules + 4;
        let is_under_a_title = self.others == 1 && self.above == 1 && self.settings == 0;
        let starts_like_a_grammar =
            self.sketches().next().is_some_and(|rule| is_capital(rule.head));
        is_under_a_title || is_amid_prose && (starts_like_a_grammar || self.hangs_together())
    }

    /// `host => 'localhost'` or `Server->Port = 80`, line after line.
    fn is_mapping(&self) -> bool {
        let maps = |rule: Sketch| rule.arrow == "=>" || rule.words().nth(1) == Some("=");
        self.sketches().nth(1).is_some() && self.sketches().all(maps)
    }

    /// Whether next to all lines use the arrow: all but a header and a few mistakes.
    fn is_throughout(&self) -> bool {
        let is_stray = |Line { clues, .. }: &&Line| {
            !clues.indented && clues.shape == Shape::Other && !clues.opens_rule(self.arrow)
        };
        let allowed = self.above.min(LONGEST_HEADER) + 1 + self.rules / 4;
        let is_yacc = self.others == 0;
        self.sections == 0 && (is_yacc || self.lines.iter().filter(is_stray).count() <= allowed)
    }

    fn hangs_together(&self) -> bool {
        sketch::hang_together(self.sketches())
    }

    fn sketches(&self) -> impl Iterator<Item = Sketch<'t>> {
        (0..self.lines.len()).filter_map(|index| Sketch::of(&self.lines[index..], self.arrow))
    }
}
