//! The limits that several parts of CYK check.

use crate::budget::Limit;

pub const STRING_LENGTH: Limit = Limit { what: "the string", most: 1_000_000, unit: "tokens" };
pub const TABLE_MEMORY: Limit = Limit { what: "the CYK table", most: 512, unit: "MB" };
