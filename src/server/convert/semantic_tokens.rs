//! Colours as the protocol has them.

use tower_lsp::lsp_types::{
    SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
};

use super::positions::Positions;
use crate::ide::colours::{Colour, ColouredPiece};

/// Each token is placed relative to the one before it.
pub fn convert(
    pieces: Vec<ColouredPiece>,
    Positions { document, encoding }: Positions,
) -> SemanticTokens {
    let (mut line, mut byte) = (0, 0);
    let token = |piece: ColouredPiece| {
        let text = document.line_text(piece.line);
        let (token_type, token_modifiers_bitset) = token_type(piece.colour);
        let from = if piece.line == line { byte } else { 0 };
        let delta_line = (piece.line - line) as u32;
        (line, byte) = (piece.line, piece.columns.start);
        let (delta_start, length) =
            (encoding.length(&text[from..byte]), encoding.length(&text[piece.columns]));
        SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset }
    };
    SemanticTokens { result_id: None, data: pieces.into_iter().map(token).collect() }
}

pub fn legend() -> SemanticTokensLegend {
    use SemanticTokenType as Type;
    SemanticTokensLegend {
        token_types: vec![
            Type::TYPE,
            Type::STRING,
            Type::KEYWORD,
            Type::OPERATOR,
            Type::NUMBER,
            Type::COMMENT,
        ],
        token_modifiers: vec![SemanticTokenModifier::DEFINITION],
    }
}

/// The type and the modifiers, as indices into the [`legend`].
fn token_type(colour: Colour) -> (u32, u32) {
    match colour {
        Colour::Head => (0, 1),
        Colour::Variable => (0, 0),
        Colour::Terminal => (1, 0),
        Colour::Keyword => (2, 0),
        Colour::Operator => (3, 0),
        Colour::Weight => (4, 0),
        Colour::Comment => (5, 0),
    }
}
