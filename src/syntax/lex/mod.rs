//! Stage 3: the tokens of each line, under the options of its file.

mod block;
mod lexer;

pub use block::{LexedBlock, lex};
pub use lexer::Lexeme;
