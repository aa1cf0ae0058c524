//! Our errors as the protocol has them.

use tower_lsp::jsonrpc::{Error, ErrorCode};

/// The error of a request that was understood and cannot be done.
pub fn failed(cause: impl ToString) -> Error {
    const REQUEST_FAILED: i64 = -32803;
    Error {
        code: ErrorCode::ServerError(REQUEST_FAILED),
        message: cause.to_string().into(),
        data: None,
    }
}
