//! The action that adds a few strings of the language, and near misses, as test comments.

use super::menu::Menu;
use super::task::Task;
use crate::rewrite;

pub const KIND: &str = "source.addTestStrings";

pub fn offer(menu: &mut Menu) {
    let grammar = menu.analysis.grammar();
    if menu.wants(KIND) && grammar.is_productive(grammar.start()) {
        let task = rewrite::check_unbroken(menu.analysis).map(|()| Task::AddTestStrings);
        menu.offer(KIND, "Add test strings: some accepted, and some near misses".to_owned(), task);
    }
}
