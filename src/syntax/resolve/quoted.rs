//! `NP -> 'the' N`: each bare word is a variable.

use super::word::{Sink, role};
use crate::syntax::infer::{Capitals, Lexicon};
use crate::syntax::scan::Token;
use crate::syntax::text::{fold, is_yacc_token};

pub fn resolve(word: Token, _: bool, lexicon: &Lexicon, sink: Sink) {
    let text = fold(word.text);
    let is_token = lexicon.capitals == Capitals::Tokens && is_yacc_token(&text);
    sink(role(&text, lexicon.vocabulary.variable(&text), !is_token, lexicon), &text, word.span);
}
