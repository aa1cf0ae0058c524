//! The features of an editor, as plain data and byte offsets.

pub mod actions;
pub mod colours;
pub mod completion;
pub mod hints;
pub mod hover;
pub mod lens;
pub mod navigation;
pub mod outline;
pub mod starters;
